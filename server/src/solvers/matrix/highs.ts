import type { Highs, ModelData } from "highs";
import { flagsOf, joined, keep, sumOf, upTo } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { allowsSupply, valueIn } from "../goals/goal";
import type { Goal } from "../goals/goal";
import { supplyOf } from "./program";
import type { Form, Program } from "./program";

export interface HighsJob {
  readonly start: Int32Array;
  readonly seconds: number;
  isOver(): boolean;
  /** Hears only of answers that have been checked. */
  onAnswer(chosen: Int32Array): void;
  onBound(bound: number): void;
}

/** HiGHS works to tolerances, so a bound of its own is loosened by this share before it is believed. */
export const TOLERANCE = 1e-7;
/** Above this many units, its tolerances could hide one. */
export const LARGEST_TRUSTED_VALUE = 1e9;

export const OPTIONS = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 };

/** With prizes, each row has a column of its own after the program's, which says that the row is met. */
function modelOf(highs: Highs, program: Program, { direction, hasPrizes }: Form): ModelData {
  const { rows, cost, demand, worth, budget } = program;
  const numCols = cost.length + (hasPrizes ? demand.length : 0);
  const [starts, indices, values]: number[][] = [[0], [], []];
  const put = (column: number, value: number): void => void (indices.push(column), values.push(value));
  demand.forEach((wanted, row) => {
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) put(rows.entries[i], 1);
    if (hasPrizes) put(cost.length + row, -wanted);
    starts.push(indices.length);
  });
  const rowLower = Array.from(demand, (wanted) => (direction < 0 ? -Infinity : hasPrizes ? 0 : wanted));
  const rowUpper = Array.from(demand, (wanted) => (direction < 0 ? wanted : Infinity));
  if (hasPrizes) {
    cost.forEach((amount, column) => put(column, amount));
    starts.push(indices.length);
    rowLower.push(-Infinity);
    rowUpper.push(budget);
  }
  const { objectiveSense, variableType } = highs.constants;
  return {
    numCols,
    numRows: rowLower.length,
    sense: direction > 0 && !hasPrizes ? objectiveSense.minimize : objectiveSense.maximize,
    colCost: hasPrizes ? [...cost.map(() => 0), ...worth] : cost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower,
    rowUpper,
    matrix: { format: "csr", numRows: rowLower.length, numCols, starts, indices, values },
    integrality: new Array(numCols).fill(variableType.integer),
  };
}

function isValid(goal: Goal, program: Program, chosen: Int32Array): boolean {
  const isAllowed = (supply: number, row: number): boolean => allowsSupply(goal, supply, program.demand[row]);
  return sumOf(program.cost, chosen) <= program.budget && supplyOf(program, chosen).every(isAllowed);
}

function valuesOf(program: Program, { hasPrizes }: Form, chosen: Int32Array): Float64Array {
  const isMet = hasPrizes ? supplyOf(program, chosen).map((supply, row) => +(supply >= program.demand[row])) : [];
  return Float64Array.from(joined(flagsOf(chosen, program.cost.length), isMet));
}

/** Returns whether HiGHS proved that no answer beats the start and those that it reported. */
export function runHighs(highs: Highs, goal: Goal, program: Program, job: HighsJob): boolean {
  const { wholeValues, cost } = program;
  const { callbackType, modelStatus } = highs.constants;
  const { sense } = goal;
  let bestValue = valueIn(goal, program, job.start);
  let believed = -sense * Infinity;
  const takeAnswer = (values: ArrayLike<number> | undefined): void => {
    const chosen = keep(upTo(cost.length), (column) => (values?.[column] ?? 0) > 0.5);
    if (!isValid(goal, program, chosen) || sense * valueIn(goal, program, chosen) >= sense * bestValue) return;
    bestValue = valueIn(goal, program, chosen);
    job.onAnswer(chosen);
  };
  const takeBound = (claimed: number | undefined): void => {
    if (claimed === undefined || !Number.isFinite(claimed)) return;
    const loosened = claimed - sense * (1e-5 + TOLERANCE * Math.abs(claimed));
    const bound = wholeValues ? sense * Math.ceil(sense * loosened) : loosened;
    if (sense * bound > sense * believed) job.onBound((believed = bound));
  };

  return highs.withModel(modelOf(highs, program, goal.form), (model) => {
    model.options.set({
      ...OPTIONS,
      ...(job.seconds < Infinity ? { time_limit: Math.max(job.seconds, 0.001) } : {}),
    });
    model.setSolution({ colValue: valuesOf(program, goal.form, job.start) });
    model.run({
      [callbackType.mipImprovingSolution]: (event) => void takeAnswer(event.data.mip_solution),
      [callbackType.mipInterrupt]: (event) => {
        takeBound(event.data.mip_dual_bound);
        if (job.isOver()) event.interrupt();
      },
    });
    takeAnswer(model.getSolution().colValue);
    const isOptimal = model.getModelStatus() === modelStatus.optimal;
    if (isOptimal) takeBound(model.getObjectiveValue());
    // Its optimum counts only if we hold a checked answer of that value.
    const isMatched = Math.abs(model.getObjectiveValue() - bestValue) <= (wholeValues ? 0.25 : ROUNDING_MARGIN);
    return isOptimal && isMatched && wholeValues && bestValue <= LARGEST_TRUSTED_VALUE;
  });
}
