// The constraints of a model with capacities, where a variable such as p3_s7 is the weight that flows between the two.
import { buildScene } from "../geometry/scene";
import type { Instance } from "../instance/instance";
import { shortBy } from "../report/problems/shortages";
import { supplyOf } from "../solvers/capacity/supply";
import { sum, variable } from "./lp-terms";
import type { Matrix } from "./matrix";
import { ExportError } from "./subject";

/** `mustReach` asks that an item of weight 0 is met too. Each other item's variable is the part of it that is served. */
export function* flowConstraints(instance: Instance, matrix: Matrix, mustReach: boolean): Generator<string> {
  const { rowSide, columnSide } = matrix;
  const { count, weight, demand } = instance[rowSide];
  const weightOf = (row: number): number => (demand?.[row] === 0 ? 0 : (weight?.[row] ?? 1));
  const flow = (row: number, column: number): string => `${variable(rowSide, row)}_${variable(columnSide, column)}`;
  for (let row = 0; row < count; row++) {
    if (demand?.[row] === 0) continue;
    const [name, columns] = [variable(rowSide, row), matrix.row(row)];
    if (columns.length === 0) yield ` unreachable_${name}: ${name} = 0\n`;
    else if (weightOf(row) > 0) {
      yield ` at_${name}:`;
      yield* sum(columns.length, (i) => flow(row, columns[i]));
      yield ` - ${weightOf(row)} ${name} = 0\n`;
      for (const column of columns) {
        yield ` open_${flow(row, column)}: ${flow(row, column)} - ${weightOf(row)} ${variable(columnSide, column)} <= 0\n`;
      }
    } else if (mustReach) {
      yield ` at_${name}:`;
      yield* sum(columns.length, (i) => variable(columnSide, columns[i]));
      yield " >= 1\n";
    }
  }
  for (const [column, capacity] of instance[columnSide].capacity!.entries()) {
    if (capacity === Infinity || matrix.forbidden?.[column]) continue;
    const rows = matrix.column(column).filter((row) => weightOf(row) > 0);
    if (rows.length === 0) continue;
    yield ` load_${variable(columnSide, column)}:`;
    yield* sum(rows.length, (i) => flow(rows[i], column));
    yield ` - ${capacity} ${variable(columnSide, column)} <= 0\n`;
  }
}

/** The weight that is within reach, but that no capacity is left for. */
export function unservedWeight(instance: Instance, { columnSide }: Matrix): number {
  const supply = supplyOf({ instance, scene: buildScene(instance) }, columnSide);
  if ("refusal" in supply) throw new ExportError(supply.refusal);
  return shortBy(supply.limits.shortfalls ?? []);
}
