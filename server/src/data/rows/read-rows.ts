// Turns the rows of a table into locations, names and values.
import { LIMITS } from "../../language/limits";
import { inMetres, quantityProblem } from "../../language/quantities";
import { withCommas } from "../../language/quoting";
import { NumberList } from "../../numeric/number-list";
import type { DataReport } from "../data-report";
import { NameList, type Names } from "../name-list";
import { badData, type Cell, type DataProblem, type Geometry, type RowVisitor, type Table } from "../table";
import { cellText } from "./cell-number";
import { columnLabel, NumberColumn, readColumns } from "./number-column";
import type { RowPlan } from "./plan";

/** Collects where the rows lie, in the form that the statement needs. */
export interface LocationReader<Locations> {
  /** Its numbers, whose decimal marks are settled with those of the values. */
  readonly columns: readonly NumberColumn[];
  /** Asked first where the location is the geometry. Reports a row that it leaves out. */
  admits(geometry: Geometry | undefined, place: number): boolean;
  /** Adds one location, even for a bad row, and returns what is wrong with it. */
  read(cells: readonly Cell[], place: number, geometry?: Geometry): string | undefined;
  finish(places: Uint32Array): Locations;
}

export type Rows<Locations = { coordinates: Float64Array }> = Locations & {
  readonly count: number;
  readonly names?: Names;
  readonly places: Uint32Array;
  /** Beside `RowPlan.values`. */
  readonly values: readonly Float64Array[];
};

/** Reports every bad row, and gives nothing if there is one. */
export function readRows<Locations>(
  table: Table,
  plan: RowPlan,
  locations: LocationReader<Locations>,
  report: DataReport,
): Rows<Locations> | undefined {
  const reader = new RowReader(table, plan, locations, report);
  table.read(reader);
  return reader.finish();
}

class RowReader<Locations> implements RowVisitor {
  readonly cells: readonly number[];
  readonly needsGeometry: boolean;
  private readonly values: NumberColumn[];
  private readonly names = new NameList();
  private readonly places = new NumberList(Uint32Array);

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly locations: LocationReader<Locations>,
    private readonly report: DataReport,
  ) {
    const { position, values, name } = plan;
    this.values = values.map(({ cell }) => new NumberColumn(cell, columnLabel(table, cell)));
    this.needsGeometry = position.inGeometry ?? false;
    this.cells = [this.needsGeometry ? [] : position.cells, values.map(({ cell }) => cell), name ?? []].flat();
  }

  problem(problem: DataProblem): void {
    this.report.add(problem);
  }

  row(cells: readonly Cell[], place: number, geometry?: Geometry): boolean {
    if (this.needsGeometry && !this.locations.admits(geometry, place)) return true;
    if (this.places.length >= this.plan.room || this.names.textLength > LIMITS.nameText) {
      const limits = `${withCommas(LIMITS.items)} points and as many shapes, with ${withCommas(LIMITS.nameText)} characters of names`;
      const message = `A file has at most ${limits}, and this row makes more. Use fewer rows.`;
      this.problem(badData("too-many-items", place, message));
      return false;
    }
    const badLocation = this.locations.read(cells, place, geometry);
    const badValue = readColumns(this.values, cells, place);
    let problem = badLocation ?? badValue;
    const name = this.plan.name === undefined ? "" : cellText(cells[this.plan.name]);
    if (name.length <= LIMITS.nameLength) this.names.set(this.places.length, name);
    else
      problem ??= `The name has more than ${withCommas(LIMITS.nameLength)} characters. Shorten it, or choose another "name column".`;
    if (problem) this.problem(badData("bad-row", place, problem));
    this.places.push(place);
    return true;
  }

  finish(): Rows<Locations> | undefined {
    const columns = [...this.locations.columns, ...this.values];
    const marks = new Set(columns.flatMap((column) => [...column.marks]));
    for (const column of columns)
      for (const problem of column.settle(marks, this.table.delimiter)) this.problem(problem);
    const places = this.places.finish();
    const values = this.values.map((_, index) => this.finishValues(index, places));
    const locations = this.locations.finish(places);
    if (this.report.counts.error > 0) return undefined;
    return { ...locations, count: places.length, names: this.names.finish(places.length), places, values };
  }

  private finishValues(index: number, places: Uint32Array): Float64Array {
    const { quantity, unit } = this.plan.values[index];
    const { label, values } = this.values[index];
    return values.finish().map((value, row) => {
      if (Number.isNaN(value)) return value;
      const converted = inMetres(value, unit);
      const problem = Number.isFinite(converted) ? quantityProblem(quantity, value) : "below 1.79e308 metres";
      if (problem)
        this.problem(badData("bad-row", places[row], `${label} is ${value}, but the ${quantity} must be ${problem}.`));
      return converted;
    });
  }
}
