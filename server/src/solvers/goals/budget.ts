// The most worth of ranges that get their demand, at a limited cost.
import type { RangeSpace } from "../../geometry/range-space";
import { sumAt } from "../../numeric/decimal";
import { keep, nonZero, sumOf, thinned } from "../../numeric/lists";
import { criticalRatio, exactLoads, ROUNDING_MARGIN, snapToGrid } from "../bound";
import { dropUnneeded } from "../finish";
import { Greedy } from "../greedy";
import { takeGreedily } from "../matrix/construct";
import { wholePart } from "../matrix/program";
import type { Model, Terms } from "../model";
import type { Given, Posed } from "../posed";
import type { Region, Window, WindowCutter } from "../search/windows";
import { shed } from "../shed";
import { applyRules, dropOutdoneColumns, tallyRanges, usefulFree, winnableRanges } from "./demands";
import type { Goal } from "./goal";

/** About how many tree nodes the loads of one bound may visit. */
const LOAD_WORK = 2e8;
/** How many incidences the first answer counts exactly in a dense space. */
const FIRST_INCIDENCES = 5e6;

function poseBudget(whole: RangeSpace, given: Given, { budget: limit = 0 }): Posed {
  const { cost, rangeWeight, required } = given;
  // A cost that the budget cannot pay must not set the unit: beside it, those that matter could be too small to count.
  const room = cost && -sumAt(cost, required).add(-limit).value();
  const { posed, allowed, priced, costUnits, left } = applyRules(whole, given, room);
  const spent = Array.from(required, (id) => cost?.[id] ?? 1);
  const budget = costUnits.unitsLeft(limit, spent);
  const affordable = allowed.restricted(
    keep(priced, (id) => costUnits.amounts[id] <= budget),
    whole.ranges.ids,
  );
  const { space, worthUnits, metAtStart } = winnableRanges(posed, affordable, left);
  const model: Model = {
    space,
    cost: costUnits.amounts,
    demand: left,
    worth: worthUnits.amounts,
    budget,
    wholeValues: worthUnits.whole,
    wholeCosts: costUnits.whole,
  };
  return { ...posed, model, valueUnits: worthUnits, settledValue: () => sumAt(rangeWeight, metAtStart) };
}

/** What a unit of cost earns at the end of the budget, where elements earn their loads in a fractional knapsack. */
function priceOfCost({ cost, budget, elementIds }: Terms, loads: Float64Array): number {
  return criticalRatio(elementIds, loads, cost, cost, budget);
}

/** Ranges keep the worth that y leaves them, and elements earn their loads. */
function budgetBound(terms: Terms, y: Float64Array, loads: Float64Array): number {
  const { cost, demand, worth, budget, elementIds, rangeIds, wholeValues } = terms;
  let total = 0;
  for (const range of rangeIds) total += Math.max(0, worth[range] - demand[range] * y[range]);
  const price = priceOfCost(terms, loads);
  for (const element of elementIds) total += Math.max(0, loads[element] - price * cost[element]);
  const bound = (price === 0 ? total : total + price * budget) * (1 + ROUNDING_MARGIN);
  return wholeValues ? Math.floor(bound) : bound;
}

/** A dense model gets upper estimates, which is safe. */
function loadsAtMost(model: Model, y: Float64Array): Float64Array {
  const { space } = model;
  if (space.incidencesOf(nonZero(y)) < LOAD_WORK) return exactLoads(model, y);
  const weights = space.weighRanges(y);
  const nodeLimit = Math.ceil(LOAD_WORK / 4 / space.elements.ids.length);
  const loads = new Float64Array(space.elements.side.count);
  for (const element of space.elements.ids) loads[element] = weights.weightAtMost(element, nodeLimit);
  return loads;
}

/** Prices the unmet ranges at their worth, and the met ones at `metShare` of it. */
function priceRanges({ space, demand, worth }: Model, chosen: Int32Array, metShare: number): Float64Array {
  const supply = space.ranges.loads(chosen);
  return worth.map(
    (amount, range) => amount && ((supply[range] < demand[range] ? 1 : metShare) * amount) / demand[range],
  );
}

