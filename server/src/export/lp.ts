import type { Instance, Side } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { DecimalSum } from "../numeric/decimal";
import { flagged } from "../report/rule-mask";
import { toDigits } from "../report/text/numbers";
import { flowConstraints, unservedWeight } from "./lp-capacity";
import { NOTHING, sum, variable } from "./lp-terms";
import { checkFinite, Matrix } from "./matrix";

/**
 * The integer program in CPLEX LP format. Variables are named p0, p1, … for points and s0, s1, … for shapes.
 * One of the side that is chosen from means "chosen"; where weight counts, one of the other side means "met".
 */
export function* lp(instance: Instance, request: SolveRequest): Generator<string> {
  checkFinite(instance, request);
  const matrix = new Matrix(instance, request.problem);
  const { columnSide, rowSide } = matrix;
  const { problem, budget, share } = request;
  const packing = problem === "independent-set";
  const flows = !packing && instance[columnSide].capacity !== undefined;
  const weighs = flows || (budget ?? share) !== undefined;
  const target = weighs && budget === undefined ? weightToMeet(instance, matrix, share) : undefined;

  const [row, column] = [rowSide, columnSide].map((side) => `${side.slice(0, -1)} N`);
  yield `\\ ${problem}: ${columnSide[0]}N is 1 where ${column}, counting from 0, is chosen\n`;
  if (flows)
    yield `\\ ${rowSide[0]}N is the part of ${row} that is served, and ${rowSide[0]}N_${columnSide[0]}M the weight that M serves of it\n`;
  else if (weighs) yield `\\ ${rowSide[0]}N is 1 where the demand of ${row} is met\n`;
  if (request.budgets) yield `\\ This is the last budget of the range\n`;
  yield packing || budget !== undefined ? "Maximize\n weight:" : "Minimize\n cost:";
  if (packing) yield* total(instance, columnSide, "weight");
  else yield* budget === undefined ? total(instance, columnSide, "cost") : total(instance, rowSide, "weight");

  yield "\nSubject To\n";
  let isEmpty = true;
  for (const piece of constraints(instance, request, matrix, target)) {
    isEmpty &&= piece.startsWith("\\");
    yield piece;
  }
  if (isEmpty) yield ` none: ${NOTHING} >= 0\n`;

  if (flows && instance[rowSide].count > 0) {
    yield "Bounds\n";
    for (let i = 0; i < instance[rowSide].count; i++) yield ` ${variable(rowSide, i)} <= 1\n`;
  }
  const binary = (weighs && !flows ? [columnSide, rowSide] : [columnSide]).filter((side) => instance[side].count > 0);
  if (binary.length > 0) yield "Binary\n";
  for (const side of binary) {
    const { count } = instance[side];
    for (let i = 0; i < count; i++) yield ` ${variable(side, i)}${i % 20 === 19 || i === count - 1 ? "\n" : ""}`;
  }
  yield "End\n";
}

function total(instance: Instance, side: Side, attribute: "cost" | "weight"): Generator<string> {
  const factors = instance[side][attribute];
  return sum(instance[side].count, (i) => `${factors ? `${factors[i]} ` : ""}${variable(side, i)}`);
}

/** The share of all weight, or as much as can be met if that is less. */
function weightToMeet(instance: Instance, matrix: Matrix, share = 1): number {
  const { count, weight, demand } = instance[matrix.rowSide];
  const [all, reachable] = [new DecimalSum(), new DecimalSum()];
  for (let row = 0; row < count; row++) {
    all.add(weight?.[row] ?? 1);
    if (matrix.row(row).length >= (demand?.[row] ?? 1)) reachable.add(weight?.[row] ?? 1);
  }
  if (instance[matrix.columnSide].capacity) reachable.add(-unservedWeight(instance, matrix));
  return Math.min(toDigits(share * all.value(), 15), reachable.value());
}

function* constraints(instance: Instance, request: SolveRequest, matrix: Matrix, target?: number): Generator<string> {
  const { columnSide, rowSide } = matrix;
  const { problem, budget, share } = request;
  if (problem !== "independent-set" && instance[columnSide].capacity) {
    yield* flowConstraints(instance, matrix, (budget ?? share) === undefined);
  } else {
    for (let row = 0; row < instance[rowSide].count; row++) yield* constraint(instance, request, matrix, row);
  }
  if (budget !== undefined && instance[columnSide].count > 0) {
    yield " budget:";
    yield* total(instance, columnSide, "cost");
    yield ` <= ${budget}\n`;
  }
  if (target !== undefined) {
    yield " met:";
    yield* total(instance, rowSide, "weight");
    yield ` >= ${target}\n`;
  }
  for (const i of matrix.required) yield ` require_${variable(columnSide, i)}: ${variable(columnSide, i)} = 1\n`;
  for (const i of flagged(matrix.forbidden)) {
    yield ` forbid_${variable(columnSide, i)}: ${variable(columnSide, i)} = 0\n`;
  }
}

function* constraint(instance: Instance, request: SolveRequest, matrix: Matrix, row: number): Generator<string> {
  const packing = request.problem === "independent-set";
  const demand = instance[matrix.rowSide].demand?.[row] ?? 1;
  if (demand === 0 && !packing) return;
  const columns = matrix.row(row);
  const name = variable(matrix.rowSide, row);
  let relation: string;
  if (packing) {
    if (columns.length < 2) return;
    relation = "<= 1";
  } else if ((request.budget ?? request.share) !== undefined) {
    if (columns.length < demand) return yield ` unreachable_${name}: ${name} = 0\n`;
    relation = `- ${demand === 1 ? "" : `${demand} `}${name} >= 0`;
  } else {
    if (columns.length < demand)
      yield `\\ ${name} is unreachable: it demands ${demand} and can get ${columns.length}\n`;
    if (columns.length === 0) return;
    relation = `>= ${Math.min(demand, columns.length)}`;
  }
  yield ` at_${name}:`;
  yield* sum(columns.length, (i) => variable(matrix.columnSide, columns[i]));
  yield ` ${relation}\n`;
}
