import { searchWithinBudget } from "./budget-annealing";
import { searchPacking } from "./pack-annealing";
import type { SearchOutcome, SearchTask } from "./task";
import { searchCover } from "./weighting";

const SEARCHES = { weighting: searchCover, "budget-annealing": searchWithinBudget, "pack-annealing": searchPacking };

/** Does the tasks one after another. Time that one leaves or overdraws goes to the next. */
export function perform(
  tasks: readonly SearchTask[],
  startedAt: number,
  now: () => number,
  isOver: () => boolean,
): SearchOutcome[] {
  let end = startedAt;
  return tasks.map((task) => {
    const start = now();
    end += task.ms;
    if (start >= end || isOver()) return { best: task.start, last: task.start };
    const progress = (work: number): number =>
      isOver() ? 1 : Math.max(work / task.work, (now() - start) / (end - start));
    return SEARCHES[task.method](task, progress);
  });
}
