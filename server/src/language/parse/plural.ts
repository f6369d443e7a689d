// Statements that make many items at once.
import { matchEnd, numberEnd, opensQuote, skipSpaces, wordEnd } from "../characters";
import type { Cursor } from "./cursor";
import { error, insertion, replacement } from "../findings";
import { readClauses } from "./clauses";
import { readDataClause, readFrom } from "./from";
import { checkDimensions, failAtBareRadius, failWithoutSize, skipCommaBetweenTuples } from "./item";
import { failAtMisplaced } from "./misplaced";
import { readList, readTuple } from "./tuple";
import { readQuantity, readValue } from "./value";
import { tuplesOf, valuesOf, type Keyword, type PluralStatement, type Range, type Source, type Tuple } from "../syntax";
import {
  ATTRIBUTES,
  DATA_CLAUSES,
  DIMENSION_OF,
  SOURCES,
  singularOf,
  type Attribute,
  type DataClause,
  type Plural,
} from "../vocabulary";
import { closestKeyword, listOf, quote } from "../quoting";

type Clause = Attribute | "radius" | "size" | "seed" | DataClause;

const QUOTED_PATH = /"[^"]{1,1000}\.\w{2,7}"/y;

const SIZE_OF: Partial<Record<Plural, "radius" | "size">> = {
  disks: "radius",
  balls: "radius",
  triangles: "radius",
  rects: "size",
  boxes: "size",
};

export function parsePlural(cursor: Cursor, keyword: Keyword<Plural>): PluralStatement {
  const plural: PluralStatement = { type: "plural", keyword, start: keyword.start, end: keyword.end };
  const dimension = DIMENSION_OF[keyword.word];
  if (startsWithGroup(cursor)) plural.group = cursor.name("group");
  const source = (plural.source = readSource(cursor, keyword));
  if (!source) return plural;

  const size = SIZE_OF[keyword.word];
  if (size === "radius") failAtBareRadius(cursor);
  readClauses(
    cursor,
    clausesOf(plural),
    (word, range) => readClause(cursor, plural, word, range),
    () => failAtMisplaced(cursor, plural),
  );
  if (size && !plural[size]) {
    failWithoutSize(cursor, size === "radius" ? "radius 1" : dimension === 3 ? "size (1, 1, 1)" : "size (1, 1)");
  }
  const columns = source.kind === "from" ? source.columns : undefined;
  checkDimensions(
    cursor,
    plural,
    [...tuplesOf(plural), columns, plural.size].filter((list) => list !== undefined),
  );
  for (const [, value] of "corners" in source ? valuesOf(plural) : []) {
    if (value.kind !== "column") continue;
    const message = `"${source.kind}" has no data file. Write a number, or a range such as 2..5.`;
    cursor.report(error("column-without-data", value, message));
  }
  return plural;
}

function isSource(word: string): boolean {
  return (SOURCES as readonly string[]).includes(word);
}

