// Statements that make many items at once.
import { matchEnd, numberEnd, opensQuote, skipSpaces, wordEnd } from "../characters";
import type { Cursor } from "./cursor";
import { error, insertion, replacement } from "../findings";
import { readClauses } from "./clauses";
import { readDataClause, readFrom } from "./from";
import { parseAnywhere } from "./anywhere";
import { checkDimensions, failAtBareRadius, missingSize, noteMissingRadius } from "./item";
import { failAtMisplaced } from "./misplaced";
import { readList } from "./tuple";
import { isZoneClause, readExtent, readZoneClause } from "./zone";
import { readQuantity, readValue } from "./value";
import {
  tuplesOf,
  valuesOf,
  type AnywhereStatement,
  type Keyword,
  type PluralStatement,
  type Range,
  type Source,
} from "../syntax";
import {
  ALL_ATTRIBUTES,
  DATA_CLAUSES,
  DIMENSION_OF,
  SOURCES,
  singularOf,
  ZONE_CLAUSES,
  type AnyAttribute,
  type ZoneClause,
  type DataClause,
  type Plural,
} from "../vocabulary";
import { closestKeyword, listOf, quote } from "../quoting";

type Clause = AnyAttribute | ZoneClause | "radius" | "size" | "seed" | DataClause;

const QUOTED_PATH = /"[^"]{1,1000}\.\w{2,7}"/y;

const NOT_A_SOURCE = String.raw`(?!(?:from|around|random|grid|anywhere)\b)`;
const BARE_REGION = new RegExp(String.raw`^${NOT_A_SOURCE}([\w.-]+\s+)?in\s+${NOT_A_SOURCE}[\p{L}"]`, "iu");

const SIZE_OF: Partial<Record<Plural, "radius" | "size">> = {
  disks: "radius",
  balls: "radius",
  triangles: "radius",
  rects: "size",
  boxes: "size",
};

export function parsePlural(cursor: Cursor, keyword: Keyword<Plural>): PluralStatement | AnywhereStatement | undefined {
  const plural: PluralStatement = { type: "plural", keyword, start: keyword.start, end: keyword.end, outside: [] };
  const dimension = DIMENSION_OF[keyword.word];
  failAtBareRegion(cursor, keyword.word);
  if (startsWithGroup(cursor)) plural.group = cursor.name("group");
  const anywhere = readAnywhere(cursor, keyword.word);
  if (anywhere) return parseAnywhere(cursor, keyword, plural.group, anywhere);
  const source = (plural.source = readSource(cursor, plural));
  if (!source) return plural;

  const size = SIZE_OF[keyword.word];
  if (size === "radius") failAtBareRadius(cursor);
  readClauses(
    cursor,
    clausesOf(plural),
    (word, range) => readClause(cursor, plural, word, range),
    () => failAtMisplaced(cursor, plural),
  );
  if (keyword.word === "disks" || keyword.word === "balls") {
    noteMissingRadius(cursor, plural);
  } else if (size && !plural[size]) {
    const example = size === "radius" ? "radius 1" : dimension === 3 ? "size (1, 1, 1)" : "size (1, 1)";
    cursor.report(missingSize(cursor, example));
    cursor.failed = true;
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

/** As in `disks masts in park`, which does not say how the region is to be filled. */
function failAtBareRegion(cursor: Cursor, plural: Plural): void {
  const found = plural !== "polygons" && BARE_REGION.exec(cursor.text.slice(cursor.at, cursor.at + 200));
  if (!found) return;
  const start = cursor.at + (found[1]?.length ?? 0);
  const sources = [...(plural === "points" || plural === "disks" ? ["anywhere"] : []), "random 100"];
  const message = `Say where the positions come from: write ${listOf([...sources, "grid 1"].map(quote))} before "in".`;
  const fixes = sources.map((source) => insertion(start, `${source} `, `Add "${source}"`));
  cursor.fail("expected-source", { start, end: start + 2 }, message, fixes);
}

function readAnywhere(cursor: Cursor, plural: Plural): Range | undefined {
  if (plural !== "points" && plural !== "disks" && cursor.peekWord().toLowerCase() !== "anywhere") return undefined;
  return cursor.keyword(["anywhere"]) ?? cursor.misspelt(["anywhere"], "keyword", "expected-source");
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
  // `around anywhere` is around a group of that name.
  if (words[1] === "anywhere") return words[0] !== "around";
  if (words[0] === "anywhere") return closestKeyword(words[1], SOURCES) !== undefined;
  if (!isSource(words[0])) {
    // A slip for `anywhere`, where only a clause follows.
    if (closestKeyword(words[0], ["anywhere"]) && /^(radius|cost|in|outside)$/.test(words[1])) return false;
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

function readSource(cursor: Cursor, plural: PluralStatement): Source | undefined {
  const { keyword } = plural;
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
  const corners = readExtent(cursor, DIMENSION_OF[keyword.word], plural);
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

function clausesOf({ keyword, source, inside }: PluralStatement): Clause[] {
  const size = SIZE_OF[keyword.word];
  const importing = source?.kind === "from" ? DATA_CLAUSES : [];
  // An outline is never in two columns.
  const fitting = importing.filter((word) => word !== "columns" || keyword.word !== "polygons");
  const zones = ZONE_CLAUSES.filter((word) => word !== "in" || !inside);
  return [...(size ? [size] : []), ...ALL_ATTRIBUTES, ...fitting, ...zones, "seed"];
}

function isDataClause(word: Clause): word is DataClause {
  return (DATA_CLAUSES as readonly string[]).includes(word);
}

function readClause(cursor: Cursor, plural: PluralStatement, word: Clause, keyword: Range): void {
  if (word === "seed") plural.seed = readQuantity(cursor, "seed");
  else if (isZoneClause(word)) readZoneClause(cursor, plural, word, keyword);
  else if (word === "size") plural.size = readList(cursor, "(2, 1)", () => readValue(cursor, "size", true));
  else if (!isDataClause(word)) plural[word] = readValue(cursor, word, true);
  else if (plural.source?.kind === "from") readDataClause(cursor, plural.source, word, keyword);
}
