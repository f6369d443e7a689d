// A first search that needs no LP, so that a second thread can do it while the first solves one.
import type { Run } from "../run";
import { perform } from "../search/perform";
import type { SearchTask } from "../search/task";
import { entriesOf } from "./program";
import type { Program } from "./program";

/** Between these numbers of entries. Fewer take no time anyway, and more need windows. */
export const LEAST_SHARED_ENTRIES = 50_000;
const MOST_ENTRIES = 1e6;
/** For each entry: about what the LP's first steps take. */
const HEAD_START_WORK = 80;
const MOST_TIME_SHARE = 0.9;

/** Begins the search from the given answer or else a greedy one, which `onStart` hears of. Nothing where it is not worth it. */
export function searchAhead(
  run: Run,
  program: Program,
  onStart: (start: Int32Array) => void,
  given?: Int32Array,
): Promise<Int32Array> | undefined {
  const { goal, environment, settings } = run;
  const entries = entriesOf({ program });
  if (entries < LEAST_SHARED_ENTRIES || entries > MOST_ENTRIES || goal.search.heat[0] > 0) return undefined;
  const start =
    given ?? goal.construct(program, new Float64Array(program.cost.length), new Float64Array(program.demand.length));
  const task: SearchTask = {
    method: goal.search.method,
    program,
    start,
    seed: run.random.bits() >>> 0,
    work: HEAD_START_WORK * entries * Math.min(1, settings.effort),
    ms: MOST_TIME_SHARE * (settings.deadline - environment.now()),
  };
  const elsewhere = environment.threads > 1 && environment.delegate(0, [task]);
  onStart(start);
  const outcomes =
    elsewhere || Promise.resolve(perform([task], environment.now(), environment.now, () => run.isOver()));
  return outcomes.then(([outcome]) => outcome.best);
}
