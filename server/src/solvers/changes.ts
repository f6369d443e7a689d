// A result beside the answer that it began from.
import type { Placed, Start } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { keep } from "../numeric/lists";
import type { Changes, Result } from "./result";

type Figures = Pick<Result, "status" | "value" | "bound">;

/** 1 where the least value is best, and -1 where the greatest is. */
export function senseOf({ problem, budget }: Pick<SolveRequest, "problem" | "budget">): 1 | -1 {
  return problem === "smallest-radius" || (budget === undefined && problem !== "independent-set") ? 1 : -1;
}

/** With another true bound in place of its own, if that says more. */
export function withBound<Some extends Figures>(figures: Some, sense: 1 | -1, bound: number): Some {
  if (sense * bound <= sense * figures.bound || sense * bound > sense * figures.value) return figures;
  const isClosed = figures.status === "feasible" && bound === figures.value;
  return { ...figures, bound, status: isClosed ? "optimal" : figures.status };
}

function keysOf(placed: Placed | undefined): string[] {
  if (!placed) return [];
  return Array.from(placed.kinds, (kind, i) => `${kind} ${placed.coordinates[2 * i]} ${placed.coordinates[2 * i + 1]}`);
}

export function changesFrom(start: Start, { chosen, placed }: Pick<Result, "chosen" | "placed">): Changes {
  const without = (list: Int32Array, others: Set<number>): Int32Array => keep(list, (index) => !others.has(index));
  const addedItems = without(chosen, new Set(start.chosen));
  const removedItems = without(start.chosen, new Set(chosen));
  const balance = new Map<string, number>();
  for (const key of keysOf(placed)) balance.set(key, (balance.get(key) ?? 0) + 1);
  for (const key of keysOf(start.placed)) balance.set(key, (balance.get(key) ?? 0) - 1);
  const moved = (sign: number): number => [...balance.values()].reduce((sum, by) => sum + Math.max(0, sign * by), 0);
  const removed = removedItems.length + moved(-1) + (start.lost ?? 0);
  return { added: addedItems.length + moved(1), removed, addedItems, removedItems };
}
