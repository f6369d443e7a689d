// Simulated annealing for a packing. A move inserts a column and evicts those in its way.
import { nonZero } from "../../numeric/lists";
import { Random } from "../../numeric/random";
import type { Program } from "../matrix/program";
import { cool, TOLERANCES } from "./heat";
import type { Progress, SearchOutcome, SearchTask } from "./task";

/** How many entries of neighbour lists are kept. Further lists are worked out each time. */
const CACHE_LIMIT = 2e7;

class Packing {
  readonly isChosen: Uint8Array;
  /** The total worth, in an array so that it is never boxed. */
  readonly value = new Float64Array(1);
  /** For each column, its worth less that of the chosen columns that it meets, itself included. */
  private readonly advantage: Float64Array;
  private readonly neighbours: (Int32Array | undefined)[];
  private readonly stamps: Int32Array;
  private readonly found: Int32Array;
  private stamp = 0;
  private cached = 0;
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly random: Random,
  ) {
    const count = program.cost.length;
    this.isChosen = new Uint8Array(count);
    this.advantage = program.cost.slice();
    this.neighbours = new Array<Int32Array | undefined>(count).fill(undefined);
    this.stamps = new Int32Array(count);
    this.found = new Int32Array(count + 1);
  }

  sweep(temperature: number): number {
    const { advantage, isChosen, random } = this;
    const hopeless = -temperature * TOLERANCES[0];
    this.work = advantage.length;
    for (let column = 0; column < advantage.length; column++) {
      if (advantage[column] < hopeless || isChosen[column] === 1) continue;
      this.work += 4;
      // Level moves are made half the time, so that a sweep does not undo its own.
      if (advantage[column] + temperature * (TOLERANCES[random.bits() & 4095] - Math.LN2) > 0) this.insert(column);
    }
    return this.work;
  }

  insert(column: number): void {
    const { advantage, isChosen } = this;
    const worth = this.program.cost[column];
    const around = this.neighboursOf(column);
    for (let i = 0; i < around.length; i++) {
      advantage[around[i]] -= worth;
      if (isChosen[around[i]] === 1) this.evict(around[i]);
    }
    isChosen[column] = 1;
    this.value[0] += worth;
  }

  private evict(column: number): void {
    const { advantage } = this;
    const worth = this.program.cost[column];
    const around = this.neighboursOf(column);
    for (let i = 0; i < around.length; i++) advantage[around[i]] += worth;
    this.isChosen[column] = 0;
    this.value[0] -= worth;
  }

  private neighboursOf(column: number): Int32Array {
    const around = this.neighbours[column] ?? this.listNeighbours(column);
    this.work += 10 + around.length;
    return around;
  }

  private listNeighbours(column: number): Int32Array {
    const { stamps, found } = this;
    const { rows, columns } = this.program;
    const stamp = ++this.stamp;
    let count = 0;
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
      const row = columns.entries[i];
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        const other = (found[count] = rows.entries[at]);
        count += +(stamps[other] !== stamp);
        stamps[other] = stamp;
      }
      this.work += rows.starts[row + 1] - rows.starts[row];
    }
    const around = found.slice(0, count);
    if ((this.cached += count) < CACHE_LIMIT) this.neighbours[column] = around;
    return around;
  }
}

export function searchPacking(task: SearchTask, progress: Progress): SearchOutcome {
  const packing = new Packing(task.program, new Random(task.seed));
  for (const column of task.start) packing.insert(column);
  let best = task.start;
  let bestValue = packing.value[0];
  cool(task, progress, (temperature) => {
    const work = packing.sweep(temperature);
    if (packing.value[0] > bestValue) [best, bestValue] = [nonZero(packing.isChosen), packing.value[0]];
    return work;
  });
  return { best, last: nonZero(packing.isChosen) };
}