/** Adds to `kept` until the budget is spent, or `hasEnough` says so of the worth that is won. */
export function spendGreedily(
  model: Model,
  exactIncidences?: number,
  kept?: Int32Array,
  hasEnough?: (won: number) => boolean,
): Int32Array {
  const stakeOf = (range: number): number => model.worth[range] / model.demand[range];
  return new Greedy(model, stakeOf, kept, hasEnough).solve(exactIncidences);
}

/** How many incidences a quick answer counts exactly. */
export function quickIncidences({ space }: Model): number | undefined {
  return space.isDense ? FIRST_INCIDENCES : undefined;
}

function mendSpending(model: Model, kept: Int32Array): Int32Array {
  const affordable = shed(model, kept, ({ spent }) => spent > model.budget);
  return spendGreedily(model, quickIncidences(model), affordable);
}

/** The answer without the elements that help no met range. */
function dropIdle({ space, demand }: Model, chosen: Int32Array): Int32Array {
  const supply = space.ranges.loads(chosen);
  const need = demand.map((wanted, range) => (supply[range] >= wanted ? wanted : -1));
  return dropUnneeded(space.ranges, chosen.slice().reverse(), supply, need);
}

/** A window may spend what it frees, and the first also what is unspent. */
function cutWindow(cutter: WindowCutter, region: Region, id: number): Window {
  const { program, chosen } = cutter;
  const window = cutter.cutEnclosed(region, id, false);
  const unspent = id === 1 ? Math.max(0, program.budget - sumOf(program.cost, chosen)) : 0;
  return { ...window, program: { ...window.program, budget: sumOf(window.program.cost, window.start) + unspent } };
}

export const BUDGET: Goal = {
  pose: poseBudget,
  keptFree: usefulFree,
  tally(posed, _chosen, supply) {
    const ranges = tallyRanges(posed, supply);
    return { ...ranges, value: ranges.metWeight, isPartial: false };
  },

  sense: -1,
  leastSupply: () => 0,
  mostSupply: Infinity,
  value({ worth, demand }, _chosen, supplyOfChosen) {
    const supply = supplyOfChosen();
    let won = 0;
    for (let range = 0; range < worth.length; range++) if (supply[range] >= demand[range]) won += worth[range];
    return won;
  },

  plainBound: ({ worth, rangeIds }) => sumOf(worth, rangeIds),
  snap: snapToGrid,
  loadsOf: loadsAtMost,
  bound: budgetBound,
  penalties(terms, loads) {
    const price = priceOfCost(terms, loads);
    return loads.map((load, element) => price * terms.cost[element] - load);
  },
  *quickPrices(model, thorough, _random, chosen) {
    if (chosen) for (const metShare of thorough ? [1, 0.5, 0] : [1]) yield priceRanges(model, chosen, metShare);
  },

  firstAnswer: (model) => spendGreedily(model, quickIncidences(model)),
  mend: mendSpending,
  greedyAnswer: spendGreedily,
  trim: dropIdle,

  reductions: [dropOutdoneColumns],
  // The budget ties all components together.
  split: (program) => [wholePart(program)],
  form: { direction: 1, hasPrizes: true },
  construct(program, x, _prices, kept = new Int32Array(0)) {
    const stake = program.worth.map((worth, row) => worth / program.demand[row]);
    return takeGreedily(program, stake, x, kept);
  },
  search: {
    method: "budget-annealing",
    stages: [0.03, 0, 1],
    windowSize: 500,
    leastToSplit: 600,
    leastFreedShare: 0.5,
    heat: [0.04, 0.003],
    breeds: true,
    cutWindow,
  },

  sampling: {
    firstPrice: ({ worth }, range) => worth[range],
    appeal: (cost, load) => load / cost,
    pickRanges: ({ ids, entries, limit }) => thinned(ids, Math.ceil((ids.length * limit) / entries)),
  },
};
