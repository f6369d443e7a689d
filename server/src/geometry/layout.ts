import { ShapeKind } from "../instance/instance";
import type { Geometry } from "../instance/instance";
import { partsOf, RING_HEADER } from "../instance/rings";
import { pickInts, upTo } from "../numeric/lists";
import { NumberList } from "../numeric/number-list";
import { spaceOf } from "../spaces/space-of";
import type { Layout } from "./shapes/family";
import { layListed } from "./shapes/listed";
import { zoomOf } from "./tree/stretch";

function layPoints(geometry: Geometry): Float64Array {
  const { count, coordinates } = geometry.points;
  if (geometry.dimension === 3) return coordinates.subarray(0, 3 * count);
  const space = spaceOf(geometry);
  const laid = new Float64Array(3 * count);
  for (let point = 0; point < count; point++) space.embed(coordinates, 2 * point, laid, 3 * point);
  return laid;
}

/** How many of a 2D shape's leading pairs need a z. */
function pairsToLift(kind: ShapeKind): number {
  return kind === ShapeKind.Box ? 2 : kind === ShapeKind.Ball || kind === ShapeKind.Halfspace ? 1 : 0;
}

function layShapes(geometry: Geometry): Pick<Layout, "offsets" | "parameters"> {
  const { shapes } = geometry;
  if (geometry.dimension === 3) return { offsets: shapes.offsets, parameters: shapes.parameters };
  const space = spaceOf(geometry);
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
    const kind = shapes.kinds[shape];
    for (let pairs = pairsToLift(kind); pairs > 0; pairs--, from += 2, to += 3)
      space.embed(source, from, parameters, to);
    if (kind === ShapeKind.Ball) parameters[to++] = space.embedRadius(source[from]);
    while (to < offsets[shape + 1]) parameters[to++] = source[from++];
  }
  return { offsets, parameters };
}

function boundingBoxOf(points: Float64Array): Pick<Layout, "centre" | "extent" | "zoom"> {
  const [centre, extent] = [new Float64Array(3), new Float64Array(3)];
  for (let axis = 0; axis < 3; axis++) {
    let least = points[axis] ?? 0;
    let greatest = least;
    for (let i = axis; i < points.length; i += 3) {
      if (points[i] < least) least = points[i];
      if (points[i] > greatest) greatest = points[i];
    }
    centre[axis] = least / 2 + greatest / 2;
    extent[axis] = greatest - least;
  }
  return { centre, extent, zoom: zoomOf(centre, extent) };
}

/** Rectangles, triangles and polygons as multipolygons of one ring, so that one family serves them on the earth. */
function withRings(shapes: Geometry["shapes"]): Geometry["shapes"] {
  const { count } = shapes;
  const kinds = shapes.kinds.slice(0, count).map((kind) => (kind === ShapeKind.Ball ? kind : ShapeKind.Multipolygon));
  const offsets = new Uint32Array(count + 1);
  const parameters = new NumberList(Float64Array);
  parameters.reserve(shapes.offsets[count] - shapes.offsets[0] + RING_HEADER * count);
  for (let shape = 0; shape < count; shape++) {
    let numbers = shapes.parameters.subarray(shapes.offsets[shape], shapes.offsets[shape + 1]);
    if (kinds[shape] !== shapes.kinds[shape]) {
      numbers = partsOf(shapes.kinds[shape], numbers)[0][0];
      parameters.append([numbers.length / 2, 1]);
    }
    parameters.append(numbers);
    offsets[shape + 1] = parameters.length;
  }
  return { count, kinds, offsets, parameters: parameters.values };
}

/** Brings every space to the form that 3D has already, so that each test is written once. */
export function layOut(geometry: Geometry): Layout {
  const points = layPoints(geometry);
  if (geometry.distances) {
    const shapes = layListed(geometry, geometry.distances, points);
    return { points, listedAs: upTo(geometry.points.count), ...shapes, ...boundingBoxOf(points) };
  }
  const kinds = geometry.shapes.kinds.subarray(0, geometry.shapes.count);
  if (geometry.space !== "earth" || kinds.every((kind) => kind === ShapeKind.Ball)) {
    return { points, kinds, ...layShapes(geometry), ...boundingBoxOf(points) };
  }
  const shapes = withRings(geometry.shapes);
  const degrees = geometry.points.coordinates;
  return { points, degrees, kinds: shapes.kinds, ...layShapes({ ...geometry, shapes }), ...boundingBoxOf(points) };
}

function reorderPositions(positions: Float64Array, width: number, order: Int32Array): Float64Array {
  const ordered = new Float64Array(width * order.length);
  for (let i = 0; i < order.length; i++) {
    for (let axis = 0; axis < width; axis++) ordered[width * i + axis] = positions[width * order[i] + axis];
  }
  return ordered;
}

/** The layout whose point i is `pointOrder[i]` of this one, and likewise its shapes. */
export function reorder(layout: Layout, pointOrder: Int32Array, shapeOrder: Int32Array): Layout {
  const points = reorderPositions(layout.points, 3, pointOrder);
  const degrees = layout.degrees && reorderPositions(layout.degrees, 2, pointOrder);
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
  const listedAs = layout.listedAs && pickInts(layout.listedAs, pointOrder);
  return { ...layout, points, degrees, listedAs, kinds, offsets, parameters };
}
