// Numbers, units, ranges and columns.
import { matchEnd, numberEnd, numberValue } from "../characters";
import type { Cursor } from "./cursor";
import { error, replacement, warning } from "../findings";
import { inMetres, quantityProblem, type Quantity } from "../quantities";
import type { Keyword, Name, Numeral, Value } from "../syntax";
import { isTravelUnit, LENGTH_UNITS, REACH_UNITS, SYNONYMS, type ReachUnit } from "../vocabulary";
import { closestKeyword, listOf, quote } from "../quoting";

const LETTERS = /\p{L}{1,100}/uy;
const TIME = /^(min|mins|minutes?|h|hrs?|hours?)$/i;
const AFTER_DECIMAL_COMMA = /(?:,\d{1,400}){1,100}/y;

export function readNumber(cursor: Cursor, what: string): Numeral | undefined {
  cursor.offerSlot("number");
  if (cursor.failed) return undefined;
  const start = cursor.at;
  const end = numberEnd(cursor.text, start);
  if (end === start) return cursor.failExpecting("expected-number", what);
  const digits = cursor.text.slice(start, end);
  const number = { start, end, value: numberValue(digits) };
  if (!Number.isFinite(number.value)) {
    cursor.report(error("number-overflow", number, "This number is too large. Stay between -1.79e308 and 1.79e308."));
  } else if (number.value === 0 && /^[^eE1-9]*[1-9]/.test(digits)) {
    cursor.report(warning("number-underflow", number, "This number is so small that it is read as 0."));
  }
  cursor.take(end, "number");
  return number;
}

/** A number outside parentheses, where a comma after it can only be a decimal or a thousands mark. */
export function readLoneNumber(cursor: Cursor, what: string): Numeral | undefined {
  const number = readNumber(cursor, what);
  const end = number ? matchEnd(AFTER_DECIMAL_COMMA, cursor.text, number.end) : 0;
  if (!number || end === number.end) return number;
  const range = { start: number.start, end };
  const typed = cursor.text.slice(range.start, end);
  const readings = [
    ...(/^[^.,eE]+,\d+$/.test(typed) ? [typed.replace(",", ".")] : []),
    ...(/^\D?[1-9]\d{0,2}(,\d{3})+$/.test(typed) ? [typed.replaceAll(",", "")] : []),
  ];
  const message = `A number has a decimal point and no commas${readings.length ? `: write ${listOf(readings.map(quote))}` : ""}.`;
  return cursor.fail(
    "decimal-comma",
    range,
    message,
    readings.map((text) => replacement(range, text)),
  );
}

/** The unit after a number or a column, with or without a space before it. */
export function readUnit<Unit extends string>(cursor: Cursor, units: readonly Unit[]): Keyword<Unit> | undefined {
  cursor.offerKeywords(units, "unit");
  if (cursor.failed) return undefined;
  const range = { start: cursor.at, end: matchEnd(LETTERS, cursor.text, cursor.at) };
  const typed = cursor.text.slice(range.start, range.end);
  const lower = typed.toLowerCase();
  if (units.includes(lower as Unit)) return cursor.takeKeyword(lower as Unit, range.end, "unit");
  if (units.includes("km" as Unit) && !units.includes("h" as Unit) && TIME.test(typed)) {
    return cursor.fail("unknown-unit", range, `Only a radius can be a travel time. Write ${listOf(units)}.`);
  }
  const touches = typed !== "" && range.start === cursor.end;
  if (!touches && !units.includes(SYNONYMS.get(lower) as Unit)) return undefined;
  const meant = closestKeyword(typed, units);
  const fixes = (meant ? [meant] : units).map((unit) => replacement(range, unit));
  return cursor.fail("unknown-unit", range, `Unknown unit ${quote(typed)}. Write ${meant ?? listOf(units)}.`, fixes);
}

