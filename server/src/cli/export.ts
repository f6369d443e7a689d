import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse } from "node:path";
import { checkExportable, exportChunks } from "../export/export";
import { FORMAT_INFO, type Format } from "../export/formats";
import { ExportError, type Subject } from "../export/subject";
import type { JobEnd, Loaded } from "../host/job-types";
import type { SolveOrder } from "../host/messages";
import { readAsset } from "../host/node/assets";
import { diskFiles } from "../host/node/files";
import { checkReplaceable, replaceFile, WriteError } from "../host/node/replace-file";
import { workers } from "../host/node/workers";
import { writeExport } from "../host/node/write-export";
import { type Diagnostic, hasErrors } from "../language/diagnostic";
import { answerOf } from "../report/answer";
import { summarize } from "../report/text/summary";
import type { Result } from "../solvers/result";
import { answerText } from "./answer-text";
import { type Arguments, formatOf, overridesOf, UsageError, wholeNumber } from "./arguments";
import { openInput } from "./input";
import { onInterrupt, untilEnded } from "./interrupt";
import { Progress } from "./progress";
import { complain, EXIT, print, printable, printDiagnostics } from "./terminal";

interface Outcome {
  loaded?: Loaded;
  result?: Result;
  invalid?: boolean;
  refusal?: Error;
}

export async function exportCommand(args: Arguments): Promise<number> {
  try {
    return await solveAndExport(args);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    complain(error.message);
    return EXIT.errors;
  }
}

function isRefusal(error: unknown): error is Error {
  return error instanceof ExportError || error instanceof WriteError;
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
  const { loaded, result, invalid, refusal, end } = await run(name, order, format, output);
  if (refusal) throw refusal;
  if (end.kind === "failed") complain(end.message);
  if (end.kind === "failed" || invalid) return invalid ? EXIT.errors : EXIT.failed;
  if (!loaded || (end.kind === "stopped" && !result)) {
    complain("Stopped before there was anything to export.");
    return EXIT.interrupted;
  }
  const { instance, requests } = loaded;
  if (requests.length === 0) throw new UsageError(`--solve ${line} is past the last solve line.`);

  const subject = { instance: { ...instance, requests }, request: requests[0], result };
  try {
    await (output === "-" ? printExport(format, subject) : saveExport(format, subject, output, sourcesOf(loaded)));
  } catch (error) {
    if (!result || !isRefusal(error)) throw error;
    complain(error.message);
    await rescue(format, subject, result, output);
    return EXIT.errors;
  }
  return result?.status === "partial" ? EXIT.partial : EXIT.done;
}

async function run(
  name: string,
  order: SolveOrder,
  format: Format,
  output: string,
): Promise<Outcome & { end: JobEnd }> {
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
      if (!outcome.invalid) outcome.refusal = earlyRefusal(format, output, message.loaded);
      if (outcome.refusal) job.stop();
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

function sourcesOf({ dataPaths, startPaths }: Loaded): string[] {
  return dataPaths.filter((path) => !startPaths?.includes(path));
}

function earlyRefusal(format: Format, output: string, loaded: Loaded): Error | undefined {
  const { instance, requests } = loaded;
  try {
    if (output !== "-") checkReplaceable(output, sourcesOf(loaded));
    if (requests.length > 0) checkExportable(format, { instance, request: requests[0] });
    return undefined;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error;
  }
}

/** A finished search is never lost: its export goes beside the output or to the temporary folder, or else it is printed. */
async function rescue(format: Format, subject: Subject, result: Result, output: string): Promise<void> {
  for (const folder of output === "-" ? [] : [dirname(output), tmpdir()]) {
    const path = freePath(folder, output);
    try {
      await saveExport(format, subject, path, []);
      return complain(`The export is in "${path}" instead.`);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  complain("This is the answer that was found:");
  process.stderr.write(answerText(answerOf(subject.instance, { ...result, certificate: undefined })));
}

function freePath(folder: string, output: string): string {
  const { name, ext } = parse(output);
  for (let number = 2; ; number++) {
    const path = join(folder, `${name}-${number}${ext}`);
    if (!existsSync(path)) return path;
  }
}

async function printExport(format: Format, subject: Subject): Promise<void> {
  for (const chunk of exportChunks(format, { ...subject, files: diskFiles(), asset: readAsset })) {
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
