// Turns the rows of a table into locations, names and values.
import { LIMITS } from "../../language/limits";
import { inMetres, quantityProblem } from "../../language/quantities";
import { quote, withCommas } from "../../language/quoting";
import type { LineFix } from "../../language/syntax";
import { isTravelUnit } from "../../language/vocabulary";
import { NumberList } from "../../numeric/number-list";
import type { DataReport } from "../data-report";
import { gatherNames, NameList, namesAt, type Names } from "../name-list";
import { badData, type Cell, type DataProblem, type Geometry, type RowVisitor, type Table } from "../table";
import { BadRows } from "./bad-rows";
import { cellText } from "./cell-number";
import { cellsOfRows, gather, type Items, type LocationReader } from "./items";
import { columnLabel, NumberColumn, readColumns } from "./number-column";
import type { RowPlan } from "./plan";
import { testRow } from "./where";

export type Rows<Locations> = Locations & {
  readonly count: number;
  readonly names?: Names;
  readonly places: Uint32Array;
  /** Which of the table's rows each item is. Absent where item i is row i. */
  readonly rows?: Uint32Array;
  /** Beside `RowPlan.values`. */
  readonly values: readonly Float64Array[];
  readonly skipped: number;
  readonly filtered: number;
  /** Where the plan asks for them, the names of the rows that are left out. */
  readonly leftOut: readonly string[];
};

/** Reports every bad row, and gives nothing if one is an error. */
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

