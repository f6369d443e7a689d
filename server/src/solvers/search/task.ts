import type { Program } from "../matrix/program";

export type Method = "weighting" | "budget-annealing" | "pack-annealing";

/** One stretch of local search on one program. Plain data, so that any thread can do it, with the same outcome. */
export interface SearchTask {
  readonly method: Method;
  readonly program: Program;
  /** A valid answer. */
  readonly start: Int32Array;
  /** For a cover: how hard each row has proved to be, in whole numbers from 1. */
  readonly weights: Float64Array;
  /** For annealing: the temperature at the start and at the end. */
  readonly heat: readonly [number, number];
  /** For a cover: whether to end on another answer as good as the start, rather than on the start. */
  readonly drifts: boolean;
  readonly seed: number;
  /** The search ends at either limit. One of the two is infinite. */
  readonly work: number;
  readonly ms: number;
}

export interface SearchOutcome {
  /** At least as good as the start. */
  readonly best: Int32Array;
  /** A valid answer to go on from. */
  readonly last: Int32Array;
  /** From a search that learns them. */
  readonly weights?: Float64Array;
}

/** Given the work done so far, the share of the task that is over. */
export type Progress = (work: number) => number;

/** How much work a search does between two looks at its progress. */
export const WORK_BETWEEN_LOOKS = 100_000;
