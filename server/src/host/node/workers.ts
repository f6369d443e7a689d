import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Message, Order } from "../messages";
import { Pool, type Runner } from "../pool";
import { clock } from "./clock";

export interface Envelope {
  readonly order: Order;
  readonly port: MessagePort;
  /** Shared. It turns 1 when the order should stop. */
  readonly stopFlag: Int32Array;
}

export class WorkerThread implements Runner {
  isAlive = true;
  private readonly worker: Worker;
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private current?: { readonly inbox: MessagePort; readonly receive: (message: Message) => void };

  constructor(script: string) {
    // The host's own flags, such as a debugger's port or --input-type, are not meant for this script.
    this.worker = new Worker(script, { execArgv: [] })
      .on("error", (error) => this.die(error.message))
      .on("exit", (code) => this.die(`its thread ended with code ${code}`));
  }

  start(order: Order, receive: (message: Message) => void): void {
    const { worker, stopFlag } = this;
    // A channel for each order, so that no message of one can be taken for the next one's.
    const { port1: inbox, port2: port } = new MessageChannel();
    this.forgetOrder();
    this.current = { inbox, receive };
    inbox.on("message", receive).on("messageerror", (error) => this.die(error.message));
    Atomics.store(stopFlag, 0, 0);
    worker.ref();
    worker.postMessage({ order, port, stopFlag } satisfies Envelope, [port, ...handedOver(order)]);
  }

  askToStop(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  flush(): void {
    for (let next; this.current && (next = receiveMessageOnPort(this.current.inbox));) {
      this.current.receive(next.message as Message);
    }
  }

  rest(): void {
    this.forgetOrder();
    this.worker.unref();
  }

  end(): void {
    this.isAlive = false;
    this.forgetOrder();
    void this.worker.terminate();
  }

  /** What the thread sent before it died still counts. */
  private die(error: string): void {
    this.isAlive = false;
    this.flush();
    this.current?.receive({ kind: "thrown", error });
  }

  private forgetOrder(): void {
    this.current?.inbox.close();
    this.current = undefined;
  }
}

/** Bytes move to the worker instead of being copied. */
function handedOver(order: Order): ArrayBuffer[] {
  return order.kind === "solve" && typeof order.source === "object" && "bytes" in order.source
    ? [order.source.bytes.buffer]
    : [];
}

/** Runs orders in threads of this process. They start quickest, and suit a program that runs one job. */
export class Workers extends Pool {
  constructor(script: string) {
    super(() => new WorkerThread(script), clock, availableParallelism());
  }
}

/** Every bundle that starts workers lies in dist/, beside their script. */
export const workers = new Workers(join(__dirname, "worker.js"));
