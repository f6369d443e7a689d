// The entry point of the threads that `Workers` starts.
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { glanceOrder } from "../glance-order";
import type { JobHost } from "../host";
import type { ExportOrder, Order } from "../messages";
import { solveOrder } from "../solve-order";
import { diskFiles, readStart } from "./files";
import { readSource } from "./source";
import { createEnvironment } from "./task-pool";
import type { Envelope } from "./workers";

/** A worker that has handled or holds more is ended, which is the only sure way to give its memory back. */
const MOST_ITEMS_BEFORE_REUSE = 20_000;
const MOST_BYTES_BEFORE_REUSE = 200e6;

parentPort?.on("message", async ({ order, port, stopFlag }: Envelope) => {
  const host: JobHost = {
    send: (message) => port.postMessage(message),
    shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
    readSource,
    dataFiles: ({ folder, allowedFolders }) => diskFiles(folder, allowedFolders),
    readStart: (path, most, { allowedFolders }) => readStart(path, most, allowedFolders),
    createEnvironment: () => createEnvironment(host.shouldStop),
  };
  try {
    const size = await carryOut(order, host);
    const { total_heap_size: heap, external_memory: external } = getHeapStatistics();
    const reusable = size <= MOST_ITEMS_BEFORE_REUSE && heap + external <= MOST_BYTES_BEFORE_REUSE;
    host.send({ kind: "end", stopped: host.shouldStop(), reusable });
  } catch (error) {
    host.send({ kind: "thrown", error: error instanceof Error ? error.message : String(error) });
  }
});

/** Returns a measure of the order's size, in items. */
async function carryOut(order: Order, host: JobHost): Promise<number> {
  if (order.kind === "solve") return solveOrder(order, host);
  if (order.kind === "export") return exportOrder(order, host);
  glanceOrder(order, host);
  return 0;
}

async function exportOrder({ subject, format, path }: ExportOrder, host: JobHost): Promise<number> {
  const { writeExport } = await import("./write-export");
  const message = await writeExport(format, subject, path);
  if (message) host.send({ kind: "refused", message });
  return subject.instance.points.count + subject.instance.shapes.count;
}
