import { IndexSet } from "../../numeric/index-set";
import { hasHigherDemands } from "../matrix/program";
import type { Program } from "../matrix/program";

/**
 * Chosen columns under weights on the rows, with what each change would win or lose. A row costs its weight for each
 * column that it lacks.
 */
export class Selection {
  readonly chosen: IndexSet;
  readonly unmet: IndexSet;
  /** For each unchosen column, what adding it would win. */
  readonly gain: Float64Array;
  /** For each chosen column, what removing it would lose. The last entry is a dummy. */
  readonly loss: Float64Array;
  /** Each row's chosen columns, from its start in the matrix. */
  readonly suppliers: Int32Array;
  /** For each row, its chosen columns less its demand. */
  readonly surplus: Int32Array;
  /** Where all demands are 1: the column of a row that has just one. Else the dummy. */
  readonly sole: Int32Array;
  /** The total cost, in an array so that it is never boxed. */
  readonly spent = new Float64Array(1);
  /** Matrix entries visited. */
  work = 0;
  readonly hasHigherDemands: boolean;
  private readonly dummy: number;
  /** Scratch for `findPartner`. */
  private readonly relief: Float64Array;
  private readonly touched: Int32Array;
  /** After `findPartner`: the column, or -1, and its loss less the price of its cost. */
  partner = -1;
  readonly partnerLoss = new Float64Array(1);

  constructor(
    readonly program: Program,
    readonly weights: Float64Array,
    start: Int32Array,
  ) {
    const { cost, demand, rows } = program;
    this.dummy = cost.length;
    this.hasHigherDemands = hasHigherDemands(program);
    this.relief = new Float64Array(cost.length + 1);
    this.touched = new Int32Array(cost.length + 2);

    this.chosen = new IndexSet(cost.length);
    this.unmet = new IndexSet(demand.length);
    this.gain = new Float64Array(cost.length);
    this.loss = new Float64Array(cost.length + 1);
    this.suppliers = new Int32Array(rows.entries.length);
    this.surplus = demand.map((wanted) => -wanted);
    this.sole = new Int32Array(demand.length).fill(this.dummy);
    this.takeAll(start);
  }

