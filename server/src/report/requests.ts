import type { Span } from "../language/diagnostic";
import { type Algorithm, DEFAULT_REQUEST, type Problem, type SolveRequest, withAlgorithm } from "../language/request";

export interface Overrides {
  readonly problem?: Problem;
  readonly algorithm?: Algorithm;
  readonly seed?: number;
  readonly withinMs?: number;
  readonly budget?: number;
  /** Beside `budget`, which is the last of them. */
  readonly budgets?: readonly number[];
  readonly share?: number;
  readonly start?: { readonly path: string };
  /** What the start holds, where it is no file. */
  readonly startText?: string;
  readonly tries?: number;
}

/** Where a diagnostic goes that belongs to no statement. */
export const FILE_START: Span = { line: 0, start: 0, end: 0 };

/** `problem` replaces the requests with one. The others override their clause on each, and a budget or a share both. */
export function applyOverrides(requests: readonly SolveRequest[], overrides: Overrides = {}): SolveRequest[] {
  const given = Object.entries(overrides).filter(([name, value]) => value !== undefined && name !== "startText");
  const replaced = (overrides.budget ?? overrides.share) === undefined ? [] : ["budget", "budgets", "share"];
  return (overrides.problem ? [DEFAULT_REQUEST] : requests).map((request) => {
    const written = Object.entries(withAlgorithm(request, overrides.algorithm ?? request.algorithm));
    return Object.fromEntries([...written.filter(([name]) => !replaced.includes(name)), ...given]) as SolveRequest;
  });
}
