import type { Attempt, Solving } from "../approaches/approach";
import { ROUNDING_MARGIN } from "../bound";
import type { Result } from "../result";
import { Random } from "../../numeric/random";
import { sumOf } from "../../numeric/lists";
import { check } from "./check";
import type { Site } from "./offers";
import { StagedPace } from "./pace";
import type { Stage } from "./pace";
import type { Siting } from "./siting";

/** One run on a siting: the best answer and bound so far, in units. */
export class Standing {
  sites: readonly Site[] = [];
  value: number;
  bound: number;
  /** Weights that prove a bound over every position, by target. */
  certificate?: { readonly weights: Float64Array; readonly bound: number };
  readonly details: Record<string, number | string | boolean> = {};
  readonly pace: StagedPace;
  readonly random: Random;
  /** The value at which the caller is content. */
  readonly enough: number;

  constructor(
    readonly solving: Solving,
    readonly siting: Siting,
    attempt: Attempt,
  ) {
    const { request, sense, valueUnits } = siting;
    this.value = sense * Infinity;
    this.bound = sense > 0 ? 0 : sumOf(siting.worth, siting.open);
    this.random = new Random(request.seed);
    const { enough = -sense * Infinity, decides } = attempt;
    this.enough = (enough * (1 + sense * 1e-12) - siting.settledValue()) / valueUnits.toNumber(1);
    const isSettled = (): boolean =>
      this.isOptimal ||
      sense * this.value <= sense * this.enough ||
      (decides === true && Number.isFinite(this.enough) && sense * this.bound > sense * this.enough);
    this.pace = new StagedPace(solving.environment, request, attempt, isSettled);
  }

  get isOptimal(): boolean {
    return this.siting.sense * this.bound >= this.siting.sense * this.value;
  }

  /** The value at which the run ends. */
  get goodEnough(): number {
    return this.siting.sense * this.enough > this.siting.sense * this.bound ? this.enough : this.bound;
  }

  stage(share: number, work: number): Stage {
    return this.pace.stage(share, work, () => this.siting.work);
  }

  /** Keeps an answer if it is valid and the best so far. */
  offer(sites: readonly Site[]): void {
    const value = this.siting.valueOf(sites);
    if (this.siting.sense * value >= this.siting.sense * this.value) return;
    [this.sites, this.value] = [sites, value];
    this.announce();
  }

  /** Takes a bound that holds over every position but for the rounding of doubles. */
  prove(bound: number, weights?: Float64Array): void {
    const { sense, valueUnits } = this.siting;
    if (weights && !(sense * bound <= sense * (this.certificate?.bound ?? NaN))) this.certificate = { weights, bound };
    const safe = bound * (1 - sense * ROUNDING_MARGIN);
    const rounded = valueUnits.whole ? sense * Math.ceil(sense * safe) : safe;
    if (!(sense * rounded > sense * this.bound)) return;
    this.bound = rounded;
    this.announce();
  }

  /** Takes note that no answer is better than the one at hand. */
  close(): void {
    this.bound = this.value;
  }

  result(): Result {
    return { ...check(this), ...this.pace.times(), details: { ...this.details } };
  }

  private announce(): void {
    if (Number.isFinite(this.value)) this.pace.announce(() => this.pace.attempt.onImprove?.(this.result()));
  }
}
