// Lists in parentheses, and the ways in which people get them wrong.
import { matchEnd, numberEnd, skipSpaces } from "../characters";
import type { Cursor } from "./cursor";
import { error, insertion, replacement } from "../findings";
import { decimalDegreesFix } from "./degrees";
import { readNumber } from "./value";
import type { Hemisphere } from "../vocabulary";
import type { LineFix, Numeral, Range, Tuple } from "../syntax";

const HEMISPHERE = /(?:[°º]\s?)?[NSEW](?![\p{L}\p{N}])/iuy;
const DEGREES = /[°º]/y;
const LONGEST_GUESS = 2000;
const DECIMAL_DEGREES = "Write decimal degrees and then a hemisphere, such as 53.96N.";

/** Two or three elements in parentheses. */
export function readList<Element>(
  cursor: Cursor,
  example: string,
  readElement: () => Element | undefined,
  howMany = "two or three",
): Tuple<Element> | undefined {
  cursor.offerSlot("tuple");
  const start = cursor.at;
  if (!cursor.symbol("(")) return cursor.failExpecting("expected-tuple", `a list in parentheses, such as ${example}`);
  const elements: Element[] = [];
  do {
    const element = readElement();
    if (element === undefined) return undefined;
    elements.push(element);
  } while (elements.length <= 3 && (cursor.symbol(",") || missesComma(cursor)));
  if (elements.length <= 3 && !cursor.symbol(")")) return failUnclosed(cursor);
  if (elements.length === 2 || elements.length === 3) return { start, end: cursor.end, elements };
  const end = elements.length === 1 ? cursor.end : cursor.text.indexOf(")", start) + 1 || cursor.end;
  return cursor.fail("tuple-length", { start, end }, `Write ${howMany} values here, such as ${example}.`);
}

function missesComma(cursor: Cursor): boolean {
  const semicolon = !cursor.failed && cursor.text[cursor.at] === ";";
  if (!semicolon && !(cursor.seesNumber() && cursor.at > cursor.end)) return false;
  const range = cursor.nextRange();
  const fix = semicolon ? replacement(range, ",", "Change to a comma") : insertion(cursor.end, ",", "Add a comma");
  cursor.report(error("missing-comma", range, "Write a comma between the values.", [fix]));
  if (semicolon) cursor.skipTo(range.end);
  return true;
}

function failUnclosed(cursor: Cursor): undefined {
  const closesLater = /^[^(#]*\)/.test(cursor.text.slice(cursor.at));
  if (closesLater) return cursor.failExpecting("unexpected-text", "a comma or a closing parenthesis");
  const fix = insertion(cursor.end, ")", "Add the closing parenthesis");
  return cursor.failExpecting("missing-parentheses", "a closing parenthesis", [fix]);
}

function readCoordinate(cursor: Cursor): Numeral | undefined {
  const number = readNumber(cursor, "a number");
  if (!number) return undefined;
  const end = matchEnd(HEMISPHERE, cursor.text, cursor.at);
  if (end > cursor.at) {
    number.hemisphere = cursor.takeKeyword(cursor.text[end - 1].toUpperCase() as Hemisphere, end, "hemisphere");
  } else if (matchEnd(DEGREES, cursor.text, cursor.at) > cursor.at) {
    return cursor.fail("unexpected-text", cursor.nextRange(), DECIMAL_DEGREES);
  }
  return number;
}

export function readTuple(cursor: Cursor, dimension?: 2 | 3): Tuple | undefined {
  if (cursor.failed) return undefined;
  const start = cursor.at;
  if (cursor.seesNumber() || cursor.text[start] === "[" || cursor.text[start] === "{")
    return failBare(cursor, dimension);
  const reported = cursor.findings.length;
  const tuple = readList(cursor, dimension === 3 ? "(1, 2, 3)" : "(1, 2)", () => readCoordinate(cursor));
  if (cursor.findings.length === reported || cursor.text[start] !== "(") return tuple;
  const range = { start, end: cursor.text.indexOf(")", start) + 1 };
  const commaFix = decimalCommaFix(cursor.text, range);
  const fix = commaFix ?? (cursor.failed ? decimalDegreesFix(cursor.text, start) : undefined);
  if (!fix) return tuple;
  cursor.findings.length = reported;
  cursor.failed = false;
  if (!commaFix) return cursor.fail("unexpected-text", range, DECIMAL_DEGREES, [fix]);
  return cursor.fail("decimal-comma", range, "Write decimals with a point. A comma separates the coordinates.", [fix]);
}

/** Reads a tuple such as `(1,5; 2,5)`, `(1,5, 2)` or `(1,5,2,5)` as having decimal commas, if it can be. */
export function decimalCommaFix(text: string, range: Range): LineFix | undefined {
  if (range.end - range.start > LONGEST_GUESS || range.end <= range.start) return undefined;
  const inside = text.slice(range.start + 1, range.end - 1).trim();
  const pairs = /^([^,\s]+,\d+[a-z]?),([^,\s]+,\d+[a-z]?)$/i.exec(inside);
  const parts = pairs ? pairs.slice(1) : inside.split(/\s*;\s*|,\s+|\s+(?![NSEW]\b)/i);
  const fits = parts.every((part) => /^[-+−–]?\d+([,.]\d+)?\s?°?[NSEW]?$/i.test(part));
  if (!fits || parts.length < 2 || parts.length > 3 || !parts.some((part) => part.includes(","))) return undefined;
  return replacement(range, `(${parts.map((part) => part.replace(",", ".")).join(", ")})`);
}

/** The numbers from `at` on, with commas or spaces between them. */
export function bareNumbers(text: string, at: number): Range[] {
  const numbers: Range[] = [];
  for (let end = numberEnd(text, at); end > at && numbers.length < LONGEST_GUESS; end = numberEnd(text, at)) {
    end = matchEnd(HEMISPHERE, text, end);
    numbers.push({ start: at, end });
    at = skipSpaces(text, end);
    if (text[at] === ",") at = skipSpaces(text, at + 1);
  }
  return numbers;
}

function failBare(cursor: Cursor, dimension?: 2 | 3): undefined {
  const { text, at } = cursor;
  const bracketed = !cursor.seesNumber();
  const numbers = bareNumbers(text, bracketed ? skipSpaces(text, at + 1) : at);
  if (numbers.length === 0) return cursor.failExpecting("expected-tuple", "coordinates in parentheses, such as (1, 2)");
  const last = numbers[numbers.length - 1].end;
  const range = { start: at, end: matchEnd(/\s{0,9}[)\]}]/y, text, last) };
  const size = dimension ?? (numbers.length % 3 === 0 ? 3 : 2);
  const typed = numbers.map(({ start, end }) => text.slice(start, end));
  const tuples = Array.from({ length: typed.length / size }, (_, i) => typed.slice(i * size, (i + 1) * size));
  const mended = tuples.map((tuple) => `(${tuple.join(", ")})`).join(" ");
  const fixes = typed.length % size === 0 ? [replacement(range, mended, "Put the coordinates in parentheses")] : [];
  const example = size === 3 ? "(1, 2, 3)" : "(1, 2)";
  return cursor.fail("missing-parentheses", range, `Write coordinates in parentheses, such as ${example}.`, fixes);
}
