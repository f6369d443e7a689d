// Local search on a whole program, in epochs. Each cuts it into windows, searches them side by side, and joins them.
import { flagsOf, nonZero, pickFloats, sumOf } from "../../numeric/lists";
import { isBetter, valueIn } from "../goals/goal";
import { wholePart } from "../matrix/program";
import type { Run } from "../run";
import type { Allowance } from "./allowance";
import { breed, canBreed } from "./breed";
import { dispatch } from "./dispatch";
import type { Improvement, SearchOutcome } from "./task";
import { BASE_WEIGHT } from "./weighting";
import { growRegions, WindowCutter } from "./windows";
import type { Window } from "./windows";

/** The most work of one epoch for each chosen column. */
const EPOCH_WORK = 1e5;
/** A search that is stuck runs on unbroken for this share of the work since its last gain. */
const STUCK_EPOCH_SHARE = 0.5;
const LEAST_EPOCHS = 5;
/** An epoch takes at least four times the work of cutting its windows, and for a small matrix this many. */
const SHORT_EPOCH_SET_UPS = 12;
const SHORT_EPOCH_WORK = 8e7;
const SMALL_ANSWER = 50;
/** The least work of one cooling, for each entry of the matrix. */
const COOLING_WORK = 400;
/** Such coolings start this much hotter, in turn, since small answers can be stuck behind barriers of any height. */
const REHEATING = [2, 5, 10];
/** A row's first weight has this much more for each mean LP price that it has. */
const PRICE_WEIGHT = 20;
/** How much of what a window learnt of its rows carries over to the next epoch. */
const MEMORY = 0.8;

class Improver {
  best: Int32Array;
  bestValue: number;
  private current: Int32Array;
  private readonly firstWeights: Float64Array;
  private readonly weights: Float64Array;
  private epoch = 0;
  private workSinceGain = 0;
  private splitsBadly = false;

  constructor(
    private readonly run: Run,
    private readonly job: Improvement,
  ) {
    this.best = this.current = job.start;
    this.bestValue = valueIn(run.goal, job.program, job.start);
    const mean = sumOf(job.prices) / job.prices.length || 1;
    this.firstWeights = job.prices.map((price) => Math.round(BASE_WEIGHT + (PRICE_WEIGHT * price) / mean));
    this.weights = this.firstWeights.slice();
  }

  async search(allowance: Allowance): Promise<void> {
    // A cooling makes its gains at the end.
    const mayStall = this.run.goal.search.heat[0] === 0;
    while (!allowance.isOver() && !(mayStall && allowance.hasStalled())) await this.runEpoch(allowance);
  }

  /** One cooling spans the whole allowance, but a small answer does better with one in each epoch. */
  private heatFor(allowance: Allowance, work: number): [number, number] {
    const { program } = this.job;
    const [hot, cold] = this.run.goal.search.heat.map((heat) => (heat * this.bestValue) / (this.best.length || 1));
    if (this.best.length <= SMALL_ANSWER && work > COOLING_WORK * program.rows.entries.length)
      return [hot * REHEATING[this.epoch % REHEATING.length], cold];
    const heatAt = (progress: number): number => hot + (cold - hot) * progress;
    return [heatAt(allowance.progress), heatAt(allowance.progress + work / allowance.total)];
  }

