import type { Span } from "./diagnostic";

export const PROBLEMS = ["hitting-set", "set-cover", "independent-set"] as const;
export type Problem = (typeof PROBLEMS)[number];

export const ALGORITHMS = ["auto", "rounds", "game", "bronnimann-goodrich", "greedy", "exact"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** What one `solve` line asks for. */
export interface SolveRequest {
  readonly problem: Problem;
  readonly algorithm: Algorithm;
  readonly seed: number;
  readonly withinMs?: number;
  readonly budget?: number;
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
