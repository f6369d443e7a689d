// Hands listed sets to the solvers for given items, as an instance with a table of distances.
import { ShapeKind } from "../../instance/instance";
import type { Instance, Items } from "../../instance/instance";
import { upTo } from "../../numeric/lists";
import type { Lists } from "../matrix/program";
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

export function listsOf(sets: readonly ArrayLike<number>[]): Lists {
  const starts = new Int32Array(sets.length + 1);
  sets.forEach((set, i) => (starts[i + 1] = starts[i] + set.length));
  const entries = new Int32Array(starts[sets.length]);
  sets.forEach((set, i) => entries.set(set, starts[i]));
  return { starts, entries };
}

/** Shape i holds the points of list i, which is sorted. */
export function listedInstance(
  places: Float64Array,
  { starts, entries: points }: Lists,
  ofPoints: Attributes,
  ofShapes: Attributes,
): Instance {
  const [pointCount, count] = [places.length / 3, starts.length - 1];
  return {
    ...{ space: "flat", dimension: 3, batches: [], rules: [], requests: [] },
    points: { ...ofPoints, count: pointCount, lines: new Uint32Array(pointCount), coordinates: places },
    shapes: {
      ...{ ...ofShapes, count, lines: new Uint32Array(count), kinds: new Uint8Array(count).fill(ShapeKind.Ball) },
      offsets: Uint32Array.from(upTo(count + 1), (i) => 4 * i),
      parameters: new Float64Array(4 * count),
    },
    distances: { offsets: Uint32Array.from(starts), points, lengths: new Float64Array(points.length) },
  };
}