  private async runEpoch(allowance: Allowance): Promise<void> {
    const { run, job } = this;
    const { program } = job;
    const windows = this.cut(allowance);
    const setUp = 30 * program.rows.entries.length + 1e5;
    // The first epochs are short, since they gain the most and someone is watching.
    const usual = Math.max(EPOCH_WORK * Math.max(this.current.length, 100), STUCK_EPOCH_SHARE * this.workSinceGain);
    const full = Math.min(usual, allowance.total / LEAST_EPOCHS);
    const least = Math.max(4 * setUp, Math.min(SHORT_EPOCH_SET_UPS * setUp, SHORT_EPOCH_WORK));
    const work = Math.min(allowance.left, Math.max(least, full * Math.min(1, ++this.epoch / 4)));
    const heat = this.heatFor(allowance, work);
    const isThorough = this.workSinceGain > 0 && windows[0]?.program === program;
    const drafts = windows.map((window, i) => ({
      method: run.goal.search.method,
      program: window.program,
      start: window.start,
      // The LP's prices can mislead, so one of two stuck searches does without them.
      weights: isThorough && i > 0 ? undefined : pickFloats(this.weights, window.rowIds),
      isThorough,
      heat,
      drifts: job.drifts,
    }));
    allowance.spend(setUp);
    const before = this.best;
    this.join(windows, await dispatch(run, allowance, work, drafts));
    this.workSinceGain = this.best === before ? this.workSinceGain + work : 0;
    if (this.best !== before) allowance.noteGain();
  }

  private cut(allowance: Allowance): Window[] {
    const { program } = this.job;
    const plan = this.run.goal.search;
    const size = this.current.length;
    if (size >= plan.leastToSplit && !this.splitsBadly) {
      const count = 2 * Math.max(1, Math.round(size / plan.windowSize / 2));
      const cutter = new WindowCutter(program, this.current);
      const windows: Window[] = [];
      for (const region of growRegions(program, this.current, count, this.run.random)) {
        if (!allowance.isOver()) windows.push(plan.cutWindow(cutter, region, windows.length + 1));
      }
      const columns = windows.reduce((sum, window) => sum + window.columnIds.length, 0);
      this.splitsBadly = columns < plan.leastFreedShare * program.cost.length && !allowance.isOver();
      if (!this.splitsBadly) return windows.filter((window) => plan.mayImprove?.(window) ?? true);
    }
    const whole = { ...wholePart(program), start: this.current };
    return [whole, whole];
  }

  private join(windows: Window[], outcomes: SearchOutcome[]): void {
    const { goal } = this.run;
    const { program, onBetter } = this.job;
    const joinedFrom = (which: "best" | "last"): Int32Array => {
      if (windows.length > 0 && windows[0].program === program) {
        const [first, second] = outcomes.map((outcome) => outcome[which]);
        return isBetter(goal, valueIn(goal, program, second), valueIn(goal, program, first)) ? second : first;
      }
      const isChosen = flagsOf(this.current, program.cost.length);
      for (const { start, columnIds } of windows) for (const column of start) isChosen[columnIds[column]] = 0;
      windows.forEach(({ columnIds }, i) => outcomes[i][which].forEach((column) => (isChosen[columnIds[column]] = 1)));
      return nonZero(isChosen);
    };
    const best = joinedFrom("best");
    this.current = joinedFrom("last");
    outcomes.forEach(({ weights }, i) => weights && this.learn(windows[i].rowIds, weights));
    const value = valueIn(goal, program, best);
    if (!isBetter(goal, value, this.bestValue)) return;
    [this.best, this.bestValue] = [best, value];
    onBetter?.(best);
  }

  /** Learnt weights are brought back to the scale that they started with. */
  private learn(rowIds: Int32Array, learnt: Float64Array): void {
    const scale = sumOf(this.firstWeights, rowIds) / sumOf(learnt);
    rowIds.forEach(
      (row, at) =>
        (this.weights[row] = Math.round(MEMORY * scale * learnt[at] + (1 - MEMORY) * this.firstWeights[row]) || 1),
    );
  }
}

/** Searches until the allowance is used up or the search has stalled, and returns the best answer. */
export async function improve(run: Run, job: Improvement, allowance: Allowance): Promise<Int32Array> {
  if (job.program.demand.length === 0 || job.program.cost.length === 0) return job.start;
  if (run.goal.search.breeds && canBreed(job, allowance)) return breed(run, job, allowance);
  const improver = new Improver(run, job);
  await improver.search(allowance);
  return improver.best;
}
