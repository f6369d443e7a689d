// The LP of a model that is too large to list. It is solved over a sample of the columns, and one pass over the trees
// then prices them all, which gives a true bound and the columns that the next sample lacks.
import type { ItemIndex } from "../../geometry/tree/item-index";
import { nonZero, pickFloats, sortedBy, sumOf, thinned } from "../../numeric/lists";
import { exactLoads, paidFor } from "../bound";
import { isBetter } from "../goals/goal";
import { numbersOf } from "../matrix/program";
import { relax, startRelaxation } from "../matrix/relaxation";
import type { Relaxation } from "../matrix/relaxation";
import { termsOf } from "../model";
import type { Run } from "../run";
import type { Allowance } from "../search/allowance";
import { appealOf } from "./appeal";
import { Blend } from "./blend";
import { RunRows } from "./run-matrix";
import { drawEvenly, unionOf } from "./sampling";

/** Up to this many ranges are all rows. Of more, a sample is. */
const MOST_ROWS = 50_000;
const SAMPLED_ROWS = 30_000;
/** Where ranges are prizes, a bound must price them all, and beyond this many there is none. */
const MOST_PRIZES = 200_000;
const MOST_COLUMNS = 16_000;
/** The most of the columns that is kept for the next round. */
const KEPT_SHARE = 0.7;
const LP_STEPS = 60;
const MOST_ROUNDS = 24;
/** The rounds end once the bound is this close to the sample's. */
const CLOSE_ENOUGH = 0.02;
/** How often appeal is squared: for the first sample, which must meet every row, and for later ones. */
const FIRST_SQUARINGS = 2;
const LATER_SQUARINGS = 5;
/** About the work of a query that lists a column or prices a row. */
const QUERY_WORK = 2000;
const ESTIMATE_SAMPLE = 256;

function scattered(values: Float64Array, ids: Int32Array, size: number): Float64Array {
  const byId = new Float64Array(size);
  for (let i = 0; i < ids.length; i++) byId[ids[i]] = values[i];
  return byId;
}

/** All the ranges if they are few enough. Else a sample that leans to the small, which are the hardest to meet. */
function pickRows({ goal, model, random }: Run): ItemIndex {
  const { elements, ranges } = model.space;
  if (goal.form.hasPrizes || ranges.ids.length <= MOST_ROWS) return ranges;
  const appeal = ranges.loads(thinned(elements.ids, MOST_COLUMNS / 2)).map((size) => 1 / ((size + 1) * (size + 1)));
  return ranges.subset(drawEvenly(ranges.ids, appeal, SAMPLED_ROWS, random));
}

/** The best answer's elements, those that the LP has taken most of, and others by their appeal. */
function pickColumns(run: Run, taken: Float64Array, appeal: Float64Array): Int32Array {
  const kept = sortedBy(nonZero(taken), taken).slice(-KEPT_SHARE * MOST_COLUMNS);
  for (const id of kept) appeal[id] = 0;
  const drawn = drawEvenly(run.model.space.elements.ids, appeal, MOST_COLUMNS - kept.length, run.random);
  return unionOf(taken.length, run.chosen ?? kept, kept, drawn);
}

function solveInRounds(run: Run, allowance: Allowance, firstPrices: Float64Array): void {
  const { goal, model } = run;
  const rows = new RunRows(pickRows(run));
  let loads = exactLoads(model, firstPrices);
  let taken: Float64Array = new Float64Array(model.cost.length);
  const blend = new Blend(run);
  let last: Relaxation | undefined;
  for (let round = 0; round < MOST_ROUNDS && !allowance.isOver(); round++) {
    const columns = pickColumns(run, taken, appealOf(run, loads, last ? LATER_SQUARINGS : FIRST_SQUARINGS));
    const matrix = rows.list(columns, allowance.isOver);
    if (!matrix) return;
    const lp = { ...goal.form, numbers: numbersOf(model, columns, rows.ids), matrix };
    const start = last ? { ...last, x: pickFloats(taken, columns) } : startRelaxation(lp);
    last = relax(lp, start, LP_STEPS, allowance.isOver);
    if (run.isOver()) return;
    taken = scattered(last.x, columns, model.cost.length);
    const y = scattered(last.y, rows.ids, model.demand.length);
    loads = goal.bestScale ? blend.certify(y) : run.certifyScaled(y);
    allowance.spend(LP_STEPS * matrix.size + QUERY_WORK * (columns.length + nonZero(y).length));
    const terms = { ...termsOf(model), elementIds: columns };
    const ofSample = goal.bestScale ? paidFor(terms, y) : goal.bound(terms, y, loads);
    if (round >= 2 && Math.abs(ofSample - run.bound) <= CLOSE_ENOUGH * run.bound) return;
  }
}

/** Equal weights on all ranges prove much on a field. They take a long pass, so a sample tells if they would gain. */
function certifyEqualWeights(run: Run, isOver: () => boolean): void {
  const { goal, model } = run;
  const { elements, ranges } = model.space;
  const factors = Array.from(thinned(elements.ids, ESTIMATE_SAMPLE), (id) => model.cost[id] / ranges.count(id));
  const estimate = sumOf(model.demand, ranges.ids) * goal.sense * Math.min(...factors.map((one) => goal.sense * one));
  if (!goal.bestScale || !isBetter(goal, run.bound, estimate)) return;
  const counts = new Float64Array(model.cost.length);
  for (let at = 0; at < elements.ids.length; at++) {
    if (at % 1024 === 0 && isOver()) return;
    counts[elements.ids[at]] = ranges.count(elements.ids[at]);
  }
  run.certifyEqualWeights(counts);
}

export function boundDensely(run: Run, allowance: Allowance, firstPrices: Float64Array): void {
  if (run.goal.form.hasPrizes && run.model.space.ranges.ids.length > MOST_PRIZES) return;
  solveInRounds(run, allowance, firstPrices);
  if (!run.isOver()) certifyEqualWeights(run, run.sliceOfTime(0.4));
}
