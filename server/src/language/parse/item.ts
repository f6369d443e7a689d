// Statements that describe one point or shape.
import { matchEnd, quoteName, skipSpaces } from "../characters";
import type { Cursor } from "./cursor";
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import { readClauses } from "./clauses";
import { bareNumbers, decimalCommaFix, readTuple } from "./tuple";
import { readLoneNumber, readValue } from "./value";
import { outlineOf } from "../check/space";
import { findCrossing } from "../check/simple-polygon";
import type { Finding, ItemStatement, Keyword, Measures, Name, PluralStatement, Range, Tuple } from "../syntax";
import { ALL_ATTRIBUTES, DIMENSION_OF, PLURALS, singularOf, TWIN_OF, type ItemKind } from "../vocabulary";
import { withCommas } from "../quoting";

const ROUND_CLAUSES = ["radius", ...ALL_ATTRIBUTES] as const;
const CORNERS: Partial<Record<ItemKind, number>> = { rect: 2, box: 2, triangle: 3, polygon: 3 };
const IMPORT = /^([^\s"“”„«(#]+\s+)?from\s*["“]/i;
const PLACING = /^([^\s"“”„«(#]+\s+)?anywhere(\s*($|#)|\s+(radius|cost|in|outside)\s)/i;
const RELATION = /<=|>=|≤|≥|=<|=>|[<>=]/y;

export function parseItem(cursor: Cursor, keyword: Keyword<ItemKind>): ItemStatement {
  const item: ItemStatement = { type: "item", keyword, start: keyword.start, end: keyword.end, tuples: [] };
  const round = keyword.word === "disk" || keyword.word === "ball";
  failAtImport(cursor, keyword);
  failAtAnywhere(cursor, keyword);
  item.name = readItemName(cursor);
  readCorners(cursor, item);
  if (!cursor.failed) checkDimensions(cursor, item, item.tuples);
  if (keyword.word === "halfspace") readInequality(cursor, item);
  if (keyword.word === "polygon" && cursor.findings.every(({ severity }) => severity !== "error")) {
    checkSimple(cursor, item.tuples);
  }
  if (round) failAtBareRadius(cursor);
  readClauses(cursor, round ? ROUND_CLAUSES : ALL_ATTRIBUTES, (word) => (item[word] = readValue(cursor, word, false)));
  if (round) noteMissingRadius(cursor, item);
  return item;
}

/** As in `point homes from "homes.csv"`. */
function failAtImport(cursor: Cursor, keyword: Keyword<ItemKind>): void {
  if (cursor.text[cursor.at] === "(" || !IMPORT.test(cursor.text.slice(cursor.at, cursor.at + 200))) return;
  const plural = PLURALS.find((word) => singularOf(word) === keyword.word);
  if (!plural) return;
  const message = `"${keyword.word}" is for one item. Write "${plural}" to read many from a file.`;
  cursor.fail("expected-tuple", keyword, message, [replacement(keyword, plural)]);
}

/** As in `disk anywhere radius 2`. With coordinates after it, the word is a name. */
function failAtAnywhere(cursor: Cursor, keyword: Keyword<ItemKind>): void {
  if (keyword.word !== "disk" && keyword.word !== "point") return;
  if (cursor.text[cursor.at] === "(" || !PLACING.test(cursor.text.slice(cursor.at, cursor.at + 200))) return;
  const message = `"${keyword.word}" is for one item at a given position. Write "${keyword.word}s" to place them anywhere.`;
  cursor.fail("expected-tuple", keyword, message, [replacement(keyword, `${keyword.word}s`)]);
}

export function failAtBareRadius(cursor: Cursor): void {
  if (!cursor.seesNumber()) return;
  const fix = insertion(cursor.at, "radius ", 'Add "radius"');
  cursor.fail("missing-size", cursor.nextRange(), 'Write "radius" before this number.', [fix]);
}

export function missingSize(cursor: Cursor, example: string): Finding {
  const [word] = example.split(" ");
  return cursor.expecting("missing-size", `the ${word}, such as "${example}"`, [
    insertion(cursor.end, ` ${example}`, `Add a ${word}`),
  ]);
}

/** Whether that is an error depends on the `solve` lines, so it is left to the checker. */
export function noteMissingRadius(cursor: Cursor, measures: Measures): void {
  if (!measures.radius && !cursor.failed) measures.missingRadius = missingSize(cursor, "radius 1");
}

export function readItemName(cursor: Cursor, role: "name" | "region" = "name"): Name | undefined {
  const { text, at } = cursor;
  if (text[at] === "(") return undefined;
  // `point 1 2` lacks parentheses, and `point 1 (2, 3)` has a name.
  if (bareNumbers(text, at).length > 1 && text[skipSpaces(text, at + cursor.peekWord().length)] !== "(") {
    if (!/^[^\s,(#]+\s*\(/.test(text.slice(at, at + LIMITS.nameLength))) return undefined;
  }
  const name = cursor.name(role);
  if (name?.quoted || cursor.done || text[cursor.at] === "(" || text[cursor.at] === "[") return name;
  const loose = /^[^("]*[^("\s](?=\s*\()/.exec(text.slice(at, at + 200))?.[0];
  if (loose === undefined || /\s#|\d\s*,\s*[-\d]/.test(loose)) return name;
  const range = { start: at, end: at + loose.length };
  const message = "Put this name in quotes. Without them a name has only letters, digits, _, - and dots.";
  return cursor.fail("unquoted-name", range, message, [replacement(range, quoteName(loose))]);
}

function readCorners(cursor: Cursor, item: ItemStatement): void {
  const kind = item.keyword.word;
  const needed = CORNERS[kind] ?? 1;
  while (!cursor.failed && (item.tuples.length < needed || kind === "polygon")) {
    if (item.tuples.length > 0) skipCommaBetweenTuples(cursor);
    if (item.tuples.length >= needed && cursor.text[cursor.at] !== "(") return cursor.offerSlot("tuple");
    if (item.tuples.length > 0 && cursor.done) {
      cursor.offerSlot("tuple");
      const least = kind === "polygon" ? "at least " : "";
      return cursor.failExpecting("corner-count", `another corner: a ${kind} takes ${least}${needed}`);
    }
    const tuple = readTuple(cursor, DIMENSION_OF[kind]);
    if (tuple && item.tuples.push(tuple) > LIMITS.polygonCorners) {
      const message = `A polygon has at most ${withCommas(LIMITS.polygonCorners)} corners. Simplify it.`;
      cursor.fail("too-many-corners", tuple, message);
    }
  }
  if (cursor.failed || cursor.text[cursor.at] !== "(") return;
  const range = { start: cursor.at, end: cursor.text.indexOf(")", cursor.at) + 1 || cursor.at + 1 };
  const fixes = DIMENSION_OF[kind] === 2 && needed > 1 ? [replacement(item.keyword, "polygon")] : [];
  const takes = needed > 1 ? `${needed} corners` : "one list of coordinates";
  cursor.fail("corner-count", range, `A ${kind} takes ${takes}. Remove this one.`, fixes);
}

export function skipCommaBetweenTuples(cursor: Cursor): void {
  if (cursor.text[cursor.at] !== "," || cursor.text[skipSpaces(cursor.text, cursor.at + 1)] !== "(") return;
  const [before, comma] = [cursor.end, cursor.nextRange()];
  cursor.skipTo(comma.end);
  const fix = replacement({ start: before, end: cursor.at }, " ", "Remove the comma");
  cursor.report(error("unexpected-text", comma, "Write only a space between corners.", [fix]));
}

/** All the lists of a statement have one length, which is the keyword's own where it has one. */
export function checkDimensions(
  cursor: Cursor,
  { keyword }: ItemStatement | PluralStatement,
  lists: readonly Tuple<Range>[],
): void {
  const own = DIMENSION_OF[keyword.word];
  const dimension = own ?? lists[0]?.elements.length;
  const odd = lists.find((list) => list.elements.length !== dimension);
  if (!odd) return;
  const twin = lists.every((list) => list.elements.length !== dimension) ? TWIN_OF[keyword.word] : undefined;
  const fixes = [decimalCommaFix(cursor.text, odd), twin && replacement(keyword, twin)].filter(
    (fix) => fix !== undefined,
  );
  const reason = own ? `"${keyword.word}" is ${own}D` : `This statement starts in ${dimension}D`;
  const message = `${reason}, so write ${dimension} values here${twin ? `, or use "${twin}"` : ""}.`;
  cursor.report(error("mixed-dimensions", odd, message, fixes));
}

function readInequality(cursor: Cursor, item: ItemStatement): void {
  if (cursor.failed) return;
  const [normal] = item.tuples;
  if (normal.elements.every(({ value }) => value === 0)) {
    cursor.report(
      error("zero-normal", normal, "A halfspace needs a direction. Make one of these numbers other than 0."),
    );
  }
  cursor.offerKeywords(["<=", ">="], "keyword");
  const range = { start: cursor.at, end: matchEnd(RELATION, cursor.text, cursor.at) };
  const typed = cursor.text.slice(range.start, range.end);
  if (typed === "" || typed === "=") return cursor.failExpecting("expected-relation", '"<=" or ">=", and a number');
  const word = /[<≤]/.test(typed) ? "<=" : ">=";
  if (typed !== word && typed !== "≤" && typed !== "≥") {
    const message = `Write "${word}". A halfspace includes its boundary.`;
    cursor.report(error("expected-relation", range, message, [replacement(range, word)]));
  }
  item.relation = cursor.takeKeyword(word, range.end, "keyword");
  item.limit = readLoneNumber(cursor, "a number");
}

export function checkSimple(cursor: Cursor, corners: readonly Tuple[]): void {
  // Coordinates with only some of their hemispheres have an error of their own, and no meaning yet.
  const numbers = corners.flatMap(({ elements }) => elements);
  if (numbers.some(({ hemisphere }) => hemisphere) && numbers.some(({ hemisphere }) => !hemisphere)) return;
  const crossing = findCrossing(outlineOf(corners));
  if (!crossing) return;
  const [first, second] = crossing;
  const message =
    `The edge that starts here (corner ${second + 1}) meets the one that starts at corner ${first + 1}. ` +
    "List the corners in order around the outline, so that it neither crosses nor touches itself.";
  cursor.report(error("self-crossing-polygon", corners[second], message));
}
