// The LP relaxation, by a primal-dual method with diagonal step sizes, Halpern anchoring and restarts.
import { entriesOf } from "./program";
import type { LinearProgram, Program } from "./program";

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

export function startRelaxation({ program, hasPrizes }: LinearProgram): Relaxation {
  const { cost, demand, worth, rows, columns } = program;
  const amounts = hasPrizes ? worth : cost;
  const mean = amounts.reduce((sum, amount) => sum + amount, 0) / amounts.length || 1;
  const rowSize = rows.entries.length / demand.length || 1;
  const columnSize = columns.entries.length / cost.length || 1;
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
  private readonly program: Program;
  balance: number;

  constructor(
    private readonly lp: LinearProgram,
    start: Relaxation,
  ) {
    const { program, hasPrizes } = lp;
    this.program = program;
    const { rows, columns, cost, demand } = program;
    [this.x, this.nextX, this.anchorX, this.reflectedX] = [0, 0, 0, 0].map(() => start.x.slice());
    [this.y, this.nextY, this.anchorY] = [0, 0, 0].map(() => start.y.slice());
    this.balance = start.balance;
    const totalCost = cost.reduce((sum, amount) => sum + amount, 0);
    this.budgetScale = hasPrizes ? (0.25 * columns.entries.length) / totalCost : 0;
    this.columnSteps = cost.map(
      (amount, j) => 1 / (columns.starts[j + 1] - columns.starts[j] + this.budgetScale * amount || 1),
    );
    this.rowSteps = start.y.map(
      (_, i) => 1 / (i < demand.length ? rows.starts[i + 1] - rows.starts[i] || 1 : this.budgetScale * totalCost || 1),
    );
  }

  /** One step, pulled towards the anchor by `pull`. */
  step(pull: number): void {
    const spent = this.stepColumns(pull);
    this.stepRows(pull);
    if (!this.lp.hasPrizes) return;
    const { demand, budget } = this.program;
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
    const { cost } = this.program;
    const { starts, entries } = this.program.columns;
    const size = direction / this.balance;
    const price = hasPrizes ? y[y.length - 1] * this.budgetScale : 1;
    // A packing needs no upper limit, and without one its prices cover every column.
    const most = direction < 0 ? Infinity : 1;
    let spent = 0;
    for (let j = 0, i = 0; j < x.length; j++) {
      let load = 0;
      for (const end = starts[j + 1]; i < end; i++) load += y[entries[i]];
      const moved = x[j] + size * columnSteps[j] * (load - price * cost[j]);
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
    const { demand, worth } = this.program;
    const { starts, entries } = this.program.rows;
    const size = direction * this.balance;
    for (let i = 0, at = 0; i < demand.length; i++) {
      let supply = 0;
      for (const end = starts[i + 1]; at < end; at++) supply += reflectedX[entries[at]];
      const moved = y[i] + size * rowSteps[i] * (demand[i] - supply);
      let next = 0.5 * (moved + Math.abs(moved));
      if (hasPrizes) next = Math.min(next, worth[i] / demand[i]);
      nextY[i] = next;
      y[i] = (1 - pull) * (2 * next - y[i]) + pull * anchorY[i];
    }
  }
}

export function relax(lp: LinearProgram, start: Relaxation, steps: number, isOver: () => boolean): Relaxation {
  const iteration = new Iteration(lp, start);
  const stepsBetweenQuestions = Math.ceil(1e6 / (entriesOf(lp) + 1));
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
