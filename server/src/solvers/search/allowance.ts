import type { Run, RunSettings } from "../run";

type Timed = Pick<Run, "environment" | "isTimed" | "isOver"> & {
  readonly settings: Pick<RunSettings, "deadline" | "effort">;
};

/** About what one thread does in a millisecond. It only plans the steps of a timed run, which the clock then ends. */
const WORK_A_MILLISECOND = 350_000;

/** A search has stalled once it has gone without a gain for this share of all its work, and as long as its gains took. */
const PATIENCE = 0.4;

/** The work that an allowance and all taken from it have spent, and how much of it came before the last gain. */
interface Ledger {
  readonly patience: number;
  spent: number;
  spentAtGain: number;
}

/** How long a search may take, in work. Under `within`, the clock stands in for the count. */
export class Allowance {
  private spent = 0;
  private readonly start: number;

  private constructor(
    private readonly run: Timed,
    readonly total: number,
    private readonly end: number,
    private readonly ledger: Ledger = {
      patience: end === Infinity ? PATIENCE * total : Infinity,
      spent: 0,
      spentAtGain: 0,
    },
  ) {
    this.start = run.environment.now();
  }

  /** All the time that is left or, without `within`, the given work times the effort. */
  static of(run: Timed, work: number): Allowance {
    if (!run.isTimed) return new Allowance(run, work * run.settings.effort, Infinity);
    return Allowance.until(run, run.settings.deadline);
  }

  private static until(run: Timed, end: number): Allowance {
    const { environment } = run;
    return new Allowance(run, Math.max(0, end - environment.now()) * WORK_A_MILLISECOND * environment.threads, end);
  }

  get left(): number {
    if (this.end === Infinity) return Math.max(0, this.total - this.spent);
    return (this.total * Math.max(0, this.end - this.run.environment.now())) / (this.end - this.start) || 0;
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.total > 0 ? 1 - this.left / this.total : 1;
  }

  readonly isOver = (): boolean => this.run.isOver() || this.left <= 0;

  spend(work: number): void {
    this.spent += work;
    this.ledger.spent += work;
  }

  noteGain(): void {
    this.ledger.spentAtGain = this.ledger.spent;
  }

  /** Never under `within`, where the user has said how long to search. */
  hasStalled(): boolean {
    const { patience, spent, spentAtGain } = this.ledger;
    return spent - spentAtGain > Math.max(patience, spentAtGain);
  }

  /** Sets aside some of what is left. */
  take(work: number): Allowance {
    work = Math.min(work, this.left);
    this.spent += work;
    if (this.end === Infinity) return new Allowance(this.run, work, Infinity, this.ledger);
    return Allowance.until(this.run, this.run.environment.now() + this.millisecondsFor(work));
  }

  /** All of it, for a search whose gains say nothing of the whole, and which does not stall. */
  apart(): Allowance {
    this.ledger.spent += this.total;
    return new Allowance(this.run, this.total, this.end, { patience: Infinity, spent: 0, spentAtGain: 0 });
  }

  /** Takes back what a part of this allowance has not used. */
  giveBack(part: Allowance): void {
    this.spent -= part.total - part.spent;
  }

  /** How long all threads together take over this work. Infinite where work is counted. */
  millisecondsFor(work: number): number {
    return this.end === Infinity ? Infinity : work / WORK_A_MILLISECOND / this.run.environment.threads;
  }
}
