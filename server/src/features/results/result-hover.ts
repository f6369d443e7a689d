import type { Instance } from "../../instance/instance";
import { chosenCount, placedCount } from "../../report/text/achievement";
import { boundInWords, formatBound, formatValue, isMaximizing } from "../../report/text/bound";
import { curveTable } from "../../report/text/curve-table";
import {
  formatAmount,
  formatDuration,
  formatNumber,
  formatPercent,
  formatShare,
  toDigits,
} from "../../report/text/numbers";
import { changesInWords, SEPARATOR, summaryParts } from "../../report/text/summary";
import type { Result } from "../../solvers/result";
import { literal, paragraphs } from "../markdown";
import type { Solution } from "../document/solution";

/** A `solve` line's value, bound, time and details. */
export function describeResult(solution: Solution, index: number): string | undefined {
  const result = solution.results[index];
  if (!result) return undefined;
  const { instance } = solution;
  // Only the lead can hold users' text, in the names of regions.
  const [lead, ...rest] = summaryParts(instance, result);
  const table = curveTable(instance, result);
  const facts = figures(instance, result).map(([name, value]) => `${name}: **${value}**`);
  const details = Object.entries(result.details).map(
    ([name, value]) => `${name} ${literal(typeof value === "number" ? formatDetail(value) : String(value))}`,
  );
  return paragraphs(
    solution.provisional && "This answer is provisional: the last one, mended after your edits. Saving solves afresh.",
    solution.unfinished.has(index) && "This is the best answer so far.",
    [instance.areas ? literal(lead) : lead, ...rest].join(SEPARATOR),
    facts.join(SEPARATOR),
    boundInWords(result, instance),
    table && `\`\`\`text\n${table}\n\`\`\``,
    details.length > 0 && `Details: ${details.join(", ")}`,
  );
}

export function figures(instance: Instance, result: Result): [name: string, value: string][] {
  const { cost, budget, metWeight, totalWeight } = result;
  const count = (name: string, items: Int32Array): [string, string][] =>
    items.length > 0 ? [[name, formatNumber(items.length)]] : [];
  const share = `${formatAmount(metWeight)} of ${formatAmount(totalWeight)} (${formatShare(metWeight, totalWeight)})`;
  const packs = result.problem === "independent-set";
  const rows: [string, string][] = [
    [result.problem === "smallest-radius" ? "Radius" : "Value", formatValue(result, instance)],
    [isMaximizing(result) ? "Upper bound" : "Lower bound", formatBound(result, instance)],
    ["Chosen", formatNumber(chosenCount(instance, result))],
    ...count("Required", result.required),
  ];
  if (placedCount(result) > 0) rows.push(["Placed", formatNumber(placedCount(result))]);
  if (result.changes) rows.push(["Changes", changesInWords(result.changes)]);
  if (!packs)
    rows.push(["Total cost", formatAmount(cost) + (budget === undefined ? "" : ` of ${formatAmount(budget)}`)]);
  if (!packs && result.unmet.length > 0) rows.push(["Weight met", share]);
  if (result.share !== undefined) rows.push(["Share asked", formatPercent(result.share)]);
  return [
    ...rows,
    ...count("Left unmet", result.unmet),
    ...count("Unreachable", result.unreachable),
    ["Algorithm", `${result.algorithm}, seed ${result.seed}`],
    ["Time", `${formatDuration(result.ms)}, first answer after ${formatDuration(result.firstAnswerMs)}`],
  ];
}

function formatDetail(value: number): string {
  return formatNumber(Number.isInteger(value) || !Number.isFinite(value) ? value : toDigits(value, 4));
}
