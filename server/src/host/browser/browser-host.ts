import type { Clock, Machine } from "../host";
import type { Message, Order } from "../messages";
import { Pool, type Runner } from "../pool";
import { cores, onFailure, startWorker } from "./scripts";

export type ToWorker = Order | "stop";

const clock: Clock = {
  soon(callback) {
    const timer = setTimeout(callback);
    return () => clearTimeout(timer);
  },
  later: (callback, ms) => void setTimeout(callback, ms),
};

/** With no shared memory, a busy worker cannot hear a stop. The pool then ends it, and its helpers end with it. */
class WebThread implements Runner {
  isAlive = true;
  private readonly worker = startWorker("worker");
  private receive?: (message: Message) => void;

  constructor() {
    this.worker.onmessage = ({ data }) => this.receive?.(data);
    onFailure(this.worker, (error) => {
      const { receive } = this;
      this.end();
      receive?.({ kind: "thrown", error });
    });
  }

  start(order: Order, receive: (message: Message) => void): void {
    this.receive = receive;
    this.worker.postMessage(order satisfies ToWorker);
  }

  askToStop(): void {
    this.worker.postMessage("stop" satisfies ToWorker);
  }

  rest(): void {
    this.receive = undefined;
  }

  end(): void {
    this.isAlive = false;
    this.receive = undefined;
    this.worker.terminate();
  }
}

export const browserMachine: Machine = { threads: new Pool(() => new WebThread(), clock, cores()), clock };
