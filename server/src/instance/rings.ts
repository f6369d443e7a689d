// The outlines of 2D shapes that have corners.
import type { Outlines } from "../data/origin";
import type { NumberList } from "../numeric/number-list";
import { ShapeKind } from "./instance";

/** The x and y of each corner. The last corner joins the first. */
export type Ring = Float64Array;
/** An outer ring, then its holes. It holds its edges, and whatever an odd number of its rings go round. */
export type Part = readonly Ring[];

/** In a multipolygon, each ring follows two numbers: how many corners it has, and 1 if it starts a part or else 0. */
export const RING_HEADER = 2;

export function hasCorners(kind: ShapeKind): boolean {
  return kind !== ShapeKind.Ball && kind !== ShapeKind.Halfspace;
}

/** The parts of the shape with these parameters. Only a rectangle's corners are copied. */
export function partsOf(kind: ShapeKind, numbers: Float64Array): Part[] {
  if (kind === ShapeKind.Box) {
    const [left, low, right, high] = numbers;
    return [[Float64Array.of(left, low, right, low, right, high, left, high)]];
  }
  if (kind !== ShapeKind.Multipolygon) return [[numbers]];
  const parts: Ring[][] = [];
  forEachRing(numbers, 0, numbers.length, (start, end, startsPart) => {
    if (startsPart) parts.push([]);
    parts[parts.length - 1].push(numbers.subarray(start, end));
  });
  return parts;
}

/** Visits the corners of each ring of the multipolygon whose parameters run from `from` up to `to`. */
export function forEachRing(
  parameters: Float64Array,
  from: number,
  to: number,
  visit: (start: number, end: number, startsPart: boolean) => void,
): void {
  for (let at = from; at < to;) {
    const end = at + RING_HEADER + 2 * parameters[at];
    visit(at + RING_HEADER, end, parameters[at + 1] === 1);
    at = end;
  }
}

/** Appends one of the shapes of `outlines` as the parameters of a multipolygon. */
export function appendMultipolygon(numbers: NumberList<Float64Array>, outlines: Outlines, shape: number): void {
  const { shapeOffsets, partOffsets, ringOffsets, corners } = outlines;
  for (let part = shapeOffsets[shape]; part < shapeOffsets[shape + 1]; part++) {
    for (let ring = partOffsets[part]; ring < partOffsets[part + 1]; ring++) {
      numbers.push(ringOffsets[ring + 1] - ringOffsets[ring]);
      numbers.push(+(ring === partOffsets[part]));
      numbers.append(corners.subarray(2 * ringOffsets[ring], 2 * ringOffsets[ring + 1]));
    }
  }
}

/** Positive for a ring that runs anticlockwise. Not exact. */
export function signedArea(ring: ArrayLike<number>): number {
  let twice = 0;
  for (let at = 4; at < ring.length; at += 2) {
    twice += (ring[at - 2] - ring[0]) * (ring[at + 1] - ring[1]) - (ring[at] - ring[0]) * (ring[at - 1] - ring[1]);
  }
  return twice / 2;
}

/** The least x and y of the rings' corners, then the greatest. */
export function boundsOf(rings: readonly ArrayLike<number>[]): [number, number, number, number] {
  let [left, low, right, high] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (let at = 0; at < ring.length; at += 2) {
      if (ring[at] < left) left = ring[at];
      if (ring[at] > right) right = ring[at];
      if (ring[at + 1] < low) low = ring[at + 1];
      if (ring[at + 1] > high) high = ring[at + 1];
    }
  }
  return [left, low, right, high];
}
