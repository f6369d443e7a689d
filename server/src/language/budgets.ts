// Ranges of budgets and shares of the weight, whether from a `solve` line, a flag or a call.
import { onCommonScale } from "../numeric/decimal";
import { numberEnd, numberValue } from "./characters";
import { LIMITS } from "./limits";
import { scaled } from "./quantities";

/** From `low` in steps up to at most `high`, added in decimal. Nothing where there would be too many. */
export function budgetsBetween(low: number, high: number, step = 1): number[] | undefined {
  const { integers, exponent } = onCommonScale([low, high, step]);
  const [first, last, stride] = integers;
  const count = Number((last - first) / stride) + 1;
  if (count > LIMITS.budgets) return undefined;
  return [...new Set(Array.from({ length: count }, (_, i) => Number(`${first + BigInt(i) * stride}e${exponent}`)))];
}

export function fractionOf(percent: number): number {
  return scaled(percent, 0.01);
}

export function isPercentage(percent: number): boolean {
  return fractionOf(percent) > 0 && percent <= 100;
}

function wholeTextAsNumber(text: string): number {
  const value = text !== "" && numberEnd(text, 0) === text.length ? numberValue(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** Reads `10`, `1..20` or `1..20 step 2`. A string says what the text must be instead. */
export function parseBudgets(text: string): { budget: number; budgets?: number[] } | string {
  const [ends, stride = "1", ...extra] = text.split(/step/i);
  const [low, high, ...more] = ends.split("..").map((end) => wholeTextAsNumber(end.trim()));
  const step = wholeTextAsNumber(stride.trim());
  const isSingle = high === undefined && ends === text;
  if (!(low >= 0) || (!isSingle && !(high >= 0)) || more.length + extra.length > 0) {
    return 'a number, 0 or more, or a range such as 1..20 or "5..50 step 5"';
  }
  if (isSingle) return { budget: low };
  if (low > high) return "a range with its smaller end first";
  if (!(step > 0)) return "a range with a step of more than 0";
  const budgets = budgetsBetween(low, high, step);
  if (!budgets) return `a range of at most ${LIMITS.budgets} budgets, such as "100..1000 step 100"`;
  return { budget: budgets[budgets.length - 1], budgets };
}

/** Reads `90%` or `90` as 0.9. A bare number up to 1 could be meant either way. A string says what to write instead. */
export function parseShare(text: string): number | string {
  const trimmed = text.trim();
  const percent = wholeTextAsNumber(trimmed.replace(/%$/, "").trim());
  if (!isPercentage(percent)) return "a percentage above 0 and at most 100, such as 90%";
  if (percent <= 1 && !trimmed.endsWith("%"))
    return `a percentage with its sign: ${scaled(percent, 100)}% or ${percent}%`;
  return fractionOf(percent);
}
