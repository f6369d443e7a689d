// The LP relaxation, by a primal-dual method with diagonal step sizes, Halpern anchoring and restarts.
import { sumOf } from "../../numeric/lists";
import type { Numbers } from "../model";
import { sumsOver } from "./program";
import type { Form, Program } from "./program";

/** All that the method asks of a matrix. Both products return `sums`. */
export interface Products {
  /** About the work of one product. */
  readonly size: number;
  sumColumns(y: Float64Array, sums: Float64Array): Float64Array;
  sumRows(x: Float64Array, sums: Float64Array): Float64Array;
}

export interface LinearProgram extends Form {
  readonly numbers: Numbers;
  readonly matrix: Products;
}

export function linearProgramOf(form: Form, program: Program): LinearProgram {
  const matrix: Products = {
    size: program.rows.entries.length,
    sumColumns: (y, sums) => sumsOver(program.columns, y, sums),
    sumRows: (x, sums) => sumsOver(program.rows, x, sums),
  };
  return { ...form, numbers: program, matrix };
}

/** Where an LP run stands, so that a later one can take it up. */
export interface Relaxation {
  /** How much of each column is taken. */
  readonly x: Float64Array;
  /** The price of each row, and last that of the budget. */
  readonly y: Float64Array;
  /** How much larger the steps in y are than those in x. */
  readonly balance: number;
}

const FIRST_RESTART = 24;
const RESTART_GROWTH = 1.25;

export function startRelaxation({ numbers, matrix, hasPrizes }: LinearProgram): Relaxation {
  const { cost, demand, worth } = numbers;
  const amounts = hasPrizes ? worth : cost;
  const mean = sumOf(amounts) / amounts.length || 1;
  const entries = sumOf(matrix.sumColumns(new Float64Array(demand.length).fill(1), new Float64Array(cost.length)));
  const rowSize = entries / demand.length || 1;
  const columnSize = entries / cost.length || 1;
  const balance = mean * (hasPrizes ? Math.sqrt(rowSize) : Math.sqrt(rowSize / columnSize));
  return { x: new Float64Array(cost.length), y: new Float64Array(demand.length + 1), balance };
}

class Iteration {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The last plain step, which unlike the iterate is within its bounds. */
  readonly nextX: Float64Array;
  readonly nextY: Float64Array;
  private readonly anchorX: Float64Array;
  private readonly anchorY: Float64Array;
  private readonly reflectedX: Float64Array;
  private readonly columnSteps: Float64Array;
  private readonly rowSteps: Float64Array;
  /** Under a budget, its row is scaled to weigh as much as a column's other rows. */
  private readonly budgetScale: number;
  private readonly loads: Float64Array;
  private readonly supplies: Float64Array;
  balance: number;

  constructor(
    private readonly lp: LinearProgram,
    start: Relaxation,
  ) {
    const { numbers, matrix, hasPrizes } = lp;
    const { cost, demand } = numbers;
    [this.x, this.nextX, this.anchorX, this.reflectedX] = [0, 0, 0, 0].map(() => start.x.slice());
    [this.y, this.nextY, this.anchorY] = [0, 0, 0].map(() => start.y.slice());
    this.balance = start.balance;
    const columnSizes = (this.loads = matrix.sumColumns(new Float64Array(demand.length).fill(1), cost.slice()));
    const rowSizes = (this.supplies = matrix.sumRows(new Float64Array(cost.length).fill(1), start.y.slice(1)));
    const totalCost = sumOf(cost);
    this.budgetScale = hasPrizes ? (0.25 * sumOf(columnSizes)) / totalCost : 0;
    this.columnSteps = cost.map((amount, j) => 1 / (columnSizes[j] + this.budgetScale * amount || 1));
    this.rowSteps = start.y.map((_, i) => 1 / ((i < demand.length ? rowSizes[i] : this.budgetScale * totalCost) || 1));
  }

