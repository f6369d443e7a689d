import { integerScale, onCommonScale } from "../../numeric/decimal";
import { ABSOLUTE_ERROR, RELATIVE_ERROR } from "../../numeric/orientation";
import { CROSSING, farthestSquared, INSIDE, nearestSquared, OUTSIDE, TINY_LENGTH } from "./family";
import type { Layout, Relation, ShapeFamily } from "./family";

/** Node tests chain many roundings, and lose nothing by a wide margin. */
const NODE_ERROR = 1e-12;

/**
 * Halfplanes and halfspaces. Node tests see each as n·p ≤ limit, with a unit normal n and p = (x − centre) × zoom.
 * Keys: n, stretched to the points' reach, and the limit.
 *
 * Halfspaces are of most interest for points in convex position, where boxes alone prune badly. So both tests use the
 * node's slab. The normals lie on a sphere, for a patch of which 2 u·v = |u|² + |v|² − |u − v|² is tight.
 */
export class Halfspaces implements ShapeFamily {
  readonly keyCount = 4;
  readonly dependentKey = 3;
  private readonly points: Float64Array;
  private readonly offsets: Uint32Array;
  private readonly parameters: Float64Array;
  private readonly centre: Float64Array;
  private readonly extent: Float64Array;
  private readonly zoom: Float64Array;
  /** n and the limit of each shape. */
  private readonly planes: Float64Array;
  private readonly reach: number;
  private readonly margin: number;
  /** No p is longer. */
  private readonly radius: number;