/** No word is reserved, so a group may be called `grid`, and only what follows it tells. */
function startsWithGroup(cursor: Cursor): boolean {
  const { text } = cursor;
  const starts = [cursor.at];
  const words = [0, 1, 2].map((i) => {
    const end = wordEnd(text, starts[i]);
    starts.push(skipSpaces(text, end));
    return text.slice(starts[i], end).toLowerCase();
  });
  const isNumber = (i: number): boolean => numberEnd(text, starts[i]) > starts[i];
  if (!isSource(words[0])) {
    const followedBySource = closestKeyword(words[1], SOURCES) !== undefined || starts[1] === text.length;
    return followedBySource || closestKeyword(words[0], SOURCES) === undefined;
  }
  if (!isSource(words[1])) return false;
  if (words[0] !== "around") return true;
  if (words[1] === "from") return opensQuote(text, starts[2]);
  if (words[1] !== "around") return isNumber(2);
  if (words[2] === "") return opensQuote(text, starts[2]);
  return !(isNumber(3) || matchEnd(/\(|column\s/iy, text, starts[3]) > starts[3]);
}

function readSource(cursor: Cursor, keyword: Keyword<Plural>): Source | undefined {
  const sources = keyword.word === "polygons" ? (["from"] as const) : SOURCES;
  if (cursor.text[cursor.at] === "(") {
    const singular = singularOf(keyword.word);
    const message = `Write "${singular}" for one item. "${keyword.word}" goes with ${listOf(sources.map(quote))}.`;
    return cursor.fail("expected-source", keyword, message, [replacement(keyword, singular)]);
  }
  if (sources !== SOURCES && /^(around|random|grid)$/i.test(cursor.peekWord())) {
    const message = 'Polygons come only "from" a data file. Otherwise, write one "polygon" statement for each.';
    return cursor.fail("expected-source", cursor.nextRange(), message);
  }
  failAtBarePath(cursor, keyword);
  const kind = cursor.needKeyword(sources, "keyword", "expected-source")?.word;
  if (kind === "from") return readFrom(cursor);
  if (kind === "around") return readAround(cursor);
  if (!kind) return undefined;
  const number = readQuantity(cursor, kind === "random" ? "count" : "step");
  const corners = readRegion(cursor, DIMENSION_OF[keyword.word]);
  if (!number || !corners) return undefined;
  return kind === "random" ? { kind, count: number, corners } : { kind, step: number, corners };
}

/** As in `points "homes.csv"`, where the path was taken for the group, or `points homes "homes.csv"`. */
function failAtBarePath(cursor: Cursor, keyword: Range): void {
  const { text } = cursor;
  const start = [cursor.at, skipSpaces(text, keyword.end)].find((at) => matchEnd(QUOTED_PATH, text, at) > at);
  if (start === undefined || closestKeyword(cursor.peekWord(), SOURCES)) return;
  const path = { start, end: matchEnd(QUOTED_PATH, text, start) };
  const fix = insertion(start, text[start - 1] === " " ? "from " : " from ", 'Add "from"');
  cursor.fail("expected-source", path, 'Write "from" before the path of a data file.', [fix]);
}

function readAround(cursor: Cursor): Source | undefined {
  const all = cursor.keyword(["points"]);
  if (all)
    return { kind: "around", all: true, target: { start: all.start, end: all.end, text: all.word, quoted: false } };
  const target =
    cursor.name("group-reference") ?? cursor.failExpecting("expected-name", 'a group of points, or "points" for all');
  return target && { kind: "around", all: false, target };
}

function readRegion(cursor: Cursor, dimension?: 2 | 3): [Tuple, Tuple] | undefined {
  if (!cursor.keyword(["in"])) {
    const fixes = cursor.text[cursor.at] === "(" ? [insertion(cursor.at, "in ", 'Add "in"')] : [];
    return cursor.failExpecting(
      "expected-region",
      '"in" and two opposite corners, such as "in (0, 0) (10, 10)"',
      fixes,
    );
  }
  const low = readTuple(cursor, dimension);
  skipCommaBetweenTuples(cursor);
  const high = readTuple(cursor, dimension);
  return low && high && [low, high];
}

function clausesOf({ keyword, source }: PluralStatement): Clause[] {
  const size = SIZE_OF[keyword.word];
  const importing = source?.kind === "from" ? DATA_CLAUSES : [];
  // An outline is never in two columns.
  const fitting = importing.filter((word) => word !== "columns" || keyword.word !== "polygons");
  return [...(size ? [size] : []), ...ATTRIBUTES, ...fitting, "seed"];
}

function isDataClause(word: Clause): word is DataClause {
  return (DATA_CLAUSES as readonly string[]).includes(word);
}

function readClause(cursor: Cursor, plural: PluralStatement, word: Clause, keyword: Range): void {
  if (word === "seed") plural.seed = readQuantity(cursor, "seed");
  else if (word === "size") plural.size = readList(cursor, "(2, 1)", () => readValue(cursor, "size", true));
  else if (!isDataClause(word)) plural[word] = readValue(cursor, word, true);
  else if (plural.source?.kind === "from") readDataClause(cursor, plural.source, word, keyword);
}
