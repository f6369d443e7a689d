import { exportOrder } from "./export-order";
import { draftOrder, fingerprintOrder } from "./file-orders";
import { glanceOrder } from "./glance-order";
import type { JobHost } from "./host";
import type { Order } from "./messages";
import { repairOrder } from "./repair-order";
import { solveOrder } from "./solve-order";
import { withFetchedFiles } from "./virtual/fetched-files";

/** A worker that has handled more is ended, which is the only sure way to give its memory back. */
const MOST_ITEMS_BEFORE_REUSE = 20_000;

/** Does an order inside its thread, on any host, and says how that ended. Never rejects. */
export async function carryOut(order: Order, host: JobHost, holdsLittle = (): boolean => true): Promise<void> {
  try {
    const work = (using: JobHost): Promise<number> => perform(order, using);
    const size = await (order.fetched ? withFetchedFiles(host, order.fetched, work) : work(host));
    host.send({ kind: "end", stopped: host.shouldStop(), reusable: size <= MOST_ITEMS_BEFORE_REUSE && holdsLittle() });
  } catch (error) {
    host.send({ kind: "thrown", error: error instanceof Error ? error.message : String(error) });
  }
}

/** Returns a measure of the order's size, in items. */
async function perform(order: Order, host: JobHost): Promise<number> {
  if (order.kind === "solve") return solveOrder(order, host);
  if (order.kind === "export") return exportOrder(order, host);
  if (order.kind === "repair") return repairOrder(order, host);
  if (order.kind === "fingerprint") fingerprintOrder(order, host);
  else if (order.kind === "draft") draftOrder(order, host);
  else glanceOrder(order, host);
  return 0;
}
