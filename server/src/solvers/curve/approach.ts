// A range of budgets: sweeps up and down it, in which each budget starts from its neighbour's answer.
import { chosenSide, otherSide } from "../../instance/instance";
import type { Instance, Start } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { sumAt } from "../../numeric/decimal";
import type { Approach, Attempt, Solving } from "../approaches/approach";
import { senseOf } from "../changes";
import { MatrixMemory } from "../matrix/memory";
import { Pace } from "../pace";
import type { Result } from "../result";
import { CurvePoints } from "./points";

/** The effort of each searching sweep, as a multiple of that for one budget alone. */
const SWEEP_EFFORT = 1.3;
/** An instance of fewer items than this takes no time to speak of, and gets that much more effort. */
const FEW_ITEMS = 1000;
/** From this many items on, setting a search up costs more than its share of the effort, so one sweep is all. */
const MANY_ITEMS = 50_000;
/** There, each budget's LP goes only this far from its neighbour's. */
const FEW_LP_STEPS = 40;
const NOTHING: Start = { chosen: new Int32Array(0) };

function costOf(instance: Instance, request: SolveRequest, { chosen, placed }: Start): number {
  const cost = sumAt(instance[chosenSide(request.problem)].cost, chosen);
  for (const kind of placed?.kinds ?? []) cost.add(instance.anywhere?.[kind].cost ?? 1);
  return cost.value();
}

class Sweeps {
  readonly curve: CurvePoints;
  private readonly budgets: readonly number[];
  private readonly itemCount: number;
  private readonly memory: MatrixMemory;
  private readonly pace: Pace;
  private firstAnswerMs?: number;

  constructor(
    private readonly solving: Solving,
    private readonly request: SolveRequest,
    private readonly attempt: Attempt,
  ) {
    this.budgets = request.budgets ?? [];
    this.itemCount = solving.instance.points.count + solving.instance.shapes.count;
    this.memory = new MatrixMemory(this.itemCount >= MANY_ITEMS ? FEW_LP_STEPS : undefined);
    const { count } = solving.instance[otherSide(chosenSide(request.problem))];
    this.curve = new CurvePoints(this.budgets, senseOf(request), count);
    this.pace = new Pace(solving.environment, attempt.startedAt, request.withinMs);
  }

  async run(): Promise<Result> {
    const { budgets, curve, request, attempt } = this;
    const rising = budgets.map((_, index) => index);
    await this.solveAt(0, NOTHING, 0);
    if (attempt.earlierCurve?.length === budgets.length) attempt.earlierCurve.forEach((old, i) => curve.merge(i, old));
    else await this.sketch(rising.slice(1));
    const sweeps = request.algorithm === "auto" && budgets.length > 1 && this.itemCount < MANY_ITEMS ? 2 : 1;
    await this.sweep(rising, -1, sweeps);
    if (sweeps > 1) await this.sweep(rising.reverse(), 1, 1);
    return this.result();
  }

  /** A whole curve without any search, so that there is one to show at once. */
  private async sketch(indices: number[]): Promise<void> {
    const { solving, budgets, curve, request } = this;
    const { start } = this.attempt;
    if (start) {
      const cost = costOf(solving.instance, request, start);
      await this.solveAt(
        budgets.findIndex((budget, i) => budget >= cost || i === budgets.length - 1),
        start,
        0,
      );
    }
    for (const index of indices) {
      if (!solving.environment.shouldStop()) await this.solveAt(index, curve.points[index - 1], 0);
    }
  }

  private async sweep(order: number[], towardsNeighbour: 1 | -1, sweepsLeft: number): Promise<void> {
    const { curve, pace } = this;
    const isOpen = (index: number): boolean => curve.points[index].bound !== curve.points[index].value;
    for (const [done, index] of order.entries()) {
      if (pace.isOver()) return;
      if (!isOpen(index)) continue;
      const left = order.slice(done).filter(isOpen).length + (sweepsLeft - 1) * order.filter(isOpen).length;
      const start = curve.points[index + towardsNeighbour] ?? curve.points[index];
      await this.solveAt(index, start, pace.slice(1 / left));
    }
  }

  private async solveAt(index: number, { chosen, placed }: Start, withinMs: number | undefined): Promise<void> {
    const { solving, budgets, curve, memory, attempt } = this;
    const request = { ...this.request, budgets: undefined, budget: budgets[index], withinMs };
    const ease = Math.max(1, FEW_ITEMS / this.itemCount);
    const effort = attempt.effort * Math.min(1, (ease * SWEEP_EFFORT) / budgets.length);
    curve.add(index, await solving.solve(request, { start: { chosen, placed }, effort, memory }));
    this.firstAnswerMs ??= this.pace.elapsed();
    this.pace.showNowAndThen(() => attempt.onImprove?.(this.result()));
  }

  private result(): Result {
    return { ...this.curve.result(), firstAnswerMs: this.firstAnswerMs ?? 0, ms: this.pace.elapsed() };
  }
}

export const CURVE: Approach = {
  takes: (_, request) => request.budgets !== undefined,
  task: "keep to a budget",
  limits: (solving, request) => solving.limits({ ...request, budgets: undefined }),
  solve: (solving, request, attempt) => new Sweeps(solving, request, attempt).run(),
};
