import { formatAmount, formatBound, isMaximizing, SEPARATOR } from "../../report/text/summary";
import { formatDuration, formatNumber, formatShare, toDigits } from "../../report/text/nouns";
import type { Result } from "../../solvers/result";
import { literal, paragraphs } from "../markdown";
import { boundInWords } from "./result-line";
import type { Solution } from "../document/solution";

/** A `solve` line's value, bound, time and details. */
export function describeResult(solution: Solution, index: number): string | undefined {
  const result = solution.results[index];
  if (!result) return undefined;
  const facts = figures(result).map(([name, value]) => `${name}: **${value}**`);
  const details = Object.entries(result.details).map(
    ([name, value]) => `${name} ${literal(typeof value === "number" ? formatDetail(value) : String(value))}`,
  );
  return paragraphs(
    solution.unfinished.has(index) && "This is the best answer so far.",
    facts.join(SEPARATOR),
    boundInWords(result),
    details.length > 0 && `Details: ${details.join(", ")}`,
  );
}

export function figures(result: Result): [name: string, value: string][] {
  const { cost, budget, metWeight, totalWeight } = result;
  const count = (name: string, items: Int32Array): [string, string][] =>
    items.length > 0 ? [[name, formatNumber(items.length)]] : [];
  const share = `${formatAmount(metWeight)} of ${formatAmount(totalWeight)} (${formatShare(metWeight, totalWeight)})`;
  const packs = result.problem === "independent-set";
  const rows: [string, string][] = [
    ["Value", formatAmount(result.value)],
    [isMaximizing(result) ? "Upper bound" : "Lower bound", formatBound(result)],
    ["Chosen", formatNumber(result.chosen.length)],
    ...count("Required", result.required),
  ];
  if (!packs)
    rows.push(["Total cost", formatAmount(cost) + (budget === undefined ? "" : ` of ${formatAmount(budget)}`)]);
  if (!packs && result.unmet.length > 0) rows.push(["Weight met", share]);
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
