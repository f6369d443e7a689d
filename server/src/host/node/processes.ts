import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { availableParallelism } from "node:os";
import type { Message, Order } from "../messages";
import { Pool, type Runner } from "../pool";
import { clock } from "./clock";
import { FrameReader, writeFrame } from "./frames";

export type ToJobProcess = Order | "stop";

const KEPT_ERROR_CHARACTERS = 20_000;

/** A process that holds one worker thread. Whatever that does to its memory, it can end only this process. */
class JobProcess implements Runner {
  isAlive = true;
  private readonly child: ChildProcessWithoutNullStreams;
  private receive?: (message: Message) => void;
  private complaints = "";

  constructor(script: string) {
    // In VS Code this executable is Electron, and the inherited ELECTRON_RUN_AS_NODE makes it run a script.
    this.child = spawn(process.execPath, [script], { windowsHide: true });
    this.child.on("error", (error) => this.die(error.message));
    this.child.on("close", (code, signal) => this.die(this.causeOfEnd(code, signal)));
    const { stdin, stdout, stderr } = this.child;
    // A broken pipe means that the process has ended, which is reported with its cause.
    stdin.on("error", () => {});
    stderr.on("data", (text) => {
      this.complaints = (this.complaints + text).slice(-KEPT_ERROR_CHARACTERS);
      process.stderr.write(text);
    });
    const reader = new FrameReader<Message>();
    stdout.on("data", (chunk: Buffer) => {
      let messages: Message[] = [];
      try {
        if (this.isAlive) messages = reader.read(chunk);
      } catch (error) {
        // There is no room here for what the job has made.
        this.die((error as Error).message);
      }
      for (const message of messages) this.receive?.(message);
    });
  }

  start(order: Order, receive: (message: Message) => void): void {
    this.receive = receive;
    for (const handle of this.handles()) handle.ref();
    writeFrame(this.child.stdin, order satisfies ToJobProcess);
  }

  askToStop(): void {
    writeFrame(this.child.stdin, "stop" satisfies ToJobProcess);
  }

  rest(): void {
    this.receive = undefined;
    for (const handle of this.handles()) handle.unref();
  }

  end(): void {
    this.isAlive = false;
    this.receive = undefined;
    this.child.kill("SIGKILL");
  }

  private handles(): { ref(): void; unref(): void }[] {
    return [this.child, ...(this.child.stdio as unknown as Socket[])];
  }

  private die(error: string): void {
    const { receive } = this;
    this.end();
    receive?.({ kind: "thrown", error });
  }

  private causeOfEnd(code: number | null, signal: NodeJS.Signals | null): string {
    if (/out of memory|allocation failed|bad_alloc|\bOOM\b/i.test(this.complaints)) return "out of memory";
    if (signal === "SIGKILL") return "its process was killed, as the system does when memory runs short";
    return `its process ended with ${signal ?? `code ${code}`}`;
  }
}

/** Runs each order in a process of its own, so that no job can take the server or another job down. */
export class Processes extends Pool {
  constructor(script: string) {
    super(() => new JobProcess(script), clock, availableParallelism());
  }
}
