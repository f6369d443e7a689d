import { ShapeKind } from "../../instance/instance";
import { boundsOf, partsOf } from "../../instance/rings";
import type { Scene } from "../../preview-protocol";
import { type Box, type Camera, Extent } from "../2d/camera";
import { innerPlace, partsOutline, widestStretch } from "../2d/polygons";
import type { Projection } from "../2d/projection";
import { cutRing, diskOutline, ringsOutline, stageRing } from "../outlines";
import { type Palette, smallPrint } from "../palette";
import { type Area, line, type Outline, type Pen, type Position, rectangle, type Steps } from "../pen";
import { sceneryCorners } from "../scene";
import { type Tick, ticksBetween } from "../ticks";

const AXIS_HEIGHT = 22;
const DIGIT_WIDTH = 6;
/** Halfplanes widen the first view to show their edges, unless there are more than this. */
const FEW_HALFPLANES = 100;

/** A 2D scene in its own coordinates, with axes. */
export class PlaneProjection implements Projection {
  readonly key = "flat";
  readonly points: Float64Array;
  readonly boxes: Float64Array;
  readonly bounds: Box;

  constructor(readonly scene: Scene) {
    this.points = scene.points.coordinates;
    this.boxes = boxesOf(scene);
    const extent = new Extent().addAll(this.points).addAll(this.boxes);
    for (const corners of sceneryCorners(scene)) extent.addAll(corners);
    const middle: Position = extent.empty
      ? [0, 0]
      : [extent.minX / 2 + extent.maxX / 2, extent.minY / 2 + extent.maxY / 2];
    const { kinds } = scene.shapes;
    const halfplanes = [];
    for (let at = kinds.indexOf(ShapeKind.Halfspace); at >= 0 && halfplanes.length <= FEW_HALFPLANES;) {
      halfplanes.push(at);
      at = kinds.indexOf(ShapeKind.Halfspace, at + 1);
    }
    if (extent.empty || halfplanes.length <= FEW_HALFPLANES)
      for (const shape of halfplanes) extent.add(...this.footOn(shape, middle));
    this.bounds = extent.empty ? extent.add(-1, -1).add(1, 1) : extent;
  }

  trace(kind: ShapeKind, parameters: Float64Array, start: number, end: number, camera: Camera): Outline | undefined {
    if (kind === ShapeKind.Ball) {
      const radius = parameters[start + 2] * camera.scale;
      return diskOutline(camera.screenX(parameters[start]), camera.screenY(parameters[start + 1]), radius, camera);
    }
    if (kind === ShapeKind.Halfspace) {
      const [a, b, limit] = unitNormal(parameters, start);
      const ring = cutRing(stageRing(camera), a, -b, (limit - a * camera.left - b * camera.top) * camera.scale);
      return ring.length > 0 ? { rings: [ring] } : undefined;
    }
    if (kind === ShapeKind.Multipolygon) return partsOutline(partsOf(kind, parameters.subarray(start, end)), camera);
    const ring: number[] = [];
    for (let i = start; i < end; i += 2) ring.push(camera.screenX(parameters[i]), camera.screenY(parameters[i + 1]));
    if (ring.every((value, i) => Math.abs(value - ring[i % 2]) < 0.75)) return diskOutline(ring[0], ring[1], 0, camera);
    return ringsOutline(kind === ShapeKind.Box ? rectangle(ring[0], ring[1], ring[2], ring[3]).rings : [ring], camera);
  }

  centre(shape: number, camera: Camera): Position {
    const { kinds, offsets, parameters } = this.scene.shapes;
    const [start, end] = [offsets[shape], offsets[shape + 1]];
    if (kinds[shape] === ShapeKind.Ball) return [parameters[start], parameters[start + 1]];
    if (kinds[shape] === ShapeKind.Multipolygon)
      return innerPlace(partsOf(kinds[shape], parameters.subarray(start, end)));
    if (kinds[shape] !== ShapeKind.Halfspace) return innerPoint(parameters.subarray(start, end));
    // A halfplane has no centre. Just inside the middle of its edge on the stage, the mark also shows which side it is.
    const [a, b] = unitNormal(parameters, start);
    const [x, y] = this.footOn(shape, [camera.planeX(camera.width / 2), camera.planeY(camera.height / 2)]);
    return [x - (12 * a) / camera.scale, y - (12 * b) / camera.scale];
  }

  toPlane(position: Position): Position {
    return position;
  }

  toFile(position: Position): Position {
    return position;
  }

