// The trade-off of a range of budgets: the values as a line, and what is still possible as a band.
import type { Curve } from "../preview-protocol";
import { type Palette, smallPrint } from "./palette";
import { type Area, clamp, line, type Pen, type Size } from "./pen";
import { type Tick, ticksBetween } from "./ticks";

const DIGIT_WIDTH = 6;

export class CurvePlot {
  private readonly area: Area;
  private readonly highest: number;
  private readonly levels: Tick[];

  constructor(
    private readonly curve: Curve,
    private readonly size: Size,
  ) {
    const most = Math.max(0, ...curve.steps.flatMap(({ value = 0, bound }) => [value, bound]).filter(Number.isFinite));
    // All that there is to meet is shown unless that would squash the curve.
    this.highest = (curve.total !== undefined && curve.total < 2 * most ? Math.max(most, curve.total) : most) || 1;
    this.levels = ticksBetween(0, this.highest, (size.height - 52) / 36);
    const left = 20 + DIGIT_WIDTH * Math.max(2, ...this.levels.map(({ label }) => label.length));
    this.area = { left, top: 30, right: size.width - 16, bottom: size.height - 22 };
  }

  /** The budget whose dot is nearest across. */
  budgetAt(x: number): number {
    const distance = (budget: number): number => Math.abs(this.x(budget) - x);
    return this.curve.steps.reduce((best, step) => (distance(step.budget) < distance(best.budget) ? step : best))
      .budget;
  }

  x(budget: number): number {
    const { steps } = this.curve;
    const [first, last] = [steps[0].budget, steps[steps.length - 1].budget];
    const share = last > first ? (budget - first) / (last - first) : 0.5;
    return this.area.left + 10 + share * (this.area.right - this.area.left - 20);
  }

  /** `shown` is the budget whose answer is on the map. */
  paint(pen: Pen, palette: Palette, shown?: number): void {
    this.paintAxes(pen, palette);
    const steps = this.curve.steps.flatMap(({ budget, value, bound }) =>
      value === undefined ? [] : { budget, x: this.x(budget), y: this.y(value), limit: this.y(bound) },
    );
    const values = steps.flatMap(({ x, y }) => [x, y]);
    const bounds = steps.toReversed().flatMap(({ x, limit }) => [x, limit]);
    const { chosen, background, foreground } = palette;
    const radius = clamp((this.area.right - this.area.left) / steps.length / 4, 1, 3);
    if (steps.length > 0) {
      pen.draw([{ rings: [[...values, ...bounds]] }], { fill: chosen, fillOpacity: 0.22 }, "band");
      pen.draw([line(...bounds)], { stroke: chosen, strokeOpacity: 0.7, dash: [3, 3] }, "bound");
      pen.draw([line(...values)], { stroke: chosen, width: 2 }, "curve");
      pen.draw(
        steps.map(({ x, y }) => ({ x, y, radius })),
        { fill: chosen },
        "budgets",
      );
    }
    if (shown === undefined) return;
    const x = Math.floor(this.x(shown)) + 0.5;
    pen.draw([line(x, this.area.top - 4, x, this.area.bottom)], { stroke: foreground, strokeOpacity: 0.55 });
    const dot = steps.find(({ budget }) => budget === shown);
    if (dot) pen.draw([{ x: dot.x, y: dot.y, radius: 5 }], { fill: background, stroke: chosen, width: 2.5 }, "shown");
  }

  private y(value: number): number {
    const { top, bottom } = this.area;
    return bottom - clamp(value / this.highest, 0, 1) * (bottom - top);
  }

  private paintAxes(pen: Pen, palette: Palette): void {
    const { steps, title, total } = this.curve;
    const { left, right, bottom } = this.area;
    const level = (value: number): ReturnType<typeof line> => {
      const y = Math.floor(this.y(value)) + 0.5;
      return line(left, y, right, y);
    };
    pen.draw(
      this.levels.map(({ value }) => level(value)),
      { stroke: palette.foreground, strokeOpacity: 0.09 },
    );
    pen.draw([level(0)], { stroke: palette.muted, strokeOpacity: 0.6 });
    for (const { value, label } of this.levels) pen.write(label, left - 6, this.y(value), smallPrint(palette, "end"));
    if (total === this.highest) {
      pen.draw([level(total)], { stroke: palette.muted, dash: [1.5, 3] });
      pen.write("all", left + 2, this.y(total) + 8, smallPrint(palette, "start"));
    }
    const [first, last] = [steps[0].budget, steps[steps.length - 1].budget];
    const budgets = last > first ? ticksBetween(first, last, Math.min(steps.length - 1, (right - left) / 56)) : [];
    for (const { value, label } of budgets.length > 0 ? budgets : [{ value: first, label: String(first) }])
      pen.write(label, this.x(value), bottom + 11, smallPrint(palette, "middle"));
    const heading = { color: palette.foreground, font: palette.font, size: 12 };
    const words = `${title}, by budget`;
    pen.write(words, 14, 13, heading);
    const isProven = steps.every(({ value, bound }) => value === undefined || value === bound);
    const note = isProven ? "each proven optimal" : "the best lies in the band";
    const room = this.size.width - 44 - pen.measure(words, heading);
    if (pen.measure(note, smallPrint(palette, "end")) < room) pen.write(note, right, 13, smallPrint(palette, "end"));
  }
}
