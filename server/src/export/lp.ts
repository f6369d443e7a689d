import type { Instance, Side } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { flagged } from "../report/rule-mask";
import { Matrix } from "./matrix";

/** Keeps lines within the 255 characters that the strictest readers take. */
const TERMS_PER_LINE = 6;

/**
 * The integer program in CPLEX LP format. Variables are named p0, p1, … for points and s0, s1, … for shapes.
 * One of the side that is chosen from means "chosen"; under a budget, one of the other side means "met".
 */
export function* lp(instance: Instance, request: SolveRequest): Generator<string> {
  const matrix = new Matrix(instance, request.problem);
  const { columnSide, rowSide } = matrix;
  const { budget } = request;
  const packing = request.problem === "independent-set";
  const all = (side: Side, factors?: Float64Array): Generator<string> =>
    sum(instance[side].count, (i) => `${factors ? `${factors[i]} ` : ""}${variable(side, i)}`);

  yield `\\ ${request.problem}: ${columnSide[0]}N is 1 where ${columnSide.slice(0, -1)} N, counting from 0, is chosen\n`;
  if (budget !== undefined) yield `\\ ${rowSide[0]}N is 1 where the demand of ${rowSide.slice(0, -1)} N is met\n`;
  yield packing || budget !== undefined ? "Maximize\n weight:" : "Minimize\n cost:";
  if (packing) yield* all(columnSide, instance[columnSide].weight);
  else if (budget !== undefined) yield* all(rowSide, instance[rowSide].weight);
  else yield* all(columnSide, instance[columnSide].cost);

  yield "\nSubject To\n";
  for (let row = 0; row < instance[rowSide].count; row++) yield* constraint(instance, request, matrix, row);
  if (budget !== undefined && instance[columnSide].count > 0) {
    yield " budget:";
    yield* all(columnSide, instance[columnSide].cost);
    yield ` <= ${budget}\n`;
  }
  for (const i of matrix.required) yield ` require_${variable(columnSide, i)}: ${variable(columnSide, i)} = 1\n`;
  for (const i of flagged(matrix.forbidden)) {
    yield ` forbid_${variable(columnSide, i)}: ${variable(columnSide, i)} = 0\n`;
  }

  yield "Binary\n";
  for (const side of budget === undefined ? [columnSide] : [columnSide, rowSide]) {
    const { count } = instance[side];
    for (let i = 0; i < count; i++) yield ` ${variable(side, i)}${i % 20 === 19 || i === count - 1 ? "\n" : ""}`;
  }
  yield "End\n";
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
  } else if (request.budget !== undefined) {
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

function variable(side: Side, index: number): string {
  return side[0] + index;
}

/** Yields a line at a time. */
function* sum(count: number, term: (index: number) => string): Generator<string> {
  for (let first = 0; first < count; first += TERMS_PER_LINE) {
    let line = first === 0 ? ` ${term(0)}` : `\n  + ${term(first)}`;
    for (let i = first + 1; i < Math.min(count, first + TERMS_PER_LINE); i++) line += ` + ${term(i)}`;
    yield line;
  }
}
