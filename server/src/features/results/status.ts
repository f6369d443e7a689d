import { isBusy, type Status } from "../../protocol";
import { briefResult, isBlank, requestLabel, resultLine } from "./result-line";
import type { Analysis } from "../document/solution";

export function statusOf(uri: string, analysis: Analysis, elapsedMs: number): Status {
  const { phase, message, solution } = analysis;
  if (!solution) return { uri, phase, elapsedMs, stale: false, summary: message, requests: [] };
  const { provisional, unfinished, results } = solution;
  const index = isBusy(phase) && unfinished.size > 0 ? Math.min(...unfinished) : solution.marked;
  const stale = solution.stale || solution.outdated?.[index] !== undefined;
  const result = stale || isBlank(solution) ? undefined : results[index];
  const requests = solution.requests.map((request, i) => ({
    label: requestLabel(request),
    finished: !unfinished.has(i),
  }));
  const summary = message ?? resultLine(analysis, index);
  const brief = result && briefResult(solution.instance, result);
  return { uri, phase, elapsedMs, stale, ...(provisional && { provisional }), summary, brief, requests };
}