  *paintGround(pen: Pen, camera: Camera, palette: Palette): Steps {
    const { across, down } = ticksOf(camera);
    const lines = [
      ...across.map(({ value }) => crisp(camera.screenX(value))).map((x) => line(x, 0, x, camera.height)),
      ...down.map(({ value }) => crisp(camera.screenY(value))).map((y) => line(0, y, camera.width, y)),
    ];
    pen.draw(lines, { stroke: palette.foreground, strokeOpacity: palette.highContrast ? 0.16 : 0.055 });
    yield;
  }

  paintScale(pen: Pen, camera: Camera, palette: Palette): void {
    const { across, down } = ticksOf(camera);
    const { left, right, bottom } = this.clearArea(camera);
    pen.draw([rectangle(0, 0, left, camera.height), rectangle(0, bottom, right, camera.height)], {
      fill: palette.background,
    });
    const lines = [line(left - 0.5, 0, left - 0.5, crisp(bottom), right, crisp(bottom))];
    for (const { value, label } of across) {
      const x = crisp(camera.screenX(value));
      if (x < left || x + (label.length * DIGIT_WIDTH) / 2 > right) continue;
      lines.push(line(x, bottom, x, bottom + 4));
      pen.write(label, x, bottom + 12, smallPrint(palette, "middle"));
    }
    for (const { value, label } of down) {
      const y = crisp(camera.screenY(value));
      if (y < 6 || y > bottom) continue;
      lines.push(line(left - 4, y, left, y));
      pen.write(label, left - 7, y, smallPrint(palette, "end"));
    }
    pen.draw(lines, { stroke: palette.muted, strokeOpacity: palette.highContrast ? 1 : 0.5 });
  }

  clearArea(camera: Camera): Area {
    const longest = Math.max(3, ...ticksOf(camera).down.map(({ label }) => label.length));
    return { left: 12 + longest * DIGIT_WIDTH, top: 0, right: camera.width, bottom: camera.height - AXIS_HEIGHT };
  }

  /** The point of a halfplane's edge that is nearest to `position`. */
  private footOn(shape: number, [x, y]: Position): Position {
    const [a, b, limit] = unitNormal(this.scene.shapes.parameters, this.scene.shapes.offsets[shape]);
    const excess = a * x + b * y - limit;
    return [x - excess * a, y - excess * b];
  }
}

function crisp(pixel: number): number {
  return Math.floor(pixel) + 0.5;
}

/** Both axes take the same step, so that the grid is square. It leaves room for the longest label. */
function ticksOf({ box, width, height }: Camera): { across: Tick[]; down: Tick[] } {
  const longest = Math.max(0, ...ticksBetween(box.minX, box.maxX, width / 80).map(({ label }) => label.length));
  const gap = Math.max(80, 1.6 * (longest * DIGIT_WIDTH + 8));
  return {
    across: ticksBetween(box.minX, box.maxX, width / gap),
    down: ticksBetween(box.minY, box.maxY, height / gap),
  };
}

function unitNormal(parameters: Float64Array, start: number): [number, number, number] {
  const length = Math.hypot(parameters[start], parameters[start + 1]);
  return [parameters[start] / length, parameters[start + 1] / length, parameters[start + 2] / length];
}

/** The mean of the corners, or for a polygon the middle of its widest stretch at that height, which lies inside it. */
function innerPoint(corners: Float64Array): Position {
  const mean = [0, 0];
  corners.forEach((value, i) => (mean[i % 2] += (2 * value) / corners.length));
  return [(corners.length > 6 ? widestStretch([corners], mean[1]) : undefined) ?? mean[0], mean[1]];
}

function boxesOf({ shapes: { count, kinds, offsets, parameters } }: Scene): Float64Array {
  const boxes = new Float64Array(4 * count);
  for (let shape = 0; shape < count; shape++) {
    const start = offsets[shape];
    const kind = kinds[shape];
    if (kind === ShapeKind.Multipolygon) {
      boxes.set(boundsOf(partsOf(kind, parameters.subarray(start, offsets[shape + 1])).flat()), 4 * shape);
      continue;
    }
    const reach = kind === ShapeKind.Ball ? parameters[start + 2] : kind === ShapeKind.Halfspace ? Infinity : 0;
    const end = kind === ShapeKind.Ball || kind === ShapeKind.Halfspace ? start + 2 : offsets[shape + 1];
    for (let axis = 0; axis < 2; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start + axis; i < end; i += 2) {
        low = Math.min(low, parameters[i]);
        high = Math.max(high, parameters[i]);
      }
      boxes[4 * shape + axis] = low - reach;
      boxes[4 * shape + axis + 2] = high + reach;
    }
  }
  return boxes;
}
