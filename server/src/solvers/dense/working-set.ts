// `auto` where the matrix is too large. Each round searches a sample of it, and the trees check and repair the result.
import { PlaceFinder, placesOf } from "../../geometry/places";
import { joined, keep, nonZero, pickFloats, pickInts, sumOf, thinned, upTo } from "../../numeric/lists";
import { completeCover, dropRedundant } from "../finish";
import { dualOf } from "../matrix/prices";
import { columnsAmong, listPart } from "../matrix/program";
import type { Part } from "../matrix/program";
import { reduce } from "../matrix/reduce";
import { linearProgramOf, relax, startRelaxation } from "../matrix/relaxation";
import type { Run } from "../run";
import { Allowance } from "../search/allowance";
import { improve } from "../search/improve";
import { appealOf } from "./appeal";
import { boundDensely } from "./dense-bound";
import { drawEvenly, LEAST_SAMPLED_ENTRIES, unionOf } from "./sampling";

/** Columns in a working set, for each chosen one. */
const COLUMNS_EACH = 22;
/** This share of them are neighbours of the chosen, drawn from so many times as many. */
const NEAR_SHARE = 0.6;
const NEAR_SPREADS = [2, 6, 20];
const LEAST_COLUMNS = 1500;
/** The limits on a working set's entries, which bound its memory. */
const MOST_ENTRIES = 4e7;
const ENTRIES_A_COLUMN = 300;
/** The share of all work that goes to the bound. */
const BOUND_SHARE = 0.4;
const LP_STEPS = 80;
/** How often a round adds the rows that its answer missed, and searches again. */
const MOST_REPAIRS = 16;
/** The first round has no prices to pick its columns by, so it is kept short. */
const FIRST_REPAIRS = 2;
/** The work of a round's first search, for each chosen column. */
const ROUND_WORK = 4e6;
/** A column's appeal is squared this often, which makes the sample favour the best. */
const SQUARINGS = 2;

class WorkingSets {
  /** Weights on the ranges that say which elements are promising. */
  prices: Float64Array;
  /** The ranges that the last round could not do without, and the elements that its LP liked. */
  private hardRanges: Int32Array = new Int32Array(0);
  private goodElements: Int32Array = new Int32Array(0);
  private readonly finder: PlaceFinder;

  constructor(
    private readonly run: Run,
    private readonly allowance: Allowance,
  ) {
    const { space, demand } = run.model;
    this.finder = new PlaceFinder(space.elements);
    this.prices = new Float64Array(demand.length);
    const sample = thinned(space.ranges.ids, Math.ceil((2e7 * space.ranges.ids.length) / space.incidences));
    for (const range of sample) this.prices[range] = run.goal.sampling.firstPrice(run.model, range);
  }

  async playRound(mostRepairs: number): Promise<void> {
    const { run, allowance } = this;
    const { goal, model } = run;
    const { space, demand } = model;
    let chosen = run.chosen ?? new Int32Array(0);
    const elements = space.elements.subset(this.pickElements(chosen));
    let ranges = this.pickRanges(elements.ids);
    const firstWork = Math.min(ROUND_WORK * Math.max(chosen.length, 200), allowance.total / 16);
    for (let repairs = 0; repairs <= mostRepairs && !allowance.isOver(); repairs++) {
      const work = firstWork / Math.min(1 + 2 * repairs, 8);
      const listed = listPart(model, elements, ranges, allowance.isOver);
      if (!listed) return;
      allowance.spend(40 * listed.program.rows.entries.length + 20 * demand.length);
      const reduced = reduce(goal, listed, allowance.isOver);
      if (allowance.isOver()) return;
      const found = joined(reduced.forced, await this.search(reduced, chosen, allowance.take(work), repairs === 0));

      const supply = space.ranges.loads(found);
      const missed = keep(space.ranges.ids, (range) => supply[range] < goal.leastSupply(demand[range]));
      // Repair is slow, and adds about two elements for the square root of what was missed.
      const mayWin = sumOf(model.cost, found) * (1 + (2 * Math.sqrt(missed.length)) / found.length) < run.value;
      if (missed.length === 0) run.offer(found);
      else if (mayWin) run.offer(dropRedundant(model, completeCover(model, found, run.random)));
      const forcing = Int32Array.from(reduced.prices, ([range]) => range);
      ranges = this.hardRanges = unionOf(
        demand.length,
        reduced.rowIds,
        forcing,
        thinned(missed, 2 * elements.ids.length),
      );
      chosen = found;
      if (missed.length === 0) return;
    }
  }

