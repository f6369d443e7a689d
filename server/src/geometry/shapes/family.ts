/** How a tree node lies against a query. A test in doubt says `Crossing`, which is never wrong. */
export const OUTSIDE = 0;
export const CROSSING = 1;
export const INSIDE = 2;
export type Relation = typeof OUTSIDE | typeof CROSSING | typeof INSIDE;

/** Flat geometry in three dimensions, where a 2D instance has z = 0. */
export interface Layout {
  /** x, y and z of each point. */
  readonly points: Float64Array;
  /** On the earth, where any shape has corners: the longitude and latitude of each point. */
  readonly degrees?: Float64Array;
  /** With a table of distances: the number by which the shapes list each point. */
  readonly listedAs?: Int32Array;
  /** On the earth, every shape with corners is a multipolygon here. */
  readonly kinds: Uint8Array;
  readonly offsets: Uint32Array;
  /** As in an instance, with a third coordinate for balls, boxes and halfspaces. */
  readonly parameters: Float64Array;
  /** The middle of the points' bounding box. */
  readonly centre: Float64Array;
  /** The lengths of that box. */
  readonly extent: Float64Array;
  /** Powers of two, by which to multiply each axis so that the box is roughly a cube. */
  readonly zoom: Float64Array;
}

/**
 * In a layout with `degrees`, a point's fourth and fifth keys are its longitude and latitude divided by this, which
 * is exact and makes them about as long as the first three.
 */
export const DEGREES_PER_KEY = 64;

/**
 * All shapes of one kind. A tree node has bounds: the least and greatest value of each key below it, in pairs from
 * `at`. A point's keys are x, y and z; a shape's are its family's choice. Its slab is at `slab`.
 * Methods take indices, since a double that is passed to a function may be boxed.
 */
export interface ShapeFamily {
  readonly keyCount: number;
  /** The axis that each key lies along, for a family whose shapes can be stretched. */
  readonly keyAxes?: readonly number[];
  /** For a family whose node tests read slabs: the key that follows the first three. */
  readonly dependentKey?: number;
  /** Keys are in units of length, so that a tree can compare their spreads. */
  writeKeys(shape: number, keys: Float64Array, at: number): void;
  /** Writes the least and greatest x, y and z of a box that holds all the shape's points. */
  writeBox(shape: number, box: Float64Array): void;
  /** How far the boundary runs along each axis within the points' bounding box. By default its box tells. */
  writeBoundaryLengths?(shape: number, lengths: Float64Array): void;
  /** Exact. 1 or 0, so that a scan can add it without a branch. */
  contains(shape: number, point: number): number;
  /** Whether the shape holds all, none or perhaps some of a node's points. */
  againstPoints(shape: number, bounds: Float64Array, at: number, slabs: Float64Array, slab: number): Relation;
  /** Whether the point lies in all, none or perhaps some of a node's shapes. */
  againstShapes(point: number, bounds: Float64Array, at: number, slabs: Float64Array, slab: number): Relation;
}

/** The squared distance from (x, y, z) to the nearest point of the box at `at`. */
export function nearestSquared(x: number, y: number, z: number, bounds: Float64Array, at: number): number {
  // (t + |t|) / 2 is max(t, 0) without a branch.
  const x0 = bounds[at] - x;
  const x1 = x - bounds[at + 1];
  const y0 = bounds[at + 2] - y;
  const y1 = y - bounds[at + 3];
  const z0 = bounds[at + 4] - z;
  const z1 = z - bounds[at + 5];
  const dx = x0 + Math.abs(x0) + (x1 + Math.abs(x1));
  const dy = y0 + Math.abs(y0) + (y1 + Math.abs(y1));
  const dz = z0 + Math.abs(z0) + (z1 + Math.abs(z1));
  return 0.25 * (dx * dx + dy * dy + dz * dz);
}

/** The squared distance from (x, y, z) to the farthest point of the box at `at`. */
export function farthestSquared(x: number, y: number, z: number, bounds: Float64Array, at: number): number {
  const dx = Math.abs(bounds[at] - x + (bounds[at + 1] - x)) + (bounds[at + 1] - bounds[at]);
  const dy = Math.abs(bounds[at + 2] - y + (bounds[at + 3] - y)) + (bounds[at + 3] - bounds[at + 2]);
  const dz = Math.abs(bounds[at + 4] - z + (bounds[at + 5] - z)) + (bounds[at + 5] - bounds[at + 4]);
  return 0.25 * (dx * dx + dy * dy + dz * dz);
}

/** A length whose square is still a normal double. */
export const TINY_LENGTH = 1e-150;
