// The least radius at which a budget buys a cover, over every position: a sequence of covers, each from the last.
import { withRadius } from "../../instance/derived";
import type { Instance, Start } from "../../instance/instance";
import { boundsOf, partsOf } from "../../instance/rings";
import { ShapeKind } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import type { Approach, Attempt, Solving } from "../approaches/approach";
import { Pace } from "../pace";
import type { Result } from "../result";
import { shortRadius, tighten } from "./tighten";

/** Each sweep bisects what is in question with covers of this effort, until the bracket is so narrow. */
const SWEEPS = [
  { effort: 0.01, narrow: 0.02 },
  { effort: 0.05, narrow: 0.004 },
  { effort: 0.2, narrow: 0.002 },
];
const SKETCH = { effort: 0, narrow: 0.05 };
const MOST_PROBES = 24;
const BOUND_PROBES = 3;

/** A radius at which every disk holds every point. */
function widestRadius({ space, points, shapes, regions = [] }: Instance): number {
  if (space === "earth") return shortRadius(Math.PI * EARTH_RADIUS_METRES);
  const centres = Array.from({ length: shapes.count }, (_, id) =>
    shapes.parameters.subarray(shapes.offsets[id], shapes.offsets[id] + 2),
  );
  const outlines = regions.flatMap(({ outline }) => partsOf(ShapeKind.Multipolygon, outline).flat());
  const [west, south, east, north] = boundsOf([points.coordinates, ...centres, ...outlines]);
  return shortRadius(Math.min(1e308, Math.max(0, east - west + north - south) * 2 || 1));
}

class RadiusSearch {
  private best!: Result;
  private radius: number;
  /** No smaller radius will do. */
  private bound = 0;
  /** The last cover, whether it fitted or not. */
  private last?: Result & { readonly radius: number };
  private covers = 0;
  private firstAnswerMs = 0;
  private readonly budget: number;
  private readonly pace: Pace;

  constructor(
    private readonly solving: Solving,
    private readonly request: SolveRequest,
    private readonly attempt: Attempt,
  ) {
    this.budget = request.budget ?? 0;
    this.radius = widestRadius(solving.instance);
    this.pace = new Pace(solving.environment, attempt.startedAt, request.withinMs);
  }

  async solve(): Promise<Result> {
    const { attempt, budget, request, pace } = this;
    const { algorithm } = request;
    this.best = await this.coverAt(this.radius, 0.1);
    const fits = this.best.cost <= budget;
    if (!fits) this.best = await this.coverAt(this.radius, 1, undefined, budget);
    const widest = this.radius;
    await this.take(this.radius, this.best);
    if (!fits) return this.result();
    if (attempt.start) await this.resume(attempt.start, widest);
    this.bound = Math.min(this.radius, attempt.earlierBound ?? 0);
    this.firstAnswerMs = pace.elapsed();
    await this.sweep(SKETCH);
    if (algorithm === "greedy") return this.result();
    for (const sweep of SWEEPS) await this.sweep(sweep);
    while (algorithm === "exact" && !this.isOver() && (await this.decide(this.radius, Infinity)));
    for (let effort = 0.5; pace.isTimed && !this.isOver(); effort *= 2) await this.sweep({ effort, narrow: 0.001 });
    return this.result();
  }

  /** Radii have few digits, so nothing is left to find once the next below is ruled out. */
  private isOver(): boolean {
    return this.bound >= shortRadius(this.radius, -1) || this.pace.isOver();
  }

  /** The start's disks, as many as the budget pays for, at whatever radius they need. */
  private async resume(start: Start, widest: number): Promise<void> {
    const radius = start.placed?.radii[0] || widest;
    for (const tried of new Set([radius, widest])) {
      const cover = await this.coverAt(tried, 0, start);
      if (this.fits(cover)) return this.take(tried, cover);
    }
  }

