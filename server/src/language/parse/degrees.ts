// Places typed as a map shows them, which the language takes in decimal degrees only.
import { replacement } from "../findings";
import type { LineFix } from "../syntax";

const LONGEST_PLACE = 100;
const PART = String.raw`(\d+(?:\.\d+)?)`;
const ANGLE = String.raw`${PART}\s?(?:[°º]\s?(?:${PART}\s?['′’]\s?(?:${PART}\s?(?:["″”]|''|′′)\s?)?)?)?`;
const LETTER_LAST = new RegExp(String.raw`^\(\s*${ANGLE}([NSEW])[\s,]+${ANGLE}([NSEW])\s*\)`, "i");
const LETTER_FIRST = new RegExp(String.raw`^\(\s*([NSEW])\s?${ANGLE}[\s,]+([NSEW])\s?${ANGLE}\s*\)`, "i");
/** A tenth of a metre. */
const DECIMALS = 6;

/** Rewrites the tuple at `start`, if it is like `(53°57'44"N, 1°4'57"W)` or `(N 53.96, W 1.08)`. */
export function decimalDegreesFix(text: string, start: number): LineFix | undefined {
  const rest = text.slice(start, start + LONGEST_PLACE);
  const match = LETTER_LAST.exec(rest) ?? LETTER_FIRST.exec(rest);
  if (!match) return undefined;
  const coordinates = [match.slice(1, 5), match.slice(5, 9)].map((parts) => {
    const letter = parts.find((part) => /^[NSEW]$/i.test(part))!;
    const [degrees, minutes, seconds = "0"] = parts.filter((part) => part !== letter);
    if (minutes === undefined) return degrees + letter.toUpperCase();
    if (Number(minutes) >= 60 || Number(seconds) >= 60) return undefined;
    const sum = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    return Number(sum.toFixed(DECIMALS)) + letter.toUpperCase();
  });
  if (coordinates.includes(undefined)) return undefined;
  return replacement({ start, end: start + match[0].length }, `(${coordinates.join(", ")})`);
}
