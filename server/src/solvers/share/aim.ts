// The cheapest elements that win a quota of worth.
import { sumAt } from "../../numeric/decimal";
import { flagsOf, keep, sumOf } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { criticalRatio, ROUNDING_MARGIN, scaleFor, snapToGrid } from "../bound";
import { completeCover } from "../finish";
import { BUDGET, quickIncidences, spendGreedily } from "../goals/budget";
import { tallyRanges, usefulFree } from "../goals/demands";
import type { Aim } from "../goals/goal";
import type { Model, Terms } from "../model";
import { shed } from "../shed";
import { insist } from "../verify";
import type { Quota } from "./quota";

/** The least that y pays for ranges that reach the quota, if a range can be met in part. Rounded down. */
function paidForQuota(quota: Quota, { demand, worth, rangeIds }: Terms, y: Float64Array): number {
  const prices = y.map((weight, range) => weight * demand[range]);
  const spare = quota.total - quota.least;
  const rate = criticalRatio(rangeIds, prices, worth, worth, spare);
  let paid = 0;
  for (const range of rangeIds) paid += Math.min(prices[range], rate * worth[range]);
  return paid - rate * spare - ROUNDING_MARGIN * (paid + rate * quota.total);
}

function shareBound(quota: Quota, terms: Terms, y: Float64Array, loads: Float64Array): number {
  let overload = 0;
  for (const element of terms.elementIds) overload += Math.max(0, loads[element] - terms.cost[element]);
  const bound = Math.max(0, paidForQuota(quota, terms, y) - overload * (1 + ROUNDING_MARGIN));
  return terms.wholeValues ? Math.ceil(bound) : bound;
}

/** Adds to `kept` until the quota is met, and then drops what can be spared. */
function fit(quota: Quota, model: Model, kept: Int32Array, random: Random, exactIncidences?: number): Int32Array {
  let enough = kept;
  if (!quota.isMetBy(enough)) enough = spendGreedily(model, exactIncidences, kept, (won) => won >= quota.most);
  if (!quota.isMetBy(enough)) enough = completeCover(model, enough, random);
  for (const worth of [quota.least, quota.most]) {
    const lean = shed(model, enough, ({ won }) => won >= worth);
    if (quota.isMetBy(lean)) return lean;
  }
  return enough;
}

export function aimFor(quota: Quota, random: Random): Aim {
  const nothing = new Int32Array(0);
  return {
    pose: () => quota.posed,
    keptFree: usefulFree,
    tally(posed, chosen, supply) {
      const ranges = tallyRanges(posed, supply);
      const isUnmet = flagsOf(ranges.unmet, supply.length);
      const isMet = (range: number): boolean => !isUnmet[range];
      const hasAll = posed.model.space.ranges.ids.every(isMet);
      insist(quota.isReachable ? quota.isReachedBy(keep(posed.whole.ranges.ids, isMet)) : hasAll, "its share is short");
      return { ...ranges, value: sumAt(posed.cost, chosen).value(), isPartial: !quota.isReachable };
    },

    sense: 1,
    leastSupply: () => 0,
    mostSupply: Infinity,
    value: ({ cost }, chosen) => sumOf(cost, chosen),

    plainBound: () => 0,
    snap: snapToGrid,
    loadsOf: BUDGET.loadsOf,
    bound: (terms, y, loads) => shareBound(quota, terms, y, loads),
    bestScale: (terms, y, loads) => scaleFor(terms, loads, Math.max(0, paidForQuota(quota, terms, y))),
    quickPrices: BUDGET.quickPrices,

    firstAnswer: (model) => fit(quota, model, nothing, random, quickIncidences(model)),
    mend: (model, kept) => fit(quota, model, kept, random, quickIncidences(model)),
    greedyAnswer: (model, exactIncidences) => fit(quota, model, nothing, random, exactIncidences),
  };
}
