import type { SolveRequest } from "../../language/request";
import type { Attempt } from "../approaches/approach";
import type { Environment } from "../environment";
import { nextShowing } from "../showing";

/** A part of a run. */
export interface Stage {
  readonly isOver: () => boolean;
  /** From 0 to 1. */
  readonly progress: () => number;
}

/** When a run or a stage of it ends, by the clock under `within` and else by work, and when news is shown. */
export class StagedPace {
  readonly deadline: number;
  readonly isTimed: boolean;
  firstAnswerAt = 0;
  private news?: () => void;
  private publishAt = 0;

  constructor(
    readonly environment: Environment,
    request: SolveRequest,
    readonly attempt: Attempt,
    private readonly isSettled: () => boolean,
  ) {
    this.deadline = attempt.startedAt + (request.withinMs ?? Infinity);
    this.isTimed = this.deadline < Infinity && !attempt.countsWork;
  }

  /** Whether time is up or the user has stopped it. Asking also gives waiting news its chance to go out. */
  readonly isCut = (): boolean => {
    const now = this.environment.now();
    if (now >= this.deadline) return true;
    if (now >= this.publishAt) this.publish();
    return this.environment.shouldStop();
  };

  readonly isOver = (): boolean => this.isSettled() || this.isCut();

  /** This share of the time that is left or, where work is counted, this much work times the effort. */
  stage(share: number, work: number, workSoFar: () => number): Stage {
    const clock = this.isTimed ? this.environment.now : workSoFar;
    const start = clock();
    const length = this.isTimed ? share * (this.deadline - start) : work * this.attempt.effort;
    const progress = (): number => (length > 0 ? Math.min(1, (clock() - start) / length) : 1);
    return { progress, isOver: () => this.isOver() || progress() >= 1 };
  }

  /** The request and options with which another solver takes this share of the time, or of its usual work. */
  handOver(request: SolveRequest, share: number, effort = share): [SolveRequest, Attempt] {
    const { attempt, environment, deadline, isTimed } = this;
    const startedAt = environment.now();
    const withinMs = deadline < Infinity ? Math.max(0, (isTimed ? share : 1) * (deadline - startedAt)) : undefined;
    const { problem, algorithm, seed, budget } = request;
    return [
      { problem, algorithm, seed, budget, share: request.share, withinMs },
      { startedAt, effort: attempt.effort * effort, countsWork: attempt.countsWork },
    ];
  }

  /** Has something shown when it is next time to. */
  announce(show: () => void): void {
    this.firstAnswerAt ||= this.environment.now();
    if (this.attempt.onImprove) this.news = show;
  }

  publish(): void {
    const { news } = this;
    if (!news) return;
    this.news = undefined;
    const start = this.environment.now();
    news();
    this.publishAt = nextShowing(start, this.environment.now());
  }

  times(): { firstAnswerMs: number; ms: number } {
    const [now, { startedAt }] = [this.environment.now(), this.attempt];
    return { firstAnswerMs: Math.round((this.firstAnswerAt || now) - startedAt), ms: Math.round(now - startedAt) };
  }
}
