// Bounds over every position, where the sets are too many to list. Targets get prices, which are lowered until no
// item anywhere earns more than `rate` times its cost. The LP of the items that earned too much gives better prices.
import { keep, pickFloats, pickInts, sumOf, thinned, upTo } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { sumsOver, transpose } from "../matrix/program";
import type { Program } from "../matrix/program";
import { linearProgramOf, relax, startRelaxation } from "../matrix/relaxation";
import type { Relaxation } from "../matrix/relaxation";
import { heaviest } from "./heaviest";
import { fitWeights } from "./heavy-sets";
import { listsOf } from "./listed";
import type { Column } from "./offers";
import type { Stage } from "./pace";
import type { Standing } from "./standing";
import { sketchThrough } from "./through";

const LP_STEPS = 20;
/** A column leaves the LP if it is not used, and earns less than this share of what it must. */
const LEAST_EARNING = 0.97;
/** A round looks for so many new columns for each item of the answer. */
const TRIES_AN_ITEM = 3;
/** What a round's prices count in their running mean, which suits the columns outside the LP better. */
const BLEND = 0.5;
/** The prices of fewer rounds are not worth fitting. */
const LEAST_ROUNDS = 4;
/** Fitting takes about this part of a try for each target with a price, and may overrun its stage by this share. */
const FITTING_TO_TRYING = 0.6;
const MOST_OVERRUN = 0.2;
const MOST_ROUNDS = 300;
const MOST_GIVEN = 24;
/** For a share, the LP has this part of the answer's cost as its budget. */
const SHARE_BUDGET = 0.93;
/** Targets to an item. */
const DENSE = 100;
const QUICK_SPLITS = 100;
const CAREFUL_SPLITS = 50_000;

/** No placed item earns more at these prices than the rate allows. */
function proveBy(standing: Standing, prices: Float64Array, rate: number): void {
  const { siting } = standing;
  const { offers, given, open, left, worth, cost, goal } = siting;
  let [surplus, paid, unpaid] = [0, 0, 0];
  for (const offer of given) {
    const { members } = offers.given(offer);
    surplus += Math.max(0, sumOf(prices, members) * (1 + 1e-12) - rate * cost[offer]);
  }
  for (const target of open) {
    paid += left[target] * prices[target];
    unpaid += Math.max(0, worth[target] - left[target] * prices[target]);
  }
  const doubt = ROUNDING_MARGIN * (surplus + (goal === "cover" ? paid : sumOf(worth, open)));
  if (goal === "budget") standing.prove(unpaid + surplus + doubt + rate * siting.budget, prices);
  else if (!(rate > 0)) return;
  else if (goal === "share") standing.prove((siting.need - unpaid - surplus - doubt) / rate);
  else standing.prove((paid - surplus - doubt) / rate, rate === 1 ? prices : prices.map((price) => price / rate));
}

/** Targets of which no item meets two, each at the cost of the cheapest item. */
function pricesApart({ siting }: Standing): Float64Array {
  const { kinds, cost, count, left } = siting;
  const prices = new Float64Array(count);
  const isNear = new Uint8Array(count);
  const least = Math.min(...kinds.map(({ offer }) => cost[offer]));
  for (const target of kinds[0].placer.targets.tree.ids) {
    if (isNear[target] || left[target] === 0) continue;
    prices[target] = least;
    for (const { placer } of kinds) {
      const { targets } = placer;
      for (const other of targets.near(target)) isNear[other] ||= +!targets.areApart(target, other);
    }
  }
  return prices;
}

/** Each target at its worth, and the rate of the item that earns the most. */
function proveByWorth(standing: Standing, splits: number, isOver: () => boolean): void {
  const { kinds, given, offers, open, worth, left, cost } = standing.siting;
  const prices = worth.map((amount, target) => amount && amount / left[target]);
  let rate = 0;
  for (const { placer, offer } of kinds)
    rate = Math.max(rate, heaviest(placer, open, prices, { splits, tolerance: 0.01, isOver }).upper / cost[offer]);
  for (const offer of given) rate = Math.max(rate, sumOf(prices, offers.given(offer).members) / cost[offer]);
  proveBy(standing, prices, rate);
}

/** A bound in less than the time of a first answer. */
export function boundAtOnce(standing: Standing): void {
  const { kinds, goal } = standing.siting;
  if (goal === "cover" && kinds.length > 0) proveBy(standing, pricesApart(standing), 1);
  else proveByWorth(standing, QUICK_SPLITS, standing.pace.isCut);
}

/** The LP over some of the items. Its rows are the open targets in the order of the tree, so a column's lie together. */
class Pool {
  /** By target. */
  readonly prices: Float64Array;
  rate = 0;
  private readonly rowIds: Int32Array;
  private readonly rowOf: Int32Array;
  private columns: Column[] = [];
  private state?: Relaxation;

  constructor(private readonly standing: Standing) {
    const { offers, left, count } = standing.siting;
    this.prices = new Float64Array(count);
    this.rowIds = keep(offers.kinds[0].placer.targets.tree.ids, (target) => left[target] > 0);
    this.rowOf = new Int32Array(count).fill(-1);
    this.rowIds.forEach((target, row) => (this.rowOf[target] = row));
    for (const site of standing.sites) this.add(site);
  }

