// The best answer and bound so far, and when to stop.
import { sumOf } from "../../numeric/lists";
import type { Environment } from "../environment";
import { nextShowing } from "../showing";
import { Flow } from "./flow";
import { maximise } from "./max-flow";
import type { Problem } from "./problem";

export interface Settings {
  readonly seed: number;
  /** Infinite without `within`. */
  readonly deadline: number;
  readonly effort: number;
  /** Whether effort is counted in work even before a deadline. */
  readonly countsWork?: boolean;
  /** Whether the search may end on an answer with this loss, beside this bound. */
  suffices(loss: number, bound: number): boolean;
  readonly publish?: (standing: Standing) => void;
}

export class Standing {
  /** Sorted, and with the fixed sites. */
  sites: Int32Array;
  loss = Infinity;
  /** No answer has a smaller loss. */
  bound: number;
  firstAnswerAt = 0;
  readonly details: Record<string, number | string | boolean> = {};
  private readonly judge: Flow;
  private isEnough = false;
  private hasNews = false;
  private publishAt = 0;

  constructor(
    readonly problem: Problem,
    readonly environment: Environment,
    readonly settings: Settings,
  ) {
    this.sites = problem.fixed;
    this.bound = problem.kind === "budget" ? problem.leastUnserved : 0;
    this.judge = new Flow(problem.network);
  }

  get isOptimal(): boolean {
    return this.bound >= this.loss;
  }

  get isTimed(): boolean {
    return this.settings.deadline < Infinity && !this.settings.countsWork;
  }

  /** Whether the search should end. Asking also gives waiting news its chance to go out. */
  isOver(): boolean {
    const now = this.environment.now();
    if (now >= this.settings.deadline || this.isOptimal || this.isEnough) return true;
    if (now >= this.publishAt) this.publish();
    return this.environment.shouldStop();
  }

  /** By a maximum flow of its own. Infinite if the sites are no answer. */
  lossOf(sites: Int32Array): number {
    const { problem, judge } = this;
    const cost = sumOf(problem.cost, sites);
    if (cost > problem.budget || !problem.affords(sites)) return Infinity;
    judge.become(sites);
    maximise(judge);
    if (judge.unserved > problem.mostUnserved) return Infinity;
    return problem.kind === "budget" ? judge.unserved : cost;
  }

  /** Keeps the sites if they are the best answer so far, and says so. A tidier answer need only be as good. */
  offer(unsorted: Int32Array, isTidier = false): boolean {
    const sites = unsorted.slice().sort();
    const loss = this.lossOf(sites);
    // Costs that are not whole add up differently in another order.
    const toBeat = this.problem.hasWholeLoss ? this.loss : this.loss * (1 - 1e-15);
    if (isTidier ? loss > this.loss : loss >= toBeat) return false;
    this.firstAnswerAt ||= this.environment.now();
    [this.sites, this.loss, this.hasNews] = [sites, loss, true];
    this.isEnough = this.settings.suffices(loss, this.bound);
    return true;
  }

  /** The bound must have allowed for its own rounding. */
  prove(bound: number): void {
    const rounded = this.problem.hasWholeLoss ? Math.ceil(bound) : bound;
    if (!(rounded > this.bound)) return;
    [this.bound, this.hasNews] = [rounded, true];
    this.isEnough = this.settings.suffices(this.loss, rounded);
  }

  /** Whether no answer with such a bound can beat the best. */
  rulesOut(bound: number): boolean {
    return (this.problem.hasWholeLoss ? Math.ceil(bound) : bound) >= this.loss;
  }

  /** Shows any news now, as is wise before a step that cannot be interrupted. */
  publish(): void {
    if (!this.hasNews || this.loss === Infinity || !this.settings.publish) return;
    this.hasNews = false;
    const start = this.environment.now();
    this.settings.publish(this);
    this.publishAt = nextShowing(start, this.environment.now());
  }
}
