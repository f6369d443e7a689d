// Better prices, by the volume algorithm: steps from the best prices so far, along an average of the slopes.
import { keep, sumOf } from "../../numeric/lists";
import { listAt, sizeAt } from "../matrix/program";
import type { Pricing } from "./pricing";
import type { Problem } from "./problem";

/** The steps aim this far above the bound, as a share of the way to the best answer. */
const FIRST_STEP = 0.1;
const LEAST_STEP = 1e-4;
const MOST_STEP = 2;
const FAILURES_TO_SHRINK = 10;
/** The most and the least that one slope counts in the average. */
const MOST_BLEND = 0.1;
const LEAST_BLEND = 0.01;

export interface Priced {
  readonly prices: Float64Array;
  readonly bound: number;
  /** By site: about how much of it the LP takes. */
  readonly taken: Float64Array;
}

/** Equal prices for each unit of weight, which count capacities, and those of each client's best buy. */
export function firstPrices(problem: Problem): Float64Array[] {
  const { network, cost, kind } = problem;
  const { weight, capacity, sitesOf } = network;
  if (kind !== "cover") return [weight.slice(), weight.map((amount) => amount / 2)];
  const bestBuys = weight.map((amount, client) => {
    const sites = keep(listAt(sitesOf, client), (site) => capacity[site] > 0);
    return (
      sites.length && amount * sites.reduce((least, site) => Math.min(least, cost[site] / capacity[site]), Infinity)
    );
  });
  return [weight.slice(), bestBuys, weight.map(() => 1)];
}

export interface Climb {
  readonly open: Int32Array;
  readonly undecided: Int32Array;
  /** The loss of a known answer. */
  readonly target: number;
  readonly steps: number;
  /** Hears the best bound before each step. */
  isDone(bound: number): boolean;
}

export function ascend(problem: Problem, pricing: Pricing, starts: readonly Float64Array[], climb: Climb): Priced {
  const { open, undecided, target } = climb;
  const { weight, sitesOf } = problem.network;
  const isCover = problem.kind === "cover";
  const measureAfresh = (prices: Float64Array): number => {
    // The last rate says nothing of prices on another scale.
    if (starts.length > 1) pricing.rate = 0;
    return pricing.measure(prices, open, undecided);
  };
  const bounds = starts.length > 1 ? starts.map(measureAfresh) : [0];
  let best = starts[Math.max(0, bounds.indexOf(Math.max(...bounds)))].slice();
  let bound = measureAfresh(best);
  let { worth } = pricing;
  let trial = best.slice();
  const { slope } = pricing;
  const [direction, taken, scale] = [slope.slice(), pricing.taken.slice(), weight.slice()];
  // A client of many sites has a wild slope, which would drown those of the few at the fringe of a cluster.
  const ease = weight.map((_, client) => 1 / (sizeAt(sitesOf, client) * sizeAt(sitesOf, client)));
  let [size, failures] = [FIRST_STEP, 0];
  for (let step = 0; step < climb.steps && size > LEAST_STEP && !climb.isDone(bound); step++) {
    const floor = (0.3 * sumOf(best)) / best.length;
    let norm = 0;
    for (let i = 0; i < best.length; i++) {
      const isStuck = direction[i] < 0 ? best[i] === 0 : !isCover && best[i] === weight[i];
      scale[i] = isStuck ? 0 : ease[i] * (isCover ? best[i] + floor : weight[i]);
      norm += scale[i] * direction[i] * direction[i];
    }
    const length = (size * (target - bound)) / worth / norm;
    if (!(length > 0 && length < 1e100)) break;
    for (let i = 0; i < best.length; i++)
      trial[i] = Math.max(0, Math.min(best[i] + length * scale[i] * direction[i], isCover ? 1e100 : weight[i]));
    const reached = pricing.measure(trial, open, undecided);

    let [along, square] = [0, 0];
    for (let i = 0; i < best.length; i++) {
      along += scale[i] * slope[i] * direction[i];
      square += scale[i] * slope[i] * slope[i];
    }
    const blend = Math.min(MOST_BLEND, Math.max(LEAST_BLEND, (norm - along) / (norm - 2 * along + square) || 0));
    for (let i = 0; i < best.length; i++) direction[i] += blend * (slope[i] - direction[i]);
    for (const site of undecided) taken[site] += blend * (pricing.taken[site] - taken[site]);
    pricing.work += 10 * best.length;
    if (reached > bound) {
      [best, trial, bound, worth, failures] = [trial, best, reached, pricing.worth, 0];
      if (along > 0) size = Math.min(MOST_STEP, 1.1 * size);
    } else if (++failures % FAILURES_TO_SHRINK === 0) size *= 0.66;
  }
  return { prices: best, bound, taken };
}

/** Under a budget: no more sites fit than the cheapest, and none serve more than the largest. Exact in whole units. */
export function countingBound({ kind, network, options, fixed, cost, budget }: Problem): number {
  if (kind !== "budget") return 0;
  const sorted = (values: Float64Array): Float64Array => Float64Array.from(options, (site) => values[site]).sort();
  const [costs, capacities] = [sorted(cost), sorted(network.capacity).reverse()];
  let unserved = network.totalWeight - sumOf(network.capacity, fixed);
  for (let i = 0, spent = costs[0]; spent <= budget && unserved > 0; spent += costs[++i]) unserved -= capacities[i];
  return unserved;
}
