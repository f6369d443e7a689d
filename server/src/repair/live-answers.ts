// The answers of a file, kept up while it changes.
import { chosenSide, type Instance, otherSide, type Start } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { nonZero } from "../numeric/lists";
import { approachOf } from "../solvers/approaches/of-request";
import { changesFrom } from "../solvers/changes";
import type { Environment } from "../solvers/environment";
import type { Result } from "../solvers/result";
import { Solver } from "../solvers/solve";
import { type BySide, bySide, Links } from "./links";
import { inherited, match, type Matching } from "./matching";
import { Mended } from "./mend-locally";
import { marks, settingOf } from "./setting";
import { certificateOf, MOST_SEARCHED, solveBriefly } from "./window";

/** The sums of dual weights are exact up to twice this, and an edit takes seconds to read long before. */
const MOST_REPAIRED_ITEMS = 1_000_000;
/** A wide change has every item searched for again. */
const MOST_ITEMS_MENDED_WHOLE = 250_000;
const MOST_ITEMS_SEARCHED_WHOLE = 40_000;
/** So few are as soon solved whole, which proves more. */
const FEW_ITEMS = 200;

interface Answer {
  readonly result: Result;
  /** The last full solve's answer, in the terms of this instance. */
  readonly origin: Start;
  mended?: Mended;
}

export interface RepairOptions {
  /** Mend only the request with this index. */
  readonly only?: number;
  readonly fewItems?: number;
}

/** Never changes, but for what it remembers, so that any number of edits may be tried on it. */
export class LiveAnswers {
  private builtLinks?: Links;

  private constructor(
    readonly instance: Instance,
    private readonly answers: (Answer | undefined)[],
  ) {}

  /** `results` stand beside the instance's requests. */
  static of(instance: Instance, results: readonly (Result | undefined)[]): LiveAnswers {
    return new LiveAnswers(
      instance,
      results.map((result) => result && { result, origin: { chosen: result.chosen } }),
    );
  }

  /** Each is checked, and has its changes since the last full solve. Nothing where repair could not follow. */
  get results(): (Result | undefined)[] {
    return this.answers.map(
      (answer) => answer && { ...answer.result, changes: changesFrom(answer.origin, answer.result) },
    );
  }

  /** Does now what the first edit would have to. */
  prepare(): void {
    this.instance.requests.forEach((request, index) => {
      if (this.answers[index] && isLocal(this.instance, request, FEW_ITEMS)) this.mendedAt(index);
    });
  }

  /** `instance` must have been read without errors. */
  async after(instance: Instance, environment: Environment, options: RepairOptions = {}): Promise<LiveAnswers> {
    const { only, fewItems = FEW_ITEMS } = options;
    const startedAt = environment.now();
    const next = new LiveAnswers(
      instance,
      instance.requests.map(() => undefined),
    );
    const isSameSpace = instance.space === this.instance.space && instance.dimension === this.instance.dimension;
    if (!isSameSpace || !isRepairable(instance) || !isRepairable(this.instance)) return next;
    const matchings = bySide((side) => match(this.instance, instance, side));
    const solver = new Solver(instance, environment);
    for (const [index, request] of instance.requests.entries()) {
      const from = this.predecessorOf(request, index);
      const former = this.answers[from];
      if (!former || (only ?? index) !== index || environment.shouldStop()) continue;
      const formerRequest = this.instance.requests[from];
      const staysLocal =
        formerRequest.budget === request.budget &&
        isLocal(this.instance, formerRequest, fewItems) &&
        isLocal(instance, request, fewItems);
      let mended: Mended | undefined;
      if (staysLocal) {
        next.builtLinks ??= new Links(instance, { links: this.links, matchings });
        mended = await this.mendedAt(from).after(settingOf(instance, request, next.links), matchings, environment);
      }
      const result = mended?.result ?? (await this.mendWhole(solver, request, former.result, matchings));
      const origin = this.carried(former.origin, request, matchings);
      const ms = Math.round(environment.now() - startedAt);
      next.answers[index] = result && { result: { ...result, firstAnswerMs: ms, ms }, origin, mended };
    }
    return next;
  }

  private get links(): Links {
    return (this.builtLinks ??= new Links(this.instance));
  }

  private mendedAt(index: number): Mended {
    const { instance } = this;
    const answer = this.answers[index]!;
    return (answer.mended ??= Mended.of(settingOf(instance, instance.requests[index], this.links), answer.result));
  }

  /** The answer to go on from: that of the same `solve` line if there is one, and else of the most similar. */
  private predecessorOf({ problem, budget, share }: SolveRequest, index: number): number {
    const { requests } = this.instance;
    const known = [index, ...requests.keys()].filter((at) => this.answers[at] && requests[at].problem === problem);
    return known.find((at) => requests[at].budget === budget && requests[at].share === share) ?? known[0];
  }

  private carried({ chosen, lost = 0 }: Start, { problem }: SolveRequest, matchings: BySide<Matching>): Start {
    const side = chosenSide(problem);
    const kept = nonZero(inherited(marks(this.instance[side].lines, chosen), matchings[side].formers));
    return { chosen: kept, lost: lost + chosen.length - kept.length };
  }

  /** A brief solve of everything, which starts from the answer and its weights. */
  private async mendWhole(
    solver: Solver,
    request: SolveRequest,
    { chosen, certificate }: Result,
    matchings: BySide<Matching>,
  ): Promise<Result | undefined> {
    const { instance } = solver;
    const approach = approachOf(instance, request);
    if (sizeOf(instance) > (approach ? MOST_SEARCHED : MOST_ITEMS_MENDED_WHOLE)) return undefined;
    if (approach && solver.limits(request).refusal) return undefined;
    const ranges = otherSide(chosenSide(request.problem));
    const former = new Float64Array(this.instance[ranges].count);
    certificate?.indices.forEach((range, at) => (former[range] = certificate.weights[at]));
    const weights = certificateOf(inherited(former, matchings[ranges].formers));
    const start = this.carried({ chosen }, request, matchings);
    const result = await solveBriefly(solver, request, { start, weights }, MOST_ITEMS_SEARCHED_WHOLE);
    return { ...result, algorithm: request.algorithm, details: {} };
  }
}

function sizeOf({ points, shapes }: Instance): number {
  return points.count + shapes.count;
}

/** Placed items and areas have no short way from one answer to the next. */
export function isRepairable(instance: Instance): boolean {
  return !instance.anywhere && !instance.areas && sizeOf(instance) <= MOST_REPAIRED_ITEMS;
}

/** With listed distances, an item's position does not tell what it meets. */
function isLocal(instance: Instance, request: SolveRequest, fewItems: number): boolean {
  return sizeOf(instance) > fewItems && !instance.distances && !approachOf(instance, request);
}
