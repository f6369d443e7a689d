// The cheapest elements that give each range its demand.
import type { RangeSpace } from "../../geometry/range-space";
import { GrowingSubset } from "../../geometry/tree/growing-subset";
import { sumAt } from "../../numeric/decimal";
import { keep, sortedBy, sumOf } from "../../numeric/lists";
import { correctedBound, exactLoads, paidFor, scaleFor, snapToGrid } from "../bound";
import { favourSmallRanges } from "../dense/sampling";
import { completeCover, degreesIn, dropRedundant } from "../finish";
import { Greedy } from "../greedy";
import { periodicCovers } from "../lattice/lay-pattern";
import { componentsOf } from "../matrix/components";
import { takeGreedily } from "../matrix/construct";
import type { Pass } from "../matrix/pass";
import { listAt, sizeAt, supplyOf } from "../matrix/program";
import type { Program } from "../matrix/program";
import type { Model } from "../model";
import type { Given, Posed } from "../posed";
import type { Window } from "../search/windows";
import { applyRules, dropOutdoneColumns, tallyRanges, usefulFree } from "./demands";
import type { Goal } from "./goal";

function poseCover(whole: RangeSpace, given: Given): Posed {
  const { posed, allowed, priced, costUnits, left } = applyRules(whole, given);
  const lacking = keep(whole.ranges.ids, (range) => left[range] > 0);
  const model: Model = {
    space: allowed.restricted(priced, lacking),
    cost: costUnits.amounts,
    demand: left,
    worth: new Float64Array(0),
    budget: Infinity,
    wholeValues: costUnits.whole,
    wholeCosts: costUnits.whole,
  };
  return { ...posed, model, valueUnits: costUnits, settledValue: () => sumAt(given.cost, given.required) };
}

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

/** A covered subset covers its superset. */
function dropImpliedRows(pass: Pass): void {
  const { demand, rowIsGone } = pass;
  pass.judgeRows((row, supersets) => {
    const count = supersets.find(row, Infinity, (other) => demand[other] <= demand[row]);
    for (let i = 0; i < count; i++) rowIsGone[supersets.found[i]] = 1;
  });
}

function forceTightRows({ program, demand, rowIsGone, columnIsGone, forced, prices }: Pass): void {
  const { rows, columns, cost } = program;
  for (let row = 0; row < demand.length; row++) {
    if (rowIsGone[row] || sizeAt(rows, row) > program.demand[row]) continue;
    const needed = keep(listAt(rows, row), (column) => columnIsGone[column] === 0);
    prices.push([row, needed.reduce((most, column) => Math.max(most, cost[column]), 0)]);
    for (const column of needed) {
      forced.push(column);
      columnIsGone[column] = 1;
      for (const met of listAt(columns, column)) if (--demand[met] <= 0) rowIsGone[met] = 1;
    }
  }
}

/** Drops each column in turn that no row needs. */
function prune(program: Program, order: Int32Array): Int32Array {
  const { columns, demand } = program;
  const supply = supplyOf(program, order);
  return keep(order, (column) => {
    const rows = listAt(columns, column);
    if (rows.some((row) => supply[row] === demand[row])) return true;
    for (const row of rows) supply[row]--;
    return false;
  });
}

/** Counting alone settles a window that lies within a perfect tiling. */
function mayImprove({ program, start }: Window): boolean {
  const { columns, cost, demand, wholeValues } = program;
  const leastPrice = cost.reduce((least, amount, j) => Math.min(least, amount / sizeAt(columns, j)), Infinity);
  return !wholeValues || leastPrice * sumOf(demand) <= sumOf(cost, start) - 1 + 1e-6;
}

export const COVER: Goal = {
  pose: poseCover,
  keptFree: usefulFree,
  tally: (posed, chosen, supply) => ({
    ...tallyRanges(posed, supply),
    value: sumAt(posed.cost, chosen).value(),
    isPartial: posed.unreachable.length > 0,
  }),

  sense: 1,
  leastSupply: (demand) => demand,
  mostSupply: Infinity,
  value: ({ cost }, chosen) => sumOf(cost, chosen),

  plainBound: () => 0,
  snap: snapToGrid,
  loadsOf: exactLoads,
  bound: (terms, y, loads) => correctedBound(1, terms, y, loads),
  penalties: ({ cost }, loads) => loads.map((load, element) => cost[element] - load),
  bestScale: (terms, y, loads) => scaleFor(terms, loads, paidFor(terms, y) * (1 - 1e-12)),
  quickPrices(model, thorough) {
    const { ids } = model.space.ranges;
    return [raiseRanges(model, thorough ? sortedBy(ids, degreesIn(model.space.dual())) : ids)];
  },

  firstAnswer: (model, random) => dropRedundant(model, completeCover(model, new Int32Array(0), random)),
  mend: (model, kept, random) => dropRedundant(model, completeCover(model, kept, random)),
  orderlyStarts: periodicCovers,
  greedyAnswer: (model, exactIncidences) => dropRedundant(model, new Greedy(model, () => 1).solve(exactIncidences)),

  reductions: [dropImpliedRows, dropOutdoneColumns, forceTightRows],
  split: componentsOf,
  form: { direction: 1, hasPrizes: false },
  construct(program, x, prices, kept = new Int32Array(0)) {
    const floor = 0.25 * (sumOf(prices) / prices.length) || 1;
    const stake = prices.map((price) => price + floor);
    return prune(program, takeGreedily(program, stake, x, kept).reverse());
  },
  search: {
    method: "weighting",
    stages: [0.04, 0.17, 1],
    windowSize: 200,
    leastToSplit: 200,
    leastFreedShare: 0,
    heat: [0, 0],
    mayImprove,
    cutWindow: (cutter, region, id) => cutter.cutCover(region, id),
  },

  sampling: { firstPrice: () => 1, appeal: (cost, load) => load / cost, pickRanges: favourSmallRanges },
};