  /** One step, pulled towards the anchor by `pull`. */
  step(pull: number): void {
    const spent = this.stepColumns(pull);
    this.stepRows(pull);
    if (!this.lp.hasPrizes) return;
    const { demand, budget } = this.lp.numbers;
    const at = demand.length;
    const price = Math.max(0, this.y[at] + this.balance * this.rowSteps[at] * this.budgetScale * (spent - budget));
    this.nextY[at] = price;
    this.y[at] = (1 - pull) * (2 * price - this.y[at]) + pull * this.anchorY[at];
  }

  /** Anchors at the last plain step, and moves the balance towards the ratio of the distances travelled. */
  restart(): void {
    const travelled = (from: Float64Array, to: Float64Array, steps: Float64Array): number =>
      Math.sqrt(from.reduce((sum, value, i) => sum + ((value - to[i]) * (value - to[i])) / steps[i], 0));
    const ratio =
      travelled(this.anchorY, this.nextY, this.rowSteps) / travelled(this.anchorX, this.nextX, this.columnSteps);
    if (ratio > 1e-100 && ratio < 1e100)
      this.balance = Math.sqrt(this.balance * Math.min(Math.max(ratio, this.balance / 16), this.balance * 16));
    for (const copy of [this.x, this.anchorX]) copy.set(this.nextX);
    for (const copy of [this.y, this.anchorY]) copy.set(this.nextY);
  }

  private stepColumns(pull: number): number {
    const { x, y, nextX, anchorX, reflectedX, columnSteps } = this;
    const { direction, hasPrizes } = this.lp;
    const { cost } = this.lp.numbers;
    const loads = this.lp.matrix.sumColumns(y, this.loads);
    const size = direction / this.balance;
    const price = hasPrizes ? y[y.length - 1] * this.budgetScale : 1;
    // A packing needs no upper limit, and without one its prices cover every column.
    const most = direction < 0 ? Infinity : 1;
    let spent = 0;
    for (let j = 0; j < x.length; j++) {
      const moved = x[j] + size * columnSteps[j] * (loads[j] - price * cost[j]);
      const positive = 0.5 * (moved + Math.abs(moved));
      const next = (nextX[j] = positive > most ? most : positive);
      const reflected = (reflectedX[j] = 2 * next - x[j]);
      x[j] = (1 - pull) * reflected + pull * anchorX[j];
      spent += cost[j] * reflected;
    }
    return spent;
  }

  private stepRows(pull: number): void {
    const { y, nextY, anchorY, reflectedX, rowSteps } = this;
    const { direction, hasPrizes } = this.lp;
    const { demand, worth } = this.lp.numbers;
    const supplies = this.lp.matrix.sumRows(reflectedX, this.supplies);
    const size = direction * this.balance;
    for (let i = 0; i < demand.length; i++) {
      const moved = y[i] + size * rowSteps[i] * (demand[i] - supplies[i]);
      let next = 0.5 * (moved + Math.abs(moved));
      if (hasPrizes) next = Math.min(next, worth[i] / demand[i]);
      nextY[i] = next;
      y[i] = (1 - pull) * (2 * next - y[i]) + pull * anchorY[i];
    }
  }
}

export function relax(lp: LinearProgram, start: Relaxation, steps: number, isOver: () => boolean): Relaxation {
  const iteration = new Iteration(lp, start);
  const stepsBetweenQuestions = Math.ceil(1e6 / (lp.matrix.size + 1));
  let span = start.x.some((value) => value > 0) ? steps / 2 : FIRST_RESTART;
  for (let step = 0, sinceRestart = 0; step < steps; step++) {
    if (step % stepsBetweenQuestions === 0 && isOver()) break;
    iteration.step(1 / (sinceRestart + 2));
    if (++sinceRestart < span || steps - step < span / 2) continue;
    iteration.restart();
    sinceRestart = 0;
    span *= RESTART_GROWTH;
  }
  return { x: iteration.nextX, y: iteration.nextY, balance: iteration.balance };
}
