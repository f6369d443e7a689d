// The positions of rows: out of their cells, or out of their geometry.
import { wrapLongitude } from "../../numeric/arithmetic";
import { NumberList } from "../../numeric/number-list";
import { EARTH } from "../../spaces/earth";
import type { DataReport } from "../data-report";
import type { Cell, Coordinates, Geometry, Table } from "../table";
import { cellText } from "./cell-number";
import { readCellPosition } from "./cell-position";
import { centreOf } from "./centres";
import type { Reference } from "./choose-system";
import { gather, type Items, type LocationReader, type RowProblem } from "./items";
import { columnLabel, NumberColumn, readColumns } from "./number-column";
import { findPairOrder, type PairOrder } from "./pair-order";
import { readFigure } from "./paths";
import { expectsDegrees, Placement, type Misplaced } from "./placement";
import type { RowPlan } from "./plan";
import { geometryLabel, readPositionCell, typeName } from "./row-geometry";
import { findTotalsRow } from "./totals-row";

export interface PointRows {
  readonly coordinates: Float64Array;
  readonly reference?: Reference;
  /** Where cells held two bare numbers on the earth. */
  readonly order?: PairOrder;
  /** How many rows were not single points. */
  readonly reduced: Readonly<Record<"areas" | "lines" | "multipoints", number>>;
}

