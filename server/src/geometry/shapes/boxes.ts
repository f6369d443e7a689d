import { CROSSING, INSIDE, OUTSIDE } from "./family";
import type { Layout, Relation, ShapeFamily } from "./family";

/** Rectangles and boxes. Keys: the low corner and the high one. Doubles order as their decimals do, so all is exact. */
export class Boxes implements ShapeFamily {
  readonly keyCount = 6;
  readonly keyAxes = [0, 1, 2, 0, 1, 2];
  private readonly points: Float64Array;
  private readonly offsets: Uint32Array;
  private readonly parameters: Float64Array;

  constructor(private readonly layout: Layout) {
    this.points = layout.points;
    this.offsets = layout.offsets;
    this.parameters = layout.parameters;
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let key = 0; key < 6; key++) keys[at + key] = this.parameters[this.offsets[shape] + key];
  }

  writeBox(shape: number, box: Float64Array): void {
    for (let axis = 0, from = this.offsets[shape]; axis < 3; axis++) {
      box[2 * axis] = this.parameters[from + axis];
      box[2 * axis + 1] = this.parameters[from + axis + 3];
    }
  }

  /** A box that spans the points along all other axes has no face among them that runs along this one. */
  writeBoundaryLengths(shape: number, lengths: Float64Array): void {
    const { centre, extent } = this.layout;
    const from = this.offsets[shape];
    let spanned = 0;
    for (let axis = 0; axis < 3; axis++) {
      const low = Math.max(this.parameters[from + axis] - centre[axis], -extent[axis] / 2);
      const high = Math.min(this.parameters[from + axis + 3] - centre[axis], extent[axis] / 2);
      lengths[axis] = Math.max(0, high - low);
      spanned += +(lengths[axis] === extent[axis]);
    }
    for (let axis = 0; axis < 3; axis++) if (spanned - +(lengths[axis] === extent[axis]) === 2) lengths[axis] = 0;
  }

  contains(shape: number, point: number): number {
    const { points, parameters } = this;
    const from = this.offsets[shape];
    const x = points[3 * point];
    const y = points[3 * point + 1];
    const z = points[3 * point + 2];
    const inX = +(parameters[from] <= x) & +(x <= parameters[from + 3]);
    const inY = +(parameters[from + 1] <= y) & +(y <= parameters[from + 4]);
    return inX & inY & +(parameters[from + 2] <= z) & +(z <= parameters[from + 5]);
  }

  againstPoints(shape: number, bounds: Float64Array, at: number): Relation {
    const from = this.offsets[shape];
    let inside = 1;
    for (let axis = 0; axis < 3; axis++) {
      const low = this.parameters[from + axis];
      const high = this.parameters[from + axis + 3];
      const least = bounds[at + 2 * axis];
      const greatest = bounds[at + 2 * axis + 1];
      if (greatest < low || least > high) return OUTSIDE;
      inside &= +(low <= least) & +(greatest <= high);
    }
    return inside ? INSIDE : CROSSING;
  }

  againstShapes(point: number, bounds: Float64Array, at: number): Relation {
    let inside = 1;
    for (let axis = 0; axis < 3; axis++) {
      const value = this.points[3 * point + axis];
      const lows = at + 2 * axis;
      const highs = lows + 6;
      if (value < bounds[lows] || value > bounds[highs + 1]) return OUTSIDE;
      inside &= +(bounds[lows + 1] <= value) & +(value <= bounds[highs]);
    }
    return inside ? INSIDE : CROSSING;
  }
}
