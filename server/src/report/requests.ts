import type { Span } from "../language/diagnostic";
import { type Algorithm, DEFAULT_REQUEST, type Problem, type SolveRequest, withAlgorithm } from "../language/request";

export interface Overrides {
  readonly problem?: Problem;
  readonly algorithm?: Algorithm;
  readonly seed?: number;
  readonly withinMs?: number;
  readonly budget?: number;
  readonly tries?: number;
}

/** Where a diagnostic goes that belongs to no statement. */
export const FILE_START: Span = { line: 0, start: 0, end: 0 };

/** `problem` replaces the requests with one. The others override their clause on each. */
export function applyOverrides(requests: readonly SolveRequest[], overrides: Overrides = {}): SolveRequest[] {
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  return (overrides.problem ? [DEFAULT_REQUEST] : requests).map((request) => ({
    ...withAlgorithm(request, overrides.algorithm ?? request.algorithm),
    ...given,
  }));
}
