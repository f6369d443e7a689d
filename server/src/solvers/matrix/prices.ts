// Row prices from an LP run that has not quite converged.
import type { Goal } from "../goals/goal";
import { hasHigherDemands, sumsOver, termsOfProgram } from "./program";
import type { Program } from "./program";
import type { Relaxation } from "./relaxation";

/** Scales each row by what its worst column needs, then uses up whatever slack is left. */
function makeFeasible({ rows, columns, cost }: Program, sense: 1 | -1, y: Float64Array): void {
  const loads = sumsOver(columns, y);
  const shift = (row: number, change: number): void => {
    y[row] += change;
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) loads[rows.entries[i]] += change;
  };
  for (let column = 0; column < cost.length; column++) {
    const excess = sense * (loads[column] - cost[column]);
    const [from, to] = [columns.starts[column], columns.starts[column + 1]];
    if (excess <= 0) continue;
    const load = loads[column];
    for (let i = from; i < to; i++) {
      const row = columns.entries[i];
      if (load === 0) shift(row, excess / (to - from));
      else if (y[row] > 0) shift(row, (-sense * excess * y[row]) / load);
    }
  }
  for (let row = 0; row < y.length; row++) {
    let slack = sense > 0 ? Infinity : y[row];
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
      slack = Math.min(slack, sense * (cost[rows.entries[i]] - loads[rows.entries[i]]));
    }
    if (slack > 0 && slack < Infinity) shift(row, sense * slack);
  }
}

/** The best row prices that a relaxation gives, and the bound that they prove for the program. */
export function dualOf(goal: Goal, program: Program, relaxation: Relaxation): { y: Float64Array; bound: number } {
  const terms = termsOfProgram(program);
  const measured = (y: Float64Array): { y: Float64Array; bound: number } => {
    goal.snap(terms, y);
    return { y, bound: goal.bound(terms, y, sumsOver(program.columns, y)) };
  };
  const raw = measured(relaxation.y.slice(0, -1));
  if (goal.form.hasPrizes) return raw;
  const y = raw.y.slice();
  makeFeasible(program, goal.form.direction, y);
  const feasible = measured(y);
  // Feasible prices also hold for the columns that reductions removed. Only higher demands gain from breaking them.
  return hasHigherDemands(program) && raw.bound > feasible.bound ? raw : feasible;
}
