import { Weights } from "../geometry/tree/weights";
import { MaxHeap } from "../numeric/heap";
import { keep, nonZero, pickFloats, sortedBy, thinned } from "../numeric/lists";
import type { Model } from "./model";

/** Up to this many incidences among the unmet ranges, every gain is exact. */
const EXACT_INCIDENCES = 1.5e8;
/** Beyond it, gains come from a sample of ranges with this many, and only the most promising elements compete. */
const SAMPLE_INCIDENCES = 4e7;
const SAMPLE_ELEMENTS = 20_000;

/** Takes the element of most gain for its cost, again and again, for a cover or within a budget. */
export class Greedy {
  readonly chosen: number[] = [];
  private readonly missing: Int32Array;
  private readonly isChosen: Uint8Array;
  private readonly found: Int32Array;
  private left: number;
  private won = 0;

  /** `stakeOf` is what one more element in an unmet range gains. `hasEnough` is asked of the worth that is won. */
  constructor(
    private readonly model: Model,
    private readonly stakeOf: (range: number) => number,
    kept: Int32Array = new Int32Array(0),
    private readonly hasEnough: (won: number) => boolean = () => false,
  ) {
    this.missing = new Int32Array(model.demand.length);
    for (const range of model.space.ranges.ids) this.missing[range] = model.demand[range];
    this.isChosen = new Uint8Array(model.cost.length);
    this.found = new Int32Array(model.space.ranges.ids.length);
    this.left = model.budget;
    for (const element of kept) this.take(element);
  }

  solve(exactIncidences = EXACT_INCIDENCES): Int32Array {
    const { space } = this.model;
    for (let before = -1; before < this.chosen.length && !this.hasEnough(this.won);) {
      before = this.chosen.length;
      const unmet = nonZero(this.missing);
      const incidences = space.incidencesOf(unmet);
      const isExact = incidences <= exactIncidences;
      const share = Math.min(SAMPLE_INCIDENCES, exactIncidences) / incidences;
      this.pickAgainst(isExact ? unmet : thinned(unmet, Math.ceil(unmet.length * share)), isExact);
      if (isExact) break;
    }
    return Int32Array.from(this.chosen);
  }

  private take(element: number): void {
    const { missing, found } = this;
    const { space, cost, worth } = this.model;
    this.chosen.push(element);
    this.isChosen[element] = 1;
    this.left -= cost[element];
    for (let i = space.rangesAt(element, found) - 1; i >= 0; i--) {
      if (missing[found[i]] > 0 && --missing[found[i]] === 0 && worth.length > 0) this.won += worth[found[i]];
    }
  }

  /** Picks by the gain on these ranges: to the end if they are all that is unmet, else until half is gained. */
  private pickAgainst(ranges: Int32Array, isExact: boolean): void {
    const { space, cost, demand } = this.model;
    const { missing } = this;
    const stake = new Float64Array(demand.length);
    for (const range of ranges) stake[range] = this.stakeOf(range);
    const open = new Weights(space.restricted(space.elements.ids, ranges).ranges, stake);
    const ratios = space.elements.loads(ranges, pickFloats(stake, ranges));
    const useful = keep(space.elements.ids, (id) => ratios[id] > 0 && !this.isChosen[id] && cost[id] <= this.left);
    for (const element of useful) ratios[element] /= cost[element];
    const heap = new MaxHeap(isExact ? useful : sortedBy(useful, ratios).slice(-SAMPLE_ELEMENTS), ratios);
    const enough = isExact ? 0 : open.total / 2;
    // Gains only fall, so an element that is still on top after a recount is the best.
    for (let element = heap.top; element >= 0 && open.total > enough; element = heap.top) {
      ratios[element] = cost[element] <= this.left ? open.weightOf(element) / cost[element] : 0;
      heap.sinkTop();
      if (heap.top !== element) continue;
      heap.pop();
      if (ratios[element] === 0 || this.hasEnough(this.won)) break;
      this.take(element);
      open.update(element, (range, weight) => (missing[range] > 0 ? weight : 0));
    }
  }
}
