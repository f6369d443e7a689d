import type { Threads } from "./host";
import type { Job, JobListener, JobSpec } from "./job-types";

/** Reads, checks and solves a text in a worker thread. */
export function startJob(spec: JobSpec, listener: JobListener, threads: Threads): Job {
  const { text, startedAt = Date.now(), ...rest } = spec;
  return threads.run({ ...rest, kind: "solve", source: text, startedAt }, (message) => {
    if (message.kind === "loaded") listener.loaded?.(message.loaded);
    else if (message.kind === "diagnostics") listener.diagnostics?.(message.diagnostics);
    else if (message.kind === "result") listener.result?.(message.index, message.result, message.final);
  });
}
