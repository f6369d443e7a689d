// The entry point of the processes that `Processes` starts. The job runs in a thread, so that this one hears a stop.
import { join } from "node:path";
import type { Writable } from "node:stream";
import { FrameReader, writeFrame } from "./frames";
import type { ToJobProcess } from "./processes";
import { WorkerThread } from "./workers";

const thread = new WorkerThread(join(__dirname, "worker.js"));
const reader = new FrameReader<ToJobProcess>();

// Standard output is for frames alone, whatever a library prints.
const output: Pick<Writable, "write"> = { write: process.stdout.write.bind(process.stdout) };
process.stdout.write = process.stderr.write.bind(process.stderr);

process.stdin.on("data", (chunk: Buffer) => {
  for (const order of reader.read(chunk)) {
    if (order === "stop") thread.askToStop();
    else thread.start(order, (message) => writeFrame(output, message));
  }
});

// The server has gone. A plain exit would wait for the thread, which may be deep in native code.
const leave = (): void => void process.kill(process.pid, "SIGKILL");
process.stdin.on("close", leave);
process.stdout.on("error", leave);
