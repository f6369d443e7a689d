import { MaxHeap } from "../numeric/heap";
import { keep, sumOf } from "../numeric/lists";
import type { Model } from "./model";

export interface Drop {
  /** Before it. */
  readonly spent: number;
  /** The worth that is still won after it. */
  readonly won: number;
}

/** Goes through the elements by rising worth lost for their cost, and drops each for which `isWanted` says so. */
export function shed(model: Model, chosen: Int32Array, isWanted: (drop: Drop) => boolean): Int32Array {
  const { space, cost, demand, worth } = model;
  const supply = space.ranges.loads(chosen);
  const found = new Int32Array(space.ranges.ids.length);
  let count = 0;
  const lossOf = (element: number): number => {
    let loss = 0;
    count = space.rangesAt(element, found);
    for (let i = 0; i < count; i++) if (supply[found[i]] === demand[found[i]]) loss += worth[found[i]];
    return loss;
  };
  let spent = sumOf(cost, chosen);
  let won = sumOf(
    worth,
    keep(space.ranges.ids, (range) => supply[range] >= demand[range]),
  );
  const appeal = new Float64Array(cost.length);
  const isDropped = new Uint8Array(cost.length);
  const heap = new MaxHeap(chosen, appeal);
  for (let element = heap.top; element >= 0; element = heap.top) {
    const loss = lossOf(element);
    appeal[element] = -loss / cost[element];
    heap.sinkTop();
    if (heap.top !== element) continue;
    heap.pop();
    if (!isWanted({ spent, won: won - loss })) continue;
    isDropped[element] = 1;
    spent -= cost[element];
    won -= loss;
    for (let i = 0; i < count; i++) supply[found[i]]--;
  }
  return keep(chosen, (element) => !isDropped[element]);
}
