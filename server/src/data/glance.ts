// A bounded look at a data file, for completion.
import { PLANE } from "../spaces/plane";
import type { DataFiles } from "./data-files";
import { DataFile, GLANCE_BYTES, GLANCE_WHOLE_BYTES } from "./formats/format";
import { openTable } from "./open-table";
import { cellText } from "./rows/cell-number";
import type { Table } from "./table";

const NEEDS_WHOLE = /^(PK|SQLite)/;
const MOST_ROWS = 1000;
const MOST_VALUES = 100;
const LONGEST_VALUE = 100;

/** The first `most` bytes of the file at a resolved path, or nothing where it cannot or may not be read. */
export type StartReader = (path: string, most: number) => Uint8Array | undefined;

export interface Glance {
  /** Empty for a format without layers. */
  readonly layers: readonly string[];
  /** Empty until it is clear which layer is meant. */
  readonly columns: readonly string[];
  /** The different values that a column has in the first rows, the commonest first. */
  values(column: string): string[];
}

/** Never throws: of a file that cannot be read, it knows nothing. */
export function glance(path: string, readStart: StartReader, layer?: string): Glance {
  const start = readStart(path, GLANCE_BYTES) ?? new Uint8Array();
  const needsMore = start.length === GLANCE_BYTES && NEEDS_WHOLE.test(String.fromCharCode(...start.subarray(0, 6)));
  const bytes = (needsMore && readStart(path, GLANCE_WHOLE_BYTES)) || start;
  const files: DataFiles = {
    resolve: (sibling) => sibling,
    read: (sibling) => readStart(sibling, GLANCE_BYTES) ?? { code: "file-not-found", message: "" },
  };
  const table = openTable(new DataFile(path, bytes, files, true), { space: PLANE, position: [], others: [], layer });
  const layers = table.layers ?? [];
  if (!("read" in table)) return { layers, columns: [], values: () => [] };
  const columns = [...new Set(table.columns)].filter((column) => column !== "");
  return { layers, columns, values: (column) => valuesOf(table, column, bytes.length >= GLANCE_BYTES) };
}

function valuesOf(table: Table, column: string, mayBeCut: boolean): string[] {
  const exact = table.columns.indexOf(column);
  const cell = exact >= 0 ? exact : table.columns.findIndex((name) => name.toLowerCase() === column.toLowerCase());
  if (cell < 0) return [];
  const texts: string[] = [];
  table.read({
    cells: [cell],
    needsGeometry: false,
    row: (cells) => texts.push(cellText(cells[cell])) < MOST_ROWS,
    problem: () => undefined,
  });
  if (mayBeCut && table.delimiter) texts.pop();
  const counts = new Map<string, number>();
  for (const text of texts) if (text && text.length <= LONGEST_VALUE) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, MOST_VALUES);
}
