// A result's value and bound, in words.
import type { Result } from "../../solvers/result";
import { formatRadius, type Measured } from "./measures";
import { formatAmount, formatNumber, formatShare, roundTowards } from "./numbers";

export type Bounded = Pick<Result, "problem" | "budget" | "status" | "value" | "bound">;

const UNITLESS: Measured = { space: "flat", dimension: 2 };

export function isMaximizing({ problem, budget }: Pick<Result, "problem" | "budget">): boolean {
  return problem === "independent-set" || (budget !== undefined && problem !== "smallest-radius");
}

/** With the instance, a radius gets its unit. */
export function formatValue({ problem, value }: Bounded, instance = UNITLESS): string {
  return problem === "smallest-radius" ? formatRadius(instance, value) : formatAmount(value);
}

/** The bound, shortened only in the direction that keeps it true. */
export function formatBound(result: Bounded, instance = UNITLESS): string {
  const { bound, value } = result;
  if (bound === value) return formatValue(result, instance);
  if (result.problem === "smallest-radius") return formatRadius(instance, bound, -1);
  if (Number.isInteger(bound) || !Number.isFinite(bound)) return formatNumber(bound);
  return formatNumber(roundTowards(bound, 7, isMaximizing(result) ? 1 : -1));
}

/** The most that the best answer can differ from this one, as a share of the larger of value and bound. */
export function formatGap({ value, bound }: Bounded): string {
  return value === bound ? "0%" : formatShare(Math.abs(value - bound), Math.max(value, bound));
}

export function boundInWords(result: Bounded, instance = UNITLESS): string {
  const findsRadius = result.problem === "smallest-radius";
  if (findsRadius && result.status === "partial") return "No cover was found at any radius with this budget.";
  const best = result.status === "partial" ? "answer that meets all that can be met" : "answer";
  if (result.bound === result.value) return `It is proven that no ${best} is better.`;
  const [bound, value] = [formatBound(result, instance), formatValue(result, instance)];
  const [beats, range] = isMaximizing(result)
    ? ["is worth more than", `${value} and ${bound}`]
    : [findsRadius ? "has a radius below" : "costs less than", `${bound} and ${value}`];
  return `It is proven that no ${best} ${beats} ${bound}, so the best lies between ${range}, a gap of ${formatGap(result)}.`;
}
