// Reads the data file of a `from` statement.
import type { DataFiles } from "../data/data-files";
import { fingerprinting } from "../data/fingerprint";
import { columnValues, openSource, type ImportRequest } from "../data/open-source";
import type { DataOrigin, Outlines } from "../data/origin";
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
  /** Empty where there are `outlines`. */
  readonly coordinates: Float64Array;
  /** For `polygons from`. */
  readonly outlines?: Outlines;
  readonly names?: Names;
  /** For imported rows. */
  readonly origin?: DataOrigin;
  readonly path?: string;
  readonly places?: Uint32Array;
  readonly columns?: ReadonlyMap<Value, Float64Array>;
}

export function importRows(request: ImportRequest, files: DataFiles, checker: FileChecker): PositionList | undefined {
  const fingerprints: Record<string, string> = {};
  const opened = openSource(request, fingerprinting(files, fingerprints), checker);
  if (!opened) return undefined;
  const { path, table, report } = opened;
  const plan = planRows(table, request, checker);
  const rows = plan && readRows(table, plan, new PointReader(table, plan, report), report);
  report.finish();
  if (!rows) return undefined;
  if (request.statement.source?.kind !== "around") warnAbout(rows, plan, request, checker);
  const columns = new Map(columnValues(request.statement).map(([, value], i) => [value, rows.values[i]]));
  const origin: DataOrigin = {
    path,
    lines: rows.places,
    unit: table.placeUnit ?? "line",
    statementLine: request.line,
    columns: {
      position: plan.position.inGeometry ? [] : plan.position.cells.map((cell) => table.columns[cell]),
      name: plan.name === undefined ? undefined : table.columns[plan.name],
    },
    skipped: 0,
    filtered: 0,
    reading: {
      earth: checker.space.name === "earth",
      position: request.source.columns?.elements.map(({ text }) => text) ?? [],
      others: [],
      fingerprints,
    },
  };
  return { ...rows, path, columns, origin };
}
