import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Threads } from "../host";
import type { Job, JobEnd } from "../job-types";
import type { Message, Order } from "../messages";

/** How long a worker may take to notice a stop before it is terminated. */
const STOP_GRACE_MS = 100;
const IDLE_LIFE_MS = 10 * 60_000;

export interface Envelope {
  readonly order: Order;
  readonly port: MessagePort;
  /** Shared. It turns 1 when the order should stop. */
  readonly stopFlag: Int32Array;
}

/** Runs orders in worker threads, and keeps one finished worker so that a small job need not wait for a new one. */
export class Workers implements Threads {
  readonly cores = availableParallelism();
  private idle?: { readonly worker: Worker; readonly expiry: NodeJS.Timeout };

  constructor(private readonly script: string) {}

  warm(): void {
    if (!this.idle) this.keep(this.spawn());
  }

  run(order: Order, onMessage: (message: Message) => void): Job {
    try {
      return this.send(this.take(), order, onMessage);
    } catch (error) {
      return { ended: Promise.resolve(failure(error)), stop: () => {} };
    }
  }

  private send(worker: Worker, order: Order, onMessage: (message: Message) => void): Job {
    // A channel for each order, so that no message of one can be taken for the next one's.
    const { port1: inbox, port2: port } = new MessageChannel();
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    let deadline: NodeJS.Timeout | undefined;
    let settle: ((end: JobEnd) => void) | undefined;
    const ended = new Promise<JobEnd>((resolve) => (settle = resolve));

    const finish = (end: JobEnd, reusable = false): void => {
      if (!settle) return;
      settle(end);
      settle = undefined;
      clearTimeout(deadline);
      inbox.close();
      worker.off("error", onError).off("exit", onExit);
      if (reusable && !this.idle) this.keep(worker);
      else void worker.terminate();
    };
    const receive = (message: Message): void => {
      if (!settle) return;
      if (message.kind === "end") finish({ kind: message.stopped ? "stopped" : "finished" }, message.reusable);
      else if (message.kind === "thrown") finish(failure(message.error));
      else onMessage(message);
    };
    /** What the worker sent before it died still counts. */
    const abandon = (end: JobEnd): void => {
      for (let next; settle && (next = receiveMessageOnPort(inbox));) receive(next.message as Message);
      finish(end);
    };
    const onError = (error: Error): void => abandon(failure(error));
    const onExit = (code: number): void => abandon(failure(`its thread ended with code ${code}`));

    inbox.on("message", receive).on("messageerror", onError);
    worker.on("error", onError).on("exit", onExit);
    try {
      worker.postMessage({ order, port, stopFlag } satisfies Envelope, [port, ...handedOver(order)]);
    } catch (error) {
      finish(failure(error));
    }
    const stop = (): void => {
      if (!settle || deadline) return;
      Atomics.store(stopFlag, 0, 1);
      deadline = setTimeout(() => abandon({ kind: "stopped" }), STOP_GRACE_MS);
    };
    return { ended, stop };
  }

  private spawn(): Worker {
    // The host's own flags, such as a debugger's port or --input-type, are not meant for this script.
    const worker = new Worker(this.script, { execArgv: [] });
    const forget = (): void => {
      if (this.idle?.worker === worker) this.take();
    };
    return worker.on("error", forget).on("exit", forget);
  }

  private take(): Worker {
    if (!this.idle) return this.spawn();
    const { worker, expiry } = this.idle;
    this.idle = undefined;
    clearTimeout(expiry);
    worker.ref();
    return worker;
  }

  private keep(worker: Worker): void {
    worker.unref();
    this.idle = { worker, expiry: setTimeout(() => void this.take().terminate(), IDLE_LIFE_MS).unref() };
  }
}

/** Bytes move to the worker instead of being copied. */
function handedOver(order: Order): ArrayBuffer[] {
  return order.kind === "solve" && typeof order.source === "object" && "bytes" in order.source
    ? [order.source.bytes.buffer]
    : [];
}

function failure(error: unknown): JobEnd {
  const text = error instanceof Error ? error.message : String(error);
  if (/out of memory|allocation failed|memory limit|cannot allocate|\bOOM\b/i.test(text)) {
    const message = "Geoset ran out of memory. Use fewer items, or close other programs, and try again.";
    return { kind: "failed", cause: "memory", message };
  }
  return { kind: "failed", cause: "crash", message: `Geoset failed unexpectedly: ${text.replace(/\.$/, "")}.` };
}

/** Every bundle that starts workers lies in dist/, beside their script. */
export const workers = new Workers(join(__dirname, "worker.js"));