  constructor({ points, kinds, offsets, parameters, centre, extent, zoom }: Layout, kind: number) {
    this.points = points;
    this.offsets = offsets;
    this.parameters = parameters;
    this.centre = centre;
    this.extent = extent;
    this.zoom = zoom;
    this.planes = new Float64Array(4 * kinds.length);
    let reach = 1e-100;
    let farthest = 0;
    for (let at = 0; at < points.length; at += 3) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const gap = (points[at + axis] - centre[axis]) * zoom[axis];
        reach = Math.max(reach, Math.abs(gap));
        squared += gap * gap;
      }
      farthest = Math.max(farthest, squared);
    }
    this.reach = Math.min(reach, 1e100);
    const size = centre.reduce((sum, value, axis) => sum + Math.abs(value) * zoom[axis], 3 * reach);
    this.margin = size < 1e100 ? NODE_ERROR * size : Infinity;
    this.radius = Math.sqrt(farthest) + this.margin;
    for (let shape = 0; shape < kinds.length; shape++) if (kinds[shape] === kind) this.normalise(shape);
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) keys[at + axis] = this.planes[4 * shape + axis] * this.reach;
    keys[at + 3] = this.planes[4 * shape + 3];
  }

  /** Around the cap that the shape cuts from a ball that holds all points. */
  writeBox(shape: number, box: Float64Array): void {
    const { planes, centre, radius, zoom } = this;
    const limit = Math.min(0, planes[4 * shape + 3] + this.margin + NODE_ERROR * Math.abs(planes[4 * shape + 3]));
    const depth = Math.min(radius, -limit);
    const reach = Math.sqrt((radius - depth) * (radius + depth)) + this.margin;
    for (let axis = 0; axis < 3; axis++) {
      const middle = centre[axis] - (depth * planes[4 * shape + axis]) / zoom[axis];
      box[2 * axis] = reach < Infinity ? middle - reach / zoom[axis] : -Infinity;
      box[2 * axis + 1] = reach < Infinity ? middle + reach / zoom[axis] : Infinity;
    }
  }

  writeBoundaryLengths(shape: number, lengths: Float64Array): void {
    const { planes, extent, zoom } = this;
    let allRises = 0;
    for (let axis = 0; axis < 3; axis++) allRises += Math.abs(planes[4 * shape + axis]) * zoom[axis] * extent[axis];
    for (let axis = 0; axis < 3; axis++) {
      const rise = Math.abs(planes[4 * shape + axis]) * zoom[axis] * extent[axis];
      lengths[axis] = 2 * rise > allRises ? extent[axis] * (allRises / rise - 1) : extent[axis];
    }
  }

  contains(shape: number, point: number): number {
    const { points, parameters } = this;
    const from = this.offsets[shape];
    let excess = -parameters[from + 3];
    let spread = Math.abs(excess);
    for (let axis = 0; axis < 3; axis++) {
      const factor = parameters[from + axis];
      const value = points[3 * point + axis];
      excess += factor * value;
      spread += (Math.abs(factor) + TINY_LENGTH) * (Math.abs(value) + TINY_LENGTH);
    }
    if (Math.abs(excess) > RELATIVE_ERROR * spread + ABSOLUTE_ERROR) return +(excess < 0);
    return +this.containsExactly(from, 3 * point);
  }

  againstPoints(shape: number, bounds: Float64Array, at: number, slabs: Float64Array, slab: number): Relation {
    const { planes, centre, zoom } = this;
    const limit = planes[4 * shape + 3];
    const margin = this.margin + NODE_ERROR * Math.abs(limit);
    let middle = 0;
    let half = 0;
    for (let axis = 0; axis < 3; axis++) {
      const factor = 0.5 * planes[4 * shape + axis] * zoom[axis];
      middle += factor * (bounds[at + 2 * axis] + bounds[at + 2 * axis + 1] - 2 * centre[axis]);
      half += Math.abs(factor) * (bounds[at + 2 * axis + 1] - bounds[at + 2 * axis]);
    }
    if (middle - half > limit + margin) return OUTSIDE;
    if (middle + half < limit - margin) return INSIDE;

    // n is a multiple of the slab's factors, which the slab bounds, plus a small rest, which the box does.
    let along = 0;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const factor = slabs[slab + axis] / zoom[axis];
      along += planes[4 * shape + axis] * factor;
      squared += factor * factor;
    }
    const multiple = along / squared;
    middle += 0.5 * multiple * (slabs[slab + 4] + slabs[slab + 5]);
    half = 0.5 * Math.abs(multiple) * (slabs[slab + 5] - slabs[slab + 4]);
    for (let axis = 0; axis < 3; axis++) {
      const part = multiple * slabs[slab + axis];
      middle -= 0.5 * part * (bounds[at + 2 * axis] + bounds[at + 2 * axis + 1]);
      half +=
        0.5 *
        Math.abs(planes[4 * shape + axis] * zoom[axis] - part) *
        (bounds[at + 2 * axis + 1] - bounds[at + 2 * axis]);
    }
    return middle - half > limit + margin ? OUTSIDE : middle + half < limit - margin ? INSIDE : CROSSING;
  }

  againstShapes(point: number, bounds: Float64Array, at: number, slabs: Float64Array, slab: number): Relation {
    const { points, centre, reach, zoom } = this;
    // The slab's factors move the centre to a place from which the node's limits differ little.
    const x = (points[3 * point] - centre[0]) * zoom[0] + reach * slabs[slab];
    const y = (points[3 * point + 1] - centre[1]) * zoom[1] + reach * slabs[slab + 1];
    const z = (points[3 * point + 2] - centre[2]) * zoom[2] + reach * slabs[slab + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    const margin = this.margin + NODE_ERROR * (length + Math.abs(slabs[slab + 4]) + Math.abs(slabs[slab + 5]));
    // Measured from the direction opposite to the point, where n·x is least.
    const stretch = length > TINY_LENGTH ? -reach / length : 0;
    const perSquare = length / (2 * reach * reach);
    const least = nearestSquared(stretch * x, stretch * y, stretch * z, bounds, at) * perSquare - length;
    if (least > slabs[slab + 5] + margin) return OUTSIDE;
    const greatest = farthestSquared(stretch * x, stretch * y, stretch * z, bounds, at) * perSquare - length;
    return greatest < slabs[slab + 4] - margin ? INSIDE : CROSSING;
  }

  private normalise(shape: number): void {
    const { parameters, planes, centre, zoom } = this;
    const from = this.offsets[shape];
    const [a, b, c] = [parameters[from] / zoom[0], parameters[from + 1] / zoom[1], parameters[from + 2] / zoom[2]];
    const length = Math.sqrt(a * a + b * b + c * c);
    let limit = parameters[from + 3] / length;
    // An infinite limit makes every margin infinite, and so leaves an extreme shape to the exact test.
    planes[4 * shape + 3] = Infinity;
    if (!(length > TINY_LENGTH && length < Infinity)) return;
    for (let axis = 0; axis < 3; axis++) {
      planes[4 * shape + axis] = parameters[from + axis] / zoom[axis] / length;
      limit -= planes[4 * shape + axis] * zoom[axis] * centre[axis];
    }
    if (Number.isFinite(limit)) planes[4 * shape + 3] = limit;
  }

  private containsExactly(from: number, at: number): boolean {
    const { points: p, parameters: s } = this;
    const numbers = [p[at], p[at + 1], p[at + 2], s[from], s[from + 1], s[from + 2], s[from + 3], 1];
    const scale = integerScale(numbers, 1e14);
    if (scale !== undefined) {
      const [x, y, z, a, b, c, limit, one] = numbers.map((value) => Math.round(value * scale));
      const size = Math.abs(a * x) + Math.abs(b * y) + Math.abs(c * z) + Math.abs(limit * one);
      if (size < 9e15) return a * x + b * y + c * z <= limit * one;
    }
    const [x, y, z, a, b, c, limit, one] = onCommonScale(numbers).integers;
    return a * x + b * y + c * z <= limit * one;
  }
}
