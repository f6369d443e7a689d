// Fixing columns in or out of the answer.
import { flagsOf, joined, keep, sumOf, upTo } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import type { Goal } from "../goals/goal";
import { Cutter, listAt, sumsOver, supplyOf, termsOfProgram } from "./program";
import type { Part, Program } from "./program";

/** What is left once `taken` are chosen and `barred` are not, or nothing if that leaves no valid answer. */
export function settle(goal: Goal, program: Program, taken: Int32Array, barred: Int32Array): Part | undefined {
  const { columns, cost } = program;
  const supply = supplyOf(program, taken);
  const demand = program.demand.map((wanted, row) => wanted - supply[row]);
  const budget = program.budget - sumOf(cost, taken);
  const isSettled = flagsOf(joined(taken, barred), cost.length);
  const isBlocked = (column: number): boolean =>
    goal.mostSupply < Infinity && listAt(columns, column).some((row) => supply[row] >= goal.mostSupply);
  const open = keep(upTo(cost.length), (column) => !isSettled[column] && cost[column] <= budget && !isBlocked(column));
  const available = supplyOf(program, open);
  if (budget < 0 || demand.some((wanted, row) => goal.leastSupply(wanted) > available[row])) return undefined;
  const rows = keep(upTo(demand.length), (row) => demand[row] > 0 && demand[row] <= available[row]);
  return new Cutter({ ...program, demand, budget }).cut(open, rows);
}

/** The columns that these row prices rule out of every answer at least as good as `value`. */
export function hopelessColumns(goal: Goal, program: Program, prices: Float64Array, value: number): Int32Array {
  const terms = { ...termsOfProgram(program), wholeValues: false };
  const loads = sumsOver(program.columns, prices);
  const bound = goal.bound(terms, prices, loads);
  const penalties = goal.penalties(terms, loads);
  const gap = Math.abs(value - bound) + ROUNDING_MARGIN * (Math.abs(value) + bound);
  // A bound that was raised to 0 no longer accounts for every penalty.
  return keep(terms.elementIds, (column) => bound > 0 && penalties[column] > gap);
}
