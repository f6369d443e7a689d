// Reads the rows of a table of distances as pairs of items.
import type { DataReport } from "../../data/data-report";
import { BadRows } from "../../data/rows/bad-rows";
import { cellText, isNumeric } from "../../data/rows/cell-number";
import { NumberColumn } from "../../data/rows/number-column";
import { testRow, type RowTest } from "../../data/rows/where";
import { badData, WHOLE_FILE, type Cell, type DataProblem, type Table } from "../../data/table";
import { LIMITS } from "../../language/limits";
import { quote, withCommas } from "../../language/quoting";
import type { FromSource } from "../../language/syntax";
import { NumberList } from "../../numeric/number-list";
import { AMBIGUOUS, LEFT_OUT, UNKNOWN, type Roster, type Rosters } from "./roster";
import { isOutOfReach, type LongShape, type WideShape } from "./table-shape";

export const TOO_MANY_PAIRS = `A table has at most ${withCommas(LIMITS.distances)} distances. Leave out the pairs that are beyond every radius.`;

/** The lists run side by side, in the order of the file. */
export interface Pairs {
  readonly sites: NumberList<Uint32Array>;
  readonly points: NumberList<Uint32Array>;
  readonly lengths: NumberList<Float64Array>;
  readonly places: NumberList<Uint32Array>;
}

type RowReader = (cells: readonly Cell[], place: number) => void;

export class PairReader {
  private readonly column = new NumberColumn(0, "The distance");
  readonly pairs: Pairs = {
    sites: new NumberList(Uint32Array),
    points: new NumberList(Uint32Array),
    lengths: this.column.values,
    places: new NumberList(Uint32Array),
  };
  readonly badRows: BadRows;
  private readonly refusedNames = new Set<string>();
  private refusals = 0;

  constructor(
    private readonly table: Table,
    private readonly source: FromSource,
    private readonly rosters: Rosters,
    private readonly report: DataReport,
  ) {
    this.badRows = new BadRows(source, report);
  }

  read(shape: LongShape | WideShape, tests: readonly RowTest[]): void {
    const { table, report, column, pairs } = this;
    const tested = tests.map(({ cell }) => cell);
    const readRow = "cells" in shape ? this.longReader(shape) : this.wideReader(shape, tested);
    let visited = 0;
    const row = (cells: readonly Cell[], place: number): boolean => {
      const passes = tests.length === 0 || testRow(tests, cells, visited++);
      if (passes === true) readRow(cells, place);
      else if (passes) this.badRows.add(badData("bad-row", place, passes));
      return pairs.lengths.length <= LIMITS.distances;
    };
    if ("cells" in shape && this.startsWithPair(shape)) {
      row(table.columns, table.headerPlace!);
      visited = 0;
    }
    const problem = (found: DataProblem): void =>
      found.code === "bad-row" && !found.hidesRows ? this.badRows.add(found) : report.add(found);
    table.read({
      cells: "cells" in shape ? [...shape.cells, ...tested] : [...table.columns.keys()],
      needsGeometry: false,
      row,
      problem,
    });
    if (pairs.lengths.length > LIMITS.distances) report.add(badData("too-many-items", WHOLE_FILE, TOO_MANY_PAIRS));
    for (const found of [...column.settle(column.marks, table.delimiter), ...tests.flatMap((test) => test.problems)])
      report.add(found);
    this.badRows.finish(pairs.lengths.length);
  }

  /** Whether what was taken for the header is the first row. */
  private startsWithPair({ cells }: LongShape): boolean {
    const [site, point, distance] = cells.map((cell) => this.table.columns[cell]);
    const isNamed = this.rosters.sites.likeness(site) > 0 && this.rosters.points.likeness(point) > 0;
    // pandas numbers its columns 0, 1 and 2.
    const isNumbering = this.table.columns.filter(Boolean).every((header, cell) => header === String(cell));
    return this.table.headerPlace !== undefined && (isNamed || (isNumeric(distance) && !isNumbering));
  }

  private longReader({ cells: [siteCell, pointCell, distanceCell] }: LongShape): RowReader {
    const { sites, points } = this.rosters;
    return (cells, place) => {
      const site = this.itemOf(cellText(cells[siteCell]), sites, place);
      if (site === UNKNOWN && this.source.skipInvalid) return;
      const point = this.itemOf(cellText(cells[pointCell]), points, place, site === LEFT_OUT);
      if (site >= 0 && point >= 0) this.add(site, point, cells[distanceCell], place);
    };
  }

  private wideReader({ names, distances, rows, columns }: WideShape, tested: readonly number[]): RowReader {
    const { columns: header, headerPlace = WHOLE_FILE } = this.table;
    const isDistance = new Set(distances);
    const items = header.map((name, cell) =>
      !isDistance.has(cell) || name === "" || tested.includes(cell)
        ? LEFT_OUT
        : this.itemOf(name, columns, headerPlace),
    );
    const unnamed = new Set(distances.filter((cell) => header[cell] === ""));
    const hasSitesDown = rows === this.rosters.sites;
    return (cells, place) => {
      const item = this.itemOf(cellText(cells[names]), rows, place);
      for (const cell of unnamed)
        if (cellText(cells[cell]) !== "" && unnamed.delete(cell)) this.itemOf("", columns, headerPlace);
      for (let cell = 0; item >= 0 && cell < items.length; cell++) {
        if (items[cell] >= 0)
          this.add(
            hasSitesDown ? item : items[cell],
            hasSitesDown ? items[cell] : item,
            cells[cell],
            place,
            header[cell],
          );
      }
    };
  }

  /** Gives `UNKNOWN` for a name that it has refused. Each is an error once, but counts for every row that is skipped. */
  private itemOf(name: string, roster: Roster, place: number, isUnneeded = false): number {
    const item = roster.find(name);
    if (item >= 0 || item === LEFT_OUT) return item;
    if (isUnneeded) return LEFT_OUT;
    if (!this.source.skipInvalid || item === AMBIGUOUS) {
      const key = `${roster.noun} ${name}`;
      if (this.refusedNames.has(key)) return UNKNOWN;
      if (this.refusedNames.size < LIMITS.ruleNames) this.refusedNames.add(key);
    }
    const { sites, points } = this.rosters;
    // Only the first few are shown, and finding a close name is slow.
    const message =
      item === AMBIGUOUS || this.refusals++ < LIMITS.badRows
        ? roster.explain(name, roster === sites ? points : sites)
        : "";
    if (item === UNKNOWN) this.badRows.add(badData("unknown-name", place, message));
    else this.report.add(badData("ambiguous-name", place, message));
    return UNKNOWN;
  }

  private add(site: number, point: number, cell: Cell, place: number, header?: string): void {
    if (typeof cell !== "number" && isOutOfReach(cellText(cell))) return;
    const { sites, points, lengths, places } = this.pairs;
    const length = this.column.read(cell, place) === undefined ? lengths.values[lengths.length - 1] : NaN;
    // A bad one keeps its place in the lists, by which the column knows its cells.
    sites.push(site);
    points.push(point);
    places.push(Math.max(0, place));
    if (length >= 0 && length <= LIMITS.costOrWeight) return;
    lengths.values[lengths.length - 1] = NaN;
    const subject = header === undefined ? "The distance" : `The distance under ${quote(header)}`;
    const advice = "Write a number, 0 or more, or leave it blank where there is no route.";
    this.badRows.add(badData("bad-row", place, `${subject} is ${quote(cellText(cell))}. ${advice}`));
  }
}
