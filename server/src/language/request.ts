import type { Span } from "./diagnostic";

export const PROBLEMS = ["hitting-set", "set-cover", "independent-set", "smallest-radius"] as const;
export type Problem = (typeof PROBLEMS)[number];

export const ALGORITHMS = ["auto", "rounds", "game", "bronnimann-goodrich", "greedy", "exact"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** What one `solve` line asks for. */
export interface SolveRequest {
  readonly problem: Problem;
  readonly algorithm: Algorithm;
  readonly seed: number;
  readonly withinMs?: number;
  /** Of a range of budgets, the last. */
  readonly budget?: number;
  /** A range of budgets, rising. */
  readonly budgets?: readonly number[];
  /** The part of all weight to meet: above 0, and at most 1. Never beside a budget. */
  readonly share?: number;
  /** The file of an answer to begin from, as it was written. The span is absent where it comes from a flag. */
  readonly start?: { readonly path: string; readonly span?: Span };
  /** How often `game` plays at each k before it gives that k up. Only for that algorithm. */
  readonly tries?: number;
  /** The statement, or nothing where the request comes from a flag or is the default. */
  readonly span?: Span;
}

export const MOST_TRIES = 10_000;

export function isTries(value: number): boolean {
  return Number.isInteger(value) && value >= 1 && value <= MOST_TRIES;
}

/** The same question for another algorithm, without what only its own takes. */
export function withAlgorithm({ tries, ...request }: SolveRequest, algorithm: Algorithm): SolveRequest {
  return { ...request, algorithm, ...(algorithm === "game" && tries !== undefined && { tries }) };
}

export const DEFAULT_REQUEST: SolveRequest = { problem: "hitting-set", algorithm: "auto", seed: 1 };
