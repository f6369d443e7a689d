// The outlines of rows, for `polygons from` and `region`, or their lines, for `backdrop`.
import { LIMITS } from "../../language/limits";
import { counted, withCommas } from "../../language/quoting";
import { NumberList } from "../../numeric/number-list";
import { EARTH } from "../../spaces/earth";
import type { DataReport } from "../data-report";
import type { Outlines } from "../origin";
import { badData, doubtfulData, type Cell, type Geometry, type Table } from "../table";
import type { Reference } from "./choose-system";
import { convertRing, longWayRound, shiftedWest } from "./earth-rings";
import type { Items, LocationReader, RowProblem } from "./items";
import { isClosed, readFigure, type Path } from "./paths";
import { Placement, type Misplaced } from "./placement";
import type { RowPlan } from "./plan";
import { geometryLabel, readPositionCell, typeName } from "./row-geometry";

export interface OutlineRows {
  readonly outlines: Outlines;
  readonly reference?: Reference;
}

/** The parts of one shape, each its outer ring and then its holes. */
type Shape = Path[][];

export class OutlineReader implements LocationReader<OutlineRows> {
  readonly columns = [];
  /** A bad row has no parts. */
  private readonly shapes: Shape[] = [];
  private readonly points: (RowProblem & { item: number })[] = [];
  private reference?: Reference;

  constructor(
    private readonly table: Table,
    private readonly plan: RowPlan,
    private readonly report: DataReport,
  ) {
    this.reference = plan.reference;
  }

  get count(): number {
    return this.shapes.length;
  }

  read(cells: readonly Cell[], _place: number, geometry: Geometry | undefined, row: number): RowProblem | undefined {
    const { table, plan } = this;
    const found =
      plan.position.kind === "cell" ? readPositionCell(table, plan, cells, "a polygon as WKT or GeoJSON") : geometry;
    const shape =
      found && "code" in found
        ? found
        : shapeOf(
            found && "pair" in found ? { type: "Point", coordinates: found.pair } : found,
            geometryLabel(table, plan, row),
            plan,
          );
    this.shapes.push(Array.isArray(shape) ? shape : []);
    if (Array.isArray(shape)) return undefined;
    if (!found || !("pair" in found || ("type" in found && found.type.endsWith("Point")))) return shape;
    this.points.push({ ...shape, item: this.count - 1 });
    return undefined;
  }

  check(items: Items): void {
    const [point] = this.points;
    // A file of points has one fault, and not one a row.
    if (point && this.shapes.every((shape) => shape.length === 0)) {
      this.report.add(badData(point.code, items.placeOf(point.item), point.message));
      return;
    }
    if (this.plan.takes !== "lines")
      for (const { item, code, message } of this.points) items.reject(item, code, message);
    else if (point) {
      const message = `A backdrop has only lines and outlines, so it leaves out ${counted(this.points.length, "feature")} of points.`;
      this.report.add({
        ...doubtfulData("points-not-drawn", items.placeOf(point.item), message),
        severity: "information",
      });
    }
    if (this.plan.space !== EARTH) return;
    const firstCorners = this.shapes.flatMap((shape) => shape[0]?.[0].slice(0, 6) ?? []);
    const placement = new Placement(this.plan, this.report, firstCorners);
    this.reference = placement.reference;
    if (!placement.isPossible) return;
    const misplaced: Misplaced[] = [];
    let sound = 0;
    this.shapes.forEach((shape, item) => {
      if (items.isBad(item)) return;
      sound++;
      const corner = placeShape(shape, placement, this.plan.takes === "lines");
      if (corner) misplaced.push({ item, x: corner[0], y: corner[1] });
      else if (!placement.convert && this.plan.takes !== "lines") this.warnOfLongEdge(shape, items.placeOf(item));
    });
    placement.refuse(misplaced, sound, items, () => []);
  }

  finish(kept: Uint32Array | undefined): OutlineRows {
    const outlines = packOutlines(kept ? Array.from(kept, (item) => this.shapes[item]) : this.shapes);
    return { outlines, reference: this.reference };
  }

