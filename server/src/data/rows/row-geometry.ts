// The geometry of a row, whether its format has one or a cell spells it out.
import { quote, withCommas } from "../../language/quoting";
import type { Cell, Geometry, Table } from "../table";
import { cellText } from "./cell-number";
import { readCellPosition, type CellPair } from "./cell-position";
import type { RowProblem } from "./items";
import { columnLabel } from "./number-column";
import type { RowPlan } from "./plan";

/** `example` shows what the cell might hold. */
export function readPositionCell(
  table: Table,
  { position, source, reference }: RowPlan,
  cells: readonly Cell[],
  example: string,
): Geometry | CellPair | RowProblem {
  const [cell] = position.cells;
  const found = readCellPosition(cells[cell]);
  if (found && "pair" in found) return found;
  const refusal = (problem: string): RowProblem => ({
    code: "bad-row",
    message: `${columnLabel(table, cell)} ${problem}`,
  });
  if (!found?.geometry) {
    const text = cellText(cells[cell]);
    return refusal(
      text === ""
        ? "is empty. Fill it in, or remove the row."
        : `is ${quote(text)}. Write ${example}, or remove the row.`,
    );
  }
  const expected = reference?.srid ?? 4326;
  if (source.crs || (found.srid ?? expected) === expected) return found.geometry;
  const message = `${columnLabel(table, cell)} has SRID ${found.srid}, unlike the first row. Use one reference system, and name it with "crs N".`;
  return { code: "bad-row", message };
}

/** How a message calls the geometry of a row, which counts from 0. */
export function geometryLabel(table: Table, { position }: RowPlan, row: number): string {
  return position.kind === "cell" ? columnLabel(table, position.cells[0]) : `Feature ${withCommas(row + 1)}`;
}

export function typeName(geometry: Geometry): string {
  return quote(geometry.type === "Other" ? geometry.name : geometry.type);
}