  /** Bisects down from the best radius, and then up from the bound. A sketch is made even when time is up. */
  private async sweep({ effort, narrow }: { effort: number; narrow: number }): Promise<void> {
    const isOver = (probes: number): boolean =>
      probes >= MOST_PROBES || (effort === 0 && probes < 2 ? this.radius === 0 : this.isOver());
    let failed = this.bound;
    for (let probes = 0; !isOver(probes) && this.radius > failed * (1 + narrow); probes++) {
      const guess = effort === 0 ? this.guessFrom(this.last?.cost) : this.radius * (1 - 2 * narrow * (1 + probes / 2));
      const radius = within(guess, failed, this.radius);
      if (!(await this.decide(radius, effort))) failed = radius;
    }
    // Where the bound is this near, the next radius below is likely to be settled too.
    while (effort > 0 && !this.isOver() && this.bound >= failed && (await this.decide(this.radius, effort)));
    for (let probes = 0; probes < BOUND_PROBES && !this.isOver() && failed > this.bound * (1 + narrow); probes++) {
      const radius = within((1 - narrow) * this.guessFrom(this.last?.bound), this.bound, failed);
      await this.decide(radius, effort);
      if (this.bound < radius) failed = radius;
    }
  }

  /** Where what cost so much at the last radius would cost the budget. */
  private guessFrom(cost = 1): number {
    return (this.last?.radius ?? this.radius) * Math.sqrt(cost / this.budget);
  }

  /** Tries a radius below the best, and tells whether the budget covers at it. Endless effort is `exact`. */
  private async decide(wanted: number, effort: number): Promise<boolean> {
    const radius = Math.min(shortRadius(wanted), shortRadius(this.radius, -1));
    const cover = await this.coverAt(radius, effort, effort > 0 ? this.best : undefined);
    this.last = { ...cover, radius };
    if (this.fits(cover)) await this.take(radius, cover);
    else if (cover.bound > this.budget || cover.unreachable.length > this.best.unreachable.length)
      this.bound = Math.max(this.bound, radius);
    this.pace.showNowAndThen(() => this.attempt.onImprove?.(this.result()));
    return this.radius <= radius;
  }

  private fits({ cost, unreachable }: Result): boolean {
    return cost <= this.budget && unreachable.length <= this.best.unreachable.length;
  }

  private async take(radius: number, cover: Result): Promise<void> {
    if (radius <= this.radius) [this.best, this.radius] = [cover, radius];
    const tight = tighten(this.solving.instance, radius, cover);
    if (!tight || tight.radius >= this.radius) return;
    const checked = await this.coverAt(tight.radius, 0, { chosen: cover.chosen, placed: tight.placed }, cover.budget);
    if (checked.cost <= this.budget && checked.unmet.length <= cover.unmet.length)
      [this.best, this.radius] = [checked, tight.radius];
  }

  private coverAt(radius: number, effort: number, start?: Start, budget?: number): Promise<Result> {
    const { solving, request, attempt, pace } = this;
    const isExact = effort === Infinity;
    const algorithm = effort === 0 ? "greedy" : isExact ? "exact" : "auto";
    const withinMs = effort === 0 ? undefined : pace.slice(isExact ? 1 : 0.4);
    return solving.of(withRadius(solving.instance, radius)).solve(
      { problem: "set-cover", algorithm, seed: request.seed + this.covers++, withinMs, budget },
      {
        ...{ effort: attempt.effort * (isExact ? 1 : effort), countsWork: true },
        ...(budget === undefined && { enough: this.budget, decides: true }),
        start: start && { chosen: start.chosen, placed: start.placed },
      },
    );
  }

  private result(): Result {
    const { best, radius, bound, budget, firstAnswerMs, covers } = this;
    const { problem, algorithm, seed } = this.request;
    const { chosen, placed, required, unreachable, unmet, cost, metWeight, totalWeight } = best;
    return {
      ...{ problem, algorithm, seed, budget, value: radius, bound },
      status: unmet.length > 0 ? "partial" : bound === radius ? "optimal" : "feasible",
      ...{ chosen, placed, required, unreachable, unmet, cost, metWeight, totalWeight },
      ...{ firstAnswerMs, ms: this.pace.elapsed(), details: { covers } },
    };
  }
}

/** The guess, unless it is outside the bracket or too near its lower end to tell much. */
function within(guess: number, low: number, high: number): number {
  return guess > low + (high - low) / 16 && guess < high ? guess : (low + high) / 2;
}

export const SMALLEST_RADIUS: Pick<Approach, "limits" | "solve"> = {
  limits: (solving, request) =>
    solving
      .of(withRadius(solving.instance, widestRadius(solving.instance)))
      .limits({ ...request, problem: "set-cover" }),
  solve: (solving, request, attempt) => new RadiusSearch(solving, request, attempt).solve(),
};
