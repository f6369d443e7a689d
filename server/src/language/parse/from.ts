// The path of a data file, and the clauses that say how to read it.
import { matchEnd, opensQuote } from "../characters";
import { error, insertion, replacement } from "../findings";
import type { FromSource, Name, Numeral, Range } from "../syntax";
import type { DataClause } from "../vocabulary";
import type { Cursor } from "./cursor";
import { readList } from "./tuple";
import { readColumnName, readQuantity } from "./value";
import { readConditions } from "./where";

const OTHER_SPELLING = /["']?(?:(?:epsg|esri)\s?:{0,2}\s?(\d{1,9})|wgs[ -]?84)(?:["']|(?!\S))|["'](\d{1,9})["']/iy;
const WGS_84 = "4326";

export function readPath(cursor: Cursor, example: string): Name | undefined {
  if (!cursor.done && !opensQuote(cursor.text, cursor.at) && !/['‘]/.test(cursor.text[cursor.at])) {
    const range = { start: cursor.at, end: matchEnd(/[^\s"]+/y, cursor.text, cursor.at) };
    const fix = replacement(range, `"${cursor.text.slice(range.start, range.end)}"`);
    return cursor.fail("expected-path", range, "Put the path in double quotes.", [fix]);
  }
  return cursor.name("path") ?? cursor.failExpecting("expected-path", `a path in quotes, such as "${example}"`);
}

export function readFrom(cursor: Cursor, example = "homes.csv"): FromSource | undefined {
  const path = readPath(cursor, example);
  return path && { kind: "from", path };
}

/** The word `from` and a path. */
export function needFrom(cursor: Cursor, example: string): FromSource | undefined {
  if (!cursor.failed && opensQuote(cursor.text, cursor.at)) {
    const fix = insertion(cursor.at, "from ", 'Add "from"');
    return cursor.fail("expected-source", cursor.nextRange(), 'Write "from" before the path of a data file.', [fix]);
  }
  return cursor.needKeyword(["from"], "keyword", "expected-source") && readFrom(cursor, example);
}

/** Reads what follows `keyword`. */
export function readDataClause(cursor: Cursor, source: FromSource, word: DataClause, keyword: Range): void {
  const hadPosition = word === "columns" ? source.positionColumn : word === "position" && source.columns;
  if (word === "columns") source.columns = readList(cursor, "(x, y)", () => readColumnName(cursor));
  else if (word === "name") source.nameColumn = readWordColumn(cursor);
  else if (word === "position") source.positionColumn = readWordColumn(cursor);
  else if (word === "layer") source.layer = readLayer(cursor);
  else if (word === "crs") source.crs = readCode(cursor);
  else if (word === "where") source.where = [...(source.where ?? []), ...readConditions(cursor)];
  else source.skipInvalid = readInvalid(cursor, keyword);
  if (!hadPosition) return;
  const message = '"columns" and "position column" both say where the position is. Keep one.';
  const fix = replacement({ start: keyword.start, end: cursor.at }, "", "Remove this one");
  cursor.report(error("duplicate-clause", keyword, message, [fix]));
}

function readWordColumn(cursor: Cursor): Name | undefined {
  if (cursor.keyword(["column"]) ?? cursor.misspelt(["column"], "keyword", "unknown-keyword")) {
    return readColumnName(cursor);
  }
  const fixes = cursor.done ? [] : [insertion(cursor.at, "column ", 'Add "column"')];
  return cursor.failExpecting("expected-column", '"column" and its name', fixes);
}

function readLayer(cursor: Cursor): Name | undefined {
  return cursor.name("layer") ?? cursor.failExpecting("expected-name", "the name of a sheet, a table or a file");
}

function readCode(cursor: Cursor): Numeral | undefined {
  OTHER_SPELLING.lastIndex = cursor.at;
  const prefixed = OTHER_SPELLING.exec(cursor.text);
  if (!prefixed) return readQuantity(cursor, "crs", "an EPSG code, such as 27700");
  const range = { start: cursor.at, end: cursor.at + prefixed[0].length };
  const fix = replacement(range, prefixed[1] ?? prefixed[2] ?? WGS_84);
  return cursor.fail("expected-number", range, "Write the number of the EPSG code alone.", [fix]);
}

function readInvalid(cursor: Cursor, skip: Range): Range | undefined {
  const invalid = cursor.keyword(["invalid"]) ?? cursor.misspelt(["invalid"], "keyword", "unknown-keyword");
  if (invalid) return { start: skip.start, end: invalid.end };
  const fixes = cursor.seesNumber() ? [] : [insertion(cursor.end, " invalid", 'Add "invalid"')];
  return cursor.failExpecting("unknown-keyword", '"invalid"', fixes);
}
