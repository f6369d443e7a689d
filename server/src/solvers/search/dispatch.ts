import type { Run } from "../run";
import type { Allowance } from "./allowance";
import { perform } from "./perform";
import type { SearchOutcome, SearchTask } from "./task";

/** Below this much work, a second thread would cost more than it saves. */
const LEAST_SHARED_WORK = 4e6;

/** Shares `work` evenly among the tasks and has them done side by side. Their outcomes do not depend on the threads. */
export async function dispatch(
  run: Run,
  allowance: Allowance,
  work: number,
  drafts: readonly Omit<SearchTask, "seed" | "work" | "ms">[],
): Promise<SearchOutcome[]> {
  const { environment } = run;
  const threads = work < LEAST_SHARED_WORK ? 1 : Math.min(environment.threads, drafts.length);
  const batches = Array.from({ length: threads }, (): SearchTask[] => []);
  const ms = allowance.millisecondsFor(work);
  const timeLeft = run.settings.deadline - environment.now();
  drafts.forEach((draft, i) => {
    const thread = i % threads;
    batches[thread].push({
      ...draft,
      seed: run.random.bits() >>> 0,
      work: ms === Infinity ? work / drafts.length : Infinity,
      ms: Math.min(ms, timeLeft) / Math.ceil((drafts.length - thread) / threads),
    });
  });
  allowance.spend(work);
  const startedAt = environment.now();
  const elsewhere = batches.slice(1).map((batch, helper) => environment.delegate(helper, batch));
  const here = perform(batches[0] ?? [], startedAt, environment.now, () => run.isOver());
  const done = [here, ...(await Promise.all(elsewhere))];
  return drafts.map((_, i) => done[i % threads][Math.floor(i / threads)]);
}
