// `in` and `outside`, and the corners that may follow `in`.
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import type { Name, Range, Tuple, Zoned } from "../syntax";
import { ZONE_CLAUSES, type ZoneClause } from "../vocabulary";
import type { Cursor } from "./cursor";
import { skipCommaBetweenTuples } from "./item";
import { bareNumbers, readTuple } from "./tuple";

export function isZoneClause(word: string): word is ZoneClause {
  return (ZONE_CLAUSES as readonly string[]).includes(word);
}

export function readRegionName(cursor: Cursor): Name | undefined {
  if (cursor.text[cursor.at] === "(") {
    const message =
      'Write the name of a region here. Give the corners in a statement such as "region park (0, 0) (10, 10)".';
    return cursor.fail("expected-name", cursor.nextRange(), message);
  }
  return cursor.name("region-reference") ?? cursor.failExpecting("expected-name", "the name of a region");
}

/** Reads what follows `keyword`. */
export function readZoneClause(cursor: Cursor, zoned: Zoned, word: ZoneClause, keyword: Range): void {
  const name = readRegionName(cursor);
  if (!name) return;
  if (word === "in") {
    zoned.inside = name;
  } else if (zoned.outside.push(name) > LIMITS.outsides) {
    cursor.fail("too-many-statements", keyword, `A statement has "outside" at most ${LIMITS.outsides} times.`);
  } else if (cursor.text[cursor.at] === "," && /^,\s*[^\s#]/.test(cursor.text.slice(cursor.at, cursor.at + 20))) {
    const comma = cursor.nextRange();
    cursor.skipTo(comma.end);
    const fix = replacement({ start: name.end, end: cursor.at }, " outside ", 'Repeat "outside"');
    cursor.report(error("unexpected-text", comma, 'Write "outside" before each region.', [fix]));
    readZoneClause(cursor, zoned, word, comma);
  }
}

/** `in` and two opposite corners. With `zoned`, a region may stand in their place, and then there are none. */
export function readExtent(cursor: Cursor, dimension?: 2 | 3, zoned?: Zoned): Tuple[] | undefined {
  const { text } = cursor;
  if (!cursor.keyword(["in"])) {
    const fixes = text[cursor.at] === "(" ? [insertion(cursor.at, "in ", 'Add "in"')] : [];
    const corners = '"in" and two opposite corners, such as "in (0, 0) (10, 10)"';
    return cursor.failExpecting("expected-region", zoned ? `${corners}, or "in" and a region` : corners, fixes);
  }
  if (zoned && !/[([{]/.test(text.charAt(cursor.at)) && bareNumbers(text, cursor.at).length < 2) {
    zoned.inside = cursor.name("region-reference");
    if (zoned.inside) return [];
  }
  const low = readTuple(cursor, dimension);
  skipCommaBetweenTuples(cursor);
  const high = readTuple(cursor, dimension);
  return low && high && [low, high];
}
