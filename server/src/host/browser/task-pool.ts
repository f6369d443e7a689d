import type highsLoader from "highs";
import type { Highs } from "highs";
import type { Environment } from "../../solvers/environment";
import { now } from "../clock";
import { type Delegation, MOST_THREADS } from "../delegation";
import { scope, type WebWorker } from "./scope";
import { cores, onFailure, requireFromDist, startWorker } from "./scripts";

let highs: Promise<Highs> | undefined;

function loadHighs(): Promise<Highs> {
  const load = requireFromDist("highs.js") as typeof highsLoader;
  return (highs ??= load({ locateFile: (file) => scope.distUrl + file }));
}

/** The real clock, web workers that start when first needed, and HiGHS. */
export function createEnvironment(shouldStop: () => boolean): Environment & { close(): void } {
  const workers: WebWorker[] = [];
  const delegate: Environment["delegate"] = (helper, tasks) =>
    new Promise((resolve, reject) => {
      const worker = (workers[helper] ??= startWorker("task-worker"));
      worker.onmessage = ({ data }) => resolve(data);
      onFailure(worker, (reason) => reject(new Error(reason)));
      worker.postMessage({ tasks, sentAt: now() } satisfies Delegation);
    });
  const close = (): void => workers.splice(0).forEach((worker) => worker.terminate());
  return { now, shouldStop, threads: Math.min(MOST_THREADS, cores()), delegate, loadHighs, close };
}
