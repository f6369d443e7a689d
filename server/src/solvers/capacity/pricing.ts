// What prices on the clients prove. Each site earns the best of its clients that fit, and every answer has
//   served ≤ (weight − prices) + Σ over its sites of (earning − rate × cost) + rate × its cost,   at any rate.
// In a cover, "served" and "weight" are both the sum of the prices. The best prices prove the LP bound of the strong model.
import { keep, sumOf } from "../../numeric/lists";
import { criticalRatio } from "../bound";
import type { Problem } from "./problem";

/** A site whose earning is below this share of what it must earn is only estimated, from above. */
const NEARLY_TAKEN = 0.97;

export class Pricing {
  /** After `measure`, by site: at least what it can earn, and how much of it the relaxed answer takes. */
  readonly earning: Float64Array;
  readonly taken: Float64Array;
  /** By client: the part of it that the relaxed answer does not serve. Negative where it is served more than once. */
  readonly slope: Float64Array;
  /** What a unit of cost earns. */
  rate = 0;
  work = 0;
  /** Of each site: the price of a unit of weight at which it is full. Any value gives a valid bound. */
  private readonly toll: Float64Array;
  private readonly unitPrice: Float64Array;
  private readonly pool: Int32Array;
  /** More than the relative error of any sum here. */
  private readonly margin: number;

  constructor(private readonly problem: Problem) {
    const { weight, capacity } = problem.network;
    [this.earning, this.taken, this.toll] = [0, 0, 0].map(() => new Float64Array(capacity.length));
    [this.slope, this.unitPrice] = [0, 0].map(() => new Float64Array(weight.length));
    this.pool = new Int32Array(weight.length);
    this.margin = 4 * Number.EPSILON * (weight.length + capacity.length + 8);
  }

  /** How much a unit of earning changes the bound. */
  get worth(): number {
    return this.problem.kind === "budget" ? 1 : 1 / this.rate;
  }

  /** A bound on the loss of each answer that has the sites `open` and some of `undecided`. */
  measure(prices: Float64Array, open: Int32Array, undecided: Int32Array): number {
    const { earning, taken, unitPrice, slope } = this;
    const { cost, kind, budget, mostUnserved, network } = this.problem;
    const { weight } = network;
    for (let i = 0; i < weight.length; i++) unitPrice[i] = weight[i] > 0 ? prices[i] / weight[i] : Infinity;
    for (const site of open) this.findEarning(site, prices, 0);
    for (const site of undecided) this.findEarning(site, prices, NEARLY_TAKEN * this.rate * cost[site]);
    const [paid, earned, spent] = [sumOf(prices), sumOf(earning, open), sumOf(cost, open)];
    const spare = kind === "budget" ? 0 : mostUnserved;
    const size = kind === "budget" ? cost : earning;
    let room = kind === "budget" ? budget - spent : paid - spare - earned;
    const rate = (this.rate =
      criticalRatio(undecided, earning, cost, size, Math.max(0, room)) || this.leastRate(undecided));

    taken.fill(0);
    slope.fill(1);
    let [surplus, bulk] = [0, 0];
    for (const site of undecided) {
      if (earning[site] < rate * cost[site] * (1 - 1e-9)) continue;
      surplus += Math.max(0, earning[site] - rate * cost[site]);
      bulk += earning[site];
      if (earning[site] / cost[site] > rate) room -= size[site] * (taken[site] = 1);
    }
    const tied = keep(undecided, (site) => earning[site] > 0 && earning[site] / cost[site] === rate);
    const part = Math.min(1, Math.max(0, room / sumOf(size, tied)));
    for (const site of tied) taken[site] = part;
    for (const site of open) this.serveFrom(site, (taken[site] = 1));
    for (const site of undecided) if (taken[site] > 0) this.serveFrom(site, taken[site]);
    this.work += 8 * weight.length + 30 * undecided.length;

    const gap = paid - spare - earned - surplus - this.margin * (paid + spare + earned + bulk);
    if (kind === "budget") return gap - rate * (budget - spent) - this.margin * rate * (budget + spent);
    return (spent + (rate > 0 ? gap / rate : 0)) * (1 - this.margin);
  }

  /** The rate where even all sites leave room. */
  private leastRate(undecided: Int32Array): number {
    const { earning, problem } = this;
    if (problem.kind === "budget") return 0;
    let least = Infinity;
    for (const site of undecided) if (earning[site] > 0) least = Math.min(least, earning[site] / problem.cost[site]);
    return least < Infinity ? least : 0;
  }

  private findEarning(site: number, prices: Float64Array, ofInterest: number): void {
    if (this.earnAtToll(site, prices) < ofInterest) return;
    const toll = this.tollOf(site);
    if (toll === this.toll[site]) return;
    this.toll[site] = toll;
    this.earnAtToll(site, prices);
  }

  private earnAtToll(site: number, prices: Float64Array): number {
    const { clientsOf, weight, capacity } = this.problem.network;
    const { starts, entries } = clientsOf;
    const toll = this.toll[site];
    let twice = 0;
    for (let link = starts[site], end = starts[site + 1]; link < end; link++) {
      // The factor keeps the difference from being rounded down.
      const left = prices[entries[link]] * (1 + 1e-15) - toll * weight[entries[link]];
      twice += left + Math.abs(left);
    }
    this.work += starts[site + 1] - starts[site];
    return (this.earning[site] = twice / 2 + toll * capacity[site]);
  }

  /** By selection, which starts at the last toll. */
  private tollOf(site: number): number {
    const { unitPrice, pool } = this;
    const { clientsOf, weight, capacity } = this.problem.network;
    let count = 0;
    for (let link = clientsOf.starts[site]; link < clientsOf.starts[site + 1]; link++)
      pool[count++] = clientsOf.entries[link];
    let room = capacity[site];
    let toll = 0;
    for (let pivot = this.toll[site]; count > 0; pivot = unitPrice[pool[count >> 1]]) {
      let above = 0;
      let level = 0;
      for (let i = 0; i < count; i++) {
        above += weight[pool[i]] * +(unitPrice[pool[i]] > pivot);
        level += weight[pool[i]] * +(unitPrice[pool[i]] === pivot);
      }
      this.work += 4 * count;
      if (above <= room && (above + level > room || pivot === 0)) return pivot;
      const goesUp = above > room;
      if (goesUp) toll = pivot;
      else room -= above + level;
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const client = (pool[kept] = pool[i]);
        kept += +(goesUp ? unitPrice[client] > pivot : unitPrice[client] < pivot);
      }
      count = kept;
    }
    return toll;
  }

  private serveFrom(site: number, part: number): void {
    const { unitPrice, slope } = this;
    const { clientsOf, weight, capacity } = this.problem.network;
    const [start, end, toll] = [clientsOf.starts[site], clientsOf.starts[site + 1], this.toll[site]];
    let [room, level] = [capacity[site], 0];
    for (let link = start; link < end; link++) {
      const client = clientsOf.entries[link];
      if (unitPrice[client] === toll) level += weight[client];
      if (unitPrice[client] <= toll) continue;
      room -= weight[client];
      slope[client] -= part;
    }
    const shared = part * Math.min(1, Math.max(0, room / level));
    for (let link = start; link < end && level > 0; link++)
      if (unitPrice[clientsOf.entries[link]] === toll) slope[clientsOf.entries[link]] -= shared;
    this.work += 3 * (end - start);
  }
}
