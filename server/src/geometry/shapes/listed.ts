import type { Distances, Geometry } from "../../instance/instance";
import { NumberList } from "../../numeric/number-list";
import { CROSSING } from "./family";
import type { Layout, Relation, ShapeFamily } from "./family";

/** The kind that every shape has in the layout of a distance table: the last that a tree has room for. */
export const LISTED = 7;
const BOX_LENGTH = 6;

/** Each shape as the box around the points within its radius, and then their places in the file's order. */
export function layListed(
  { shapes }: Geometry,
  distances: Distances,
  points: Float64Array,
): Pick<Layout, "kinds" | "offsets" | "parameters"> {
  const offsets = new Uint32Array(shapes.count + 1);
  const numbers = new NumberList(Float64Array);
  const box = new Float64Array(BOX_LENGTH);
  for (let shape = 0; shape < shapes.count; shape++) {
    const radius = shapes.parameters[shapes.offsets[shape + 1] - 1];
    for (let axis = 0; axis < 3; axis++) box.fill(points[axis] ?? 0, 2 * axis, 2 * axis + 2);
    numbers.append(box);
    for (let i = distances.offsets[shape], isFirst = true; i < distances.offsets[shape + 1]; i++) {
      if (!(distances.lengths[i] <= radius)) continue;
      numbers.push(distances.points[i]);
      for (let axis = 0; axis < 3; axis++) {
        const value = points[3 * distances.points[i] + axis];
        if (isFirst || value < box[2 * axis]) box[2 * axis] = value;
        if (isFirst || value > box[2 * axis + 1]) box[2 * axis + 1] = value;
      }
      isFirst = false;
    }
    numbers.values.set(box, offsets[shape]);
    offsets[shape + 1] = numbers.length;
  }
  return { kinds: new Uint8Array(shapes.count).fill(LISTED), offsets, parameters: numbers.finish() };
}

/** Shapes that hold the points of a list. Only their boxes help a tree. Keys: the box's middle. */
export class Listed implements ShapeFamily {
  readonly keyCount = 3;
  private readonly offsets: Uint32Array;
  private readonly parameters: Float64Array;
  private readonly listedAs: Int32Array;

  constructor(layout: Layout) {
    this.offsets = layout.offsets;
    this.parameters = layout.parameters;
    this.listedAs = layout.listedAs ?? new Int32Array(0);
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let axis = 0, from = this.offsets[shape]; axis < 3; axis++, from += 2)
      keys[at + axis] = this.parameters[from] / 2 + this.parameters[from + 1] / 2;
  }

  writeBox(shape: number, box: Float64Array): void {
    for (let i = 0; i < BOX_LENGTH; i++) box[i] = this.parameters[this.offsets[shape] + i];
  }

  contains(shape: number, point: number): number {
    const { parameters } = this;
    const wanted = this.listedAs[point];
    let at = this.offsets[shape] + BOX_LENGTH;
    let left = this.offsets[shape + 1] - at;
    if (left === 0) return 0;
    while (left > 1) {
      const half = left >> 1;
      at += half * +(parameters[at + half] <= wanted);
      left -= half;
    }
    return +(parameters[at] === wanted);
  }

  againstPoints(): Relation {
    return CROSSING;
  }

  againstShapes(): Relation {
    return CROSSING;
  }
}
