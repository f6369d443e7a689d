import { thinned } from "../numeric/lists";
import type { Random } from "../numeric/random";
import { AllPairs } from "./tree/all-pairs";
import type { ItemIndex } from "./tree/item-index";
import { ListedWeights } from "./tree/listed-weights";
import { findNet, hitDeepRanges } from "./net";
import type { NetOptions } from "./net";
import type { NetGrowth } from "./scene";
import { Weights } from "./tree/weights";

/** The five procedures that the paper's algorithms ask of a range space. */
export interface Procedures {
  /** P1: elements that hit each range still in `unhit` whose weight is at least ε of the total. Updates `unhit`. */
  findNet(weights: Weights, epsilon: number, unhit: Weights, random: Random, options?: NetOptions): Int32Array;
  /** P2: weights on the elements, to count and to update by range. */
  weighElements(initial?: ArrayLike<number>): Weights;
  /** P3: writes the elements of a range, and returns how many they are. */
  elementsIn(range: number, found: Int32Array): number;
  /** P4: writes the ranges that hold an element, and returns how many they are. */
  rangesAt(element: number, found: Int32Array): number;
  /** P3 or P4 with a weight tree of section 4: for the elements or the ranges, to scale often and in no order. */
  weighForPlay(index: ItemIndex, initial: ArrayLike<number>): Weights;
  /** P5: O(k) elements after which none lies in more than 1/k of all ranges. Updates `unhit`. */
  hitDeepRanges(k: number, unhit: Weights, random: Random): Int32Array;
}

const DENSITY_SAMPLE = 256;
/** From this many elements a range on, approximate counting pays. */
const DENSE_RANGE = 256;

/** Elements to choose from and ranges that hold some of them. Nothing here knows which of the two are the points. */
export class RangeSpace implements Procedures {
  private estimate?: number;

  constructor(
    readonly elements: ItemIndex,
    readonly ranges: ItemIndex,
    readonly netGrowth: NetGrowth,
    private readonly dualNetGrowth: NetGrowth,
    readonly allPairs = new AllPairs(elements, ranges),
  ) {}

  dual(): RangeSpace {
    return new RangeSpace(this.ranges, this.elements, this.dualNetGrowth, this.netGrowth, this.allPairs);
  }

  /** The space of only these members, under the same ids. */
  restricted(elements: Int32Array, ranges: Int32Array): RangeSpace {
    const part = (index: ItemIndex, ids: Int32Array): ItemIndex =>
      ids.length === index.ids.length ? index : index.subset(ids);
    return new RangeSpace(part(this.elements, elements), part(this.ranges, ranges), this.netGrowth, this.dualNetGrowth);
  }

  /** About how many pairs of a range and an element in it there are. */
  get incidences(): number {
    return (this.estimate ??= this.incidencesOf(this.ranges.ids));
  }

  incidencesOf(ranges: Int32Array): number {
    const sample = thinned(ranges, DENSITY_SAMPLE);
    const counted = sample.reduce((sum, range) => sum + this.elements.count(range), 0);
    return sample.length === 0 ? 0 : (counted * ranges.length) / sample.length;
  }

  get isDense(): boolean {
    return this.incidences > DENSE_RANGE * Math.sqrt(this.elements.ids.length * this.ranges.ids.length);
  }

  findNet(weights: Weights, epsilon: number, unhit: Weights, random: Random, options?: NetOptions): Int32Array {
    return findNet(this, weights, epsilon, unhit, random, options);
  }

  weighElements(initial?: ArrayLike<number>): Weights {
    return new Weights(this.elements, initial);
  }

  weighRanges(initial?: ArrayLike<number>): Weights {
    return new Weights(this.ranges, initial);
  }

  weighForPlay(index: ItemIndex, initial: ArrayLike<number>): Weights {
    const leafLists = this.isDense ? undefined : this.allPairs.leafListsIn(index);
    return leafLists ? new ListedWeights(index, leafLists, initial) : new Weights(index, initial);
  }

  elementsIn(range: number, found: Int32Array): number {
    return this.elements.report(range, found);
  }

  rangesAt(element: number, found: Int32Array): number {
    return this.ranges.report(element, found);
  }

  hitDeepRanges(k: number, unhit: Weights, random: Random): Int32Array {
    return hitDeepRanges(this, k, unhit, random);
  }
}
