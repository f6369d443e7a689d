import type { Threads } from "../host/host";
import { startJob } from "../host/job";
import type { Job, JobEnd, JobListener, JobSpec } from "../host/job-types";

/** Runs jobs in the order they came, at most `limit` at once. A job keeps its place until its worker is gone. */
export class JobQueue {
  private readonly waiting = new Set<() => void>();
  private running = 0;

  constructor(
    private readonly threads: Threads,
    private readonly limit: number,
  ) {}

  /** `begin` is called when the job's turn comes, so one that is stopped while it waits has cost nothing. */
  submit(begin: () => JobSpec, listener: JobListener): Job {
    let job: Job | undefined;
    let settle: (end: JobEnd) => void;
    const ended = new Promise<JobEnd>((resolve) => (settle = resolve));
    const run = async (): Promise<JobEnd> => (job = startJob(begin(), listener, this.threads)).ended;
    const start = (): void => {
      this.running++;
      void run()
        .catch((error: Error): JobEnd => ({ kind: "failed", cause: "crash", message: error.message }))
        .then((end) => {
          this.running--;
          settle(end);
          this.advance();
        });
    };
    this.waiting.add(start);
    this.advance();
    return { ended, stop: () => (this.waiting.delete(start) ? settle({ kind: "stopped" }) : job?.stop()) };
  }

  private advance(): void {
    for (const start of this.waiting) {
      if (this.running >= this.limit) return;
      this.waiting.delete(start);
      start();
    }
  }
}
