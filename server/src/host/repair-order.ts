import { withMoved } from "../drawing/moved-item";
import { loadInstance } from "../instance/load";
import { hasErrors } from "../language/diagnostic";
import { LiveAnswers } from "../repair/live-answers";
import { reread } from "../repair/reread";
import { checkRequests } from "../report/problems/find-problems";
import type { Environment } from "../solvers/environment";
import type { JobHost } from "./host";
import type { Loaded } from "./job-types";
import type { RepairOrder } from "./messages";

/** What a resident thread keeps between orders. */
interface Kept {
  readonly key: number;
  readonly text: string;
  readonly loaded: Loaded;
  readonly answers: LiveAnswers;
  /** The answers from before the user began on the line that they are still changing. */
  readonly before?: LiveAnswers;
}

let kept: Kept | undefined;

const NO_LIMITS = { limits: () => ({ unreachable: new Int32Array(0) }) };

/** Mends the answers that this thread holds, inside a worker. Returns a measure of their size, in items. */
export async function repairOrder(order: RepairOrder, host: JobHost): Promise<number> {
  const { key, base, change } = order;
  if (base && kept?.key !== key) kept = { ...base, key, answers: LiveAnswers.of(base.loaded.instance, base.results) };
  if (kept?.key !== key) {
    host.send({ kind: "forgotten" });
    return 0;
  }
  const { answers, before } = kept;
  const whole = host.createEnvironment();
  // A window is solved sooner than it is handed to another thread.
  const environment: Environment = { ...whole, threads: 1, shouldStop: () => whole.shouldStop() };
  try {
    if (!change) answers.prepare();
    else if ("moved" in change) {
      const instance = withMoved(answers.instance, change.moved);
      if (!isSolvable({ instance, requests: instance.requests }, "")) return 0;
      const tried = await answers.after(instance, environment, { only: change.request });
      host.send({ kind: "repaired", results: tried.results });
    } else {
      const instance = reread(kept.loaded.instance, kept.text, change.text);
      const read = instance
        ? { ...kept.loaded, instance, diagnostics: [] }
        : loadInstance(change.text, host.dataFiles(order));
      const loaded = { ...read, requests: read.instance.requests };
      if (hasErrors(loaded.diagnostics) || !isSolvable(loaded, change.text)) return 0;
      // "1" on the way to "125" should leave no trace in the answer.
      const from = (change.continues && before) || answers;
      const next = await from.after(loaded.instance, environment);
      const { results } = next;
      if (!results.some(Boolean)) return 0;
      host.send({ kind: "repaired", loaded, results });
      kept = { key, text: change.text, loaded, answers: next, before: from };
    }
    return answers.instance.points.count + answers.instance.shapes.count;
  } finally {
    whole.close();
  }
}

function isSolvable({ instance, requests }: Pick<Loaded, "instance" | "requests">, text: string): boolean {
  return !hasErrors(checkRequests({ instance, requests, text }, NO_LIMITS));
}