  /** As adding each in turn, without visiting the columns of rows that end up met. */
  private takeAll(start: Int32Array): void {
    const { surplus, suppliers } = this;
    const { columns, rows, cost, demand } = this.program;
    for (const column of start) {
      this.chosen.add(column);
      this.spent[0] += cost[column];
      for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
        const row = columns.entries[i];
        suppliers[rows.starts[row] + demand[row] + surplus[row]++] = column;
      }
    }
    for (let row = 0; row < demand.length; row++) {
      if (surplus[row] <= 0) this.shiftLosses(row, demand[row] + surplus[row], 1);
      if (surplus[row] === 0) this.sole[row] = suppliers[rows.starts[row]];
      if (surplus[row] >= 0) continue;
      this.unmet.add(row);
      this.shiftGains(row, 1);
    }
  }

  add(column: number): void {
    const { surplus, suppliers, sole, loss, weights } = this;
    const { columns, rows, demand } = this.program;
    this.chosen.add(column);
    this.spent[0] += this.program.cost[column];
    this.work += 2 * (columns.starts[column + 1] - columns.starts[column]);
    loss[column] = 0;
    for (let i = columns.starts[column], end = columns.starts[column + 1]; i < end; i++) {
      const row = columns.entries[i];
      const before = surplus[row]++;
      suppliers[rows.starts[row] + demand[row] + before] = column;
      if (before > 0) continue;
      if (before === 0) {
        this.shiftLosses(row, demand[row], -1);
        sole[row] = this.dummy;
        continue;
      }
      if (before === -1) {
        this.unmet.remove(row);
        this.shiftGains(row, -1);
        sole[row] = column;
      }
      loss[column] += weights[row];
    }
  }

  remove(column: number): void {
    const { surplus, suppliers, sole } = this;
    const { columns, rows, demand } = this.program;
    this.chosen.remove(column);
    this.spent[0] -= this.program.cost[column];
    this.work += 2 * (columns.starts[column + 1] - columns.starts[column]);
    for (let i = columns.starts[column], end = columns.starts[column + 1]; i < end; i++) {
      const row = columns.entries[i];
      const after = --surplus[row];
      let at = rows.starts[row];
      while (suppliers[at] !== column) at++;
      suppliers[at] = suppliers[rows.starts[row] + demand[row] + after];
      if (after === 0) {
        this.shiftLosses(row, demand[row], 1);
        sole[row] = suppliers[rows.starts[row]];
      } else if (after === -1) {
        this.unmet.add(row);
        this.shiftGains(row, 1);
        sole[row] = this.dummy;
      }
    }
  }

  /** Adds 1 to the weight of an unmet row of a cover. */
  raiseWeight(row: number): void {
    const { starts, entries } = this.program.rows;
    this.weights[row]++;
    for (let i = starts[row], end = starts[row + 1]; i < end; i++) this.gain[entries[i]]++;
    this.work += starts[row + 1] - starts[row];
    const supply = this.program.demand[row] + this.surplus[row];
    for (let i = 0; i < supply; i++) this.loss[this.suppliers[starts[row] + i]]++;
  }

  /**
   * Finds the chosen neighbour that would be cheapest to remove once `column` is added, with cost valued at `price[0]`.
   * Only columns last moved before `movedBefore` count, and only if they do better than break even.
   */
  findPartner(column: number, price: Float64Array, lastMoved: Int32Array, movedBefore: number): void {
    const { relief, touched, loss } = this;
    const { cost } = this.program;
    const count = this.hasHigherDemands ? this.relieveSuppliers(column) : this.relieveSoles(column);
    let least = 0;
    let partner = -1;
    for (let i = 0; i < count; i++) {
      const other = touched[i];
      const rest = loss[other] - relief[other];
      relief[other] = 0;
      if (other === this.dummy) continue;
      const net = rest - price[0] * cost[other];
      if (net < least && lastMoved[other] < movedBefore) {
        least = net;
        partner = other;
      }
    }
    this.partner = partner;
    this.partnerLoss[0] = least;
  }

  /** The hottest loop of all, so it has no branch to mispredict. */
  private relieveSoles(column: number): number {
    const { relief, touched, sole, weights } = this;
    const { starts, entries } = this.program.columns;
    const from = starts[column];
    const to = starts[column + 1];
    let count = 0;
    for (let i = from; i < to; i++) {
      const row = entries[i];
      const other = sole[row];
      const before = relief[other];
      touched[count] = other;
      count += +(before === 0);
      relief[other] = before + weights[row];
    }
    this.work += 2 * (to - from);
    return count;
  }

  private relieveSuppliers(column: number): number {
    const { relief, touched, suppliers, surplus, weights } = this;
    const { columns, rows, demand } = this.program;
    let count = 0;
    for (let i = columns.starts[column], end = columns.starts[column + 1]; i < end; i++) {
      const row = columns.entries[i];
      if (surplus[row] !== 0) continue;
      for (let at = rows.starts[row], last = at + demand[row]; at < last; at++) {
        const before = relief[suppliers[at]];
        touched[count] = suppliers[at];
        count += +(before === 0);
        relief[suppliers[at]] = before + weights[row];
      }
      this.work += 2 * demand[row];
    }
    this.work += 2 * (columns.starts[column + 1] - columns.starts[column]);
    return count;
  }

  private shiftGains(row: number, sign: number): void {
    const { gain } = this;
    const { starts, entries } = this.program.rows;
    const change = sign * this.weights[row];
    for (let i = starts[row], end = starts[row + 1]; i < end; i++) gain[entries[i]] += change;
    this.work += starts[row + 1] - starts[row];
  }

  private shiftLosses(row: number, supply: number, sign: number): void {
    const change = sign * this.weights[row];
    const from = this.program.rows.starts[row];
    for (let i = from, end = from + supply; i < end; i++) this.loss[this.suppliers[i]] += change;
  }
}
