import { pickFloats, sumOf, thinned } from "../../numeric/lists";
import type { Run } from "../run";

/** How promising each element is under prices with these loads, from 0 to 1. Squaring makes a sample favour the best. */
export function appealOf({ goal, model }: Run, loads: Float64Array, squarings: number): Float64Array {
  const { ids } = model.space.elements;
  const appeal = new Float64Array(loads.length);
  const floor = (0.05 * sumOf(loads, ids)) / ids.length || 1;
  for (const id of ids) appeal[id] = goal.sampling.appeal(model.cost[id], loads[id] + floor);
  // A few outliers must not take the whole sample, so the appeal is capped at that of the top hundredth.
  const sample = pickFloats(appeal, thinned(ids, 2000)).sort();
  const cap = sample[Math.floor(0.99 * sample.length)] || 1;
  for (const id of ids) {
    let share = Math.min(1, appeal[id] / cap);
    for (let i = 0; i < squarings; i++) share *= share;
    appeal[id] = share;
  }
  return appeal;
}
