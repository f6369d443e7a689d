// The most worth of elements with no two in a range. An element's worth stands where a cover has its cost.
import { bestOf } from "../../geometry/net";
import type { RangeSpace } from "../../geometry/range-space";
import { GrowingSubset } from "../../geometry/tree/growing-subset";
import { sumAt } from "../../numeric/decimal";
import type { DecimalSum } from "../../numeric/decimal";
import { flagsOf, joined, keep, sortedBy, sumOf, upTo } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { correctedBound, exactLoads, paidFor, scaleFor, snapToGrid } from "../bound";
import { LEAST_SAMPLED_ENTRIES } from "../dense/sampling";
import { fillPacking, packingOrder } from "../finish";
import { componentsOf } from "../matrix/components";
import type { Pass } from "../matrix/pass";
import { listAt, sizeAt, sumsOver } from "../matrix/program";
import type { Program } from "../matrix/program";
import type { Model } from "../model";
import { supplyUpToDemand } from "../posed";
import type { Given, Posed } from "../posed";
import { Units } from "../units";
import type { Goal } from "./goal";

const NONE = new Int32Array(0);
const DRAWS = 8;

function posePacking(whole: RangeSpace, given: Given): Posed {
  const { elementWeight: weight, required, forbidden } = given;
  const [elementCount, rangeCount] = [whole.elements.ids.length, whole.ranges.ids.length];
  const used = whole.ranges.loads(required);
  const taken = new GrowingSubset(whole.ranges);
  for (const range of whole.ranges.ids) if (used[range] > 0) taken.add(range);
  const isRuled = flagsOf(joined(required, forbidden), elementCount);
  const open = keep(whole.elements.ids, (id) => isRuled[id] === 0 && weight?.[id] !== 0 && !taken.meets(id));
  const holdsAny = supplyUpToDemand(whole.ranges, whole.elements, undefined);
  const contested = keep(open, (id) => holdsAny[id] === 1);
  const valueUnits = new Units(weight, contested, elementCount);
  const model: Model = {
    space: whole.restricted(contested, whole.ranges.ids),
    cost: valueUnits.amounts,
    demand: new Int32Array(rangeCount).fill(1),
    worth: new Float64Array(0),
    budget: Infinity,
    wholeValues: valueUnits.whole,
    wholeCosts: valueUnits.whole,
  };
  const free = keep(open, (id) => holdsAny[id] === 0);
  const settledValue = (): DecimalSum => sumAt(weight, joined(required, free));
  return { ...given, whole, model, valueUnits, free, unreachable: NONE, reachableDemand: model.demand, settledValue };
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

function packGreedily(model: Model): Int32Array {
  return fillPacking(model.space, NONE, packingOrder(model));
}

/** A superset is the stricter row. */
function dropWeakerRows(pass: Pass): void {
  pass.judgeRows((row, supersets) => (pass.rowIsGone[row] = supersets.find(row, 1, () => true)));
}

/** A column is not needed if another is worth as much and uses only some of its rows. */
function dropGreedierColumns(pass: Pass): void {
  const { columns, cost } = pass.program;
  pass.judgeColumns((column, supersets) => {
    if (sizeAt(columns, column) === 0) return;
    const count = supersets.find(column, Infinity, (other) => cost[other] <= cost[column]);
    for (let i = 0; i < count; i++) pass.columnIsGone[supersets.found[i]] = 1;
  });
}

function forceLoneColumns({ program, columnIsGone, forced, prices }: Pass): void {
  const { rows, columns, cost } = program;
  for (let column = 0; column < cost.length; column++) {
    const own = listAt(columns, column);
    if (!own.every((row) => sizeAt(rows, row) === 1)) continue;
    forced.push(column);
    columnIsGone[column] = 1;
    if (own.length > 0) prices.push([own[0], cost[column]]);
  }
}

function constructPacking(
  program: Program,
  x: Float64Array,
  prices: Float64Array,
  kept: Int32Array = NONE,
): Int32Array {
  const { columns, cost, demand } = program;
  const isKept = flagsOf(kept, cost.length);
  const burden = sumsOver(columns, prices).map((load, j) => (isKept[j] ? -Infinity : load / cost[j] - x[j]));
  const isUsed = new Uint8Array(demand.length);
  return keep(sortedBy(upTo(cost.length), burden), (column) => {
    const rows = listAt(columns, column);
    if (rows.some((row) => isUsed[row] === 1)) return false;
    for (const row of rows) isUsed[row] = 1;
    return true;
  });
}

export const PACK: Goal = {
  pose: posePacking,
  keptFree: ({ free }) => free,
  tally({ whole, elementWeight }, chosen) {
    const value = sumAt(elementWeight, chosen).value();
    const totalWeight = sumAt(elementWeight, whole.elements.ids).value();
    return { value, metWeight: value, totalWeight, unmet: NONE, isPartial: false };
  },

  sense: -1,
  leastSupply: () => 0,
  mostSupply: 1,
  value: ({ cost }, chosen) => sumOf(cost, chosen),

  plainBound: ({ cost, elementIds }) => sumOf(cost, elementIds),
  snap: (terms, y) => snapToGrid(terms, y, sumOf(terms.cost, terms.elementIds)),
  loadsOf: exactLoads,
  bound: (terms, y, loads) => correctedBound(-1, terms, y, loads),
  penalties: ({ cost }, loads) => loads.map((load, element) => load - cost[element]),
  // The bound turns at the elements of least load, so it counts from the other end.
  bestScale: (terms, y, loads) => scaleFor(terms, loads, sumOf(loads, terms.elementIds) - paidFor(terms, y)),
  quickPrices: (model, _thorough, random) => [pierceElements(model, random)],

  firstAnswer: ({ space }) => fillPacking(space, NONE, space.elements.ids),
  mend: (model, kept) => fillPacking(model.space, sortedBy(kept, model.cost).reverse(), packingOrder(model)),
  greedyAnswer: packGreedily,

  reductions: [dropWeakerRows, dropGreedierColumns, forceLoneColumns],
  split: componentsOf,
  form: { direction: -1, hasPrizes: false },
  construct: constructPacking,
  search: {
    method: "pack-annealing",
    stages: [0.04, 0.17, 1],
    windowSize: 1000,
    leastToSplit: 400,
    leastFreedShare: 0.5,
    heat: [0.2, 0.08],
    cutWindow: (cutter, region, id) => cutter.cutEnclosed(region, id, true),
  },

  // A packing keeps all its ranges, so its columns alone must keep the matrix small.
  sampling: {
    start: packGreedily,
    firstPrice: () => 1,
    appeal: (worth, load) => worth / load,
    mostElements: ({ space }, chosenCount) =>
      Math.max((4 * LEAST_SAMPLED_ENTRIES) / (space.incidences / space.elements.ids.length), 2 * chosenCount),
    pickRanges: ({ ids }) => ids,
  },
};
