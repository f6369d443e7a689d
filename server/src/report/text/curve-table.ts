import type { Instance } from "../../instance/instance";
import { DecimalSum } from "../../numeric/decimal";
import type { CurvePoint, Result } from "../../solvers/result";
import { isPriced, verbOf } from "./achievement";
import { formatBound, formatValue, isMaximizing } from "./bound";
import { formatRadius } from "./measures";
import { formatAmount, formatNumber, formatShare, toDigits } from "./numbers";
import { type Column, textTable } from "./text-table";

/** One budget of a range. */
export interface CurveStep extends CurvePoint {
  /** Given and placed items together. */
  readonly count: number;
  /** The weight won, or the radius saved, against the budget before. Absent where either has no answer. */
  readonly gain?: number;
}

export function curveSteps(result: Result): CurveStep[] {
  const { curve = [] } = result;
  const sense = isMaximizing(result) ? 1 : -1;
  return curve.map((point, at) => {
    const before = curve[at - 1] as CurvePoint | undefined;
    const count = point.chosen.length + (point.placed?.kinds.length ?? 0);
    if (!before || before.status === "partial" || point.status === "partial") return { ...point, count };
    const gain = new DecimalSum().add(sense * point.value).add(-sense * before.value);
    return { ...point, count, gain: gain.value() };
  });
}

/** A row for each budget of a range, as text. A cell that does not apply is empty. */
function curveCells(instance: Instance, result: Result): { columns: Column[]; rows: string[][] } {
  const { problem, totalWeight } = result;
  const findsRadius = problem === "smallest-radius";
  const priced = isPriced(instance, result);
  const rows = curveSteps(result).map(({ gain, ...step }) => {
    const point = { ...step, problem };
    const spent = [formatAmount(step.budget), formatNumber(step.count), priced ? formatAmount(step.cost) : ""];
    if (step.status === "partial") return [...spent, "no cover", "", "", ""];
    const saved = (radius: number): string => (radius > 0 ? `-${formatRadius(instance, toDigits(radius, 4))}` : "0");
    return [
      ...spent,
      formatValue(point, instance),
      findsRadius ? "" : formatShare(step.metWeight, totalWeight),
      gain === undefined ? "" : findsRadius ? saved(gain) : `+${formatAmount(gain)}`,
      step.status === "optimal" ? "optimal" : formatBound(point, instance),
    ];
  });
  const met = verbOf(result).past.replace(/^./, (letter) => letter.toUpperCase());
  const titles = ["Budget", "Chosen", "Cost", findsRadius ? "Radius" : met, "Share", "Gain", "Bound"];
  return { columns: titles.map((title) => ({ title, numeric: true })), rows };
}

/** Nothing for a result without a range of budgets. */
export function curveTable(instance: Instance, result: Result): string | undefined {
  if (!result.curve) return undefined;
  const { columns, rows } = curveCells(instance, result);
  return textTable(columns, rows);
}
