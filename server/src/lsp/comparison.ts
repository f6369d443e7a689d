import type { CancellationToken } from "vscode-languageserver";
import { comparisonTable, type Contestant } from "../features/results/comparison";
import type { JobSpec } from "../host/job-types";
import type { Diagnostic } from "../language/diagnostic";
import { ALGORITHMS, type SolveRequest, withAlgorithm } from "../language/request";
import { STAND_IN } from "../report/text/summary";
import type { JobQueue } from "./job-queue";

/** For a `solve` line without `within`, on which `exact` might never end. */
const DEFAULT_LIMIT_MS = 10_000;
/** A run that keeps to its own `within` is left to end by itself. */
const OVERRUN_MS = 500;

/** Runs every algorithm in turn on one request, so that none slows another down, and reports the growing table. */
export async function compareAlgorithms(
  queue: JobQueue,
  spec: JobSpec,
  request: SolveRequest,
  token: CancellationToken,
  onProgress: (table: string) => void,
): Promise<string> {
  const limitMs = request.withinMs ?? DEFAULT_LIMIT_MS;
  const contestants: Contestant[] = ALGORITHMS.map((algorithm) => ({ algorithm, note: "waiting" }));
  const table = (): string => comparisonTable(request, contestants, limitMs);

  for (const contestant of contestants) {
    contestant.note = token.isCancellationRequested ? "cancelled" : "running";
    if (token.isCancellationRequested) continue;
    onProgress(table());
    let refusal: string | undefined;
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const noteErrors = (diagnostics: readonly Diagnostic[]): void => {
      refusal ??= diagnostics.find((diagnostic) => diagnostic.severity === "error")?.message;
    };
    const begin = (): JobSpec => {
      deadline = setTimeout(() => job.stop(), limitMs + (request.withinMs ? OVERRUN_MS : 0));
      return { ...spec, requests: [withAlgorithm(request, contestant.algorithm)] };
    };
    const job = queue.submit(begin, {
      loaded: ({ diagnostics }) => noteErrors(diagnostics),
      diagnostics: noteErrors,
      result: (_index, result) => {
        contestant.result = result;
        onProgress(table());
      },
    });
    const cancellation = token.onCancellationRequested(() => job.stop());
    const end = await job.ended;
    clearTimeout(deadline);
    cancellation.dispose();
    const cutShort = token.isCancellationRequested ? "cancelled" : "stopped at the limit";
    contestant.note = end.kind === "failed" ? end.message : end.kind === "stopped" ? cutShort : refusal;
    if (contestant.result?.details.cutShort) contestant.note = [contestant.note, STAND_IN].filter(Boolean).join(": ");
  }
  return table();
}
