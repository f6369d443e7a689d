// Which radii to try, and how hard. A cover's cost falls about as the square of the radius, which guides each guess.
import type { Standing, Trial, Verdict } from "./standing";

/** The work of setting one cover up grows with its matrix, so this many entries in all are set up for each purpose. */
const SET_UP_ENTRIES = 6e6;
const MOST_PROBES = 10;
const LEAST_PROBES = 3;
const PROBE_EFFORT = 0.004;
/** A bracket this narrow, as a share of the radius, is not worth another cover. */
const NARROW = 0.002;
/** From this many chosen sites on, costs tell radii apart finely, and a search gains more by going on than by restarting. */
const MANY_SITES = 400;
const CLIMB_EFFORTS = [0.15, 0.4, 0.6];
/** What a longer search is expected to take off the cost, at each of those. */
const CLIMB_HOPES = [0.04, 0.008, 0.002];
/** Each stage of a descent: its effort, and its first step down as a share of the radius. */
const DESCENT = [
  { effort: 0.01, step: 0.02 },
  { effort: 0.04, step: 0.005 },
  { effort: 0.15, step: 0.001 },
  { effort: 0.7, step: 0 },
];
const LEAST_STEP = 0.0005;

export class RadiusSearch {
  /** The last cover, and its radius. */
  private last?: Verdict & { readonly radius: number };

  constructor(private readonly standing: Standing) {}

  /** Bisects with covers that take no search. */
  async sketch(guess: number, rounds: number, trial: Partial<Trial> = {}): Promise<void> {
    const { standing } = this;
    let failed = 0;
    for (let round = 0; round < rounds || (standing.radius > 4 * failed && round < 4 * rounds); round++) {
      if (standing.bound >= standing.radius || (round > 0 && standing.pace.isOver())) return;
      const { radius, fits, cost } = await this.decide({ ...trial, radius: guess });
      if (!fits) failed = radius;
      if (standing.radius < failed * (1 + NARROW)) return;
      guess = within(this.radiusFor(radius, cost) * (fits ? 0.98 : 1.02), failed, standing.radius);
    }
  }

  /** Looks for the largest radius at which the LP proves the budget too small. */
  async raiseBound(timeShare: number, effort = PROBE_EFFORT): Promise<void> {
    const { standing } = this;
    const isOver = standing.pace.after(timeShare);
    let unproved = standing.radius;
    let guess = 0.72 * unproved;
    for (let probes = this.affordableCovers(LEAST_PROBES, MOST_PROBES); probes > 0; probes--) {
      if (isOver() || standing.isOver() || unproved < standing.bound * (1 + NARROW)) return;
      const trial = { radius: within(guess, standing.bound, unproved), effort, timeShare: timeShare / 2 };
      const { radius, isRefuted, bound } = await this.decide({ ...trial, persists: true });
      unproved = Math.min(isRefuted ? unproved : radius, standing.radius);
      guess = this.radiusFor(radius, bound) * (1 - NARROW);
    }
  }

  /** From a radius that is too small, upwards. A cover stays one as the radius grows, so no work is lost. */
  async climb(): Promise<void> {
    const { standing } = this;
    for (let round = 0; this.last && !standing.isOver(); round++) {
      const stage = Math.min(round, CLIMB_EFFORTS.length - 1);
      const lateness = round - stage;
      const { radius, cost, chosen } = this.last;
      const wanted = this.radiusFor(radius, cost * (1 - CLIMB_HOPES[stage])) * (1 + NARROW * lateness * lateness);
      if (wanted >= standing.radius) return;
      const trial = { effort: CLIMB_EFFORTS[stage], timeShare: 0.3 + 0.1 * stage, persists: true };
      if ((await this.decide({ ...trial, radius: wanted, start: chosen })).fits) return;
    }
  }

  /** From the best radius downwards, in steps that grow while covers fit. A stage ends at the first that does not. */
  async descend(effort: number, firstStep: number, most: number, trial: Partial<Trial> = {}): Promise<void> {
    const { standing } = this;
    for (let step = firstStep; most > 0 && !standing.isOver(); most--) {
      const radius = Math.max(standing.radius * (1 - step), step && (standing.bound + standing.radius) / 2);
      const { fits, isRefuted } = await this.decide({ ...trial, radius, effort, start: standing.chosen });
      if (fits) step = firstStep && 1.3 * step;
      else if (isRefuted && step > 0) step = step > LEAST_STEP ? step / 4 : 0;
      else return;
    }
  }

  /** All that `auto` does for the answer, once the bound is raised. */
  async improve(): Promise<void> {
    const { standing } = this;
    const hasMany = standing.chosen.length >= MANY_SITES;
    if (hasMany) await this.climb();
    const most = this.affordableCovers(hasMany ? 0 : 4, 60);
    for (const { effort, step } of DESCENT.slice(hasMany ? 2 : 0)) {
      await this.descend(effort, step, most, { timeShare: 0.5 });
    }
  }

  /** Uses up the time under `within`, in ever longer searches. */
  async persist(): Promise<void> {
    const { standing } = this;
    const step = standing.chosen.length >= MANY_SITES ? LEAST_STEP : 0;
    for (let effort = 0.5; standing.pace.isTimed && !standing.isOver(); effort *= 1.5) {
      await this.descend(effort, step, Infinity);
    }
  }

  private async decide(trial: Trial): Promise<Verdict & { radius: number }> {
    const radius = this.standing.inQuestion(trial.radius);
    return (this.last = { ...(await this.standing.decide({ ...trial, radius })), radius });
  }

  /** Where what costs so much at this radius would cost the budget. */
  private radiusFor(radius: number, cost: number): number {
    const { budget, solving } = this.standing;
    const root = Math.sqrt(cost / budget) || 0;
    // Square roots are the same on every engine, and three eighths is near enough to a third.
    return radius * (solving.instance.dimension === 3 ? Math.sqrt(root * Math.sqrt(root)) : root);
  }

  private affordableCovers(least: number, most: number): number {
    const { solving, chosen, effort } = this.standing;
    const { points, shapes } = solving.instance;
    const entries = (points.count * shapes.count) / Math.max(1, chosen.length) + 10 * (points.count + shapes.count);
    return Math.max(least, Math.min(most, Math.floor((SET_UP_ENTRIES * Math.max(0.4, effort)) / entries)));
  }
}

/** The guess, unless it is outside the bracket or too near an end of it to tell much. */
function within(guess: number, low: number, high: number): number {
  const margin = (high - low) / 16;
  if (guess > low + margin && guess < high - margin) return guess;
  if (guess > low && guess < high / 2) return guess;
  return (low + high) / 2;
}
