// Simulated annealing under a budget. Most moves slide a chosen column to one that holds almost the same rows.
import { joined, sumOf } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { sizeAt } from "../matrix/program";
import type { Program } from "../matrix/program";
import { TOLERANCES } from "./heat";
import { SLIDE_COUNT, Slides } from "./slides";
import type { Member } from "./task";

/** Of every 64 moves, how many add a column, drop one, and take one anywhere. */
const ADDS = 1;
const DROPS = 1;
const JUMPS = 6;
/** How many rows are drawn in search of an unmet one to jump to. */
const MOST_DRAWS = 8;
/** The penalty for overspending is changed by this factor after each round of moves. */
const PENALTY_STEP = 1.03;
const LEAST_ROUND = 32;

export class Spending {
  work = 0;
  private readonly slides: Slides;
  private readonly isChosen: Uint8Array;
  /** For each row: its chosen columns less its demand, what one more would win, and what one fewer would lose. */
  private readonly surplus: Int32Array;
  private readonly gainAt: Float64Array;
  private readonly lossAt: Float64Array;
  /** The chosen columns that may move, and the others. */
  private readonly moving: Int32Array;
  private movingCount = 0;
  private fixed: Int32Array = new Int32Array(0);
  private won = 0;
  private spent = 0;
  /** What a unit of cost beyond the budget counts against the worth. Passing through such answers trades costs. */
  private penalty = 0;
  private best?: Int32Array;
  private bestWon = 0;

  constructor(
    private readonly program: Program,
    private readonly random: Random,
  ) {
    const { cost, demand, worth } = program;
    this.slides = new Slides(program);
    this.isChosen = new Uint8Array(cost.length);
    this.surplus = demand.map((wanted) => -wanted);
    this.gainAt = worth.map((amount, row) => (demand[row] === 1 ? amount : 0));
    this.lossAt = new Float64Array(demand.length);
    this.moving = new Int32Array(cost.length);
  }

  /** Goes to these columns, which may cost too much, and forgets the best answer. */
  begin(moving: Int32Array, fixed: Int32Array = new Int32Array(0)): void {
    const { isChosen } = this;
    const before = this.chosen();
    const after = joined(moving, fixed);
    for (const column of after) isChosen[column] |= 2;
    for (const column of before) if (isChosen[column] === 1) this.change(column, -1);
    for (const column of after) {
      if (isChosen[column] === 2) this.change(column, 1);
      isChosen[column] = 1;
    }
    this.moving.set(moving);
    [this.movingCount, this.fixed] = [moving.length, fixed];
    this.spent = sumOf(this.program.cost, after);
    this.penalty ||= this.won / this.spent || sumOf(this.program.worth) / this.program.budget;
    [this.best, this.bestWon] = [undefined, -Infinity];
    this.work += 20 * after.length + 200;
  }

  chosen(): Int32Array {
    return joined(this.moving.subarray(0, this.movingCount), this.fixed);
  }

  get isWithinBudget(): boolean {
    return this.spent <= this.program.budget;
  }

  /** The best answer since `begin` that kept to the budget, if any did. */
  bestFound(): Member | undefined {
    this.remember();
    const chosen = this.best && joined(this.best, this.fixed);
    // The running total drifts where costs are not whole.
    return chosen && sumOf(this.program.cost, chosen) <= this.program.budget
      ? { chosen, value: this.bestWon }
      : undefined;
  }

  /** Tries about one move for each moving column, and returns how many. */
  round(temperature: number): number {
    const { random } = this;
    const count = Math.max(LEAST_ROUND, this.movingCount);
    for (let move = 0, slot = random.below(this.movingCount); move < count; move++) {
      const bits = random.bits();
      const tolerance = temperature * TOLERANCES[bits & 4095];
      const kind = (bits >> 12) & 63;
      if (++slot >= this.movingCount) slot = 0;
      if (kind < ADDS || this.movingCount === 0) this.tryExchange(-1, this.drawTarget(), tolerance);
      else if (kind < ADDS + DROPS) this.tryExchange(slot, -1, tolerance);
      else if (kind < ADDS + DROPS + JUMPS) this.tryExchange(slot, this.drawTarget(), tolerance);
      else this.trySlide(slot, (bits >>> 18) % SLIDE_COUNT, tolerance);
    }
    const penalty = this.isWithinBudget ? this.penalty / PENALTY_STEP : this.penalty * PENALTY_STEP;
    if (penalty > 1e-250 && penalty < 1e250) this.penalty = penalty;
    return count;
  }

