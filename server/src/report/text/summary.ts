import { chosenSide, type Instance, otherSide } from "../../instance/instance";
import type { Result } from "../../solvers/result";
import {
  counted,
  formatDuration,
  formatNumber,
  formatShare,
  isUniform,
  plural,
  roundTowards,
  sideNoun,
  toDigits,
} from "./nouns";

export const SEPARATOR = " · ";
/** Said of an answer that stands in for an algorithm of the paper, which has none until it ends. */
export const STAND_IN = "a quick stand-in, as the algorithm has not finished";

/** A result in one line, such as "12 points hit all 340 disks · at least 11 needed · 8 ms". */
export function summarize(instance: Instance, result: Result): string {
  return [...summaryParts(instance, result), formatDuration(result.ms)].join(SEPARATOR);
}

/** The parts of the summary without the time. The first says what was chosen and what it achieves. */
export function summaryParts(instance: Instance, result: Result): string[] {
  const parts =
    result.problem === "independent-set"
      ? packingParts(instance, result)
      : result.budget === undefined
        ? coverParts(instance, result)
        : budgetParts(instance, result, result.budget);
  if (result.required.length > 0) parts.splice(1, 0, `${formatNumber(result.required.length)} required`);
  if (result.details.tooLargeToProve && result.bound !== result.value) parts.push("too large to prove");
  if (result.details.cutShort) parts.push(STAND_IN);
  return parts;
}

export function isMaximizing({ problem, budget }: Pick<Result, "problem" | "budget">): boolean {
  return problem === "independent-set" || budget !== undefined;
}

/** The bound, shortened only in the direction that keeps it true. */
export function formatBound(result: Result): string {
  const { bound, value } = result;
  if (bound === value) return formatAmount(value);
  if (Number.isInteger(bound) || !Number.isFinite(bound)) return formatNumber(bound);
  return formatNumber(roundTowards(bound, 7, isMaximizing(result) ? 1 : -1));
}

/** A cost or a weight. Those drawn from a range have more digits than anyone reads. */
export function formatAmount(value: number): string {
  return formatNumber(Number.isInteger(value) ? value : toDigits(value, 12));
}

function coverParts(instance: Instance, result: Result): string[] {
  const side = chosenSide(result.problem);
  const priced = instance[side].cost !== undefined;
  const parts = [achievement(instance, result)];
  if (result.unreachable.length > 0) parts.push(`${formatNumber(result.unreachable.length)} unreachable`);
  if (instance[otherSide(side)].weight && result.unmet.length > 0) parts.push(weightShare(result));
  if (priced) parts.push(`cost ${formatAmount(result.cost)}`);
  if (result.status === "optimal") parts.push("optimal");
  else if (result.bound === result.value) parts.push(priced ? "the cheapest that can" : "the fewest that can");
  else if (result.bound === 0) parts.push("no bound yet");
  else parts.push(priced ? `none costs less than ${formatBound(result)}` : `at least ${formatBound(result)} needed`);
  return parts;
}

function budgetParts(instance: Instance, result: Result, budget: number): string[] {
  const weighted = instance[otherSide(chosenSide(result.problem))].weight !== undefined;
  const parts = [achievement(instance, result)];
  if (weighted) parts.push(weightShare(result));
  else if (result.unmet.length > 0) parts[0] += ` (${formatShare(result.metWeight, result.totalWeight)})`;
  if (result.unmet.length > 0) {
    const unreachable =
      result.unreachable.length > 0 ? ` (${formatNumber(result.unreachable.length)} unreachable)` : "";
    parts.push(`${formatNumber(result.unmet.length)} unmet${unreachable}`);
  }
  return [...parts, `cost ${formatAmount(result.cost)} of ${formatAmount(budget)}`, upperBound(result)];
}

function packingParts(instance: Instance, result: Result): string[] {
  const count = result.chosen.length;
  const all = counted(instance.shapes.count, sideNoun(instance, "shapes"));
  const parts = [`${formatNumber(count)} of ${all} ${count === 1 ? "shares" : "share"} no point`];
  if (instance.shapes.weight) parts.push(weightShare(result));
  return [...parts, upperBound(result)];
}

function upperBound(result: Result): string {
  return result.status === "optimal" ? "optimal" : `at most ${formatBound(result)} possible`;
}

function weightShare({ metWeight, totalWeight }: Result): string {
  return `weight ${formatAmount(metWeight)} of ${formatAmount(totalWeight)} (${formatShare(metWeight, totalWeight)})`;
}

/** "12 points hit all 340 disks", "5 disks cover 9 of 12 points twice". */
function achievement(instance: Instance, result: Result): string {
  const side = chosenSide(result.problem);
  const { count, demand } = instance[otherSide(side)];
  const noun = sideNoun(instance, otherSide(side));
  const subject = counted(result.chosen.length, sideNoun(instance, side));
  const verb = side === "points" ? "hit" : "cover";
  const s = result.chosen.length === 1 ? "s" : "";
  if (count === 0) return `${subject} chosen, with no ${plural(noun)} to ${verb}`;

  let object = count === 1 ? `the only ${noun}` : `all ${counted(count, noun)}`;
  if (result.unmet.length > 0) object = `${formatNumber(count - result.unmet.length)} of ${counted(count, noun)}`;
  const times = demand?.[0] ?? 1;
  if (demand && (times === 0 || !isUniform(demand))) return `${subject} meet${s} the demand of ${object}`;
  return `${subject} ${verb}${s} ${object}${times === 1 ? "" : times === 2 ? " twice" : ` ${formatNumber(times)} times`}`;
}
