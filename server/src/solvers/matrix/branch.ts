// Exact solving of small programs: branch and bound on the LP, down to pieces small enough to list.
import { IndexSet } from "../../numeric/index-set";
import { joined, pickInts, sumOf } from "../../numeric/lists";
import { isBetter, valueIn } from "../goals/goal";
import type { Goal } from "../goals/goal";
import { dualOf } from "./prices";
import { sizeAt, wholePart } from "./program";
import type { Part, Program } from "./program";
import { reduce } from "./reduce";
import { linearProgramOf, relax, startRelaxation } from "./relaxation";
import { hopelessColumns, settle } from "./settle";

/** With this few columns, trying every subset is quicker than an LP. */
export const LISTED_COLUMNS = 10;
const LP_STEPS = 60;

/** The best of all subsets, visited so that each differs from the last in one column. */
export function bestSubset(goal: Goal, program: Program): Int32Array {
  const { columns, cost, demand, budget } = program;
  const supply = new Int32Array(demand.length);
  const least = Float64Array.from(demand, goal.leastSupply);
  const most = goal.mostSupply;
  const chosen = new IndexSet(cost.length);
  let faults = least.reduce((count, wanted) => count + +(wanted > 0), 0);
  let best: Int32Array = new Int32Array(0);
  let bestValue = faults > 0 ? goal.sense * Infinity : 0;
  for (let step = 1; step < 1 << cost.length; step++) {
    const column = 31 - Math.clz32(step & -step);
    const change = chosen.has(column) ? -1 : 1;
    if (change > 0) chosen.add(column);
    else chosen.remove(column);
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
      const row = columns.entries[i];
      const higher = change > 0 ? ++supply[row] : supply[row]--;
      faults += change * (+(higher === most + 1) - +(higher === least[row]));
    }
    if (faults > 0) continue;
    const subset = chosen.toList().sort();
    const value = goal.value(program, subset, () => supply);
    if (isBetter(goal, value, bestValue) && sumOf(cost, subset) <= budget) [best, bestValue] = [subset, value];
  }
  return best;
}

class Brancher {
  bestValue: number;

  constructor(
    private readonly goal: Goal,
    private readonly root: Program,
    public best: Int32Array,
    public workLeft: number,
    private readonly isOver: () => boolean,
  ) {
    this.bestValue = valueIn(goal, root, best);
  }

  /** Searches below `taken`, by the root's ids. Returns whether it got to the end. */
  explore(unreduced: Part, taken: Int32Array): boolean {
    const { goal } = this;
    const { program, columnIds, rowIds, forced } = reduce(goal, unreduced, () => false);
    taken = joined(taken, forced);
    const size = unreduced.program.rows.entries.length + program.cost.length + program.demand.length;
    this.workLeft -= 1e5 + 5 * LP_STEPS * size;
    if (program.cost.length <= LISTED_COLUMNS) {
      this.offer(joined(taken, pickInts(columnIds, bestSubset(goal, program))));
      return true;
    }
    if (this.workLeft < 0 || this.isOver()) return false;

    const lp = linearProgramOf(goal.form, program);
    const relaxation = relax(lp, startRelaxation(lp), LP_STEPS, () => false);
    const { x } = relaxation;
    const { y, bound } = dualOf(goal, program, relaxation);
    this.offer(joined(taken, pickInts(columnIds, goal.construct(program, x, y))));
    const toBeat = this.bestValue - valueIn(this.goal, this.root, taken);
    if (!isBetter(goal, bound, toBeat)) return true;
    const step = program.wholeValues ? -goal.sense : 0;
    const hopeless = hopelessColumns(goal, program, y, toBeat + step);

    const doubt = (j: number): number => (1e-6 + Math.abs(x[j] * (1 - x[j]))) * sizeAt(program.columns, j);
    const column = Int32Array.of(columnIds.reduce((best, _, j) => (doubt(j) > doubt(best) ? j : best), 0));
    const none = new Int32Array(0);
    return [column, none].every((take) => {
      const rest = settle(goal, program, take, take === none ? joined(hopeless, column) : hopeless);
      if (!rest) return true;
      const part = {
        program: rest.program,
        columnIds: pickInts(columnIds, rest.columnIds),
        rowIds: pickInts(rowIds, rest.rowIds),
      };
      return this.explore(part, joined(taken, pickInts(columnIds, take)));
    });
  }

  private offer(chosen: Int32Array): void {
    const value = valueIn(this.goal, this.root, chosen);
    if (isBetter(this.goal, value, this.bestValue)) [this.best, this.bestValue] = [chosen, value];
  }
}

/** Tries to find and prove the optimum within `work`, starting from a valid answer. */
export function branchAndBound(
  goal: Goal,
  program: Program,
  start: Int32Array,
  work: number,
  isOver: () => boolean,
): { best: Int32Array; isProved: boolean; workDone: number } {
  const brancher = new Brancher(goal, program, start, work, isOver);
  const isProved = brancher.explore(wholePart(program), new Int32Array(0));
  return { best: brancher.best, isProved, workDone: work - brancher.workLeft };
}
