// The conditions after `where`.
import {
  closingQuote,
  matchEnd,
  numberEnd,
  opensQuote,
  quoteName,
  skipSpaces,
  withPlainMinus,
  wordEnd,
} from "../characters";
import { error, replacement } from "../findings";
import { LIMITS } from "../limits";
import { listOf } from "../quoting";
import type { Condition, Keyword, Name } from "../syntax";
import { ALL_ATTRIBUTES, COMPARISONS, DATA_CLAUSES, type Comparison } from "../vocabulary";
import type { Cursor } from "./cursor";
import { readColumnName, readLoneNumber } from "./value";

const OPERATOR = /[=!<>≤≥≠]{1,3}|is\s+not(?=\s)|(?:is|not|equals)(?=\s)/iy;
const TYPESET: Record<string, Comparison> = { "≤": "<=", "≥": ">=", "≠": "!=" };
const FOREIGN: Record<string, Comparison> = {
  "==": "=",
  "===": "=",
  is: "=",
  equals: "=",
  "<>": "!=",
  "!==": "!=",
  not: "!=",
  "is not": "!=",
  "=<": "<=",
  "=>": ">=",
};
const CLAUSES: readonly string[] = [...DATA_CLAUSES, ...ALL_ATTRIBUTES, "radius", "size", "seed"];
/** How far to look for the end of text that should have been in quotes. */
const LONGEST_GUESS = 200;

export function readConditions(cursor: Cursor): Condition[] {
  const conditions: Condition[] = [];
  do {
    const column = readTestedColumn(cursor);
    const operator = column && readOperator(cursor);
    const value = operator && readCell(cursor);
    if (!column || !operator || !value) break;
    conditions.push({ start: column.start, end: value.end, column, operator, value });
  } while (readAnd(cursor));
  return conditions;
}

function readTestedColumn(cursor: Cursor): Name | undefined {
  const column = readColumnName(cursor);
  const { text, at } = cursor;
  if (!column || matchEnd(OPERATOR, text, at) > at) return column;
  if (column.quoted && /^[^"#]+[=<>]/.test(column.text)) {
    const fix = replacement(column, column.text, "Remove the quotes");
    return cursor.fail("expected-relation", column, "Write a condition without quotes around the whole.", [fix]);
  }
  if (column.quoted || cursor.done) return column;
  const rest = /^[^=!<>≤≥≠#]*[^=!<>≤≥≠#\s](?=\s*[=!<>≤≥≠])/.exec(text.slice(at, at + LONGEST_GUESS))?.[0];
  if (rest === undefined) return column;
  if (column.text.toLowerCase() === "column") {
    const fix = replacement({ start: column.start, end: at }, "", 'Remove "column"');
    return cursor.fail("unexpected-text", column, 'After "where" or "and", write the name of the column alone.', [fix]);
  }
  if (rest.includes('"') || /\band\b/i.test(rest)) return column;
  return failUnquoted(cursor, column.start, at + rest.length, "name");
}

function readOperator(cursor: Cursor): Keyword<Comparison> | undefined {
  cursor.offerKeywords(COMPARISONS, "keyword");
  if (cursor.failed) return undefined;
  const range = { start: cursor.at, end: matchEnd(OPERATOR, cursor.text, cursor.at) };
  const typed = cursor.text.slice(range.start, range.end).toLowerCase().replace(/\s+/, " ");
  const known = COMPARISONS.find((word) => word === typed) ?? TYPESET[typed];
  const word = known ?? FOREIGN[typed];
  if (!word) return cursor.failExpecting("expected-relation", `one of ${listOf(COMPARISONS, "and")}, then a value`);
  if (!known) cursor.report(error("expected-relation", range, `Write "${word}".`, [replacement(range, word)]));
  return cursor.takeKeyword(word, range.end, "keyword");
}

/** A number, a word or quoted text. */
function readCell(cursor: Cursor): Name | undefined {
  const { text, at } = cursor;
  cursor.offerSlot("cell");
  if (cursor.done)
    return cursor.failExpecting("expected-value", 'a number, a word, or text in quotes ("" for a blank)');
  if (opensQuote(text, at) || /['‘]/.test(text[at])) return cursor.name("cell");
  const end = Math.max(numberEnd(text, at), wordEnd(text, at));
  const looseEnd = matchEnd(/[^\s#"]{1,200}/y, text, end);
  const hasComma = end === numberEnd(text, at) && /^(,\d+)+$/.test(text.slice(end, looseEnd));
  if (looseEnd > end && !hasComma && !/^[,;]$/.test(text.slice(end, looseEnd))) {
    return failUnquoted(cursor, at, looseEnd, "value");
  }
  if (end > numberEnd(text, at) || end - at > LIMITS.nameLength) return cursor.name("cell");
  const number = readLoneNumber(cursor, "a value");
  return number && { start: at, end, text: withPlainMinus(text.slice(at, end)), quoted: false };
}

function failUnquoted(cursor: Cursor, start: number, end: number, noun: string): undefined {
  const message = `Put this ${noun} in quotes. Without them it has only letters, digits, _, - and dots.`;
  const range = { start, end };
  return cursor.fail("unquoted-name", range, message, [replacement(range, quoteName(cursor.text.slice(start, end)))]);
}

function readAnd(cursor: Cursor): boolean {
  if (cursor.keyword(["and"])) return true;
  const { text, at } = cursor;
  const typed = /^(?:&&?|\|\|?)/.exec(text.slice(at, at + 2))?.[0] ?? cursor.peekWord().toLowerCase();
  const range = { start: at, end: at + typed.length };
  if (cursor.failed) return false;
  if (typed === "or" || typed[0] === "|") {
    const message = 'There is no "or". Write one statement for each case: those that name the same group add to it.';
    return cursor.fail("unexpected-text", range, message) ?? false;
  }
  const sign = matchEnd(/&&?|[,;]/y, text, at);
  const next = skipSpaces(text, sign);
  if (typed[0] !== "&" && !startsCondition(text, next)) return false;
  const fix = replacement({ start: cursor.end, end: next }, " and ", 'Join the conditions with "and"');
  const shown = sign > at ? { start: at, end: sign } : cursor.nextRange();
  cursor.report(error("unexpected-text", shown, 'Write "and" between conditions.', [fix]));
  if (sign > at) cursor.skipTo(sign);
  return true;
}

/** `radius = 2` is rather a clause with a sign too many. */
function startsCondition(text: string, at: number): boolean {
  const end = opensQuote(text, at) ? closingQuote(text, at, true) + 1 : wordEnd(text, at);
  if (end <= at || !/[=!<>≤≥≠]/.test(text.charAt(skipSpaces(text, end)))) return false;
  return !CLAUSES.includes(text.slice(at, end).toLowerCase());
}
