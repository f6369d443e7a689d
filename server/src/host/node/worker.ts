// The entry point of the threads that `WorkerThread` starts.
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { carryOut } from "../carry-out";
import type { JobHost } from "../host";
import { readAsset } from "./assets";
import { diskFiles, readStart } from "./files";
import { readSource } from "./source";
import { createEnvironment } from "./task-pool";
import type { Envelope } from "./workers";

const MOST_BYTES_BEFORE_REUSE = 200e6;

function holdsLittle(): boolean {
  const { total_heap_size: heap, external_memory: external } = getHeapStatistics();
  return heap + external <= MOST_BYTES_BEFORE_REUSE;
}

parentPort?.on("message", ({ order, port, stopFlag }: Envelope) => {
  const host: JobHost = {
    send: (message) => port.postMessage(message),
    shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
    readSource,
    readAsset,
    dataFiles: ({ folder, allowedFolders }) => diskFiles(folder, allowedFolders),
    readStart: (path, most, { allowedFolders }) => readStart(path, most, allowedFolders),
    createEnvironment: () => createEnvironment(host.shouldStop),
    writeExport: async (...args) => (await import("./write-export")).writeExport(...args),
  };
  void carryOut(order, host, holdsLittle);
});
