import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type highsLoader from "highs";
import type { Highs } from "highs";
import type { Environment } from "../../solvers/environment";
import type { SearchOutcome, SearchTask } from "../../solvers/search/task";
import { now } from "../clock";
import { type Delegation, MOST_THREADS } from "../delegation";

const STOP_POLL_MS = 20;

let highs: Promise<Highs> | undefined;

/** HiGHS lies beside the bundles. */
function loadHighs(): Promise<Highs> {
  const load = createRequire(__filename)(join(__dirname, "highs.js")) as typeof highsLoader;
  return (highs ??= load({ wasmBinary: readFileSync(join(__dirname, "highs.wasm")) }));
}

function defaultThreads(): number {
  const wanted = Number(process.env.GEOSET_THREADS);
  return Number.isInteger(wanted) && wanted >= 1 ? wanted : Math.min(MOST_THREADS, availableParallelism());
}

/** The real clock, threads that start when first needed, and HiGHS. */
export function createEnvironment(
  shouldStop: () => boolean,
  { threads = defaultThreads() }: { readonly threads?: number } = {},
): Environment & { close(): void } {
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const workers: Worker[] = [];
  const passOnStop = (): boolean => shouldStop() && Atomics.store(stopFlag, 0, 1) === 1;

  const delegate = (helper: number, tasks: readonly SearchTask[]): Promise<SearchOutcome[]> => {
    const worker = (workers[helper] ??= new Worker(join(__dirname, "task-worker.js"), { workerData: stopFlag }));
    const poll = setInterval(passOnStop, STOP_POLL_MS);
    return new Promise<SearchOutcome[]>((resolve, reject) => {
      worker.once("message", resolve).once("error", reject);
      worker.once("exit", () => reject(new Error("A search thread ended unexpectedly.")));
      worker.postMessage({ tasks, sentAt: now() } satisfies Delegation);
    }).finally(() => {
      clearInterval(poll);
      for (const event of ["message", "error", "exit"]) worker.removeAllListeners(event);
    });
  };
  const close = (): void => workers.splice(0).forEach((worker) => void worker.terminate());
  return { now, shouldStop: passOnStop, threads, delegate, loadHighs, close };
}
