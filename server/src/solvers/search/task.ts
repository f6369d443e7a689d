import type { Program } from "../matrix/program";

export type Method = "weighting" | "budget-annealing" | "pack-annealing";

/** A valid answer and its value. */
export interface Member {
  readonly chosen: Int32Array;
  readonly value: number;
}

/** Answers to be crossed with each other. */
export interface Pool {
  readonly members: readonly Member[];
  /** New members are made until there are this many. */
  readonly size: number;
  /** Three coordinates for each column. */
  readonly places: Float64Array;
  /** What a chosen column brings, as a scale for temperatures. */
  readonly meanWorth: number;
}

/** One stretch of local search on one program. Plain data, so that any thread can do it, with the same outcome. */
export interface SearchTask {
  readonly method: Method;
  readonly program: Program;
  /** A valid answer. */
  readonly start: Int32Array;
  /** For a cover: how hard each row has proved to be, in whole numbers from 1. */
  readonly weights?: Float64Array;
  /** For annealing: the temperature at the start and at the end. */
  readonly heat?: readonly [number, number];
  /** For a cover: whether to end on another answer as good as the start, rather than on the start. */
  readonly drifts?: boolean;
  /** For a cover: whether to weigh every move, and not only the promising ones. */
  readonly isThorough?: boolean;
  /** Under a budget: the pool to breed, in place of one cooling. */
  readonly pool?: Pool;
  readonly seed: number;
  /** The search ends at either limit. One of the two may be infinite. */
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
  /** From a search that breeds. */
  readonly members?: readonly Member[];
}

/** Given the work done so far, the share of the task that is over. */
export type Progress = (work: number) => number;

/** How much work a search does between two looks at its progress. */
export const WORK_BETWEEN_LOOKS = 100_000;

/** A program to be searched from a valid answer. */
export interface Improvement {
  readonly program: Program;
  /** The element that each column stands for. */
  readonly elementIds: Int32Array;
  readonly start: Int32Array;
  /** The LP's price of each row. */
  readonly prices: Float64Array;
  readonly drifts: boolean;
  /** Hears of each better answer. */
  readonly onBetter?: (chosen: Int32Array) => void;
}
