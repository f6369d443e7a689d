// One position from each row: out of its cells, or out of its geometry.
import { quote, withCommas } from "../../language/quoting";
import { wrapLongitude } from "../../numeric/arithmetic";
import { EARTH } from "../../spaces/earth";
import type { DataReport } from "../data-report";
import { badData, type Cell, type Coordinates, type Geometry, type Table } from "../table";
import { columnLabel, NumberColumn, readColumns } from "./number-column";
import type { RowPlan } from "./plan";
import type { LocationReader } from "./read-rows";
import { findTotalsRow } from "./totals-row";

function pointOf(geometry: Geometry | undefined): Coordinates | undefined {
  if (geometry?.type === "MultiPoint" && geometry.coordinates.length === 1) return geometry.coordinates[0];
  return geometry?.type === "Point" ? geometry.coordinates : undefined;
}

function problemAsPoint(geometry: Geometry | undefined): string | undefined {
  if (!geometry) return "has no geometry. Give it a Point, or remove it";
  const point = pointOf(geometry);
  if (point) return point.length >= 2 ? undefined : "has no coordinates. Give it two, or remove it";
  const name = geometry.type === "Other" ? geometry.name : geometry.type;
  return `is a ${quote(name)}, not a Point. Replace it with points, or remove it`;
}

export class PointReader implements LocationReader<{ coordinates: Float64Array }> {
  readonly columns: NumberColumn[];
  private features = 0;
  private lastCells: readonly Cell[] = [];

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly report: DataReport,
  ) {
    this.columns = plan.position.cells.map((cell, axis) => {
      const label = plan.position.inGeometry ? `Coordinate ${axis + 1}` : columnLabel(table, cell);
      return new NumberColumn(cell, label, plan.space.axes[axis].hemispheres);
    });
  }

  admits(geometry: Geometry | undefined, place: number): boolean {
    this.features++;
    const problem = problemAsPoint(geometry);
    if (problem) this.report.add(badData("not-a-point", place, `Feature ${withCommas(this.features)} ${problem}.`));
    return !problem;
  }

  read(cells: readonly Cell[], place: number, geometry?: Geometry): string | undefined {
    this.lastCells = cells;
    return readColumns(this.columns, this.plan.position.inGeometry ? pointOf(geometry)! : cells, place);
  }

  finish(places: Uint32Array): { coordinates: Float64Array } {
    const coordinates = new Float64Array(places.length * this.columns.length);
    const axes = this.columns.map(({ values }) => values.values.subarray(0, places.length));
    const totals = this.table.delimiter && findTotalsRow(axes, this.lastCells, places[places.length - 1]);
    if (totals) this.report.add(totals);
    axes.forEach((values, axis) => {
      for (let row = 0; row < places.length; row++) coordinates[row * axes.length + axis] = values[row];
    });
    if (this.plan.space === EARTH) this.checkDegrees(coordinates, places);
    return { coordinates };
  }

  private checkDegrees(coordinates: Float64Array, places: Uint32Array): void {
    for (let row = 0; row < places.length; row++) {
      const longitude = coordinates[2 * row];
      const latitude = coordinates[2 * row + 1];
      const badLatitude = Math.abs(latitude) > 90;
      if (badLatitude && Math.abs(longitude) <= 90 && Math.abs(latitude) <= 360) {
        const message = `The latitude is ${latitude}, which is beyond 90. Are the longitude and the latitude swapped?`;
        this.report.add(badData("invalid-latitude", places[row], message), this.plan.swapFix && [this.plan.swapFix]);
      } else if (badLatitude || longitude < -180 || longitude > 360) {
        const [name, value] = badLatitude ? ["latitude", latitude] : ["longitude", longitude];
        const message = `The ${name} is ${value}, which is not on the earth. Write degrees, or remove "space earth" for projected coordinates.`;
        this.report.add(badData(`invalid-${name}`, places[row], message));
      } else {
        coordinates[2 * row] = wrapLongitude(longitude);
      }
    }
  }
}
