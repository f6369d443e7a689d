// A question that is more than one goal on one model is answered on top of the goals, by an approach.
import type { Scene } from "../../geometry/scene";
import type { Instance, Start } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import type { Environment } from "../environment";
import type { MatrixMemory } from "../matrix/memory";
import type { Certificate, CurvePoint, Limits, Result } from "../result";

export interface SolveOptions {
  /** When the clock for `within` started, in the environment's time. By default, now. */
  readonly startedAt?: number;
  /** Multiplies the work of a search that has no `within`. */
  readonly effort?: number;
  readonly replay?: boolean;
  /** The result is no worse than this, once it is mended. */
  readonly start?: Start;
  /** A result of the same request on the same instance, to go on from: its answer, its weights and its bound. */
  readonly earlier?: Result;
  /** A value at which the search may end. */
  readonly enough?: number;
  /** Whether it may also end once its bound rules `enough` out. */
  readonly decides?: boolean;
  /** Whether it ends after its usual work even under `within`, which then only cuts it short. */
  readonly countsWork?: boolean;
  /** Dual weights to try for a bound and to begin the LP from. They need not be any good. */
  readonly weights?: Certificate;
  /** For requests that differ only in their budget. */
  readonly memory?: MatrixMemory;
  readonly onImprove?: (result: Result) => void;
}

/** One instance, ready for any request. */
export interface Solving {
  readonly instance: Instance;
  readonly environment: Environment;
  /** Built on first use. */
  readonly scene: Scene;
  solve(request: SolveRequest, options?: SolveOptions): Promise<Result>;
  limits(request: SolveRequest): Limits;
  /** The same for an instance that was derived from this one. */
  of(instance: Instance): Solving;
}

/** `earlier` has become the start by now, and the caller adds `changes` and keeps the better of the two bounds. */
export interface Attempt extends Omit<SolveOptions, "earlier"> {
  readonly earlierBound?: number;
  readonly earlierCurve?: readonly CurvePoint[];
  readonly startedAt: number;
  readonly effort: number;
}

export interface Approach {
  takes(instance: Instance, request: SolveRequest): boolean;
  /** What it does that the paper's algorithms cannot, to follow "cannot". */
  readonly task: string;
  limits(solving: Solving, request: SolveRequest): Limits;
  /** Each result that it returns or streams has been checked against the whole instance. */
  solve(solving: Solving, request: SolveRequest, attempt: Attempt): Promise<Result>;
}
