// All that differs between the kinds of question. The rest of the solvers ask a goal, and never which goal it is.
import type { RangeSpace } from "../../geometry/range-space";
import type { SolveRequest } from "../../language/request";
import type { Random } from "../../numeric/random";
import type { RangeCandidates } from "../dense/sampling";
import type { Pass } from "../matrix/pass";
import { supplyOf } from "../matrix/program";
import type { Form, Part, Program } from "../matrix/program";
import type { Model, Numbers, Terms } from "../model";
import type { Given, Posed, Tally } from "../posed";
import type { SearchPlan } from "../search/windows";

/** From a request to a model, and from the model's answer back to the file's terms. */
interface Question {
  pose(whole: RangeSpace, given: Given, request: Pick<SolveRequest, "budget" | "share">): Posed;
  /** Those of `posed.free` that a whole answer with the `others` keeps. */
  keptFree(posed: Posed, others: Int32Array): Int32Array;
  /** What a whole answer achieves, given how many of its elements each range has. */
  tally(posed: Posed, chosen: Int32Array, supply: Float64Array): Tally;
}

/** Which answers are valid, and which are better. Any answer must also keep to the budget, which may be infinite. */
interface Objective {
  /** 1 where the least value is best, and -1 where the greatest is. */
  readonly sense: 1 | -1;
  /** The fewest and the most chosen elements that a range may have. */
  leastSupply(demand: number): number;
  readonly mostSupply: number;
  value(numbers: Numbers, chosen: Int32Array, supply: () => ArrayLike<number>): number;
}

/** Weak duality: any weights y ≥ 0 on the ranges give a bound. */
interface Duality {
  /** The bound that needs no weights. */
  plainBound(terms: Terms): number;
  /** Rounds y to a grid on which the sums in `bound` are exact. */
  snap(terms: Terms, y: Float64Array): void;
  /** The weight of y that each element carries, or as much more as keeps the bound true. */
  loadsOf(model: Model, y: Float64Array): Float64Array;
  /** The bound that y proves, given those loads. y must be on its grid. */
  bound(terms: Terms, y: Float64Array, loads: Float64Array): number;
  /** The factor on y that proves the most. Absent where the scale of y is not free. */
  bestScale?(terms: Terms, y: Float64Array, loads: Float64Array): number;
  /** Weights from one pass over the trees each. `thorough` spends further passes for a better bound. */
  quickPrices(model: Model, thorough: boolean, random: Random, chosen?: Int32Array): Iterable<Float64Array>;
}

/** Answers made through the trees alone. */
interface Construction {
  firstAnswer(model: Model, random: Random): Int32Array;
  /** A valid answer that keeps what it can of `kept`, and is no worse if that is valid. */
  mend(model: Model, kept: Int32Array, random: Random): Int32Array;
  /** Starts with an order that a local search would not find, where there are any. The first is a valid answer. */
  orderlyStarts?(model: Model, random: Random, isOver: () => boolean): Int32Array[];
  /** Beyond `exactIncidences`, gains may come from samples. */
  greedyAnswer(model: Model, exactIncidences?: number): Int32Array;
  /** The last answer without what it does not need, where the search may leave any such thing. */
  trim?(model: Model, chosen: Int32Array): Int32Array;
}

/** Work on a listed matrix. */
interface MatrixWork {
  /** Rules that keep the optimum, and also the optimum of the LP. They are applied in turn. */
  readonly reductions: readonly ((pass: Pass) => void)[];
  /** For each element, how much it would worsen the bound to insist on it. Negative where the bound wants it. */
  penalties(terms: Terms, loads: Float64Array): Float64Array;
  /** The pieces that can be solved apart. */
  split(program: Program): Part[];
  readonly form: Form;
  /** A valid answer that keeps what it can of `kept`, and leans towards the LP's `x` and its `prices` for the rows. */
  construct(program: Program, x: Float64Array, prices: Float64Array, kept?: Int32Array): Int32Array;
  readonly search: SearchPlan;
}

/** How working sets are drawn where the matrix is too large to list. */
export interface Sampling {
  /** A better start than `firstAnswer`, where one is worth its time. */
  start?(model: Model): Int32Array;
  firstPrice(model: Model, range: number): number;
  /** How promising an element of this cost is, under prices that put this load on it. */
  appeal(cost: number, load: number): number;
  /** The most elements of a working set. */
  mostElements?(model: Model, chosenCount: number): number;
  /** Which ranges to list, of those that the working set can meet. */
  pickRanges(candidates: RangeCandidates, random: Random): Int32Array;
}

/** What it takes to hold answers and bounds, and to check them. */
export type Aim = Question & Objective & Duality & Construction;

/** An aim that can be searched for. */
export interface Goal extends Aim, MatrixWork {
  readonly sampling: Sampling;
}

export function isBetter({ sense }: Aim, value: number, than: number): boolean {
  return sense * value < sense * than;
}

export function valueIn(goal: Aim, program: Program, chosen: Int32Array): number {
  return goal.value(program, chosen, () => supplyOf(program, chosen));
}

export function allowsSupply(goal: Aim, supply: number, demand: number): boolean {
  return supply >= goal.leastSupply(demand) && supply <= goal.mostSupply;
}
