import type { Diagnostic } from "../language/diagnostic";
import { type Answer, type Report, reportDiagnostic, reportResult } from "../report/json";
import { FILE_START } from "../report/requests";
import type { Threads } from "./host";
import type { JobEnd } from "./job-types";
import type { Outline, SolveOrder } from "./messages";

export interface BriefListener {
  outline?(outline: Outline): void;
  diagnostics?(diagnostics: readonly Diagnostic[]): void;
  answer?(index: number, answer: Answer, final: boolean): void;
}

/** A job for a caller that shows answers but not the instance, which then never leaves the worker. */
export class BriefJob {
  outline?: Outline;
  /** A failure of the worker is the last of these. */
  readonly diagnostics: Diagnostic[] = [];
  /** The best so far for each request that has one. */
  readonly answers: Answer[] = [];
  readonly ended: Promise<JobEnd>;
  readonly stop: () => void;

  constructor(
    threads: Threads,
    order: Omit<SolveOrder, "kind" | "brief">,
    private readonly certificate: boolean,
    listener: BriefListener,
  ) {
    const note = (diagnostics: readonly Diagnostic[]): void => {
      for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
      if (diagnostics.length > 0) listener.diagnostics?.(diagnostics);
    };
    const job = threads.run({ ...order, kind: "solve", brief: { certificate } }, (message) => {
      if (message.kind === "outline") {
        this.outline = message.outline;
        listener.outline?.(message.outline);
        note(message.outline.diagnostics);
      } else if (message.kind === "diagnostics") note(message.diagnostics);
      else if (message.kind === "answer") {
        this.answers[message.index] = message.answer;
        listener.answer?.(message.index, message.answer, message.final);
      }
    });
    this.stop = job.stop;
    this.ended = job.ended.then((end) => {
      if (end.kind === "failed") {
        const code = end.cause === "memory" ? "out-of-memory" : "crash";
        note([{ severity: "error", code, span: FILE_START, message: end.message }]);
      }
      return end;
    });
  }

  get allAnswered(): boolean {
    return this.answers.length === this.outline?.requests.length;
  }

  report(file: string, end: JobEnd): Report {
    return {
      format: 1,
      points: this.outline?.points ?? 0,
      shapes: this.outline?.shapes ?? 0,
      ...(this.outline?.skipped !== undefined && { skipped: this.outline.skipped }),
      diagnostics: this.diagnostics.map((diagnostic) => reportDiagnostic(file, diagnostic)),
      results: this.answers.map((answer) => reportResult(answer, this.certificate)),
      ...(end.kind === "stopped" && { stopped: true }),
    };
  }
}
