// Local search for a cover. It stays just below the cost of the best answer and swaps columns to meet every row,
// while rows that stay unmet gain weight.
import { Random } from "../../numeric/random";
import { Selection } from "./selection";
import { WORK_BETWEEN_LOOKS } from "./task";
import type { Progress, SearchOutcome, SearchTask } from "./task";

/** The weight of a row of which nothing is known. */
export const BASE_WEIGHT = 10;
/** A column that has moved stays put for this many steps, or one more. */
const TENURE = 1;
/** The share of a task that looks for a better answer. The rest looks for a different one. */
const IMPROVING_SHARE = 0.92;
/** Of a longer row, only a run of this many columns is tried in one step. */
const MOST_CANDIDATES = 48;
/** A column is tried only if it gains, for its cost, this share of what the row's best one gains. */
const LEAST_PROMISE = 0.6;
/** A thorough search tries this many, however little they promise: a tight cover is mended by small moves. */
const THOROUGH_CANDIDATES = 512;
const MOST_RAISED = 24;

class Weighting {
  readonly selection: Selection;
  private readonly lastMoved: Int32Array;
  private readonly random: Random;
  private readonly perCost: Float64Array;
  /** The least loss for a unit of cost among the chosen columns. */
  private readonly price = new Float64Array(1);
  private readonly candidates = new Int32Array(THOROUGH_CANDIDATES);
  private readonly promises = new Float64Array(THOROUGH_CANDIDATES);
  private readonly mostCandidates: number;
  private readonly leastPromise: number;
  private step = TENURE + 2;
  private wasDownhill = false;

  constructor({ program, weights, start, seed, isThorough }: SearchTask) {
    this.mostCandidates = isThorough ? THOROUGH_CANDIDATES : MOST_CANDIDATES;
    this.leastPromise = isThorough ? 0 : LEAST_PROMISE;
    this.selection = new Selection(
      program,
      weights?.slice() ?? new Float64Array(program.demand.length).fill(BASE_WEIGHT),
      start,
    );
    this.lastMoved = new Int32Array(program.cost.length);
    this.random = new Random(seed);
    this.perCost = program.cost.map((cost) => 1 / cost);
  }

  /** Searches for a while at a cost of at most `limit`, and tells whether every row is met. */
  seek(limit: number): boolean {
    const { selection, lastMoved, random } = this;
    const { unmet, spent, chosen } = selection;
    const workLimit = selection.work + WORK_BETWEEN_LOOKS;
    while (spent[0] > limit && chosen.size > 0) selection.remove(this.cheapestToLose(this.step + 1));
    while (unmet.size > 0 && selection.work < workLimit) {
      const step = ++this.step;
      const movedBefore = step - TENURE - (random.bits() & 1);
      const added = this.bestToAdd(unmet.members[random.below(unmet.size)], movedBefore);
      selection.work += 20;
      if (added < 0) continue;
      selection.add(added);
      lastMoved[added] = step;
      while (spent[0] > limit && chosen.size > 0) {
        const removed = this.cheapestToLose(movedBefore);
        selection.remove(removed);
        lastMoved[removed] = step;
      }
      if (!this.wasDownhill) this.raiseWeights();
    }
    return unmet.size === 0;
  }

  private raiseWeights(): void {
    const { unmet } = this.selection;
    const first = this.random.below(unmet.size);
    for (let i = Math.min(unmet.size, MOST_RAISED); i > 0; i--)
      this.selection.raiseWeight(unmet.members[(first + i) % unmet.size]);
  }

  /** Lists the row's columns that may move, with their gain for their cost, and returns how many they are. */
  private listCandidates(row: number, movedBefore: number): number {
    const { lastMoved, perCost, candidates, promises } = this;
    const { gain, chosen, program } = this.selection;
    const { starts, entries } = program.rows;
    const size = starts[row + 1] - starts[row];
    let at = size > this.mostCandidates ? this.random.below(size) : 0;
    let count = 0;
    for (let left = size; left > 0 && count < this.mostCandidates; left--) {
      const column = entries[starts[row] + at];
      if (++at === size) at = 0;
      if (lastMoved[column] >= movedBefore || chosen.has(column)) continue;
      candidates[count] = column;
      promises[count++] = gain[column] * perCost[column];
    }
    return count;
  }

  /** The row's column whose swap with its best partner wins the most. The longest unmoved wins a tie. */
  private bestToAdd(row: number, movedBefore: number): number {
    const { selection, lastMoved, price, candidates, promises } = this;
    const { gain, partnerLoss } = selection;
    const { cost } = selection.program;
    const count = this.listCandidates(row, movedBefore);
    let bestPromise = 0;
    for (let i = 0; i < count; i++) if (promises[i] > bestPromise) bestPromise = promises[i];
    selection.work += 2 * count;
    let best = -1;
    let bestChange = Infinity;
    for (let i = 0; i < count; i++) {
      if (promises[i] < this.leastPromise * bestPromise) continue;
      const column = candidates[i];
      selection.findPartner(column, price, lastMoved, movedBefore);
      const change = partnerLoss[0] + price[0] * cost[column] - gain[column];
      if (change < bestChange || (change === bestChange && lastMoved[column] < lastMoved[best])) {
        best = column;
        bestChange = change;
      }
    }
    this.wasDownhill = bestChange < 0;
    return best;
  }

  /** The chosen column that loses the least for its cost. The runner-up sets the price. */
  private cheapestToLose(movedBefore: number): number {
    const { selection, lastMoved, perCost } = this;
    const { loss } = selection;
    const { members, size } = selection.chosen;
    let best = -1;
    let least = Infinity;
    let second = Infinity;
    for (let i = 0; i < size; i++) {
      const column = members[i];
      const ratio = loss[column] * perCost[column];
      if (ratio > second || lastMoved[column] >= movedBefore) continue;
      if (ratio < least || (ratio === least && lastMoved[column] < lastMoved[best])) {
        second = least;
        least = ratio;
        best = column;
      } else second = ratio;
    }
    selection.work += size >> 1;
    if (best < 0) return members[this.random.below(size)];
    this.price[0] = second < Infinity ? second : least;
    return best;
  }
}

export function searchCover(task: SearchTask, progress: Progress): SearchOutcome {
  const search = new Weighting(task);
  const { selection } = search;
  const { wholeValues, cost } = task.program;
  let best = task.start;
  // Added afresh, because the running total drifts where costs are not whole.
  const costOf = (chosen: Int32Array): number =>
    (selection.spent[0] = chosen.reduce((sum, column) => sum + cost[column], 0));
  let bestCost = costOf(best);
  let improvedAt = -1;
  for (let share = progress(0); share < (task.drifts ? IMPROVING_SHARE : 1); share = progress(selection.work)) {
    if (!search.seek(wholeValues ? bestCost - 1 : bestCost * (1 - 1e-9))) continue;
    const found = selection.chosen.toList();
    if (costOf(found) < bestCost) [best, bestCost, improvedAt] = [found, selection.spent[0], share];
  }
  while (task.drifts && improvedAt < IMPROVING_SHARE / 2 && progress(selection.work) < 1) {
    if (!search.seek(bestCost)) continue;
    if (costOf(selection.chosen.toList()) <= bestCost) best = selection.chosen.toList();
    break;
  }
  return { best, last: best, weights: selection.weights };
}