  private trySlide(slot: number, slide: number, tolerance: number): void {
    const { gainAt, lossAt, slides } = this;
    const { cost } = this.program;
    const column = this.moving[slot];
    const at = slides.recordOf(column) + 3 * slide;
    const { records } = slides;
    const target = records[at];
    const middle = records[at + 2];
    const end = records[at + 4];
    let gain = 0;
    for (let i = records[at + 1]; i < middle; i++) gain += gainAt[records[i]];
    for (let i = middle; i < end; i++) gain -= lossAt[records[i]];
    this.work += 12 + ((end - records[at + 1]) >> 1);
    const costChange = cost[target] - cost[column];
    if (gain - this.fineFor(costChange) < -tolerance || this.isChosen[target] === 1) return;
    if (gain < 0 || costChange > 0) this.remember();
    this.shift(records, records[at + 1], middle, 1);
    this.shift(records, middle, end, -1);
    this.isChosen[column] = 0;
    this.isChosen[(this.moving[slot] = target)] = 1;
    this.spent += costChange;
  }

  /** Either may be -1, for none. Rows that both columns hold are misjudged, so the move is checked once it is made. */
  private tryExchange(slot: number, target: number, tolerance: number): void {
    const { cost } = this.program;
    const column = slot < 0 ? -1 : this.moving[slot];
    this.work += 20;
    if (target >= 0 && this.isChosen[target] === 1) return;
    const least = this.fineFor((target < 0 ? 0 : cost[target]) - (slot < 0 ? 0 : cost[column])) - tolerance;
    if (this.sumOver(target, this.gainAt) - this.sumOver(column, this.lossAt) < least) return;
    this.remember();
    const { won, spent } = this;
    this.exchange(column, target);
    if (this.won - won < least) {
      this.exchange(target, column);
      [this.won, this.spent] = [won, spent];
    } else if (slot < 0) this.moving[this.movingCount++] = target;
    else this.moving[slot] = target < 0 ? this.moving[--this.movingCount] : target;
  }

  /** A random column, of an unmet row if one is found. */
  private drawTarget(): number {
    const { random, surplus } = this;
    const { rows } = this.program;
    let row = random.below(surplus.length);
    for (let draws = 1; draws < MOST_DRAWS && surplus[row] >= 0; draws++) row = random.below(surplus.length);
    const size = sizeAt(rows, row);
    return size > 0 ? rows.entries[rows.starts[row] + random.below(size)] : random.below(this.isChosen.length);
  }

  private fineFor(costChange: number): number {
    if (costChange === 0) return 0;
    const excess = this.spent - this.program.budget;
    return this.penalty * (Math.max(0, excess + costChange) - Math.max(0, excess));
  }

  private remember(): void {
    if (this.won <= this.bestWon || !this.isWithinBudget) return;
    this.best = this.moving.slice(0, this.movingCount);
    this.bestWon = this.won;
    this.work += 20;
  }

  private sumOver(column: number, amounts: Float64Array): number {
    if (column < 0) return 0;
    const { starts, entries } = this.program.columns;
    let sum = 0;
    for (let i = starts[column], end = starts[column + 1]; i < end; i++) sum += amounts[entries[i]];
    this.work += (starts[column + 1] - starts[column]) >> 1;
    return sum;
  }

  private exchange(column: number, target: number): void {
    if (column >= 0) this.change(column, -1);
    if (target >= 0) this.change(target, 1);
  }

  private change(column: number, by: number): void {
    const { columns, cost } = this.program;
    this.shift(columns.entries, columns.starts[column], columns.starts[column + 1], by);
    this.isChosen[column] = +(by > 0);
    this.spent += by * cost[column];
  }

  /** Gives each of these rows one column more, or one fewer. */
  private shift(rows: Int32Array, from: number, to: number, by: number): void {
    const { surplus, gainAt, lossAt } = this;
    const { worth } = this.program;
    const atStake = by > 0 ? gainAt : lossAt;
    let change = 0;
    for (let i = from; i < to; i++) {
      const row = rows[i];
      const after = (surplus[row] += by);
      change += atStake[row];
      gainAt[row] = +(after === -1) * worth[row];
      lossAt[row] = +(after === 0) * worth[row];
    }
    this.won += by * change;
    this.work += 2 * (to - from);
  }
}
