// The dual weights that are carried from edit to edit, and the bound that they prove.
import { powerOfTwoBelow } from "../numeric/logarithm";
import { keep } from "../numeric/lists";
import { ROUNDING_MARGIN } from "../solvers/bound";
import type { Environment } from "../solvers/environment";
import type { Aim } from "../solvers/goals/goal";
import { Units } from "../solvers/units";
import { marks, type Setting, vector } from "./setting";
import type { Sums } from "./sums";
import type { OpenPart } from "./upkeep";
import { MOST_SEARCHED, solveWindow } from "./window";

/** 2^24 steps make the largest weight at first, and none gets more than 2^31, so that 2^21 of them add up exactly. */
const FIRST_STEPS = 16_777_216;
const MOST_STEPS = 2_147_483_648;

export function gridFor(weights: Float64Array): number {
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return powerOfTwoBelow(largest > 1e-100 && largest < 1e100 ? largest : 1) / FIRST_STEPS;
}

export function onGrid(weight: number, grid: number): number {
  return Math.min(MOST_STEPS, Math.round(weight / grid)) * grid;
}

/** New weights for the `near` ranges: those of the window in which each element costs what the others leave of it. */
export async function reprice(
  setting: Setting,
  { terms }: OpenPart,
  prices: Sums,
  near: Float64Array,
  grid: number,
  environment: Environment,
): Promise<Sums> {
  const ranges = keep(terms.rangeIds, (range) => near[range] > 0);
  if (ranges.length === 0 || ranges.length > MOST_SEARCHED) return prices;
  const isInside = marks(near, ranges);
  const reach = setting.links.spread(setting.ranges, isInside);
  const elements = keep(terms.elementIds, (element) => reach[element] > 0);
  if (elements.length + ranges.length > MOST_SEARCHED) return prices;
  const weights = vector(near, (range) => (isInside[range] ? 0 : prices.amounts[range]));
  const outside = prices.with(weights);
  const cost = vector(reach, (element) => Math.max(0, terms.cost[element] - outside.totals[element]));
  const window = { elements, ranges, cost, demand: new Float64Array(terms.demand) };
  const { certificate } = await solveWindow(setting, window, environment, { weights: prices.amounts, effort: 0 });
  const mended = weights.slice();
  certificate?.indices.forEach((at, i) => (mended[ranges[at]] = onGrid(certificate.weights[i], grid)));
  return outside.with(mended);
}

/** A bound on the whole question, from one on its open part that keeps a margin for rounding. */
export function wholeBound({ sense }: Aim, { values: [amounts, items], settled }: OpenPart, open: number): number {
  const units = new Units(amounts, items, amounts.length);
  const count = sense * Math.ceil((sense * open) / units.toNumber(1));
  const bound = settled.add(Math.min(units.whole ? units.toNumber(count) : open, Number.MAX_VALUE)).value();
  if (units.whole && bound < 1e15) return bound;
  return Number((bound * (1 - sense * ROUNDING_MARGIN)).toPrecision(10));
}