export class PointReader implements LocationReader<PointRows> {
  readonly columns: NumberColumn[];
  private readonly inDegrees: boolean;
  private readonly reduced = { areas: 0, lines: 0, multipoints: 0 };
  /** Marks the items that came from two bare numbers in a cell. */
  private readonly isPair = new NumberList(Uint8Array);
  private areLists = false;
  private lastCells: readonly Cell[] = [];
  private coordinates = new Float64Array();
  private reference?: Reference;
  private order?: PairOrder;

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly report: DataReport,
  ) {
    const { position, space } = plan;
    this.inDegrees = expectsDegrees(plan);
    this.reference = plan.reference;
    this.columns = Array.from({ length: position.axes }, (_, axis) => {
      const inColumns = position.kind === "columns";
      const cell = position.cells[inColumns ? axis : 0];
      const label = position.kind === "geometry" ? `Coordinate ${axis + 1}` : columnLabel(table, cell);
      // Of a geometry in a file with a projection, a coordinate in quotes may still be degrees.
      const hemispheres = this.inDegrees || position.kind === "geometry" ? space.axes[axis].hemispheres : undefined;
      return new NumberColumn(inColumns ? cell : axis, label, hemispheres, space !== EARTH);
    });
  }

  get count(): number {
    return this.columns[0].values.length;
  }

  read(cells: readonly Cell[], place: number, geometry: Geometry | undefined, row: number): RowProblem | undefined {
    this.lastCells = cells;
    const { kind, axes } = this.plan.position;
    if (kind === "columns") return this.add(cells, place);
    if (kind === "geometry") return this.addGeometry(geometry, place, row);
    const example = this.inDegrees ? 'a position such as "53.96, -1.08"' : "a position such as POINT (4 2)";
    const found = readPositionCell(this.table, this.plan, cells, example);
    if ("code" in found) return this.addBad(found);
    if ("type" in found) return this.addGeometry(found, place, row);
    if (axes === 3) return this.addBad(this.notAPoint(row, "has two coordinates, but the file is 3D. Give it three"));
    this.isPair.fillTo(this.count, 0);
    this.isPair.push(found.isOrdered ? 0 : 1);
    this.areLists ||= found.isList;
    return this.add(found.pair, place);
  }

  check(items: Items): void {
    const { count, plan } = this;
    const axes = this.columns.map(({ values }) => values.values.subarray(0, count));
    if (this.inDegrees && this.isPair.finish().includes(1)) this.putLongitudeFirst(axes);
    if (!this.table.position && plan.position.kind === "columns" && count > 0 && !items.isBad(count - 1)) {
      const totals = findTotalsRow(axes, this.lastCells, items.placeOf(count - 1));
      if (totals?.severity === "error") items.reject(count - 1, totals.code, totals.message);
      else if (totals) this.report.add(totals);
    }
    const coordinates = (this.coordinates = new Float64Array(count * axes.length));
    axes.forEach((values, axis) => {
      for (let item = 0; item < count; item++) coordinates[item * axes.length + axis] = values[item];
    });
    if (plan.space === EARTH) this.place(items);
  }

  finish(kept: Uint32Array | undefined): PointRows {
    const { reference, order, reduced } = this;
    return { coordinates: gather(this.coordinates, kept, this.columns.length), reference, order, reduced };
  }

  private add(cells: Coordinates, place: number): RowProblem | undefined {
    const message = readColumns(this.columns, cells, place);
    return message === undefined ? undefined : { code: "bad-row", message };
  }

  private addBad(problem: RowProblem): RowProblem {
    for (const { values } of this.columns) values.push(NaN);
    return problem;
  }

  private notAPoint(row: number, problem: string): RowProblem {
    return { code: "not-a-point", message: `${geometryLabel(this.table, this.plan, row)} ${problem}, or remove it.` };
  }

  private addGeometry(geometry: Geometry | undefined, place: number, row: number): RowProblem | undefined {
    const refuse = (problem: string): RowProblem => this.addBad(this.notAPoint(row, problem));
    if (!geometry) return refuse("has no geometry. Give it one");
    if (geometry.type === "Point" || geometry.type === "MultiPoint") {
      const points = geometry.type === "Point" ? [geometry.coordinates] : geometry.coordinates;
      if (points.length === 0 || points.some((point) => point.length < 2))
        return refuse("has no coordinates. Give it two");
      if (points.length > 1) this.reduced.multipoints++;
      return points.map((point) => this.add(point, place)).find((problem) => problem !== undefined);
    }
    if (geometry.type === "Other" || this.columns.length === 3)
      return refuse(`is a ${typeName(geometry)}, not a Point. Replace it with points`);
    const figure = readFigure(geometry);
    if (typeof figure === "string") return refuse(`${figure}. Correct it`);
    this.reduced[figure.isArea ? "areas" : "lines"]++;
    return this.add(centreOf(figure, this.inDegrees), place);
  }

  private putLongitudeFirst(axes: Float64Array[]): void {
    const isPair = this.isPair.finish();
    this.order = findPairOrder(this.table.columns[this.plan.position.cells[0]], axes, isPair, this.areLists);
    if (!this.order.latitudeFirst) return;
    const [x, y] = axes;
    for (let item = 0; item < isPair.length; item++) if (isPair[item]) [x[item], y[item]] = [y[item], x[item]];
  }

  private place(items: Items): void {
    const { coordinates, count } = this;
    const placement = new Placement(this.plan, this.report, coordinates);
    this.reference = placement.reference;
    if (!placement.isPossible) return;
    const misplaced: Misplaced[] = [];
    let sound = 0;
    for (let item = 0; item < count; item++) {
      if (items.isBad(item)) continue;
      sound++;
      const x = coordinates[2 * item];
      const y = coordinates[2 * item + 1];
      const converted = placement.convert?.(x, y);
      if (converted) coordinates.set(converted, 2 * item);
      else if (!placement.convert && placement.isOnEarth(x, y)) coordinates[2 * item] = wrapLongitude(x);
      else misplaced.push({ item, x, y });
    }
    placement.refuse(misplaced, sound, items, (listed) =>
      items.cellsOf(listed).map((cells) => cells && this.typedIn(cells)),
    );
  }

  /** x or the longitude first. */
  private typedIn(cells: readonly Cell[]): readonly string[] | undefined {
    const { kind, cells: taken } = this.plan.position;
    if (kind === "columns") return taken.map((cell) => cellText(cells[cell]));
    const found = kind === "cell" ? readCellPosition(cells[taken[0]]) : undefined;
    if (!found || !("pair" in found)) return undefined;
    return this.order?.latitudeFirst && !found.isOrdered ? found.pair.toReversed() : found.pair;
  }
}
