import { BriefJob } from "../host/brief-job";
import { workers } from "../host/node/workers";
import type { JobEnd } from "../host/job-types";
import { hasErrors } from "../language/diagnostic";
import type { Answer } from "../report/answer";
import { counted } from "../report/text/nouns";
import { answerText } from "./answer-text";
import { type Arguments, overridesOf } from "./arguments";
import { openInput } from "./input";
import { untilEnded } from "./interrupt";
import { Progress } from "./progress";
import { complain, EXIT, print, printable, printDiagnostics } from "./terminal";

export async function solveCommand(args: Arguments): Promise<number> {
  const overrides = overridesOf(args);
  const json = args.options.has("json");
  const certificate = args.options.has("certificate");
  const { name, source, folder } = await openInput(args.files[0]);
  const progress = new Progress();
  let printed = 0;
  let readerLeft = false;
  const printAnswer = (answer: Answer): void => {
    progress.erase();
    void print((printed++ > 0 ? "\n" : "") + answerText(answer)).then((isRead) => {
      readerLeft ||= !isRead;
      if (readerLeft) job.stop();
    });
  };

  const job = new BriefJob(workers, { source, folder, overrides, startedAt: performance.timeOrigin }, certificate, {
    outline({ points, shapes }) {
      progress.status = `solving ${counted(points, "point")} and ${counted(shapes, "shape")}`;
    },
    diagnostics(diagnostics) {
      progress.erase();
      printDiagnostics(name, diagnostics);
    },
    answer(_, answer, final) {
      progress.status = final ? "solving" : answer.summary;
      if (final && !json) printAnswer(answer);
    },
  });
  const end = await untilEnded(job);
  progress.end();
  if (json) await print(`${printable(JSON.stringify(job.report(name, end)))}\n`);
  else job.answers.slice(printed).forEach(printAnswer);
  return readerLeft && end.kind === "stopped" ? EXIT.done : conclude(job, end);
}

function conclude(job: BriefJob, end: JobEnd): number {
  if (end.kind === "failed") return EXIT.failed;
  if (hasErrors(job.diagnostics)) return EXIT.errors;
  if (!job.allAnswered) {
    complain(
      job.answers.length > 0 ? "Stopped before the last solve line had an answer." : "Stopped before an answer.",
    );
    return EXIT.interrupted;
  }
  if (end.kind === "stopped") complain("Stopped. This is the best answer so far.");
  return job.answers.some(({ result }) => result.status === "partial") ? EXIT.partial : EXIT.done;
}
