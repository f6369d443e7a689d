import { geoCircle } from "d3-geo";
import { ShapeKind } from "../../instance/instance";
import { boundsOf, type Part, partsOf } from "../../instance/rings";
import { RADIANS_PER_DEGREE as RADIANS } from "../../numeric/arithmetic";
import type { Scene } from "../../preview-protocol";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import { type Box, type Camera, Extent } from "../2d/camera";
import { innerPlace, partsOutline } from "../2d/polygons";
import type { Projection } from "../2d/projection";
import { diskOutline, ringsOutline } from "../outlines";
import type { Palette } from "../palette";
import { type Area, clamp, type Outline, type Pen, type Position, type Steps } from "../pen";
import { sceneryCorners } from "../scene";
import type { Basemap } from "./basemap";
import { type Chart, equalEarth, project, REGION_LIMIT, wrap } from "./chart";
import { type ChartedParts, chartParts, stepFor } from "./charted-parts";
import { paintGraticule, paintScaleBar } from "./graticule";

const R = EARTH_RADIUS_METRES;
/** The first view of a lone place is this many metres across. */
const LEAST_SPAN = 200;
/** For its box, the edges of a shape are followed in steps of so many degrees. */
const BOX_STEP = 0.25;

/** A scene on the earth, through a chart. */
export class EarthProjection implements Projection {
  readonly chart: Chart;
  readonly key: string;
  readonly points: Float64Array;
  readonly boxes: Float64Array;
  readonly bounds: Box;
  /** Of imported polygons and regions, which may have thousands of corners, by their parameters and where in those they start. */
  private readonly charted = new WeakMap<Float64Array, Map<number, ChartedParts>>();

  constructor(
    readonly scene: Scene,
    private readonly basemap: Basemap,
  ) {
    this.chart = basemap.chart;
    this.key = `${this.chart.kind} ${this.chart.centre.join(" ")}`;
    const { points, shapes } = scene;
    this.points = new Float64Array(2 * points.count);
    for (let i = 0; i < this.points.length; i += 2)
      this.points.set(this.toPlane([points.coordinates[i], points.coordinates[i + 1]]), i);
    this.boxes = new Float64Array(4 * shapes.count);
    const { kinds, offsets, parameters } = shapes;
    for (let shape = 0; shape < shapes.count; shape++) {
      const box =
        kinds[shape] === ShapeKind.Ball
          ? this.boxOf(parameters, offsets[shape])
          : boundsOf(this.partsInPlane(kinds[shape], parameters, offsets[shape], offsets[shape + 1], BOX_STEP).flat());
      this.boxes.set(box, 4 * shape);
    }
    const extent = new Extent().addAll(this.points).addAll(this.boxes);
    for (const corners of sceneryCorners(scene))
      for (let at = 0; at < corners.length; at += 2) extent.add(...this.toPlane([corners[at], corners[at + 1]]));
    if (extent.empty) extent.add(-2.7 * R, -1.32 * R).add(2.7 * R, 1.32 * R);
    const { minX, minY, maxX, maxY } = extent;
    this.bounds =
      minX === maxX && minY === maxY
        ? extent.add(minX - LEAST_SPAN / 2, minY).add(maxX + LEAST_SPAN / 2, minY)
        : extent;
  }

  trace(kind: ShapeKind, parameters: Float64Array, start: number, end: number, camera: Camera): Outline | undefined {
    if (kind !== ShapeKind.Ball)
      return partsOutline(this.partsInPlane(kind, parameters, start, end, stepFor(camera.scale)), camera);
    const place: Position = [parameters[start], parameters[start + 1]];
    const angle = parameters[start + 2] / R;
    // The world chart stretches what lies near a pole from east to west.
    const stretch =
      this.chart.kind === "world"
        ? 1 / Math.max(1e-9, Math.cos(Math.min(Math.PI / 2, Math.abs(place[1]) * RADIANS + angle)))
        : 1;
    const pixels = Math.min(R, parameters[start + 2] * stretch) * camera.scale;
    const circle = pixels < 1 ? [...this.toPlane(place), parameters[start + 2]] : this.circleOf(place, angle);
    if (circle)
      return diskOutline(camera.screenX(circle[0]), camera.screenY(circle[1]), circle[2] * camera.scale, camera);
    const corners = Math.ceil(clamp(8 * Math.sqrt(pixels), 10, 2000));
    const rings =
      stretch < 5 && this.isWhole(place, angle)
        ? [this.wholeRing(place, angle, corners)]
        : this.cutRings(place, angle, corners, camera);
    return ringsOutline(
      rings.map((ring) => ring.map((value, i) => (i % 2 ? camera.screenY(value) : camera.screenX(value)))),
      camera,
    );
  }

  centre(shape: number): Position {
    const { kinds, offsets, parameters } = this.scene.shapes;
    const start = offsets[shape];
    if (kinds[shape] === ShapeKind.Ball) return this.toPlane([parameters[start], parameters[start + 1]]);
    return this.toPlane(innerPlace(partsOf(kinds[shape], parameters.subarray(start, offsets[shape + 1]))));
  }

  toPlane([longitude, latitude]: Position): Position {
    return this.chart.projection([wrap(longitude), latitude]) ?? [NaN, NaN];
  }

