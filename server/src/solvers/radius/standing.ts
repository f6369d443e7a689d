// What is known of a smallest radius, and the covers that are solved to learn more.
import { reachOf } from "../../geometry/reach";
import type { Reach } from "../../geometry/reach";
import { withRadius } from "../../instance/derived";
import type { Instance } from "../../instance/instance";
import type { Algorithm, SolveRequest } from "../../language/request";
import { sumAt } from "../../numeric/decimal";
import { justBelow } from "../../numeric/doubles";
import { flagsOf, joined, keep, nonZero, upTo } from "../../numeric/lists";
import { Random } from "../../numeric/random";
import type { Solving } from "../approaches/approach";
import type { Pace } from "../pace";
import type { Certificate, Result } from "../result";

/** One cover to solve. */
export interface Trial {
  readonly radius: number;
  readonly algorithm?: Algorithm;
  /** Without it, the first answer is taken. */
  readonly effort?: number;
  /** The most of the time that is left. */
  readonly timeShare?: number;
  readonly start?: Int32Array;
  /** Whether to search on for a cheap cover though the budget is proved too small. */
  readonly persists?: boolean;
}

export interface Verdict extends Pick<Result, "chosen" | "cost" | "bound"> {
  readonly fits: boolean;
  readonly isRefuted: boolean;
}

/** The sites that the rules require and allow, and how many of them each point needs: its demand, or all it can have. */
export function rulesOf(
  { shapes, points, rules }: Instance,
  reach: Reach,
): { required: Int32Array; allowed: Int32Array; need: Int32Array; unreachable: Int32Array } {
  const flagged = (kind: string): Uint8Array =>
    flagsOf(joined(...rules.filter((rule) => rule.kind === kind).map((rule) => rule.shapes)), shapes.count);
  const isForbidden = flagged("forbid");
  const allowed = keep(upTo(shapes.count), (site) => !isForbidden[site]);
  const demandOf = (point: number): number => points.demand?.[point] ?? 1;
  const need = reach.supplyFrom(allowed).map((supply, point) => Math.min(supply, demandOf(point)));
  const unreachable = keep(upTo(points.count), (point) => need[point] < demandOf(point));
  return { required: nonZero(flagged("require")), allowed, need, unreachable };
}

export class Standing {
  /** The best sites so far, and the radius that they need. It is infinite while there are none. */
  chosen: Int32Array = new Int32Array(0);
  radius = Infinity;
  /** No smaller radius will do. */
  bound: number;
  covers = 0;
  readonly budget: number;
  readonly reach: Reach;
  readonly rules: ReturnType<typeof rulesOf>;
  readonly random: Random;
  onNews?: () => void;
  private weights?: Certificate;

  constructor(
    readonly solving: Solving,
    readonly request: SolveRequest,
    readonly pace: Pace,
    readonly effort: number,
  ) {
    this.budget = request.budget ?? 0;
    this.random = new Random(request.seed, 1);
    this.reach = reachOf(solving.instance);
    this.rules = rulesOf(solving.instance, this.reach);
    // Below it, a cover would quietly leave out the points that nothing reaches.
    this.bound = this.reach.radiusFor(this.rules.allowed, this.rules.need);
  }

  isOver(): boolean {
    return this.bound >= this.radius || this.pace.isOver();
  }

  canPay(sites: Int32Array): boolean {
    return !sumAt(this.solving.instance.shapes.cost, sites).exceeds(this.budget);
  }

  /** Keeps allowed sites that have the required among them, if they fit the budget and need a smaller radius. */
  offer(sites: Int32Array, knownRadius = Infinity): boolean {
    const { reach, rules } = this;
    if (!this.canPay(sites) || reach.supplyFrom(sites).some((supply, point) => supply < rules.need[point]))
      return false;
    const radius = Math.min(knownRadius, reach.radiusFor(sites, rules.need));
    if (radius >= this.radius) return false;
    [this.chosen, this.radius] = [sites, radius];
    this.bound = Math.min(this.bound, radius);
    this.onNews?.();
    return true;
  }

  prove(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = Math.min(bound, this.radius);
    this.onNews?.();
  }

  /** The nearest radius that is still in question. */
  inQuestion(radius: number): number {
    return Math.max(this.bound, Math.min(radius, justBelow(this.radius)));
  }

  async decide({ radius, algorithm = "auto", effort, timeShare = 1, start, persists }: Trial): Promise<Verdict> {
    const { solving, budget, pace, weights } = this;
    const withinMs = effort === undefined ? 0 : pace.slice(timeShare);
    const request = { problem: "set-cover", algorithm, seed: this.random.bits() >>> 0, withinMs } as const;
    const { chosen, cost, bound, certificate } = await solving.of(withRadius(solving.instance, radius)).solve(request, {
      ...{ effort: (effort ?? 1) * this.effort, countsWork: true, enough: budget, decides: !persists, weights },
      start: start && { chosen: start },
    });
    this.covers++;
    if (certificate?.indices.length) this.weights = certificate;
    const verdict = { chosen, cost, bound, fits: this.canPay(chosen), isRefuted: bound > budget };
    if (verdict.fits) this.offer(chosen, radius);
    else if (verdict.isRefuted) this.prove(radius === justBelow(this.radius) ? this.radius : radius);
    return verdict;
  }
}
