import type { DataOrigin } from "../data/origin";
import type { Batch } from "../instance/instance";
import { SourceLines } from "./problems/source-lines";

const BINARY_FILE = /\.(xls[xm]|ods|shp|dbf|zip|kmz|gpkg|gz)$/i;

/** Where an imported item stands in its data file. */
export interface DataPlace {
  /** Resolved. */
  readonly path: string;
  readonly unit: DataOrigin["unit"];
  /** From 0. */
  readonly index: number;
  /** The line at which an editor can show it. Absent in a file that is not text. */
  readonly line?: number;
}

export function isBinaryFile(path: string): boolean {
  return BINARY_FILE.test(path);
}

/** Nothing for an item that was typed or generated. */
export function dataPlaceOf(batch: Batch | undefined, item: number): DataPlace | undefined {
  const runs = batch?.data ? [{ first: batch.first, origin: batch.data }] : batch?.dataRuns;
  const run = runs?.findLast(({ first }) => first <= item);
  if (!run || item - run.first >= run.origin.lines.length) return undefined;
  const { path, unit, lines } = run.origin;
  const index = lines[item - run.first];
  return { path, unit, index, line: unit === "line" && !isBinaryFile(path) ? index : undefined };
}

/** The data file that a statement itself read. Items made `around` its points only share it. */
export function importOf({ data, span }: Batch): DataOrigin | undefined {
  return data?.statementLine === span.line ? data : undefined;
}

/** How many rows `skip invalid` left out. Nothing where no statement of the text says so. */
export function skippedRows(batches: readonly Batch[], text: string): number | undefined {
  const lines = new SourceLines(text);
  const skipping = batches.filter((batch) => {
    const statement = importOf(batch) && lines.statement(batch.span.line);
    return statement?.type === "plural" && statement.source?.kind === "from" && statement.source.skipInvalid;
  });
  return skipping.length > 0 ? skipping.reduce((sum, { data }) => sum + data!.skipped, 0) : undefined;
}
