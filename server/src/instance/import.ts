// Reads the data file of a `from` statement.
import { gridOf, WGS_84 } from "../data/crs/system";
import type { DataFiles } from "../data/data-files";
import { voiceDoubts } from "../data/doubts/doubts";
import { columnValues, openSource, type ImportRequest } from "../data/open-source";
import type { DataOrigin, Outlines, TakenColumns } from "../data/origin";
import type { LocationReader } from "../data/rows/items";
import { OutlineReader, type OutlineRows } from "../data/rows/outline-reader";
import { planRows, type RowPlan } from "../data/rows/plan";
import { PointReader, type PointRows } from "../data/rows/point-reader";
import { readRows } from "../data/rows/read-rows";
import type { Table } from "../data/table";
import type { FileChecker } from "../language/check/checker";
import type { Value } from "../language/syntax";
import { EARTH } from "../spaces/earth";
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
  readonly columns?: ReadonlyMap<Value, Float64Array>;
  /** The names that `where`, `skip invalid`, `in` and `outside` left out, which a table of distances may still use. */
  readonly leftOut?: readonly string[];
}

export function importRows(request: ImportRequest, files: DataFiles, checker: FileChecker): PositionList | undefined {
  const opened = openSource(request, files, checker);
  const plan = opened && planRows(opened.table, request, checker);
  if (!plan) return undefined;
  const { path, table, report, reading } = opened;
  const Reader = plan.takes === "positions" ? PointReader : OutlineReader;
  const locations: LocationReader<PointRows | OutlineRows> = new Reader(table, plan, report);
  const rows = readRows(table, plan, locations, report);
  if (!rows) {
    report.finish();
    return undefined;
  }
  const { count, names, reference, skipped, filtered, leftOut } = rows;
  const outlines = "outlines" in rows ? rows.outlines : undefined;
  const coordinates = "outlines" in rows ? new Float64Array() : rows.coordinates;
  const extent = extentOf(outlines?.corners ?? coordinates, plan.position.axes);
  const inDegrees = voiceDoubts(rows, extent, opened, plan, request, checker);
  report.finish();

  const definition = plan.space === EARTH ? undefined : (inDegrees ? WGS_84 : reference?.system)?.definition;
  const origin: DataOrigin = {
    path,
    lines: rows.places,
    unit: table.placeUnit ?? "line",
    statementLine: request.line,
    columns: takenColumns(table, plan, rows),
    extent,
    crs: reference?.system.described,
    grid: definition && gridOf(definition),
    skipped,
    filtered,
    reading: { ...reading, rows: rows.rows },
  };
  const values = rows.values.filter((_, index) => !plan.values[index].isInherited);
  const columns = new Map(columnValues(request.statement).map(([, value], index) => [value, values[index]]));
  return { count, coordinates, outlines, names, origin, columns, leftOut };
}

function takenColumns({ columns }: Table, { position, name }: RowPlan, rows: PointRows | OutlineRows): TakenColumns {
  const order = "order" in rows ? rows.order : undefined;
  return {
    position: position.cells.map((cell) => columns[cell]),
    order: order && (order.latitudeFirst ? "latitude, longitude" : "longitude, latitude"),
    name: name && columns[name.cell],
    isNameGuessed: name?.isGuess,
  };
}

export function extentOf(coordinates: Float64Array, axes: number): number[] | undefined {
  if (coordinates.length === 0) return undefined;
  const extent = [...coordinates.subarray(0, axes), ...coordinates.subarray(0, axes)];
  for (let axis = 0; axis < axes; axis++) {
    for (let at = axis; at < coordinates.length; at += axes) {
      if (coordinates[at] < extent[axis]) extent[axis] = coordinates[at];
      if (coordinates[at] > extent[axes + axis]) extent[axes + axis] = coordinates[at];
    }
  }
  return extent;
}
