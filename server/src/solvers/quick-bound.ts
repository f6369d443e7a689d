// Bounds from one pass over the trees, for the algorithms that bring no dual solution of their own.
import { GrowingSubset } from "../geometry/tree/growing-subset";
import { bestOf } from "../geometry/net";
import { sortedBy } from "../numeric/lists";
import type { Random } from "../numeric/random";
import { degreesIn } from "./finish";
import type { Model } from "./model";
import type { Run } from "./run";

const DRAWS = 8;

/** Gives each range in turn all the weight that its elements can still carry. With equal costs, a packing. */
function raiseRanges({ space, cost }: Model, order: Int32Array): Float64Array {
  const y = new Float64Array(space.ranges.side.count);
  const slack = cost.slice();
  const full = new GrowingSubset(space.elements);
  const found = new Int32Array(space.elements.ids.length);
  for (const range of order) {
    if (full.meets(range)) continue;
    const count = space.elementsIn(range, found);
    let least = Infinity;
    for (let i = 0; i < count; i++) least = Math.min(least, slack[found[i]]);
    for (let i = 0; i < count; i++) if ((slack[found[i]] -= least) <= 0) full.add(found[i]);
    y[range] = least;
  }
  return y;
}

/** Pierces the elements from the worthiest down. A range that takes one's worth pays for all later ones in it. */
function pierceElements({ space, cost }: Model, random: Random): Float64Array {
  const y = new Float64Array(space.ranges.side.count);
  const anyRange = space.weighRanges();
  const unpierced = space.weighElements();
  const isPierced = new Uint8Array(cost.length);
  const pierce = (element: number): number => ((isPierced[element] = 1), 0);
  const drawn = new Int32Array(DRAWS);
  for (const element of sortedBy(space.elements.ids, cost).reverse()) {
    if (isPierced[element] || !anyRange.sampleIn(element, random, drawn)) continue;
    const range = bestOf(drawn, unpierced);
    y[range] = cost[element];
    unpierced.update(range, pierce);
  }
  return y;
}

/** Prices the unmet ranges at their worth, and the met ones at `metShare` of it. */
function priceRanges({ space, demand, worth }: Model, chosen: Int32Array, metShare: number): Float64Array {
  const supply = space.ranges.loads(chosen);
  return worth.map(
    (amount, range) => amount && ((supply[range] < demand[range] ? 1 : metShare) * amount) / demand[range],
  );
}

/** `thorough` spends a further pass for a better bound. Under a budget the run must have an answer. */
export function certifyQuickly(run: Run, thorough: boolean): void {
  const { model } = run;
  const { space } = model;
  if (model.goal === "pack") run.certify(pierceElements(model, run.random));
  else if (model.goal === "cover") {
    run.certify(raiseRanges(model, thorough ? sortedBy(space.ranges.ids, degreesIn(space.dual())) : space.ranges.ids));
  } else {
    for (const metShare of thorough ? [1, 0.5, 0] : [1]) {
      if (run.chosen && !run.isOver()) run.certify(priceRanges(model, run.chosen, metShare));
    }
  }
}
