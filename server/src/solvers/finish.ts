// Making an answer whole and lean through the trees alone.
import { bestOf } from "../geometry/net";
import type { RangeSpace } from "../geometry/range-space";
import { GrowingSubset } from "../geometry/tree/growing-subset";
import type { ItemIndex } from "../geometry/tree/item-index";
import { flagsOf, joined, keep, sortedBy, thinned } from "../numeric/lists";
import type { Random } from "../numeric/random";
import type { Model } from "./model";

/** How many random elements of an unmet range compete to meet it. */
const DRAWS = 5;
/** About how many incidences are counted to learn the elements' degrees. */
const DEGREE_WORK = 5e7;

/** Adds elements to `start` until every range has its demand. */
export function completeCover({ space, cost, demand }: Model, start: Int32Array, random: Random): Int32Array {
  const supply = space.ranges.loads(start);
  const missing = demand.map((wanted, range) => Math.max(0, wanted - supply[range]));
  const unmet = space.weighRanges(missing.map(Math.sign));
  const cheapness = space.weighElements(cost.map((amount) => 1 / amount));
  const isChosen = flagsOf(start, cost.length);
  const added: number[] = [];
  const supplyOne = (range: number): number => +(--missing[range] > 0);
  const add = (element: number): void => {
    isChosen[element] = 1;
    added.push(element);
    unmet.update(element, supplyOne);
  };
  const drawn = new Int32Array(DRAWS);
  const found = new Int32Array(space.elements.ids.length);
  const unchosen = (list: Int32Array): Int32Array => keep(list, (element) => isChosen[element] === 0);
  for (const range of space.ranges.ids) {
    while (missing[range] > 0) {
      const candidates = cheapness.sampleIn(range, random, drawn) ? unchosen(drawn) : drawn.subarray(0, 0);
      if (candidates.length > 0) add(bestOf(candidates, unmet, cost));
      else
        sortedBy(unchosen(found.subarray(0, space.elementsIn(range, found))), cost)
          .subarray(0, missing[range])
          .forEach(add);
    }
  }
  return joined(start, added);
}

/** Drops each of the candidates, in order, that no range needs. `supply` is kept up to date. */
export function dropUnneeded(
  ranges: ItemIndex,
  candidates: Int32Array,
  supply: Float64Array,
  need: ArrayLike<number>,
): Int32Array {
  const found = new Int32Array(ranges.ids.length);
  return keep(candidates, (element) => {
    const count = ranges.report(element, found);
    for (let i = 0; i < count; i++) if (supply[found[i]] <= need[found[i]]) return true;
    for (let i = 0; i < count; i++) supply[found[i]]--;
    return false;
  });
}

/** The cover without its redundant elements. Those that give the least for their cost go first. */
export function dropRedundant({ space, cost, demand }: Model, chosen: Int32Array): Int32Array {
  const yields = new Float64Array(cost.length);
  for (const element of chosen) yields[element] = space.ranges.count(element) / cost[element];
  return dropUnneeded(space.ranges, sortedBy(chosen, yields), space.ranges.loads(chosen), demand);
}

/** Adds to a packing each element of `order` that still fits. */
export function fillPacking(space: RangeSpace, start: Int32Array, order: Int32Array): Int32Array {
  const taken = new GrowingSubset(space.ranges);
  const found = new Int32Array(space.ranges.ids.length);
  return keep(joined(start, order), (element) => {
    if (taken.meets(element)) return false;
    for (let i = space.rangesAt(element, found) - 1; i >= 0; i--) taken.add(found[i]);
    return true;
  });
}

/** How many ranges hold each element: exact in a sparse space, and else in proportion, from a sample of ranges. */
export function degreesIn(space: RangeSpace): Float64Array {
  const { ids } = space.ranges;
  const sample = thinned(ids, Math.ceil((ids.length * DEGREE_WORK) / (space.incidences + 1)));
  return sample.length === ids.length ? space.allPairs.countsIn(space.ranges) : space.elements.loads(sample);
}

/** The elements by falling worth for the ranges they use up. */
export function packingOrder({ space, cost }: Model): Int32Array {
  const burden = degreesIn(space).map((degree, element) => (degree + 1) / cost[element]);
  return sortedBy(space.elements.ids, burden);
}
