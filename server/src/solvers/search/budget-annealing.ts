// Simulated annealing under a budget. A move adds a column and removes what it takes to pay for it.
import { Random } from "../../numeric/random";
import { cool, TOLERANCES } from "./heat";
import { Selection } from "./selection";
import type { Progress, SearchOutcome, SearchTask } from "./task";

class Spending {
  readonly selection: Selection;
  /** The worth met, less that of the start. */
  readonly won = new Float64Array(1);
  best: Int32Array;
  private readonly bestWon = new Float64Array(1);
  private readonly random: Random;
  /** What a unit of cost is worth elsewhere. Without it, a swap for a cheaper column would never look good. */
  private readonly price = new Float64Array(1);
  private readonly neverMoved: Int32Array;
  private readonly removed: number[] = [];
  /** Falls while much of the budget lies unspent. */
  private priceShare = 1;

  constructor({ program, start, seed }: SearchTask) {
    this.selection = new Selection(program, program.worth, start);
    this.best = start;
    this.random = new Random(seed);
    this.neverMoved = new Int32Array(program.cost.length);
  }

  sweep(temperature: number): number {
    const { selection, price, random } = this;
    const { gain, chosen, partnerLoss, spent } = selection;
    const { cost, budget } = selection.program;
    const before = selection.work;
    const isIdle = budget - spent[0] >= spent[0] / (chosen.size || 1);
    this.priceShare = isIdle ? this.priceShare / 2 : Math.min(1, this.priceShare * 1.5 + 0.01);
    this.reprice();
    for (let column = 0; column < cost.length; column++) {
      if (chosen.has(column) || cost[column] > budget) continue;
      const tolerance = temperature * TOLERANCES[random.bits() & 4095];
      selection.findPartner(column, price, this.neverMoved, 1);
      if (partnerLoss[0] + price[0] * cost[column] - gain[column] < tolerance) this.tryAdding(column, tolerance);
    }
    return selection.work - before + 12 * cost.length;
  }

  private tryAdding(column: number, tolerance: number): void {
    const { selection, removed, won } = this;
    const { spent, loss } = selection;
    const { budget } = selection.program;
    const spentBefore = spent[0];
    let change = selection.gain[column];
    let isLocal = true;
    selection.add(column);
    removed.length = 0;
    for (let other = selection.partner; other >= 0 || spent[0] > budget; other = -1) {
      if (other < 0) [other, isLocal] = [this.cheapestToLose(column), false];
      if (other < 0) break;
      change -= loss[other];
      selection.remove(other);
      removed.push(other);
    }
    if (spent[0] <= budget && change - this.price[0] * (spent[0] - spentBefore) > -tolerance) {
      won[0] += change;
      if (won[0] > this.bestWon[0]) [this.best, this.bestWon[0]] = [selection.chosen.toList(), won[0]];
    } else {
      for (const other of removed) selection.add(other);
      selection.remove(column);
      spent[0] = spentBefore;
    }
    if (!isLocal) this.reprice();
  }

  private reprice(): void {
    const { loss, program } = this.selection;
    const cheapest = this.cheapestToLose(-1);
    this.price[0] = cheapest < 0 ? 0 : (this.priceShare * loss[cheapest]) / program.cost[cheapest];
  }

  private cheapestToLose(kept: number): number {
    const { loss, chosen, program } = this.selection;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i < chosen.size; i++) {
      const column = chosen.members[i];
      if (loss[column] < least * program.cost[column] && column !== kept) {
        best = column;
        least = loss[column] / program.cost[column];
      }
    }
    this.selection.work += chosen.size;
    return best;
  }
}

export function searchWithinBudget(task: SearchTask, progress: Progress): SearchOutcome {
  const spending = new Spending(task);
  cool(task, progress, (temperature) => spending.sweep(temperature));
  return { best: spending.best, last: spending.selection.chosen.toList() };
}
