// One run on a question: the best answer that has passed the check, and the best bound.
import type { SolveRequest } from "../../language/request";
import { sumAt } from "../../numeric/decimal";
import { keep, sumOf, upTo } from "../../numeric/lists";
import { Random } from "../../numeric/random";
import { StagedPace } from "../anywhere/pace";
import type { Stage } from "../anywhere/pace";
import type { Attempt, Solving } from "../approaches/approach";
import type { Limits, Result } from "../result";
import { insist } from "../verify";
import { startOf } from "./answer";
import type { Answer } from "./answer";
import { spanOf } from "./kinds";
import type { Question } from "./question";

export class Standing {
  answer: Answer;
  value = Infinity;
  bound = 0;
  /** About how many steps the search has taken. */
  work = 0;
  readonly details: Record<string, number | string | boolean> = {};
  readonly pace: StagedPace;
  readonly random: Random;

  constructor(
    readonly solving: Solving,
    readonly request: SolveRequest,
    attempt: Attempt,
    /** For a smallest radius, the question at the radius of the answer. */
    public question: Question,
    private readonly limits: Limits,
  ) {
    this.answer = { chosen: question.required, disks: [] };
    this.random = new Random(request.seed);
    const isSettled = (): boolean => this.value <= Math.max(this.bound, attempt.enough ?? 0);
    this.pace = new StagedPace(solving.environment, request, attempt, isSettled);
  }

  get count(): number {
    return this.answer.chosen.length + this.answer.disks.length;
  }

  readonly charge = (work: number): void => void (this.work += work);

  stage(share: number, work: number): Stage {
    return this.pace.stage(share, work, () => this.work);
  }

  /** The step of a grid that has about so many places in the areas, in the units of y. */
  spacingFor(places: number): number {
    return spanOf(this.question.instance, Math.sqrt(sumOf(this.question.sizes) / places)) || Infinity;
  }

  /** Keeps an answer that has passed the exact check, if it is the best so far. */
  adopt(answer: Answer, value: number, question = this.question): void {
    if (!(value < this.value)) return;
    [this.answer, this.value, this.question] = [answer, value, question];
    this.announce();
  }

  /** Takes a bound that holds for the question as asked. */
  prove(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.announce();
  }

  result(): Result {
    const { question, answer, value, limits } = this;
    const { problem, algorithm, seed, budget } = this.request;
    const { count, weight } = question.instance.points;
    const isUnmet = new Set(limits.unreachable);
    // The tolerance on the earth, and what is let off beside a gap, can put an answer below a true bound.
    const isStrict = question.instance.space === "flat" && !limits.gaps;
    insist(!isStrict || this.bound <= value * (1 + 1e-9), "it beats its own bound");
    const bound = Math.min(this.bound, value);
    return {
      ...{ problem, algorithm, seed, ...(budget !== undefined && { budget }), ...limits },
      status: limits.gaps || isUnmet.size > 0 ? "partial" : bound === value ? "optimal" : "feasible",
      ...{ value, bound, ...startOf(question.instance, answer), required: question.required.slice() },
      unmet: limits.unreachable,
      cost: question.costOf(answer),
      metWeight: sumAt(
        weight,
        keep(upTo(count), (point) => !isUnmet.has(point)),
      ).value(),
      totalWeight: sumAt(weight, upTo(count)).value(),
      ...this.pace.times(),
      details: { ...this.details },
    };
  }

  private announce(): void {
    if (this.value < Infinity) this.pace.announce(() => this.pace.attempt.onImprove?.(this.result()));
  }
}
