import type { Environment } from "./environment";
import { LEAST_SHOWING_GAP_MS } from "./showing";

/** The clock of a request that is answered by a sequence of other requests. */
export class Pace {
  readonly isTimed: boolean;
  private readonly deadline: number;
  private showAt = 0;

  constructor(
    private readonly environment: Environment,
    private readonly startedAt: number,
    withinMs: number | undefined,
  ) {
    this.isTimed = withinMs !== undefined;
    this.deadline = startedAt + (withinMs ?? Infinity);
  }

  isOver(): boolean {
    return this.environment.now() >= this.deadline || this.environment.shouldStop();
  }

  elapsed(): number {
    return Math.round(this.environment.now() - this.startedAt);
  }

  /** This share of the time that is left, in milliseconds. Nothing without `within`. */
  slice(share: number): number | undefined {
    return this.isTimed ? share * Math.max(0, this.deadline - this.environment.now()) : undefined;
  }

  /** Tells when this share of the time that is left now has passed, or the search should end. */
  after(share: number): () => boolean {
    const end = this.environment.now() + (this.slice(share) ?? Infinity);
    return () => this.isOver() || this.environment.now() > end;
  }

  showNowAndThen(show: () => void): void {
    if (this.environment.now() < this.showAt) return;
    show();
    this.showAt = this.environment.now() + LEAST_SHOWING_GAP_MS;
  }
}
