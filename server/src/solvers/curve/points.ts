// The best answer and bound for each budget of a range, each no worse than what a neighbour implies.
import { resultAt, toCurvePoint } from "../as-solved";
import { withBound } from "../changes";
import type { CurvePoint, Result } from "../result";

function unmetCount({ unmetBits }: CurvePoint): number {
  let count = 0;
  for (let bits of unmetBits) for (; bits > 0; bits &= bits - 1) count++;
  return count;
}

export class CurvePoints {
  /** Empty until there is an answer for the first budget, which then stands for all. */
  points: CurvePoint[] = [];
  private latest?: Result;
  private ofLast?: Result;

  constructor(
    private readonly budgets: readonly number[],
    private readonly sense: 1 | -1,
    private readonly otherCount: number,
  ) {}

  /** Takes the result for the budget at this index. The first must be for the first. */
  add(index: number, result: Result): void {
    const { budgets, sense } = this;
    this.latest = result;
    if (index === budgets.length - 1) this.ofLast = result;
    const point = toCurvePoint(result, budgets[index], this.otherCount);
    if (this.points.length === 0) {
      const bound = sense > 0 ? 0 : result.totalWeight;
      this.points = budgets.map((budget) => this.bounded({ ...point, budget }, bound));
    }
    this.merge(index, point);
  }

  /** An answer also serves the larger budgets, and a bound the smaller. */
  merge(index: number, point: CurvePoint): void {
    this.points = this.points.map((old, at) => {
      const { budget, bound } = old;
      const best = at >= index && this.isAhead(point, old) ? this.bounded({ ...point, budget }, bound) : old;
      return at <= index ? withBound(best, this.sense, point.bound) : best;
    });
  }

  result(): Result {
    const { points, latest, ofLast } = this;
    if (!latest) throw new Error("A curve was asked for before it had a point. This is a fault in Geoset.");
    const last = resultAt(ofLast ?? latest, points[points.length - 1]);
    return { ...last, certificate: ofLast?.certificate, curve: points };
  }

  private bounded(point: CurvePoint, bound: number): CurvePoint {
    const open = point.status === "partial" ? "partial" : "feasible";
    const loosest = this.sense > 0 ? -Infinity : Infinity;
    const closest = this.sense * bound > this.sense * point.value ? point.value : bound;
    return withBound({ ...point, status: open, bound: loosest }, this.sense, closest);
  }

  /** Radii compare only where they cover as much. */
  private isAhead(point: CurvePoint, other: CurvePoint): boolean {
    const moreMet = this.sense > 0 ? unmetCount(other) - unmetCount(point) : 0;
    return moreMet === 0 ? this.sense * point.value < this.sense * other.value : moreMet > 0;
  }
}
