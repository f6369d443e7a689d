// A thread that performs the search tasks it is sent.
import { parentPort, workerData } from "node:worker_threads";
import { perform } from "../../solvers/search/perform";
import type { SearchTask } from "../../solvers/search/task";
import { now } from "../clock";

const stopFlag = workerData as Int32Array;

parentPort?.on("message", ({ tasks, sentAt }: { tasks: SearchTask[]; sentAt: number }) => {
  parentPort?.postMessage(perform(tasks, sentAt, now, () => Atomics.load(stopFlag, 0) === 1));
});
