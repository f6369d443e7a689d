import { chosenSide, type Instance, otherSide } from "../../instance/instance";
import type { Changes, Gap, Result } from "../../solvers/result";
import { shortBy } from "../problems/shortages";
import { achievement, chosenCount, isPriced, packingAchievement, placedCount, verbOf } from "./achievement";
import { formatBound, formatValue, isMaximizing } from "./bound";
import { formatArea } from "./measures";
import { counted } from "./nouns";
import { formatAmount, formatDuration, formatNumber, formatPercent, formatShare } from "./numbers";

export { formatAmount, formatBound, isMaximizing };

export const SEPARATOR = " · ";
/** Said of an answer that stands in for an algorithm of the paper, which has none until it ends. */
export const STAND_IN = "a quick stand-in, as the algorithm has not finished";

/** A result in one line, such as "12 points hit all 340 disks · at least 11 needed · 8 ms". */
export function summarize(instance: Instance, result: Result): string {
  return [...summaryParts(instance, result), formatDuration(result.ms)].join(SEPARATOR);
}

/** The parts of the summary without the time. The first says what was chosen and what it achieves. */
export function summaryParts(instance: Instance, result: Result): string[] {
  const parts = questionParts(instance, result);
  const placed = placedCount(result);
  if (placed > 0 && placed < chosenCount(instance, result)) parts.splice(1, 0, `${formatNumber(placed)} placed`);
  if (result.required.length > 0) parts.splice(1, 0, `${formatNumber(result.required.length)} required`);
  if (result.details.tooLargeToProve && result.bound !== result.value) parts.push("too large to prove");
  if (result.details.cutShort) parts.push(STAND_IN);
  if (result.curve && result.curve.length > 1) parts.push(`the last of ${counted(result.curve.length, "budget")}`);
  if (result.changes) parts.push(changesInWords(result.changes));
  return parts;
}

/** "2 added, 1 removed". */
export function changesInWords({ added, removed }: Pick<Changes, "added" | "removed">): string {
  const parts = [added > 0 && `${formatNumber(added)} added`, removed > 0 && `${formatNumber(removed)} removed`];
  return parts.filter(Boolean).join(", ") || "unchanged";
}

/** What no answer could do, such as "3 unreachable" and "capacity short by 120". */
export function obstacles(instance: Instance, { unreachable, shortfalls, gaps }: Result): string[] {
  const parts: string[] = [];
  if (unreachable.length > 0) parts.push(`${formatNumber(unreachable.length)} unreachable`);
  if (shortfalls) parts.push(`capacity short by ${formatAmount(shortBy(shortfalls))}`);
  if (gaps) parts.push(gapsInWords(instance, gaps));
  return parts;
}

export function gapsInWords({ space }: Instance, gaps: readonly Gap[]): string {
  const size = gaps.reduce((sum, gap) => sum + gap.size, 0);
  return `${counted(gaps.length, "gap")} of ${space === "flat" ? "area " : ""}${formatArea(size, space)}`;
}

function questionParts(instance: Instance, result: Result): string[] {
  const { problem, budget, share } = result;
  if (problem === "independent-set") return packingParts(instance, result);
  if (problem === "smallest-radius") return radiusParts(instance, result);
  if (budget !== undefined) return budgetParts(instance, result, budget);
  return share === undefined ? coverParts(instance, result) : shareParts(instance, result, share);
}

function coverParts(instance: Instance, result: Result): string[] {
  const parts = [achievement(instance, result), ...obstacles(instance, result)];
  if (isWeighted(instance, result) && result.unmet.length > 0) parts.push(weightShare(result));
  return [...parts, ...costAndLowerBound(instance, result)];
}

function shareParts(instance: Instance, result: Result, share: number): string[] {
  const asked = formatPercent(share);
  const verdict =
    result.status === "partial"
      ? [`no more can be ${verbOf(result).past}, of the ${asked} asked`, ...obstacles(instance, result)]
      : [`${asked} asked`];
  return [...partlyMet(instance, result), ...verdict, ...costAndLowerBound(instance, result)];
}

function budgetParts(instance: Instance, result: Result, budget: number): string[] {
  const parts = partlyMet(instance, result);
  if (result.unmet.length > 0) {
    const unreachable =
      result.unreachable.length > 0 ? ` (${formatNumber(result.unreachable.length)} unreachable)` : "";
    parts.push(`${formatNumber(result.unmet.length)} unmet${unreachable}`);
  }
  return [...parts, spending(result, budget), upperBound(result)];
}

function radiusParts(instance: Instance, result: Result): string[] {
  const { budget = result.cost, status, bound } = result;
  const parts = [`${achievement(instance, result)} at radius ${formatValue(result, instance)}`];
  if (isPriced(instance, result) || result.cost !== budget) parts.push(spending(result, budget));
  if (status === "partial") return [...parts, ...obstacles(instance, result), "no cover found at any radius"];
  if (status === "optimal") return [...parts, "optimal"];
  return [...parts, bound === 0 ? "no bound" : `at least ${formatBound(result, instance)} needed`];
}

function packingParts(instance: Instance, result: Result): string[] {
  const weight = instance.shapes.weight ? [weightShare(result)] : [];
  return [packingAchievement(instance, result), ...weight, upperBound(result)];
}

/** The achievement, with the share of the weight that it comes to. */
function partlyMet(instance: Instance, result: Result): string[] {
  const done = achievement(instance, result);
  if (isWeighted(instance, result)) return [done, weightShare(result)];
  return [result.unmet.length > 0 ? `${done} (${formatShare(result.metWeight, result.totalWeight)})` : done];
}

function costAndLowerBound(instance: Instance, result: Result): string[] {
  const priced = isPriced(instance, result);
  const parts = priced ? [`cost ${formatAmount(result.cost)}`] : [];
  if (result.status === "optimal") parts.push("optimal");
  else if (result.bound === result.value) parts.push(priced ? "the cheapest that can" : "the fewest that can");
  else if (result.bound === 0) parts.push("no bound");
  else parts.push(priced ? `none costs less than ${formatBound(result)}` : `at least ${formatBound(result)} needed`);
  return parts;
}

/** An item that is served in part adds to the weight but not to the count, so the two are then given apart. */
function isWeighted(instance: Instance, { problem, assignment, metWeight }: Result): boolean {
  const isSplit = assignment !== undefined && !Number.isInteger(metWeight);
  return isSplit || instance[otherSide(chosenSide(problem))].weight !== undefined;
}

function spending({ cost }: Result, budget: number): string {
  return `cost ${formatAmount(cost)} of ${formatAmount(budget)}`;
}

function upperBound(result: Result): string {
  return result.status === "optimal" ? "optimal" : `at most ${formatBound(result)} possible`;
}

function weightShare({ metWeight, totalWeight }: Result): string {
  return `weight ${formatAmount(metWeight)} of ${formatAmount(totalWeight)} (${formatShare(metWeight, totalWeight)})`;
}
