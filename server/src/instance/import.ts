// Reads the data file of a `from` statement.
import type { DataFiles } from "../data/data-files";
import { columnValues, openSource, type ImportRequest } from "../data/open-source";
import { planRows } from "../data/rows/plan";
import { PointReader } from "../data/rows/point-reader";
import { readRows } from "../data/rows/read-rows";
import { warnAbout } from "../data/rows/warnings";
import type { FileChecker } from "../language/check/checker";
import type { Value } from "../language/syntax";
import type { Names } from "./instance";

/** Positions from one origin. A statement has one list, or with `around`, one for each origin of its points. */
export interface PositionList {
  readonly count: number;
  readonly coordinates: Float64Array;
  readonly names?: Names;
  /** For imported rows. */
  readonly path?: string;
  readonly places?: Uint32Array;
  readonly columns?: ReadonlyMap<Value, Float64Array>;
}

export function importRows(request: ImportRequest, files: DataFiles, checker: FileChecker): PositionList | undefined {
  const opened = openSource(request, files, checker);
  if (!opened) return undefined;
  const { path, table, report } = opened;
  const plan = planRows(table, request, checker);
  const rows = plan && readRows(table, plan, new PointReader(table, plan, report), report);
  report.finish();
  if (!rows) return undefined;
  if (request.statement.source?.kind !== "around") warnAbout(rows, plan, request, checker);
  const columns = new Map(columnValues(request.statement).map(([, value], i) => [value, rows.values[i]]));
  return { ...rows, path, columns };
}
