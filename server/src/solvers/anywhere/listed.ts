// Hands listed sets to the solvers for given items, as an instance with a table of distances.
import { ShapeKind } from "../../instance/instance";
import type { Instance, Items } from "../../instance/instance";
import { upTo } from "../../numeric/lists";
import type { Targets } from "./targets";

/** Roughly where each target lies, as x, y and z. */
export function middlesOf({ boxes, count }: Targets): Float64Array {
  const middles = new Float64Array(3 * count);
  for (let i = 0; i < middles.length; i++) {
    const middle = boxes[2 * i] / 2 + boxes[2 * i + 1] / 2;
    middles[i] = Number.isFinite(middle) ? middle : 0;
  }
  return middles;
}

type Attributes = Pick<Items, "cost" | "demand" | "weight">;

/** Shape i holds the points of `sets[i]`, which it sorts. */
export function listedInstance(
  places: Float64Array,
  sets: readonly Int32Array[],
  ofPoints: Attributes,
  ofShapes: Attributes,
): Instance {
  const offsets = new Uint32Array(sets.length + 1);
  sets.forEach((set, i) => (offsets[i + 1] = offsets[i] + set.length));
  const points = new Int32Array(offsets[sets.length]);
  sets.forEach((set, i) => points.set(set.sort(), offsets[i]));
  const [pointCount, count] = [places.length / 3, sets.length];
  return {
    ...{ space: "flat", dimension: 3, batches: [], rules: [], requests: [] },
    points: { ...ofPoints, count: pointCount, lines: new Uint32Array(pointCount), coordinates: places },
    shapes: {
      ...{ ...ofShapes, count, lines: new Uint32Array(count), kinds: new Uint8Array(count).fill(ShapeKind.Ball) },
      offsets: Uint32Array.from(upTo(count + 1), (i) => 4 * i),
      parameters: new Float64Array(4 * count),
    },
    distances: { offsets, points, lengths: new Float64Array(points.length) },
  };
}
