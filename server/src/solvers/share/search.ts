// A share is searched for as a sequence of budgets, each just below the cost of the best answer.
import { fitsMatrix, solveByAuto } from "../auto";
import { solveExactly } from "../exact";
import { BUDGET } from "../goals/budget";
import { COVER } from "../goals/cover";
import type { Aim, Goal } from "../goals/goal";
import { MatrixMemory } from "../matrix/memory";
import { buildKernel } from "../matrix/search";
import type { Model } from "../model";
import { undoIdleChanges } from "../nearer";
import { Run } from "../run";
import type { RunSettings } from "../run";
import type { Quota } from "./quota";

/** The efforts of the budgets, in turn. The first is only to learn where the answer lies. */
const EFFORTS = [0.05, 0.2, 0.85];
const EFFORTS_BEFORE_PROOF = 2;
/** Up to this many chosen, one fewer is a real step. Beyond it, a search goes on past the quota, to shed several. */
const SMALL_ANSWER = 150;
/** From this share of the worth on, the search for a whole cover is a good guide. */
const NEARLY_ALL = 0.98;
const COVER_EFFORT = 0.4;
/** How many times what one round has saved the next leaves out from the start. */
const LEAPS = [1.5, 0.4];
/** The LP is solved at the bound up to this many times, while the gap and the last gain are above these shares. */
const BOUND_STEPS = 3;
const WIDE_GAP = 0.06;
const FAIR_GAIN = 0.01;

type Algorithm = (run: Run) => Promise<void>;

export class ShareSearch {
  private readonly memory = new MatrixMemory();

  constructor(
    private readonly run: Run<Aim>,
    private readonly quota: Quota,
  ) {}

  takeGreedily(): void {
    const { run } = this;
    run.offer(run.goal.greedyAnswer(run.model));
    if (!run.isOver()) this.boundQuickly(true);
  }

  async search(proves: boolean): Promise<void> {
    const { run, quota } = this;
    if (!run.start) run.offer(run.goal.firstAnswer(run.model, run.random));
    if (!run.isOver()) this.boundQuickly(false);
    run.publish();
    if (quota.needsAll) return this.coverAll(proves ? solveExactly : solveByAuto, 1, 1);
    if (quota.least >= NEARLY_ALL * quota.total) await this.coverAll(solveByAuto, COVER_EFFORT, 0.25);
    const efforts = proves ? EFFORTS.slice(0, EFFORTS_BEFORE_PROOF) : EFFORTS;
    let leap = 0;
    for (const [round, effort] of efforts.entries()) {
      const timeShare = effort / EFFORTS.slice(round).reduce((sum, later) => sum + later);
      const before = run.value;
      while ((await this.spendLess(solveByAuto, effort, timeShare, leap)) && this.isSmall);
      leap = this.isSmall ? 0 : Math.min((LEAPS[round] ?? 0) * (before - run.value), (run.value - run.bound) / 3);
      if (round === 0) await this.raiseBound();
    }
    while (proves && (await this.spendLess(solveExactly, 1, 1)));
    const { chosen, start } = run;
    if (!chosen || !start || chosen === start) return;
    const nearer = undoIdleChanges(BUDGET, quota.within(run.value), chosen, start);
    if (quota.isMetBy(nearer)) [run.chosen, run.value] = [nearer, run.goal.value(run.model, nearer, () => [])];
  }

  private boundQuickly(isThorough: boolean): void {
    const { goal, model, random, chosen } = this.run;
    for (const y of goal.quickPrices(model, isThorough, random, chosen)) this.run.certifyScaled(y);
  }

  /** Newton's method: the prices of the LP at one budget rule out all up to where its tangent meets the quota. */
  private async raiseBound(): Promise<void> {
    const { run, quota, memory } = this;
    for (let step = 0; step < BOUND_STEPS && fitsMatrix(run.model); step++) {
      const { bound, value } = run;
      if (run.isOver() || bound > (1 - WIDE_GAP) * value) return;
      const inner = this.innerRun(BUDGET, quota.within(Math.max(bound, value / 2)), 0, 0.15, { memory });
      await buildKernel(inner);
      this.learnFrom(inner);
      if (run.bound < bound + FAIR_GAIN * value) return;
    }
  }

  private get isSmall(): boolean {
    return (this.run.chosen?.length ?? 0) <= SMALL_ANSWER;
  }

  private async coverAll(algorithm: Algorithm, effort: number, timeShare: number): Promise<void> {
    const { run } = this;
    if (run.isOver()) return;
    const inner = this.innerRun(COVER, { ...run.model, worth: new Float64Array(0) }, effort, timeShare);
    if (run.start) inner.beginFrom(run.start);
    await algorithm(inner);
    this.learnFrom(inner);
  }

  /** Tells whether it found a cheaper answer. */
  private async spendLess(algorithm: Algorithm, effort: number, timeShare: number, leap = 0): Promise<boolean> {
    const { run, quota, memory } = this;
    const { chosen, value } = run;
    if (!chosen || run.isOver()) return false;
    const budget = run.model.wholeCosts ? value - 1 - Math.floor(leap) : (value - leap) * (1 - 1e-9);
    const ending = { enough: quota.most, decides: true };
    const settings = { memory, ...((this.isSmall || algorithm === solveExactly) && ending) };
    const inner = this.innerRun(BUDGET, quota.within(budget), effort, timeShare, settings);
    inner.beginFrom(chosen);
    await algorithm(inner);
    this.learnFrom(inner);
    return run.value < value;
  }

  private innerRun(goal: Goal, model: Model, effort: number, timeShare: number, more: Partial<RunSettings> = {}): Run {
    const { environment, settings, random, isTimed } = this.run;
    const now = environment.now();
    return new Run(goal, model, environment, {
      seed: random.bits() >>> 0,
      deadline: isTimed ? now + timeShare * (settings.deadline - now) : settings.deadline,
      countsWork: settings.countsWork,
      effort: effort * settings.effort,
      // Without `within`, what is kept must not depend on when news goes out.
      publish: isTimed ? (inner) => (this.learnFrom(inner), this.run.isOver()) : undefined,
      ...more,
    });
  }

  private learnFrom({ goal, model, chosen, bound, certificate, details }: Run<Aim>): void {
    const { run, quota } = this;
    if (chosen) run.offer(run.goal.mend(run.model, chosen, run.random));
    if (certificate.some((weight) => weight > 0)) run.certifyScaled(certificate.slice());
    if (goal === COVER && quota.needsAll) run.prove(bound);
    if (goal === BUDGET && bound < quota.least) run.prove(model.budget + +model.wholeCosts);
    Object.assign(run.details, details);
    run.publish();
  }
}
