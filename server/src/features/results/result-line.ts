import type { SolveRequest } from "../../language/request";
import { isBusy } from "../../protocol";
import { formatAmount, formatBound, isMaximizing, SEPARATOR, summarize } from "../../report/text/summary";
import { formatNumber, formatShare } from "../../report/text/nouns";
import type { Result } from "../../solvers/result";
import type { Analysis, Solution } from "../document/solution";

const OUT_OF_DATE = "Out of date: ";

/** A result in one line, which never passes an old or unfinished answer off as the final one. */
export function resultLine({ phase, solution }: Analysis, index: number): string | undefined {
  const result = solution?.results[index];
  if (!result || isBlank(solution)) return undefined;
  const summary = summarize(solution.instance, result);
  if (solution.stale) return OUT_OF_DATE + summary;
  if (!solution.unfinished.has(index)) return summary;
  return summary + SEPARATOR + (isBusy(phase) ? "searching…" : "stopped early");
}

/** A file with neither items nor a `solve` line asks nothing, so its result is not worth showing. */
export function isBlank({ instance, requests }: Solution): boolean {
  return instance.points.count + instance.shapes.count === 0 && !requests[0].span;
}

export function briefResult(result: Result): string {
  const value = formatAmount(result.value);
  if (result.status === "optimal") return `${value} (optimal)`;
  const notes = result.bound === result.value ? [] : [`bound ${formatBound(result)}`];
  if (result.status === "partial") notes.push(`${formatNumber(result.unreachable.length)} unreachable`);
  return `${value} (${notes.join(", ")})`;
}

/** The most that the best answer can differ from this one, as a share of the larger of value and bound. */
export function formatGap({ value, bound }: Result): string {
  return value === bound ? "0%" : formatShare(Math.abs(value - bound), Math.max(value, bound));
}

export function boundInWords(result: Result): string {
  const best = result.status === "partial" ? "answer that meets all that can be met" : "answer";
  if (result.bound === result.value) return `It is proven that no ${best} is better.`;
  const [bound, value] = [formatBound(result), formatAmount(result.value)];
  const [beats, range] = isMaximizing(result)
    ? ["is worth more than", `${value} and ${bound}`]
    : ["costs less than", `${bound} and ${value}`];
  return `It is proven that no ${best} ${beats} ${bound}, so the best lies between ${range}, a gap of ${formatGap(result)}.`;
}

export function requestLabel({ problem, algorithm, budget, span }: SolveRequest): string {
  const clauses = [problem, algorithm !== "auto" && `using ${algorithm}`, budget !== undefined && `budget ${budget}`];
  return clauses.filter(Boolean).join(" ") + (span ? ` (line ${span.line + 1})` : "");
}

/** Other searches end by themselves, so more time would change nothing. */
export function canSearchLonger({ requests, results }: Solution, index: number): boolean {
  const result = results[index];
  const { algorithm, withinMs } = requests[index] ?? {};
  const hasLimit = algorithm === "auto" || (algorithm === "exact" && withinMs !== undefined);
  return hasLimit && (!result || result.bound !== result.value);
}

/** The request that was read from what is now `line`. */
export function requestAt({ requests, snapshot }: Solution, line: number): number | undefined {
  const former = snapshot.formerLine(line);
  const index = former === undefined ? -1 : requests.findIndex(({ span }) => span?.line === former);
  return index < 0 ? undefined : index;
}
