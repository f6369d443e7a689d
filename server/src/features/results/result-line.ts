import type { Instance } from "../../instance/instance";
import { isBusy } from "../../protocol";
import { boundInWords, formatBound, formatGap, formatValue } from "../../report/text/bound";
import { requestLabel } from "../../report/text/clauses";
import { formatShare } from "../../report/text/numbers";
import { obstacles, SEPARATOR, summarize } from "../../report/text/summary";
import type { Result } from "../../solvers/result";
import type { Analysis, Solution } from "../document/solution";

export { boundInWords, formatGap, requestLabel };

const OUT_OF_DATE = "Out of date: ";
const PROVISIONAL = "Provisional: ";

/** A result in one line, which never passes an old or unfinished answer off as the final one. */
export function resultLine({ phase, solution }: Analysis, index: number, inWords = summarize): string | undefined {
  const result = solution?.results[index];
  const outdated = solution?.outdated?.[index];
  if (outdated) return OUT_OF_DATE + inWords(outdated.instance, outdated.result);
  if (!result || isBlank(solution)) return undefined;
  const summary = inWords(solution.instance, result);
  if (solution.stale) return OUT_OF_DATE + summary;
  if (solution.provisional) return PROVISIONAL + summary;
  if (!solution.unfinished.has(index)) return summary;
  return summary + SEPARATOR + (isBusy(phase) ? "searching…" : "stopped early");
}

/** A file with neither items nor a `solve` line asks nothing, so its result is not worth showing. */
export function isBlank({ instance, requests }: Solution): boolean {
  return instance.points.count + instance.shapes.count === 0 && !instance.areas && !requests[0].span;
}

export function briefResult(instance: Instance, result: Result): string {
  if (result.budget !== undefined && result.problem !== "smallest-radius") {
    const gap = result.status === "optimal" ? "optimal" : `within ${formatGap(result).replace("<", "")}`;
    return `${formatShare(result.metWeight, result.totalWeight)} (${gap})`;
  }
  const value = formatValue(result, instance);
  if (result.status === "optimal") return `${value} (optimal)`;
  if (result.status === "partial" && result.problem === "smallest-radius") return "no cover";
  const notes = result.bound === result.value ? [] : [`bound ${formatBound(result, instance)}`];
  if (result.status === "partial") {
    notes.push(...(result.share === undefined ? obstacles(instance, result) : ["share out of reach"]));
  }
  return `${value} (${notes.join(", ")})`;
}

/** Other searches end by themselves, so more time would change nothing. */
export function canSearchLonger({ requests, results }: Solution, index: number): boolean {
  const result = results[index];
  const { algorithm, withinMs } = requests[index] ?? {};
  const hasLimit = algorithm === "auto" || (algorithm === "exact" && withinMs !== undefined);
  return hasLimit && (!result || (result.curve ?? [result]).some(({ bound, value }) => bound !== value));
}

/** The request that was read from what is now `line`. */
export function requestAt({ requests, snapshot }: Solution, line: number): number | undefined {
  const former = snapshot.formerLine(line);
  const index = former === undefined ? -1 : requests.findIndex(({ span }) => span?.line === former);
  return index < 0 ? undefined : index;
}
