import { cosLatitude, RADIANS_PER_DEGREE } from "../numeric/arithmetic";
import { EARTH_RADIUS_METRES, ShapeKind } from "../instance/instance";
import type { Geometry } from "../instance/instance";
import type { Layout } from "./shapes/family";
import { zoomOf } from "./tree/stretch";

/** The unit vector of a place. Each place has one vector, also at a pole and on the date line. */
function writeUnitVector(longitude: number, latitude: number, target: Float64Array, at: number): void {
  const turn = longitude - 360 * Math.round(longitude / 360);
  const across = Math.abs(latitude) === 90 ? 0 : cosLatitude(latitude);
  target[at] = across * sine(90 - Math.abs(turn));
  target[at + 1] = across * sine(turn);
  target[at + 2] = sine(latitude);
}

/** For degrees from -180 to 180, and the same on every engine. */
function sine(degrees: number): number {
  return Math.sign(degrees) * cosLatitude(90 - Math.abs(degrees));
}

/** A disk on the earth is cut out by a ball, whose chord keeps short distances precise where a plane would not. */
function chordOf(metres: number): number {
  const degrees = metres / EARTH_RADIUS_METRES / RADIANS_PER_DEGREE;
  return degrees >= 180 ? 3 : 2 * sine(degrees / 2);
}

function layPoints({ space, dimension, points }: Geometry): Float64Array {
  const source = points.coordinates;
  if (dimension === 3) return source.subarray(0, 3 * points.count);
  const laid = new Float64Array(3 * points.count);
  for (let point = 0; point < points.count; point++) {
    if (space === "earth") writeUnitVector(source[2 * point], source[2 * point + 1], laid, 3 * point);
    else {
      laid[3 * point] = source[2 * point];
      laid[3 * point + 1] = source[2 * point + 1];
    }
  }
  return laid;
}

/** How many of a 2D shape's leading pairs need a z. */
function pairsToLift(kind: ShapeKind): number {
  return kind === ShapeKind.Box ? 2 : kind === ShapeKind.Ball || kind === ShapeKind.Halfspace ? 1 : 0;
}

function layShapes({ space, dimension, shapes }: Geometry): Pick<Layout, "offsets" | "parameters"> {
  if (dimension === 3) return { offsets: shapes.offsets, parameters: shapes.parameters };
  const source = shapes.parameters;
  const offsets = new Uint32Array(shapes.count + 1);
  for (let shape = 0; shape < shapes.count; shape++) {
    offsets[shape + 1] = offsets[shape] + shapes.offsets[shape + 1] - shapes.offsets[shape];
    offsets[shape + 1] += pairsToLift(shapes.kinds[shape]);
  }
  const parameters = new Float64Array(offsets[shapes.count]);
  for (let shape = 0; shape < shapes.count; shape++) {
    let from = shapes.offsets[shape];
    let to = offsets[shape];
    if (space === "earth") {
      writeUnitVector(source[from], source[from + 1], parameters, to);
      parameters[to + 3] = chordOf(source[from + 2]);
      continue;
    }
    for (let pairs = pairsToLift(shapes.kinds[shape]); pairs > 0; pairs--, to += 3) {
      parameters[to] = source[from++];
      parameters[to + 1] = source[from++];
    }
    while (to < offsets[shape + 1]) parameters[to++] = source[from++];
  }
  return { offsets, parameters };
}

function extentOf(points: Float64Array): Pick<Layout, "centre" | "sides" | "zoom"> {
  const [centre, sides] = [new Float64Array(3), new Float64Array(3)];
  for (let axis = 0; axis < 3; axis++) {
    let least = points[axis] ?? 0;
    let greatest = least;
    for (let i = axis; i < points.length; i += 3) {
      if (points[i] < least) least = points[i];
      if (points[i] > greatest) greatest = points[i];
    }
    centre[axis] = least / 2 + greatest / 2;
    sides[axis] = greatest - least;
  }
  return { centre, sides, zoom: zoomOf(centre, sides) };
}

/** Brings flat 2D, flat 3D and the earth to one form, so that each test is written once. */
export function layOut(geometry: Geometry): Layout {
  const points = layPoints(geometry);
  const kinds = geometry.shapes.kinds.subarray(0, geometry.shapes.count);
  return { points, kinds, ...layShapes(geometry), ...extentOf(points) };
}

/** The layout whose point i is `pointOrder[i]` of this one, and likewise its shapes. */
export function reorder(layout: Layout, pointOrder: Int32Array, shapeOrder: Int32Array): Layout {
  const points = new Float64Array(layout.points.length);
  for (let i = 0; i < pointOrder.length; i++) {
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = layout.points[3 * pointOrder[i] + axis];
  }
  const kinds = new Uint8Array(shapeOrder.length);
  const offsets = new Uint32Array(shapeOrder.length + 1);
  const parameters = new Float64Array(layout.parameters.length);
  for (let i = 0, to = 0; i < shapeOrder.length; i++) {
    const shape = shapeOrder[i];
    kinds[i] = layout.kinds[shape];
    for (let from = layout.offsets[shape]; from < layout.offsets[shape + 1];)
      parameters[to++] = layout.parameters[from++];
    offsets[i + 1] = to;
  }
  return { ...layout, points, kinds, offsets, parameters };
}
