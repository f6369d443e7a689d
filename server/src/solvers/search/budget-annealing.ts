// Search under a budget: one long cooling, or a pool of answers that lend each other their good neighbourhoods.
import { squaredDistance } from "../../geometry/places";
import { joined, keep, pickInts, sortedBy, sumOf, upTo } from "../../numeric/lists";
import { Random } from "../../numeric/random";
import { cool } from "./heat";
import { Spending } from "./spending";
import { WORK_BETWEEN_LOOKS } from "./task";
import type { Member, Pool, Progress, SearchOutcome, SearchTask } from "./task";

/** Relative to the mean worth of a chosen column. Founders differ, since small answers meet barriers of any height. */
const FOUNDER_HEAT = [0.045, 0.045, 0.1, 0.3];
/** Seams differ too: where nearly all is covered, what is left to win is small beside that mean. */
const SEAM_HEAT = [0.005, 0.01, 0.02];
const LAST_HEAT = 0.0007;
/** Moves for each moving column. */
const FOUNDER_MOVES = 1200;
const SEAM_MOVES = 150;
const SETTLING_MOVES = 40;
/** The least and the greatest share of a child that comes from the other parent, and the most columns. */
const LEAST_LENT = 0.06;
const MOST_LENT = 0.45;
const MOST_LENT_COLUMNS = 60;

function annealOnce(task: SearchTask, progress: Progress): SearchOutcome {
  const spending = new Spending(task.program, new Random(task.seed));
  spending.begin(task.start);
  cool(task, progress, (temperature) => {
    const before = spending.work;
    spending.round(temperature);
    return spending.work - before;
  });
  const best = spending.bestFound()?.chosen ?? task.start;
  return { best, last: spending.isWithinBudget ? spending.chosen() : best };
}

class Breeding {
  private readonly spending: Spending;
  private readonly random: Random;
  private nextLook = 0;
  private hasEnded = false;

  constructor(
    private readonly task: SearchTask,
    private readonly pool: Pool,
    private readonly progress: Progress,
  ) {
    this.random = new Random(task.seed);
    this.spending = new Spending(task.program, this.random);
  }

  breed(): Member[] {
    const { random, pool } = this;
    const members = [...pool.members];
    while (!this.isOver()) {
      const isFull = members.length >= pool.size;
      const at = isFull ? random.below(members.length) : members.length;
      const child = isFull ? this.cross(members[at], members[random.below(members.length)]) : this.found();
      if (!child) continue;
      const isCopy = members.some(({ value }) => value === child.value);
      if (!isFull || (child.value > members[at].value && !isCopy)) members[at] = child;
    }
    return members;
  }

  private isOver(): boolean {
    const { work } = this.spending;
    if (work < this.nextLook) return this.hasEnded;
    this.nextLook = work + WORK_BETWEEN_LOOKS;
    return (this.hasEnded ||= this.progress(work) >= 1);
  }

  private found(): Member | undefined {
    const { start } = this.task;
    this.spending.begin(start);
    this.anneal(FOUNDER_HEAT[this.random.below(FOUNDER_HEAT.length)], FOUNDER_MOVES * Math.max(1, start.length));
    return this.settled(this.spending.chosen());
  }

  /** Takes the lender's columns around a random place and the host's elsewhere, and anneals the seam between them. */
  private cross(host: Member, lender: Member): Member | undefined {
    const { random, spending } = this;
    const { cost } = this.task.program;
    const centre = host.chosen[random.below(host.chosen.length)] ?? 0;
    const [near, far] = [lender, host].map(({ chosen }) => this.byDistance(chosen, centre));
    const share = LEAST_LENT + (MOST_LENT - LEAST_LENT) * random.next();
    const lent = near.subarray(0, Math.ceil(share * Math.min(near.length, MOST_LENT_COLUMNS / MOST_LENT)));
    let replaced = 0;
    for (let owed = sumOf(cost, lent); owed > 0 && replaced < far.length; replaced++) owed -= cost[far[replaced]];
    const kept = keep(far.subarray(replaced), (column) => !lent.includes(column));
    const child = joined(lent, kept);
    const width = Math.ceil(2 * Math.sqrt(lent.length));
    const [from, to] = [Math.max(0, lent.length - width), lent.length + width];
    spending.begin(child.subarray(from, to), joined(child.subarray(0, from), child.subarray(to)));
    this.anneal(SEAM_HEAT[random.below(SEAM_HEAT.length)], SEAM_MOVES * (to - from));
    return this.settled(this.byDistance(spending.chosen(), centre), 2 * to + 20);
  }

  /** Lets the first columns take what small gains are left. */
  private settled(chosen: Int32Array, count = chosen.length): Member | undefined {
    this.spending.begin(chosen.subarray(0, count), chosen.subarray(count));
    this.anneal(LAST_HEAT, SETTLING_MOVES * Math.max(1, Math.min(count, chosen.length)));
    return this.spending.bestFound();
  }

  private anneal(heat: number, moves: number): void {
    for (let done = 0; done < moves && !this.isOver();) {
      done += this.spending.round(this.pool.meanWorth * (heat + ((LAST_HEAT - heat) * done) / moves));
    }
  }

  private byDistance(columns: Int32Array, centre: number): Int32Array {
    const distances = Float64Array.from(columns, (column) => squaredDistance(this.pool.places, centre, column));
    this.spending.work += 60 * columns.length;
    return pickInts(columns, sortedBy(upTo(columns.length), distances));
  }
}

export function searchWithinBudget(task: SearchTask, progress: Progress): SearchOutcome {
  if (task.program.cost.length === 0) return { best: task.start, last: task.start };
  if (!task.pool) return annealOnce(task, progress);
  return { best: task.start, last: task.start, members: new Breeding(task, task.pool, progress).breed() };
}