  toFile([x, y]: Position): Position {
    const within = this.chart.kind === "world" ? clamp(y, -1.3173 * R, 1.3173 * R) : y;
    return this.chart.projection.invert?.([x, within]) ?? [NaN, NaN];
  }

  *paintGround(pen: Pen, camera: Camera, palette: Palette): Steps {
    yield* this.basemap.paint(pen, camera, palette);
    paintGraticule(pen, this, this.chart.centre[0], camera, palette);
    yield;
  }

  paintScale(pen: Pen, camera: Camera, palette: Palette): void {
    paintScaleBar(pen, this, camera, palette);
  }

  clearArea({ width, height }: Camera): Area {
    return { left: 0, top: 0, right: width, bottom: height - 14 };
  }

  private partsInPlane(
    kind: ShapeKind,
    parameters: Float64Array,
    start: number,
    end: number,
    step: number,
  ): readonly Part[] {
    const kept = this.charted.get(parameters) ?? new Map<number, ChartedParts>();
    const known = kept.get(start);
    if (known && known.step <= step) return known.parts;
    const charted = chartParts(this.chart, partsOf(kind, parameters.subarray(start, end)), step);
    if (kind === ShapeKind.Multipolygon) this.charted.set(parameters, kept.set(start, charted));
    return charted.parts;
  }

  /** On a regional chart a disk is exactly a circle, though not around the image of its centre. */
  private circleOf(place: Position, angle: number): [number, number, number] | undefined {
    if (this.chart.kind !== "region") return undefined;
    const [x, y] = this.toPlane(place);
    const length = Math.hypot(x, y);
    const away = 2 * Math.atan(length / (2 * R));
    if (away + angle > REGION_LIMIT * RADIANS) return undefined;
    const [near, far] = [2 * R * Math.tan((away - angle) / 2), 2 * R * Math.tan((away + angle) / 2)];
    const stretch = length > 0 ? (near + far) / 2 / length : 0;
    return [x * stretch, y * stretch, (far - near) / 2];
  }

  /** Whether a disk on the world chart touches neither a pole nor the edge. */
  private isWhole([longitude, latitude]: Position, angle: number): boolean {
    if (this.chart.kind !== "world" || Math.abs(latitude) * RADIANS + angle > 1.55) return false;
    return Math.abs(this.eastOfCentre(longitude)) + halfWidth(latitude, angle) < Math.PI;
  }

  private wholeRing([longitude, latitude]: Position, angle: number, corners: number): number[] {
    const [sine, cosine] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
    const [out, up] = [Math.sin(angle), Math.cos(angle)];
    const ring: number[] = [];
    for (let corner = 0; corner < corners; corner++) {
      const bearing = (2 * Math.PI * corner) / corners;
      const north = out * Math.cos(bearing);
      const east = Math.atan2(out * Math.sin(bearing), up * cosine - north * sine);
      const [x, y] = equalEarth(this.eastOfCentre(longitude) + east, Math.asin(up * sine + north * cosine));
      ring.push(R * x, R * y);
    }
    return ring;
  }

  private cutRings(place: Position, angle: number, corners: number, camera: Camera): number[][] {
    const disk = geoCircle()
      .center([...place])
      .radius(angle / RADIANS)
      .precision(360 / corners);
    const projection = this.chart.projection.precision(Math.max(0.25 / camera.scale, 1e-6 * R * angle));
    return project(projection, angle >= Math.PI ? { type: "Sphere" } : disk());
  }

  private boxOf(parameters: Float64Array, start: number): number[] {
    const place: Position = [parameters[start], parameters[start + 1]];
    const angle = parameters[start + 2] / R;
    const circle = this.circleOf(place, angle);
    if (circle) return [circle[0] - circle[2], circle[1] - circle[2], circle[0] + circle[2], circle[1] + circle[2]];
    if (this.chart.kind === "region") return [-Infinity, -Infinity, Infinity, Infinity];
    // Equal Earth has straight parallels, along each of which x is a multiple of longitude.
    const [south, north] = [
      Math.max(-Math.PI / 2, place[1] * RADIANS - angle),
      Math.min(Math.PI / 2, place[1] * RADIANS + angle),
    ];
    const [[southWidth, bottom], [northWidth, top]] = [equalEarth(R, south), equalEarth(R, north)];
    const widest = south < 0 && north > 0 ? equalEarth(R, 0)[0] : Math.max(southWidth, northWidth);
    const narrowest = Math.min(southWidth, northWidth);
    const [middle, half] = this.isWhole(place, angle)
      ? [this.eastOfCentre(place[0]), halfWidth(place[1], angle)]
      : [0, Math.PI];
    const [west, east] = [middle - half, middle + half];
    return [Math.min(west * widest, west * narrowest), R * bottom, Math.max(east * widest, east * narrowest), R * top];
  }

  private eastOfCentre(longitude: number): number {
    return wrap(longitude - this.chart.centre[0]) * RADIANS;
  }
}

/** How far east of its centre a disk reaches, in radians of longitude. */
function halfWidth(latitude: number, angle: number): number {
  return Math.asin(Math.min(1, Math.sin(angle) / Math.cos(latitude * RADIANS)));
}
