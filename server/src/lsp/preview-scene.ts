// The way from a line to its items.
import { itemsOnLine } from "../features/document/items";
import type { Instance } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import type { Target } from "../preview-protocol";

/** The items that a line made, or the request that it is. */
export function targetAt(instance: Instance, requests: readonly SolveRequest[], line: number): Target | undefined {
  const solve = requests.findIndex((request) => request.span?.line === line);
  if (solve >= 0) return { solve };
  const run = itemsOnLine(instance, line);
  return run && { run: { side: run.side, index: run.first, count: run.end - run.first } };
}
