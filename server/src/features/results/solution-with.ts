import type { Solution } from "../document/solution";

/** A copy with some parts replaced. A spread would lose those that the server's record has as getters. */
export function solutionWith(solution: Solution, parts: Partial<Solution>): Solution {
  const { snapshot, instance, requests, results, unfinished, marked, stale } = solution;
  return { snapshot, instance, requests, results, unfinished, marked, stale, ...parts };
}
