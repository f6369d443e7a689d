// A share of all weight, as so much worth of a model's ranges.
import { sumAt } from "../../numeric/decimal";
import type { DecimalSum } from "../../numeric/decimal";
import { joined, keep, sumOf } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { applyRules, winnableRanges } from "../goals/demands";
import type { RangeSpace } from "../../geometry/range-space";
import type { Model } from "../model";
import type { Given, Posed } from "../posed";

export class Quota {
  /** Its values are costs, and it has no budget. */
  readonly posed: Posed;
  readonly isReachable: boolean;
  /** The worth of all the model's ranges. */
  readonly total: number;
  /** Less worth than `least` is too little, and `most` is enough. Between them, rounding could mislead. */
  readonly least: number;
  readonly most: number;
  private readonly hasWholeWorths: boolean;
  private readonly metAtStart: Int32Array;
  private readonly totalWeight: DecimalSum;

  constructor(
    whole: RangeSpace,
    private readonly given: Given,
    private readonly share: number,
  ) {
    const { posed, allowed, priced, costUnits, left } = applyRules(whole, given);
    const { space, worthUnits, metAtStart } = winnableRanges(posed, allowed.restricted(priced, whole.ranges.ids), left);
    const { amounts: cost, whole: wholeCosts } = costUnits;
    const worth = worthUnits.amounts;
    const model = { space, cost, demand: left, worth, budget: Infinity, wholeValues: wholeCosts, wholeCosts };
    this.posed = { ...posed, model, valueUnits: costUnits, settledValue: () => sumAt(given.cost, given.required) };
    this.hasWholeWorths = worthUnits.whole;
    this.metAtStart = metAtStart;
    this.totalWeight = sumAt(given.rangeWeight, whole.ranges.ids);
    this.isReachable = this.isReachedBy(joined(metAtStart, space.ranges.ids));
    this.total = sumOf(worth, space.ranges.ids);

    const unit = worthUnits.toNumber(1);
    const wanted = (share * this.totalWeight.value()) / unit;
    const lacking = wanted - sumAt(given.rangeWeight, metAtStart).value() / unit;
    const doubt = wanted * (worthUnits.whole ? 8 * Number.EPSILON : ROUNDING_MARGIN) + worthUnits.excess;
    const rounded = (amount: number): number => Math.min(this.total, worthUnits.whole ? Math.ceil(amount) : amount);
    const [least, most] = [rounded(lacking - doubt), rounded(lacking + doubt)];
    const isTie =
      worthUnits.whole &&
      most === least + 1 &&
      sumAt(given.rangeWeight, metAtStart).add(worthUnits.toNumber(least)).reachesShareOf(this.totalWeight, share);
    [this.least, this.most] = this.isReachable ? [least, isTie ? least : most] : [this.total, this.total];
  }

  /** Whether no range can be left out. */
  get needsAll(): boolean {
    const { space, worth } = this.posed.model;
    return !this.isReachable || space.ranges.ids.every((range) => this.total - worth[range] < this.least);
  }

  /** The model in which worth is to be won for this much. */
  within(budget: number): Model {
    return { ...this.posed.model, budget, wholeValues: this.hasWholeWorths };
  }

  /** Exact, given all the ranges of the file that are met. */
  isReachedBy(met: Int32Array): boolean {
    return sumAt(this.given.rangeWeight, met).reachesShareOf(this.totalWeight, this.share);
  }

  /** Exact, for an answer to the model. Where the share cannot be reached, all that can be must be. */
  isMetBy(chosen: Int32Array): boolean {
    const { space, demand } = this.posed.model;
    const supply = space.ranges.loads(chosen);
    const met = keep(space.ranges.ids, (range) => supply[range] >= demand[range]);
    return met.length === space.ranges.ids.length || this.isReachedBy(joined(this.metAtStart, met));
  }
}