/** Some faults show only once all rows are in, so a bad row keeps its items until the end. */
class RowReader<Locations> implements RowVisitor, Items {
  readonly cells: readonly number[];
  readonly needsGeometry: boolean;
  private readonly values: NumberColumn[];
  private readonly names = new NameList();
  private readonly places = new NumberList(Uint32Array);
  private readonly rows = new NumberList(Uint32Array);
  private readonly badRows: BadRows;
  private readonly isBadRow = new NumberList(Uint8Array);
  private readonly leftOut: string[] = [];
  private lastBadPlace = -1;
  private visited = 0;
  private filtered = 0;
  private rejected = 0;

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly locations: LocationReader<Locations>,
    private readonly report: DataReport,
  ) {
    const { position, values, name, tests, source } = plan;
    this.values = values.map(({ cell }) => new NumberColumn(cell, columnLabel(table, cell)));
    this.needsGeometry = position.kind === "geometry";
    this.cells = [...position.cells, ...[values, tests, name ?? []].flat().map(({ cell }) => cell)];
    this.badRows = new BadRows(source, report);
  }

  problem(problem: DataProblem): void {
    if (problem.code === "bad-row" && !problem.hidesRows) this.refuse(problem, true);
    else if (problem.code !== "short-row" || problem.place !== this.lastBadPlace) this.report.add(problem);
  }

  row(cells: readonly Cell[], place: number, geometry?: Geometry): boolean {
    const row = this.visited++;
    const passes = this.plan.tests.length === 0 || testRow(this.plan.tests, cells, row);
    if (passes !== true) {
      if (passes) this.refuse(badData("bad-row", place, passes), true);
      else this.filtered++;
      if (this.plan.notesLeftOut && this.plan.name) this.leftOut.push(cellText(cells[this.plan.name.cell]));
      return true;
    }
    const first = this.places.length;
    const badLocation = this.locations.read(cells, place, geometry, row);
    if (this.locations.count - this.rejected > this.plan.room || this.namesAreTooLong()) {
      const limits = `${withCommas(LIMITS.items)} points and as many shapes, with ${withCommas(LIMITS.nameText)} characters of names`;
      this.report.add(
        badData("too-many-items", place, `A file has at most ${limits}, and this row makes more. Use fewer rows.`),
      );
      return false;
    }
    let badValue: string | undefined;
    let badName: string | undefined;
    for (let item = first; item < this.locations.count; item++) {
      badValue = readColumns(this.values, cells, place);
      badName = this.readName(cells, item);
      this.places.push(place);
      this.rows.push(row);
    }
    if (badLocation) this.reject(first, badLocation.code, badLocation.message);
    else if (badName) this.reject(first, "bad-row", badName);
    else if (badValue) {
      const { isInherited } =
        this.plan.values[this.values.findIndex(({ values }) => Number.isNaN(values.values[first]))];
      this.reject(first, "bad-row", badValue, [], isInherited);
    }
    return true;
  }

  placeOf(item: number): number {
    return this.places.values[item];
  }

  isBad(item: number): boolean {
    return this.isBadRow.values[this.rows.values[item]] === 1;
  }

  reject(item: number, code: string, message: string, fixes?: readonly LineFix[], isInherited = true): void {
    if (this.isBad(item)) return;
    const row = this.rows.values[item];
    this.isBadRow.fillTo(row + 1, 0);
    this.isBadRow.values[row] = 1;
    // A row that is left out takes no room, but its place in memory is bounded all the same.
    if (this.plan.source.skipInvalid && this.rejected < LIMITS.items) this.rejected++;
    this.refuse(badData(code, this.placeOf(item), message), isInherited, fixes);
  }

  cellsOf(items: readonly number[]): (readonly Cell[] | undefined)[] {
    const listed = items.slice(0, LIMITS.badRows).map((item) => this.rows.values[item]);
    return cellsOfRows(this.table, this.cells, listed);
  }

  finish(): Rows<Locations> | undefined {
    if (this.locations.count > this.places.length) return undefined;
    const columns = [...this.locations.columns, ...this.values];
    // Two numbers in one cell have points even where the file has decimal commas.
    const witnesses = this.plan.position.kind === "cell" ? this.values : columns;
    const marks = new Set(witnesses.flatMap((column) => [...column.marks]));
    const problems = columns.flatMap((column) => column.settle(marks, this.table.delimiter));
    for (const problem of [...problems, ...this.plan.tests.flatMap((test) => test.problems)]) this.report.add(problem);
    this.locations.check(this);
    const values = this.values.map((_, index) => this.finishValues(index));
    const all = this.isBadRow.length === 0 ? undefined : this.places.finish().map((_, item) => item);
    const kept = all?.filter((item) => !this.isBad(item));
    const [places, rows] = [this.places, this.rows].map((list) => gather(list.finish(), kept));
    this.badRows.finish(places.length);
    const locations = this.locations.finish(kept, places);
    if (this.report.counts.error > 0) return undefined;
    const names = this.names.finish(this.places.length);
    return {
      ...locations,
      count: places.length,
      names: gatherNames(names, kept),
      places,
      rows: rows.every((row, item) => row === item) ? undefined : rows,
      values: values.map((column) => gather(column, kept)),
      skipped: this.badRows.skipped,
      filtered: this.filtered,
      leftOut:
        this.plan.notesLeftOut && all
          ? [
              ...this.leftOut,
              ...namesAt(
                names,
                all.filter((item) => this.isBad(item)),
              ),
            ]
          : this.leftOut,
    };
  }

  /** After `around`, what the statement of the points has left out it has also told of. */
  private refuse(problem: DataProblem, isInherited: boolean, fixes?: readonly LineFix[]): void {
    this.lastBadPlace = problem.place;
    if (!(isInherited && this.plan.isRereading && this.plan.source.skipInvalid)) this.badRows.add(problem, fixes);
  }

  private namesAreTooLong(): boolean {
    return this.names.textLength > LIMITS.nameText;
  }

  private readName(cells: readonly Cell[], item: number): string | undefined {
    const { name } = this.plan;
    if (!name || (name.isGuess && this.names.textLength > LIMITS.nameText / 4)) return undefined;
    const text = cellText(cells[name.cell]);
    if (text.length <= LIMITS.nameLength) this.names.set(item, text);
    else if (!name.isGuess)
      return `The name has more than ${withCommas(LIMITS.nameLength)} characters. Shorten it, or choose another "name column".`;
    return undefined;
  }

  private finishValues(index: number): Float64Array {
    const { quantity, unit, isInherited, cell } = this.plan.values[index];
    const { label, values: list } = this.values[index];
    const values = list.finish();
    const converted = unit && !isTravelUnit(unit) ? values.map((value) => inMetres(value, unit)) : values;
    const problemOf = (item: number): string | undefined =>
      Number.isFinite(converted[item]) ? quantityProblem(quantity, values[item]) : "below 1.79e308 metres";
    const bad: number[] = [];
    for (let item = 0; item < values.length; item++) if (problemOf(item) && !this.isBad(item)) bad.push(item);
    const typed = this.cellsOf(bad);
    bad.forEach((item, i) => {
      const text = quote(cellText(typed[i]?.[cell] ?? values[item]));
      this.reject(
        item,
        "bad-row",
        `${label} is ${text}, but the ${quantity} must be ${problemOf(item)}.`,
        [],
        isInherited,
      );
    });
    return converted;
  }
}