  /** Adds the best items through some of the targets, if they earn more than they cost. Returns how many have a price. */
  grow(tries: number, isOver: () => boolean): number {
    const { siting, random } = this.standing;
    const { prices, rate } = this;
    const { kinds, cost, givenAt, offers } = siting;
    const priced = keep(this.rowIds, (target) => prices[target] > 0);
    const pooled = new Set(this.columns.map(({ offer }) => offer));
    const stride = Math.ceil(priced.length / tries);
    for (let at = 0, tried = 0; at < priced.length && (++tried % 16 > 0 || !isOver()); at += stride) {
      const target = priced[at + random.below(Math.min(stride, priced.length - at))];
      for (const kind of kinds) {
        if (!kind.reaches[target]) continue;
        const near = kind.placer.targets.near(target).slice();
        const sketch = sketchThrough(
          kind,
          target,
          keep(near, (id) => prices[id] > 0),
          prices,
          near,
        );
        if (sketch.gain > 1.001 * rate * cost[kind.offer]) this.add(sketch.column());
      }
      for (const offer of thinned(givenAt.meeting(target), MOST_GIVEN)) {
        if (pooled.has(offer) || sumOf(prices, offers.given(offer).members) <= rate * cost[offer]) continue;
        pooled.add(offer);
        this.add(offers.given(offer));
      }
    }
    return priced.length;
  }

  /** Takes some steps of the LP, and drops the columns that it has no use for. */
  relax(isOver: () => boolean): void {
    const { standing, rowIds, prices, columns: pool } = this;
    const { siting } = standing;
    const { cost, left, worth, goal } = siting;
    const columns = listsOf(pool.map(({ members }) => members));
    const program: Program = {
      ...{ columns, rows: transpose(columns, rowIds.length), wholeValues: false },
      ...{ demand: pickInts(left, rowIds), worth: pickFloats(worth, rowIds) },
      cost: Float64Array.from(pool, ({ offer }) => cost[offer]),
      budget: goal === "share" ? SHARE_BUDGET * standing.value : siting.budget,
    };
    const lp = linearProgramOf({ direction: 1, hasPrizes: goal !== "cover" }, program);
    const start = this.state ?? startRelaxation(lp);
    const x = new Float64Array(pool.length);
    x.set(start.x);
    const state = relax(lp, { ...start, x }, LP_STEPS, isOver);
    siting.charge((LP_STEPS + 10) * (columns.entries.length + 4 * rowIds.length));

    const earnings = sumsOver(columns, state.y);
    const usedOf = (values: Float64Array): number => sumOf(values.map((value, j) => value * state.x[j]));
    const rate = goal === "cover" ? 1 : usedOf(earnings) / usedOf(program.cost) || 0;
    const blend = this.state ? BLEND : 1;
    this.rate += blend * (rate - this.rate);
    rowIds.forEach((target, row) => (prices[target] += blend * (state.y[row] - prices[target])));
    const kept = keep(upTo(pool.length), (j) => state.x[j] > 0 || earnings[j] > LEAST_EARNING * rate * program.cost[j]);
    this.columns = Array.from(kept, (j) => pool[j]);
    this.state = { ...state, x: pickFloats(state.x, kept) };
  }

  private add({ offer, members }: Column): void {
    this.columns.push({ offer, members: keep(pickInts(this.rowOf, members), (row) => row >= 0) });
  }
}

/** Runs the LP for as long as the stage then has room to fit its prices to every position. Tells whether it has. */
function findPrices(pool: Pool, tries: number, stage: Stage): boolean {
  pool.relax(stage.isOver);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const before = stage.progress();
    const priced = pool.grow(tries, stage.isOver);
    const fitting = FITTING_TO_TRYING * (stage.progress() - before) * Math.max(1, priced / tries);
    pool.relax(stage.isOver);
    if (stage.isOver()) return round > LEAST_ROUNDS;
    const room = 1 - stage.progress() - fitting;
    if (round >= LEAST_ROUNDS && room < stage.progress() - before) return room > -MOST_OVERRUN;
  }
  return true;
}

export function raiseBound(standing: Standing, stage: Stage): void {
  const { siting, pace, sites } = standing;
  const { kinds, cost, open, goal } = siting;
  // Where each item meets very many, the heaviest is hardly above the mean.
  const isDense = open.length > DENSE * sites.length;
  if (isDense) proveByWorth(standing, CAREFUL_SPLITS, () => stage.isOver() || stage.progress() > 0.6);
  const pool = new Pool(standing);
  if (!findPrices(pool, TRIES_AN_ITEM * sites.length + 100, stage)) {
    if (!isDense && goal !== "cover") proveByWorth(standing, CAREFUL_SPLITS, stage.isOver);
  } else if (kinds.every(({ placer, offer }) => fitWeights(placer, pool.prices, pool.rate * cost[offer], pace.isOver)))
    proveBy(standing, pool.prices, pool.rate);
}
