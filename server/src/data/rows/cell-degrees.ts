// Degrees, minutes and seconds: 53°57'44.6"N, N 53 57.743, -1:04:56.7, 53d57m44s.
import type { Cell } from "../table";
import { cellText, inPlainCharacters, readCellNumber, type CellNumber } from "./cell-number";

const LONGEST = 50;
const PART = String.raw`(\d{1,2}(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([NSEW])? ?([-+])?(\d{1,3})(?: ?(?:°|deg|d|:) ?|[ -])${PART}` +
    String.raw`(?:(?: ?(?:'|min|m|:) ?|[ -])${PART} ?(?:"|sec)?| ?(?:'|min|m))? ?([NSEW])?$`,
  "i",
);

/** A number as `readCellNumber` reads it, or else an angle in parts. */
export function readCellDegrees(cell: Cell): CellNumber | undefined {
  return readCellNumber(cell) ?? readSexagesimal(cellText(cell));
}

/** With the signs for degrees, minutes and seconds that keyboards and word processors put in their place. */
export function withPlainSigns(text: string): string {
  return inPlainCharacters(text)
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .replace(/''|[″”“]/g, '"')
    .replace(/ +/g, " ");
}

export function readSexagesimal(text: string): CellNumber | undefined {
  if (text.length > LONGEST) return undefined;
  // After minutes marked "m", an "s" marks the seconds and not the south.
  const plain = withPlainSigns(text).replace(/(m ?[\d.,]+ ?)s(?!ec)/i, '$1"');
  const [, before, sign, degrees, minutes, seconds, after] = SEXAGESIMAL.exec(plain) ?? [];
  if (degrees === undefined || (before && after) || (seconds && /[.,]/.test(minutes))) return undefined;
  const hemisphere = (before ?? after)?.toUpperCase();
  // Without a letter, 12-05-20 is a date and 12-14 a range.
  if (!hemisphere && /\d-/.test(plain)) return undefined;
  const [wholeMinutes, wholeSeconds] = [minutes, seconds ?? "0"].map((part) => Number(part.replace(",", ".")));
  // Rounding leaves 60 seconds in many a published list.
  if (wholeMinutes > 60 || wholeSeconds > 60) return undefined;
  const value = Number((Number(degrees) + wholeMinutes / 60 + wholeSeconds / 3600).toFixed(10));
  return { value: sign === "-" ? 0 - value : value, ambiguous: false, hemisphere };
}
