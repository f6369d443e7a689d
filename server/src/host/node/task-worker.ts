// A thread that performs the search tasks it is sent.
import { parentPort, workerData } from "node:worker_threads";
import { perform } from "../../solvers/search/perform";
import { now } from "../clock";
import type { Delegation } from "../delegation";

const stopFlag = workerData as Int32Array;

parentPort?.on("message", ({ tasks, sentAt }: Delegation) => {
  parentPort?.postMessage(perform(tasks, sentAt, now, () => Atomics.load(stopFlag, 0) === 1));
});
