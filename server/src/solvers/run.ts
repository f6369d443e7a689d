import { flagsOf } from "../numeric/lists";
import { powerOfTwoBelow } from "../numeric/logarithm";
import { Random } from "../numeric/random";
import { snapToGrid } from "./bound";
import type { Environment } from "./environment";
import { isBetter } from "./goals/goal";
import type { Aim, Goal } from "./goals/goal";
import type { MatrixMemory } from "./matrix/memory";
import { termsOf } from "./model";
import type { Model } from "./model";
import type { Recorder } from "./paper/recorder";
import { nextShowing } from "./showing";

export interface RunSettings {
  readonly seed: number;
  /** Infinite without `within`. */
  readonly deadline: number;
  /** Whether effort is counted in work even before a deadline. */
  readonly countsWork?: boolean;
  /** A value at which to end, and whether a bound that rules it out ends the run too. */
  readonly enough?: number;
  readonly decides?: boolean;
  readonly memory?: MatrixMemory;
  readonly effort: number;
  /** How often `game` plays at each k, where the request says. */
  readonly tries?: number;
  readonly recorder?: Recorder;
  /** Called when there is something new and it is time to show it. */
  readonly publish?: (run: Run<Aim>) => void;
}

/** 2^31 and 2^16: together they leave a few of the bits that a bound adds up exactly. */
const WEIGHT_STEPS = 2_147_483_648;
const FACTOR_STEPS = 65_536;

/** One algorithm at work on one model: the best answer and bound so far, and when to stop. */
export class Run<G extends Aim = Goal> {
  chosen?: Int32Array;
  /** Shown while there is no answer, and replaced by the first however good it is. */
  reserve?: Int32Array;
  /** An answer that it was given to begin from, once mended, and weights that it was given for its LP. */
  start?: Int32Array;
  firstPrices?: Float64Array;
  value: number;
  bound: number;
  /** The best weights on the ranges, by id, and what they prove. */
  certificate: Float64Array;
  firstAnswerAt = 0;
  readonly details: Record<string, number | string | boolean> = {};
  readonly random: Random;
  private certified: number;
  private hasNews = false;
  private publishAt = 0;

  constructor(
    readonly goal: G,
    readonly model: Model,
    readonly environment: Environment,
    readonly settings: RunSettings,
  ) {
    this.random = new Random(settings.seed);
    this.value = goal.sense * Infinity;
    this.certificate = new Float64Array(model.space.ranges.side.count);
    this.bound = this.certified = goal.plainBound(termsOf(model));
  }

  get isOptimal(): boolean {
    return this.chosen !== undefined && !isBetter(this.goal, this.bound, this.value);
  }

  get isTimed(): boolean {
    return this.settings.deadline < Infinity && !this.settings.countsWork;
  }

  private get isDecided(): boolean {
    const { enough, decides } = this.settings;
    if (enough === undefined || !this.chosen) return false;
    return !isBetter(this.goal, enough, this.value) || (decides === true && isBetter(this.goal, enough, this.bound));
  }

  /** Whether the search should end. Asking also gives waiting news its chance to go out. */
  isOver(): boolean {
    const now = this.environment.now();
    if (now >= this.settings.deadline || this.isOptimal || this.isDecided) return true;
    if (now >= this.publishAt) this.publish();
    return this.environment.shouldStop();
  }

  /** Tells when this share of the time that is left now has passed, or the search should end. */
  sliceOfTime(share: number): () => boolean {
    const { now } = this.environment;
    const end = now() + share * (this.settings.deadline - now());
    return () => this.isOver() || now() > end;
  }

  /** Keeps a valid answer if it is the best so far, and says so. */
  offer(
    chosen: Int32Array,
    value = this.goal.value(this.model, chosen, () => this.model.space.ranges.loads(chosen)),
  ): boolean {
    if (!isBetter(this.goal, value, this.value)) return false;
    this.firstAnswerAt ||= this.environment.now();
    delete this.details.cutShort;
    this.chosen = chosen;
    this.value = value;
    this.hasNews = true;
    return true;
  }

  /** Mends an answer, and keeps it until there is a better one. */
  beginFrom(kept: Int32Array): void {
    this.start = this.goal.mend(this.model, kept, this.random);
    this.offer(this.start);
  }

  holdInReserve(reserve: Int32Array): void {
    if (this.chosen) return;
    this.reserve = reserve;
    this.firstAnswerAt = this.environment.now();
    this.details.cutShort = this.hasNews = true;
  }

  /** Takes a bound that an algorithm has proved in its own way. */
  prove(bound: number): void {
    if (!isBetter(this.goal, this.bound, bound)) return;
    this.bound = bound;
    this.hasNews = true;
  }

  /** Takes over weights on the ranges, measures them against the whole model, and returns what they prove. */
  certify(y: Float64Array, loadsFor = (): Float64Array => this.goal.loadsOf(this.model, y)): number {
    const terms = termsOf(this.model);
    this.goal.snap(terms, y);
    const bound = this.goal.bound(terms, y, loadsFor());
    if (isBetter(this.goal, this.certified, bound)) [this.certified, this.certificate] = [bound, y];
    this.prove(bound);
    return bound;
  }

  /**
   * As `certify`, for weights whose scale is open, and returns their loads. The weights and the factor are cut to so
   * few bits that the loads can be scaled exactly, which saves measuring them again.
   */
  certifyScaled(y: Float64Array, loadsOfWholeWeights?: Float64Array): Float64Array {
    const { goal, model } = this;
    const terms = termsOf(model);
    if (!loadsOfWholeWeights) snapToGrid(terms, y, 0, WEIGHT_STEPS);
    const loads = loadsOfWholeWeights ?? goal.loadsOf(model, y);
    const best = goal.bestScale?.(terms, y, loads) ?? 1;
    const step = powerOfTwoBelow(best) / FACTOR_STEPS;
    const factor = goal.sense * Math.floor((goal.sense * best) / step) * step;
    const scaled = y.map((weight) => factor * weight);
    const isExact = (): boolean => terms.rangeIds.every((range) => scaled[range] === factor * y[range]);
    this.certify(scaled, () => (isExact() ? loads.map((load) => factor * load) : goal.loadsOf(model, scaled)));
    return loads;
  }

  /** `sizes` is how many ranges hold each element. */
  certifyEqualWeights(sizes: Float64Array): void {
    const { space, demand } = this.model;
    this.certifyScaled(new Float64Array(flagsOf(space.ranges.ids, demand.length)), sizes);
  }

  /** A bound for the algorithms that bring no dual solution of their own. */
  certifyQuickly(thorough: boolean): void {
    for (const y of this.goal.quickPrices(this.model, thorough, this.random, this.chosen)) {
      this.certify(y);
      if (thorough && this.isOver()) return;
    }
  }

  /** Shows any news now, as is wise before a step that cannot be interrupted. */
  publish(): void {
    if (!this.hasNews || !(this.chosen ?? this.reserve) || !this.settings.publish) return;
    this.hasNews = false;
    const start = this.environment.now();
    this.settings.publish(this);
    this.publishAt = nextShowing(start, this.environment.now());
  }
}
