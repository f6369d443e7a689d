import { error } from "../findings";
import type { DistancesStatement, FromSource, Keyword, Range } from "../syntax";
import { REACH_UNITS } from "../vocabulary";
import { readClauses } from "./clauses";
import type { Cursor } from "./cursor";
import { needFrom, readDataClause } from "./from";
import { readList } from "./tuple";
import { readColumnName } from "./value";

const CLAUSES = ["columns", "in", "where", "layer", "skip"] as const;
const EXAMPLE = "(site, point, distance)";

export function parseDistances(cursor: Cursor, keyword: Keyword<"distances">): DistancesStatement {
  const distances: DistancesStatement = { type: "distances", keyword, start: keyword.start, end: keyword.end };
  const source = (distances.source = needFrom(cursor, "drive.csv"));
  if (!source) return distances;
  readClauses(cursor, CLAUSES, (word, range) => {
    if (word === "in") readTableUnit(cursor, distances, range);
    else if (word === "columns") readColumns(cursor, source);
    else readDataClause(cursor, source, word, range);
  });
  return distances;
}

function readTableUnit(cursor: Cursor, distances: DistancesStatement, keyword: Range): void {
  distances.unit = cursor.needKeyword(REACH_UNITS, "unit", "unknown-unit");
  distances.unitClause = { start: cursor.text.slice(0, keyword.start).trimEnd().length, end: cursor.end };
}

function readColumns(cursor: Cursor, source: FromSource): void {
  const columns = (source.columns = readList(cursor, EXAMPLE, () => readColumnName(cursor), "three"));
  if (columns?.elements.length !== 2) return;
  cursor.report(error("tuple-length", columns, `Write three values here, such as ${EXAMPLE}.`));
}
