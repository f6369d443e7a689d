// What passes between the reader of rows and a reader of their locations. A row makes one item, or several.
import type { LineFix } from "../../language/syntax";
import type { Cell, Geometry, Table } from "../table";
import type { NumberColumn } from "./number-column";

export interface RowProblem {
  readonly code: string;
  readonly message: string;
}

/** Collects where the rows lie, in the form that the statement needs. */
export interface LocationReader<Locations> {
  /** Its numbers, whose decimal marks are settled with those of the values. */
  readonly columns: readonly NumberColumn[];
  /** How many items it has. */
  readonly count: number;
  /** Adds at least one item, even for a bad row, and returns what is wrong with it. `row` counts from 0. */
  read(cells: readonly Cell[], place: number, geometry: Geometry | undefined, row: number): RowProblem | undefined;
  /** Once all rows are in. */
  check(items: Items): void;
  /** `kept` lists the items that remain, unless all do. */
  finish(kept: Uint32Array | undefined, places: Uint32Array): Locations;
}

export interface Items {
  placeOf(item: number): number;
  isBad(item: number): boolean;
  /** Makes its row a bad one. */
  reject(item: number, code: string, message: string, fixes?: readonly LineFix[]): void;
  /** The cells of as many of these items as are listed in messages, which quote them as they were typed. */
  cellsOf(items: readonly number[]): (readonly Cell[] | undefined)[];
}

/** Reads the table again, as far as the last of these rows. They must be in rising order. */
export function cellsOfRows(table: Table, wanted: readonly number[], rows: readonly number[]): (readonly Cell[])[] {
  const found: (readonly Cell[])[] = [];
  if (rows.length === 0 || wanted.length === 0) return found;
  let row = 0;
  table.read({
    cells: wanted,
    needsGeometry: false,
    row(cells) {
      while (rows[found.length] === row) found.push([...cells]);
      row++;
      return found.length < rows.length;
    },
    problem() {},
  });
  return found;
}

/** The values of the items that are kept, each of which has `width` of them. */
export function gather<Values extends Float64Array | Uint32Array>(
  values: Values,
  kept: Uint32Array | undefined,
  width = 1,
): Values {
  if (!kept) return values;
  const gathered = values.slice(0, kept.length * width) as Values;
  for (let at = 0; at < gathered.length; at++)
    gathered[at] = values[kept[Math.floor(at / width)] * width + (at % width)];
  return gathered;
}
