// One cell as a number, in the notations of spreadsheets around the world.
import { numberValue } from "../../language/characters";
import { POWERS_OF_TEN } from "../../numeric/decimal";
import type { Cell } from "../table";

export type Mark = "." | ",";

export interface CellNumber {
  /** Where `ambiguous`, the reading with a decimal mark. The other is a thousand times this. */
  readonly value: number;
  /** The decimal mark that the cell shows or, by its thousands marks, implies. */
  readonly mark?: Mark;
  /** As in `1,234` and `1.234`. */
  readonly ambiguous: boolean;
  readonly currency?: string;
  readonly hemisphere?: string;
}

const LONGEST_NUMBER = 400;
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Thousands in groups of three, or as in India. */
const GROUPED = /^([-+]?[1-9]\d{0,2}(?:([., '’])\d{3}(?:\2\d{3})*|(?:,\d\d)+,\d{3}))(?:([.,])(\d*))?$/;
const DECORATED = /^([NSEW] ?)?([-+]?)(\p{Sc}?) ?([-+]?[\d.,].*?) ?(\p{Sc}?)[°º]? ?([NSEW])?$/iu;

/** Without the spaces around it, or the wrapping of Excel's `="007"`. */
export function cellText(cell: Cell): string {
  const text = typeof cell === "string" ? cell.trim() : String(cell ?? "");
  return text.startsWith('="') && text.endsWith('"') && text.length > 2 ? text.slice(2, -1) : text;
}

export function readCellNumber(cell: Cell): CellNumber | undefined {
  if (typeof cell === "number") return { value: cell + 0, ambiguous: false };
  const text = cellText(cell);
  const short = readShortDecimal(text);
  if (short) return short;
  if (text.length > LONGEST_NUMBER || !/[\d０-９]/.test(text)) return undefined;
  return readDigits(text) ?? readDecorated(inPlainCharacters(text));
}

/** The usual cell, without a regular expression. Up to 15 digits, one division rounds as `Number` does. */
function readShortDecimal(text: string): CellNumber | undefined {
  if (text.length === 0 || text.length > 15) return undefined;
  let [digits, point] = [0, -1];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (text[at] === "." && point < 0 && at > 0) point = at;
    else return undefined;
  }
  const places = point < 0 ? 0 : text.length - 1 - point;
  const ambiguous = places === 3 && point <= 3 && text[0] !== "0";
  return { value: digits / POWERS_OF_TEN[places], mark: point < 0 ? undefined : ".", ambiguous };
}

/** Undoes pasted minus signs and spaces, full-width digits, and the apostrophe that marks text in a spreadsheet. */
export function inPlainCharacters(text: string): string {
  return text
    .replace(/[−–]/g, "-")
    .replace(/[＋-９]/g, (character) => character.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replace(/\p{Cf}|^'/gu, "");
}

function readDigits(text: string): CellNumber | undefined {
  if (PLAIN.test(text)) {
    return { value: Number(text) + 0, mark: text.includes(".") ? "." : undefined, ambiguous: AMBIGUOUS.test(text) };
  }
  const pointed = text.replace(",", ".");
  if (PLAIN.test(pointed)) return { value: Number(pointed) + 0, mark: ",", ambiguous: AMBIGUOUS.test(text) };
  const [, whole, separator = ",", mark, fraction = ""] = GROUPED.exec(text) ?? [];
  if (whole === undefined || mark === separator) return undefined;
  const implied = separator === "," ? "." : separator === "." ? "," : undefined;
  const value = numberValue(`${whole.replaceAll(separator, "")}.${fraction}`);
  return { value, mark: (mark as Mark | undefined) ?? implied, ambiguous: false };
}

function readDecorated(text: string): CellNumber | undefined {
  const [, before, sign, prefix, digits, suffix, after] = DECORATED.exec(text) ?? [];
  const number = digits === undefined || (before && after) ? undefined : readDigits(sign + digits);
  return (
    number && { ...number, currency: prefix + suffix || undefined, hemisphere: (before ?? after)?.[0].toUpperCase() }
  );
}

export function isNumeric(cell: Cell): boolean {
  const number = readCellNumber(cell);
  // A label such as N1 is far commoner than a hemisphere before a whole number.
  return number !== undefined && (!number.hemisphere || number.mark !== undefined);
}
