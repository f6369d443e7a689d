import { BriefJob } from "../host/brief-job";
import { workers } from "../host/node/workers";
import { hasErrors } from "../language/diagnostic";
import type { Arguments } from "./arguments";
import { openInput } from "./input";
import { EXIT, print, printable, printDiagnostics } from "./terminal";

/** Reports all that `solve` would before it searches. Warnings do not change the exit code. */
export async function checkCommand({ files, options }: Arguments): Promise<number> {
  let exitCode: number = EXIT.done;
  for (const file of files) {
    const { name, source, folder } = await openInput(file);
    const job = new BriefJob(workers, { source, folder, checkOnly: true, startedAt: Date.now() }, false, {
      diagnostics: (diagnostics) => printDiagnostics(name, diagnostics),
    });
    const end = await job.ended;
    if (options.has("json")) await print(`${printable(JSON.stringify(job.report(name, end)))}\n`);
    if (hasErrors(job.diagnostics)) exitCode = Math.max(exitCode, end.kind === "failed" ? EXIT.failed : EXIT.errors);
  }
  return exitCode;
}