function readLengthUnit(cursor: Cursor, quantity: Quantity): Keyword<ReachUnit> | undefined {
  return readUnit(cursor, quantity === "radius" ? REACH_UNITS : LENGTH_UNITS);
}

export function checkQuantity(cursor: Cursor, quantity: Quantity, number: Numeral): void {
  const problem = Number.isFinite(number.value) ? quantityProblem(quantity, number.value) : undefined;
  if (!problem) return;
  const positive = number.value < 0 && !quantityProblem(quantity, -number.value);
  const fixes = positive ? [replacement(number, cursor.text.slice(number.start + 1, number.end))] : [];
  cursor.report(error(`invalid-${quantity}`, number, `The ${quantity} must be ${problem}.`, fixes));
}

/** One number that stands for `quantity`, with a unit where that is a length. */
export function readQuantity(
  cursor: Cursor,
  quantity: Quantity,
  what = `a number for the ${quantity}`,
): Numeral | undefined {
  const number = quantity === "size" ? readNumber(cursor, what) : readLoneNumber(cursor, what);
  if (!number) return undefined;
  checkQuantity(cursor, quantity, number);
  if (quantity !== "radius" && quantity !== "size" && quantity !== "step") return number;
  number.unit = readLengthUnit(cursor, quantity);
  if (Number.isFinite(number.value) && !Number.isFinite(inMetres(number.value, number.unit?.word))) {
    cursor.report(error("number-overflow", number, "This length is too large. Stay below 1.79e308 metres."));
  }
  return number;
}

export function readColumnName(cursor: Cursor): Name | undefined {
  return cursor.name("column") ?? cursor.failExpecting("expected-column", "the name of a column");
}

export function readValue(cursor: Cursor, quantity: Quantity, allowColumn: boolean): Value | undefined {
  const start = cursor.at;
  if (allowColumn && (cursor.keyword(["column"]) ?? cursor.misspelt(["column"], "keyword", "unknown-keyword"))) {
    const column = readColumnName(cursor);
    const unit = quantity === "radius" || quantity === "size" ? readLengthUnit(cursor, quantity) : undefined;
    return column && { kind: "column", start, end: cursor.end, column, unit };
  }
  const word = cursor.seesNumber() ? "" : cursor.peekWord();
  if (word.toLowerCase() === "column") {
    const message = `A typed item has no data file. Write a number for the ${quantity}.`;
    return cursor.fail("column-without-data", cursor.nextRange(), message);
  }
  if (word !== "" && allowColumn) {
    const fix = replacement(cursor.nextRange(), `column ${word}`);
    return cursor.failExpecting("expected-number", 'a number, a range such as 2..5, or "column" and its name', [fix]);
  }
  const low = readQuantity(cursor, quantity);
  if (!low) return undefined;
  if (!cursor.symbol("..")) return { kind: "number", start, end: cursor.end, number: low };
  const high = readQuantity(cursor, quantity, "the upper end of the range");
  if (!high) return undefined;
  const range = { kind: "range", start, end: cursor.end, low, high } as const;
  const [lowUnit, highUnit] = unitsOfRange(low, high);
  if (isTravelUnit(lowUnit) !== isTravelUnit(highUnit)) {
    cursor.report(error("mixed-units", range, "Write two lengths or two times, not one of each."));
  } else if (inMetres(low.value, lowUnit) > inMetres(high.value, highUnit)) {
    const write = (number: Numeral, unit = ""): string => cursor.text.slice(number.start, number.end) + unit;
    const fix = replacement(range, `${write(high, highUnit)}..${write(low, lowUnit)}`);
    cursor.report(error("reversed-range", range, "Write the smaller end of a range first.", [fix]));
  }
  return range;
}

/** One unit serves both ends of a range. */
export function unitsOfRange(low: Numeral, high: Numeral): (ReachUnit | undefined)[] {
  return [(low.unit ?? high.unit)?.word, (high.unit ?? low.unit)?.word];
}
