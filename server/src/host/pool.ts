import type { Clock, Resident, Threads } from "./host";
import type { Job, JobEnd } from "./job-types";
import type { Message, Order } from "./messages";

/** How long a runner may take to notice a stop before it is ended. */
const STOP_GRACE_MS = 100;
const IDLE_LIFE_MS = 10 * 60_000;

/** A thread or a process, which carries out one order at a time. */
export interface Runner {
  readonly isAlive: boolean;
  /** The last message is `end`, or else `thrown`, as also when the runner dies. */
  start(order: Order, receive: (message: Message) => void): void;
  askToStop(): void;
  /** Delivers now what has been sent and not yet received. */
  flush?(): void;
  /** Until its next order, it does not keep the program alive. */
  rest?(): void;
  end(): void;
}

/** Gives each order a runner of its own, and keeps a finished one so that a small job need not wait for a new one. */
export class Pool implements Threads {
  private idle?: { readonly runner: Runner };

  constructor(
    private readonly spawn: () => Runner,
    private readonly clock: Pick<Clock, "later">,
    readonly cores: number,
  ) {}

  warm(): void {
    try {
      if (!this.idle?.runner.isAlive) this.keep(this.spawn());
    } catch {
      // The next order tries again, and reports why it cannot start.
    }
  }

  run(order: Order, onMessage: (message: Message) => void): Job {
    const release = (runner: Runner, end: Ending): void =>
      end === "reusable" && !this.idle ? this.keep(runner) : runner.end();
    return runOn(() => this.take(), order, onMessage, release);
  }

  resident(): Resident {
    let own: Runner | undefined;
    let running: Job | undefined;
    const take = (): Runner => (own = own?.isAlive ? own : this.take());
    const release = (runner: Runner, end: Ending): void =>
      end !== "broken" && runner === own ? runner.rest?.() : runner.end();
    return {
      run(order, onMessage) {
        running = runOn(take, order, onMessage, release);
        // A finished job would keep its reply in memory.
        void running.ended.then(() => (running = undefined));
        return running;
      },
      close() {
        running?.stop();
        own?.end();
        own = undefined;
      },
    };
  }

  private take(): Runner {
    const runner = this.idle?.runner;
    this.idle = undefined;
    return runner?.isAlive ? runner : this.spawn();
  }

  private keep(runner: Runner): void {
    const idle = (this.idle = { runner });
    runner.rest?.();
    this.clock.later(() => {
      if (this.idle !== idle) return;
      this.idle = undefined;
      runner.end();
    }, IDLE_LIFE_MS);
  }
}

/** What an order leaves of its runner. A `heavy` one works, but holds much memory. */
type Ending = "reusable" | "heavy" | "broken";

function runOn(
  take: () => Runner,
  order: Order,
  onMessage: (message: Message) => void,
  release: (runner: Runner, end: Ending) => void,
): Job {
  let runner: Runner | undefined;
  let deadline: ReturnType<typeof setTimeout> | undefined;
  let settle: ((end: JobEnd) => void) | undefined;
  const ended = new Promise<JobEnd>((resolve) => (settle = resolve));

  const finish = (end: JobEnd, ending: Ending = "broken"): void => {
    if (!settle) return;
    settle(end);
    settle = undefined;
    clearTimeout(deadline);
    if (runner) release(runner, ending);
  };
  const receive = (message: Message): void => {
    if (!settle) return;
    if (message.kind === "thrown") return finish(failure(message.error));
    if (message.kind !== "end") return onMessage(message);
    finish({ kind: message.stopped ? "stopped" : "finished" }, message.reusable ? "reusable" : "heavy");
  };
  const abandon = (): void => {
    runner?.flush?.();
    finish({ kind: "stopped" });
  };
  const stop = (): void => {
    if (!settle || deadline) return;
    runner?.askToStop();
    deadline = setTimeout(abandon, STOP_GRACE_MS);
  };

  try {
    (runner = take()).start(order, receive);
  } catch (error) {
    finish(failure(error));
  }
  return { ended, stop };
}

export function failure(error: unknown): JobEnd {
  const text = error instanceof Error ? error.message : String(error);
  if (/out of memory|allocation failed|memory limit|cannot allocate|ENOMEM|\bOOM\b/i.test(text)) {
    const message = "Geoset ran out of memory. Use fewer items, or close other programs, and try again.";
    return { kind: "failed", cause: "memory", message };
  }
  return { kind: "failed", cause: "crash", message: `Geoset failed unexpectedly: ${text.replace(/\.$/, "")}.` };
}
