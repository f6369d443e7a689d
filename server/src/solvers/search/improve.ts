// Local search on a whole program, in epochs. Each cuts it into windows, searches them side by side, and joins them.
import { flagsOf, nonZero, pickFloats, sumOf } from "../../numeric/lists";
import { isBetter, valueIn } from "../goals/goal";
import { wholePart } from "../matrix/program";
import type { Program } from "../matrix/program";
import type { Run } from "../run";
import type { Allowance } from "./allowance";
import { perform } from "./perform";
import type { SearchOutcome, SearchTask } from "./task";
import { growRegions, WindowCutter } from "./windows";
import type { Window } from "./windows";

/** The most work of one epoch for each chosen column. */
const EPOCH_WORK = 1e5;
const LEAST_EPOCHS = 5;
/** Below this much work in an epoch, a second thread would cost more than it saves. */
const LEAST_SHARED_WORK = 4e6;
const SMALL_ANSWER = 50;
/** The least work of one cooling, for each entry of the matrix. */
const COOLING_WORK = 400;
/** Such coolings start this much hotter, in turn, since small answers can be stuck behind barriers of any height. */
const REHEATING = [2, 5, 10];
/** A row's weight starts at the first, plus the second for each mean LP price that it has. */
const BASE_WEIGHT = 10;
const PRICE_WEIGHT = 20;
/** How much of what a window learnt of its rows carries over to the next epoch. */
const MEMORY = 0.8;

export interface Improvement {
  readonly program: Program;
  readonly start: Int32Array;
  /** The LP's price of each row. */
  readonly prices: Float64Array;
  readonly drifts: boolean;
  /** Hears of each better answer. */
  readonly onBetter?: (chosen: Int32Array, value: number) => void;
}

export class Improver {
  best: Int32Array;
  bestValue: number;
  private current: Int32Array;
  private readonly firstWeights: Float64Array;
  private readonly weights: Float64Array;
  private epoch = 0;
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
    while (!allowance.isOver() && this.job.program.demand.length > 0) await this.runEpoch(allowance);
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
    const full = Math.min(EPOCH_WORK * Math.max(this.current.length, 100), allowance.total / LEAST_EPOCHS);
    const work = Math.min(allowance.left, Math.max(4 * setUp, full * Math.min(1, ++this.epoch / 4)));
    const heat = this.heatFor(allowance, work);
    const threads = work < LEAST_SHARED_WORK ? 1 : Math.min(run.environment.threads, windows.length);
    const batches = Array.from({ length: threads }, (): SearchTask[] => []);
    const ms = allowance.millisecondsFor(work);
    windows.forEach((window, i) => {
      const thread = i % threads;
      batches[thread].push({
        method: run.goal.search.method,
        program: window.program,
        start: window.start,
        weights: pickFloats(this.weights, window.rowIds),
        heat,
        drifts: job.drifts,
        seed: run.random.bits() >>> 0,
        work: ms === Infinity ? work / windows.length : Infinity,
        ms: ms / Math.ceil((windows.length - thread) / threads),
      });
    });
    allowance.spend(work + setUp);
    const startedAt = run.environment.now();
    const elsewhere = batches.slice(1).map((batch, helper) => run.environment.delegate(helper, batch));
    const here = perform(batches[0] ?? [], startedAt, run.environment.now, () => run.isOver());
    const done = [here, ...(await Promise.all(elsewhere))];
    this.join(
      windows,
      windows.map((_, i) => done[i % threads][Math.floor(i / threads)]),
    );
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
      if (!this.splitsBadly) return windows;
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
    onBetter?.(best, value);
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