  /** Searches from what is left of `chosen`, and returns elements. */
  private async search(part: Part, chosen: Int32Array, allowance: Allowance, isFirst: boolean): Promise<Int32Array> {
    const { run } = this;
    const { program, columnIds } = part;
    const lp = linearProgramOf(run.goal.form, program);
    const relaxation = relax(lp, startRelaxation(lp), isFirst ? LP_STEPS : LP_STEPS / 4, allowance.isOver);
    const { y } = dualOf(run.goal, program, relaxation);
    if (isFirst && !allowance.isOver()) this.learnFrom(part, relaxation.x, y);
    const kept = columnsAmong(part, chosen, run.model.cost.length);
    const start = run.goal.construct(program, relaxation.x, y, kept);
    const job = { program, elementIds: columnIds, start, prices: y, drifts: isFirst };
    return pickInts(columnIds, await improve(run, job, allowance.apart()));
  }

  private learnFrom({ columnIds, rowIds }: Part, x: Float64Array, y: Float64Array): void {
    const { model } = this.run;
    this.goodElements = pickInts(
      columnIds,
      keep(upTo(x.length), (column) => x[column] > 0.1),
    );
    if (!y.some((price) => price > 0)) return;
    this.prices = new Float64Array(model.demand.length);
    const priced = nonZero(y);
    // Pricing a dense range costs its boundary in the tree, so only so many are priced.
    for (const row of drawEvenly(priced, y, 4 * columnIds.length, this.run.random)) this.prices[rowIds[row]] = y[row];
    // Reductions help this LP where a few heavy columns decide, which the sampled one is slow to see.
    if (this.run.goal.bestScale) this.run.certifyScaled(this.prices.slice());
  }

  /** The chosen elements, and a sample of all that favours those which the prices make look good. */
  private pickElements(chosen: Int32Array): Int32Array {
    const { goal, model } = this.run;
    const { space, cost } = model;
    const { ids } = space.elements;
    const priced = nonZero(this.prices);
    const appeal = appealOf(this.run, space.elements.loads(priced, pickFloats(this.prices, priced)), SQUARINGS);
    const most = goal.sampling.mostElements?.(model, chosen.length) ?? Infinity;
    const count = Math.min(most, Math.max(LEAST_COLUMNS, COLUMNS_EACH * chosen.length));
    const good = thinned(this.goodElements, Math.ceil(count / 4));
    const near = this.pickNear(chosen, appeal, Math.floor((NEAR_SHARE * count) / chosen.length));
    const rest = Math.max(count - good.length - near.length, count / 8);
    return unionOf(cost.length, chosen, good, near, drawEvenly(ids, appeal, rest, this.run.random));
  }

  /** Some neighbours of each chosen element. A sample of all is too coarse for the small moves that close a gap. */
  private pickNear(chosen: Int32Array, appeal: Float64Array, each: number): Int32Array {
    const { finder, run } = this;
    const { side, ids } = finder.index;
    const places = placesOf(side, chosen);
    const among = each * NEAR_SPREADS[run.random.below(NEAR_SPREADS.length)];
    const near: number[] = [];
    for (let at = 0; at < places.length && each > 0; at += 3) {
      const count = finder.find([places[at], places[at + 1], places[at + 2]], among);
      near.push(...drawEvenly(pickInts(ids, finder.found.subarray(0, count)), appeal, each, run.random));
    }
    return Int32Array.from(near);
  }

  /** All the ranges that these elements can meet, if they fit. */
  private pickRanges(elements: Int32Array): Int32Array {
    const { goal, model, random } = this.run;
    const { space, demand } = model;
    const sizes = space.ranges.loads(elements);
    const ids = keep(space.ranges.ids, (range) => sizes[range] >= demand[range]);
    const limit = Math.min(MOST_ENTRIES, Math.max(LEAST_SAMPLED_ENTRIES, ENTRIES_A_COLUMN * elements.length));
    const entries = sumOf(sizes, ids);
    if (entries <= limit) return ids;
    const hard = thinned(this.hardRanges, 4 * elements.length);
    return goal.sampling.pickRanges({ ids, sizes, entries, limit, hard }, random);
  }
}

export async function searchWorkingSets(run: Run): Promise<void> {
  const { goal, model } = run;
  if (goal.sampling.start) run.offer(goal.sampling.start(model));
  const allowance = Allowance.of(run, 2e9 + 2000 * (model.cost.length + model.demand.length));
  const workingSets = new WorkingSets(run, allowance);
  boundDensely(run, allowance.take(BOUND_SHARE * allowance.total), workingSets.prices);
  allowance.noteGain();
  let rounds = 0;
  while (!allowance.isOver() && !allowance.hasStalled()) {
    const before = run.value;
    await workingSets.playRound(rounds === 0 ? FIRST_REPAIRS : MOST_REPAIRS);
    if (run.value !== before) allowance.noteGain();
    run.details.workingSets = ++rounds;
    // A sample's prices prove something only once they are scaled.
    if (rounds === 1 && !goal.bestScale && !allowance.isOver()) run.certifyQuickly(true);
  }
}