  private warnOfLongEdge(shape: Shape, place: number): void {
    const edge = shape
      .flat()
      .map(longWayRound)
      .find((found) => found !== undefined);
    if (!edge) return;
    const advice = "If it should cross the date line, cut the outline there, or write longitudes from 0 to 360.";
    const message = `An edge runs from longitude ${edge[0]} to ${edge[1]}, the long way round the earth. ${advice}`;
    this.report.add(doubtfulData("long-way-round", place, message));
  }
}

export function packOutlines(shapes: readonly Shape[]): Outlines {
  const [shapeOffsets, partOffsets, ringOffsets] = [0, 1, 2].map(() => new NumberList(Uint32Array));
  const corners = new NumberList(Float64Array);
  for (const list of [shapeOffsets, partOffsets, ringOffsets]) list.push(0);
  for (const shape of shapes) {
    for (const part of shape) {
      for (const ring of part) {
        corners.append(ring);
        ringOffsets.push(corners.length / 2);
      }
      partOffsets.push(ringOffsets.length - 1);
    }
    shapeOffsets.push(partOffsets.length - 1);
  }
  return {
    shapeOffsets: shapeOffsets.finish(),
    partOffsets: partOffsets.finish(),
    ringOffsets: ringOffsets.finish(),
    corners: corners.finish(),
  };
}

function shapeOf(geometry: Geometry | undefined, label: string, { takes, makesItems }: RowPlan): Shape | RowProblem {
  const refusal = (problem: string): RowProblem => ({ code: "not-a-polygon", message: `${label} ${problem}` });
  if (!geometry) return refusal("has no geometry. Give it a Polygon, or remove it.");
  if (geometry.type === "Other") return refusal(`is a ${typeName(geometry)}. Replace it with a Polygon, or remove it.`);
  if (geometry.type.endsWith("Point"))
    return refusal(
      `is a ${typeName(geometry)}, which has no outline. ${makesItems ? 'For shapes around points, write "disks from" with a radius.' : `Use a file of ${takes === "lines" ? "lines or " : ""}polygons.`}`,
    );
  const figure = readFigure(geometry);
  if (typeof figure === "string") return refusal(`${figure}. Correct it, or remove it.`);
  const rings = figure.parts.flat();
  if (takes === "lines") {
    for (const ring of rings) if (figure.isArea && !isClosed(ring)) ring.push(ring[0], ring[1]);
    return figure.parts;
  }
  if (!figure.isArea && !rings.every(isClosed))
    return refusal("is a line that does not end where it starts. Close it, or remove it.");
  for (const ring of rings) if (ring.length > 2 && isClosed(ring)) ring.length -= 2;
  if (rings.every((ring) => ring.length <= 2 * LIMITS.polygonCorners)) return figure.parts;
  const message = `${label} has a ring of more than ${withCommas(LIMITS.polygonCorners)} corners. Simplify it.`;
  return { code: "too-many-corners", message };
}

/** Changes the rings to degrees. Gives a corner that is not on the earth, if there is one. */
function placeShape(shape: Shape, placement: Placement, areLines: boolean): readonly number[] | undefined {
  const { convert } = placement;
  for (const part of shape) {
    for (const [index, ring] of part.entries()) {
      if (convert) {
        const converted = convertRing(ring, convert, index > 0 ? part[0] : undefined, areLines);
        if ("corner" in converted) return converted.corner;
        part[index] = converted;
        continue;
      }
      for (let at = 0; at < ring.length; at += 2) {
        // An outline that crosses the date line may go on counting in either direction.
        if (!placement.isOnEarth(Math.abs(ring[at]), ring[at + 1])) return ring.slice(at, at + 2);
      }
    }
    if (part[0].every((value, at) => at % 2 === 1 || value >= 180))
      part.forEach((ring, index) => (part[index] = shiftedWest(ring)));
  }
  return undefined;
}
