// Turns the rows of a table into positions, names and values.
import { LIMITS } from "../language/limits";
import { inMetres, quantityProblem, type Quantity } from "../language/quantities";
import type { LineFix } from "../language/syntax";
import type { LengthUnit } from "../language/vocabulary";
import { quote, withCommas } from "../language/quoting";
import { wrapLongitude } from "../numeric/arithmetic";
import { cellText } from "../data/cell-number";
import type { DataReport } from "./data-report";
import type { Names } from "./instance";
import { NameList } from "./name-list";
import { NumberColumn } from "../data/number-column";
import { NumberList } from "../numeric/number-list";
import { badData, type Cell, type DataProblem, type RowVisitor, type Table } from "../data/table";
import { findTotalsRow } from "../data/totals-row";

export interface RowPlan {
  readonly earth: boolean;
  readonly position: readonly number[];
  readonly name?: number;
  readonly values: readonly { readonly cell: number; readonly quantity: Quantity; readonly unit?: LengthUnit }[];
  /** How many more items the file may have. */
  readonly room: number;
  /** Reads the two coordinates the other way round. */
  readonly swapFix?: LineFix;
}

export interface Rows {
  readonly count: number;
  readonly coordinates: Float64Array;
  readonly names?: Names;
  readonly lines: Uint32Array;
  /** Beside `RowPlan.values`. */
  readonly values: readonly Float64Array[];
}

/** Reports every bad row, and gives nothing if there is one. */
export function readRows(table: Table, plan: RowPlan, report: DataReport): Rows | undefined {
  const reader = new RowReader(table, plan, report);
  table.read(reader);
  return reader.finish();
}

class RowReader implements RowVisitor {
  readonly cells: readonly number[];
  private readonly axes: NumberColumn[];
  private readonly values: NumberColumn[];
  private readonly columns: NumberColumn[];
  private readonly names = new NameList();
  private readonly lines = new NumberList(Uint32Array);
  private lastCells: readonly Cell[] = [];

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly report: DataReport,
  ) {
    const label = (cell: number): string => {
      if (cell >= table.columns.length) return `Coordinate ${cell - table.columns.length + 1}`;
      return `Column ${table.hasHeader && table.columns[cell] ? quote(table.columns[cell]) : cell + 1}`;
    };
    this.axes = plan.position.map(
      (cell, axis) => new NumberColumn(cell, label(cell), plan.earth ? (axis ? "NS" : "EW") : undefined),
    );
    this.values = plan.values.map(({ cell }) => new NumberColumn(cell, label(cell)));
    this.columns = [...this.axes, ...this.values];
    this.cells = [...this.columns.map(({ cell }) => cell), ...(plan.name === undefined ? [] : [plan.name])];
  }

  problem(problem: DataProblem): void {
    this.report.add(problem);
  }

  row(cells: readonly Cell[], line: number): boolean {
    if (this.lines.length >= this.plan.room || this.names.textLength > LIMITS.nameText) {
      const limits = `${withCommas(LIMITS.items)} points and as many shapes, with ${withCommas(LIMITS.nameText)} characters of names`;
      this.problem(
        badData("too-many-items", line, `A file has at most ${limits}, and this row makes more. Use fewer rows.`),
      );
      return false;
    }
    let problem: string | undefined;
    for (const column of this.columns) {
      const found = column.read(cells[column.cell], line);
      problem ??= found;
    }
    const name = this.plan.name === undefined ? "" : cellText(cells[this.plan.name]);
    if (name.length <= LIMITS.nameLength) this.names.set(this.lines.length, name);
    else
      problem ??= `The name has more than ${withCommas(LIMITS.nameLength)} characters. Shorten it, or choose another "name column".`;
    if (problem) this.problem(badData("bad-row", line, problem));
    this.lines.push(line);
    this.lastCells = cells;
    return true;
  }

  finish(): Rows | undefined {
    const marks = new Set(this.columns.flatMap((column) => [...column.marks]));
    for (const column of this.columns)
      for (const problem of column.settle(marks, this.table.delimiter)) this.problem(problem);
    const lines = this.lines.finish();
    const values = this.values.map((_, index) => this.finishValues(index, lines));
    const coordinates = new Float64Array(lines.length * this.axes.length);
    const axes = this.axes.map(({ values }) => values.values.subarray(0, lines.length));
    const totals = this.table.delimiter && findTotalsRow(axes, this.lastCells, lines[lines.length - 1]);
    if (totals) this.problem(totals);
    axes.forEach((values, axis) => {
      for (let row = 0; row < lines.length; row++) coordinates[row * this.axes.length + axis] = values[row];
    });
    if (this.plan.earth) this.checkPlaces(coordinates, lines);
    if (this.report.counts.error > 0) return undefined;
    return { count: lines.length, coordinates, names: this.names.finish(lines.length), lines, values };
  }

  private finishValues(index: number, lines: Uint32Array): Float64Array {
    const { quantity, unit } = this.plan.values[index];
    const { label, values } = this.values[index];
    return values.finish().map((value, row) => {
      if (Number.isNaN(value)) return value;
      const converted = inMetres(value, unit);
      const problem = Number.isFinite(converted) ? quantityProblem(quantity, value) : "below 1.79e308 metres";
      if (problem)
        this.problem(badData("bad-row", lines[row], `${label} is ${value}, but the ${quantity} must be ${problem}.`));
      return converted;
    });
  }

  private checkPlaces(coordinates: Float64Array, lines: Uint32Array): void {
    for (let row = 0; row < lines.length; row++) {
      const longitude = coordinates[2 * row];
      const latitude = coordinates[2 * row + 1];
      const badLatitude = Math.abs(latitude) > 90;
      if (badLatitude && Math.abs(longitude) <= 90 && Math.abs(latitude) <= 360) {
        const message = `The latitude is ${latitude}, which is beyond 90. Are the longitude and the latitude swapped?`;
        this.report.add(badData("invalid-latitude", lines[row], message), this.plan.swapFix && [this.plan.swapFix]);
      } else if (badLatitude || longitude < -180 || longitude > 360) {
        const [name, value] = badLatitude ? ["latitude", latitude] : ["longitude", longitude];
        const message = `The ${name} is ${value}, which is not on the earth. Write degrees, or remove "space earth" for projected coordinates.`;
        this.problem(badData(`invalid-${name}`, lines[row], message));
      } else {
        coordinates[2 * row] = wrapLongitude(longitude);
      }
    }
  }
}
