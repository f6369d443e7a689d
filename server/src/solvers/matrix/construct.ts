import { MaxHeap } from "../../numeric/heap";
import { flagsOf, nonZero } from "../../numeric/lists";
import type { Program } from "./program";

/**
 * Takes what it can of `kept`, and then greedily the columns that win the most `stake` for their cost, leaning towards
 * the LP's `x`. Uses up `stake`.
 */
export function takeGreedily(program: Program, stake: Float64Array, x: Float64Array, kept: Int32Array): Int32Array {
  const { columns, cost, demand } = program;
  const isKept = flagsOf(kept, cost.length);
  const missing = demand.slice();
  const chosen: number[] = [];
  let left = program.budget;
  const take = (column: number): void => {
    chosen.push(column);
    left -= cost[column];
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
      if (--missing[columns.entries[i]] === 0) stake[columns.entries[i]] = 0;
    }
  };
  const appealOf = (column: number): number => {
    let gain = 0;
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) gain += stake[columns.entries[i]];
    return cost[column] > left || isKept[column] ? 0 : (gain * (1 + x[column])) / cost[column];
  };
  for (const column of kept) if (cost[column] <= left) take(column);
  const appeal = cost.map((_, column) => appealOf(column));
  const heap = new MaxHeap(nonZero(appeal), appeal);
  for (let column = heap.top; column >= 0; column = heap.top) {
    appeal[column] = appealOf(column);
    if (appeal[column] > 0) heap.sinkTop();
    if (heap.top !== column) continue;
    heap.pop();
    if (appeal[column] > 0) take(column);
  }
  return Int32Array.from(chosen);
}
