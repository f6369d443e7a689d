import type { Algorithm, SolveRequest } from "../../language/request";
import { formatBound, formatValue, isMaximizing } from "../../report/text/bound";
import { formatDuration } from "../../report/text/numbers";
import type { Result } from "../../solvers/result";
import { paragraphs } from "../markdown";
import { formatGap, requestLabel } from "./result-line";
import { textTable } from "../../report/text/text-table";

export interface Contestant {
  readonly algorithm: Algorithm;
  result?: Result;
  /** Such as "running", or why there is no result. */
  note?: string;
}

export function comparisonTable(request: SolveRequest, contestants: readonly Contestant[], limitMs: number): string {
  const values = contestants.flatMap(({ result }) => result?.value ?? []);
  const maximizes = isMaximizing(request);
  const best = maximizes ? Math.max(...values) : Math.min(...values);
  const rows = contestants.map(({ algorithm, result, note }) => {
    if (!result) return [algorithm, "", "", "", "", note ?? ""];
    const rank = result.bound === result.value ? "proven best" : result.value === best ? "best here" : undefined;
    const figures = [formatValue(result), formatBound(result), formatGap(result), formatDuration(result.ms)];
    return [algorithm, ...figures, [rank, note].filter(Boolean).join(", ")];
  });
  const numbers = ["Value", "Bound", "Gap", "Time"].map((title) => ({ title, numeric: true }));
  const text = paragraphs(
    `${requestLabel({ ...request, algorithm: "auto" })}, seed ${request.seed}`,
    textTable([{ title: "Algorithm" }, ...numbers, { title: "Note" }], rows),
    `A ${maximizes ? "higher" : "lower"} value is better, and no answer beats a bound.\n` +
      `Each ran by itself, for at most ${formatDuration(limitMs)}. Times include reading.`,
  );
  return `${text}\n`;
}
