import { exportChunks } from "../export/export";
import { FORMAT_INFO, type Format } from "../export/formats";
import { ExportError, type Subject } from "../export/subject";
import type { JobEnd, Loaded } from "../host/job-types";
import type { SolveOrder } from "../host/messages";
import { diskFiles } from "../host/node/files";
import { checkReplaceable, replaceFile, WriteError } from "../host/node/replace-file";
import { workers } from "../host/node/workers";
import { writeExport } from "../host/node/write-export";
import { type Diagnostic, hasErrors } from "../language/diagnostic";
import { summarize } from "../report/text/summary";
import type { Result } from "../solvers/result";
import { type Arguments, formatOf, overridesOf, UsageError, wholeNumber } from "./arguments";
import { openInput } from "./input";
import { onInterrupt, untilEnded } from "./interrupt";
import { Progress } from "./progress";
import { complain, EXIT, print, printable, printDiagnostics } from "./terminal";

interface Outcome {
  loaded?: Loaded;
  result?: Result;
  invalid?: boolean;
}

export async function exportCommand(args: Arguments): Promise<number> {
  try {
    return await solveAndExport(args);
  } catch (error) {
    if (!(error instanceof ExportError || error instanceof WriteError)) throw error;
    complain(error.message);
    return EXIT.errors;
  }
}

async function solveAndExport(args: Arguments): Promise<number> {
  const format = formatOf(args);
  const overrides = overridesOf(args);
  const line = args.options.get("solve");
  const only = line === undefined ? (format === "geoset" ? undefined : 0) : wholeNumber("--solve", line, 1) - 1;
  const output = args.options.get("output") ?? "-";
  // Before the search, so that none is wasted.
  if (output !== "-") checkReplaceable(output, args.files);

  const { name, source, folder } = await openInput(args.files[0]);
  const checkOnly = !FORMAT_INFO[format].needsResult;
  const order = {
    kind: "solve",
    source,
    folder,
    overrides,
    only,
    checkOnly,
    startedAt: performance.timeOrigin,
  } as const;
  const { loaded, result, invalid, end } = await run(name, order);
  if (end.kind === "failed") complain(end.message);
  if (end.kind === "failed" || invalid) return invalid ? EXIT.errors : EXIT.failed;
  if (!loaded || (end.kind === "stopped" && !result)) {
    complain("Stopped before there was anything to export.");
    return EXIT.interrupted;
  }
  const { instance, requests, dataPaths } = loaded;
  if (requests.length === 0) throw new UsageError(`--solve ${line} is past the last solve line.`);

  const subject = { instance: { ...instance, requests }, request: requests[0], result };
  if (output === "-") await printExport(format, subject);
  else await saveExport(format, subject, output, dataPaths);
  return result?.status === "partial" ? EXIT.partial : EXIT.done;
}

async function run(name: string, order: SolveOrder): Promise<Outcome & { end: JobEnd }> {
  const outcome: Outcome = {};
  const progress = new Progress();
  const note = (diagnostics: readonly Diagnostic[]): void => {
    progress.erase();
    printDiagnostics(name, diagnostics);
    outcome.invalid ||= hasErrors(diagnostics);
  };
  const job = workers.run(order, (message) => {
    if (message.kind === "loaded") {
      outcome.loaded = message.loaded;
      progress.status = "solving";
      note(message.loaded.diagnostics);
    } else if (message.kind === "diagnostics") note(message.diagnostics);
    else if (message.kind === "result" && outcome.loaded) {
      outcome.result = message.result;
      progress.status = summarize(outcome.loaded.instance, message.result);
    }
  });
  const end = await untilEnded(job);
  progress.end();
  return { ...outcome, end };
}

async function printExport(format: Format, subject: Subject): Promise<void> {
  for (const chunk of exportChunks(format, { ...subject, files: diskFiles() })) {
    if (
      !(await print(
        process.stdout.isTTY
          ? chunk
              .split(/(\r?\n)/)
              .map(onTerminal)
              .join("")
          : chunk,
      ))
    )
      return;
  }
}

/** Line ends are the odd parts. */
function onTerminal(part: string, position: number): string {
  return position % 2 === 1 ? part : printable(part);
}

function saveExport(format: Format, subject: Subject, path: string, keep: readonly string[]): Promise<void> {
  const fill = async (draft: string): Promise<void> => {
    const refusal = await writeExport(format, subject, draft);
    if (refusal) throw new WriteError(refusal);
  };
  // An orderly exit removes the draft.
  return onInterrupt(replaceFile(path, fill, keep), () => process.exit(EXIT.interrupted));
}
