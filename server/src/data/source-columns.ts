// The cells of imported items, for exports. They are read again, so that solving never pays for them.
import { quotePath } from "../language/quoting";
import { EARTH } from "../spaces/earth";
import { PLANE } from "../spaces/plane";
import type { DataFiles } from "./data-files";
import { fingerprinting } from "./fingerprint";
import { DataFile } from "./formats/format";
import { openTable } from "./open-table";
import type { DataOrigin } from "./origin";
import type { Cell } from "./table";

export interface SourceColumns {
  /** The headers, which may be blank or repeated. Without a header: "1", "2" and so on. */
  readonly columns: readonly string[];
  /** The cells of each item that was wanted, beside `columns`. A row may be short. */
  readonly cells: ReadonlyMap<number, readonly Cell[]>;
}

/** Items count from 0 within their origin. Gives a message instead if the file is no longer what it was. */
export function readSourceColumns(
  { path, lines, reading }: DataOrigin,
  files: DataFiles,
  wanted: (item: number) => boolean = () => true,
): SourceColumns | string {
  const changed = `${quotePath(path)} has changed since it was read. Solve again, then export.`;
  const found: Record<string, string> = {};
  const watched = fingerprinting(files, found);
  const bytes = watched.read(path);
  if ("code" in bytes) return `${quotePath(path)} cannot be read again for its columns. ${bytes.message}`;
  const { earth, layer, position, others, rows, fingerprints } = reading;
  const request = { space: earth ? EARTH : PLANE, layer, position, others, everyColumn: true };
  const table = openTable(new DataFile(path, bytes, watched), request);
  if (!("read" in table)) return changed;

  const cells = new Map<number, readonly Cell[]>();
  let row = 0;
  let item = 0;
  table.read({
    cells: table.columns.map((_, cell) => cell),
    needsGeometry: false,
    row(values) {
      for (; item < lines.length && (rows ? rows[item] : item) === row; item++) {
        if (wanted(item)) cells.set(item, values.slice(0, table.columns.length));
      }
      row++;
      return item < lines.length;
    },
    // Loading has reported them.
    problem() {},
  });
  const same = Object.entries(found).every(([file, print]) => (fingerprints[file] ?? print) === print);
  return same && item === lines.length ? { columns: table.columns, cells } : changed;
}
