import { CurvePlot } from "../../../server/src/drawing/curve";
import type { Palette } from "../../../server/src/drawing/palette";
import { clamp } from "../../../server/src/drawing/pen";
import type { Curve } from "../../../server/src/preview-protocol";
import { formatAmount } from "../../../server/src/report/text/numbers";
import { CanvasPen } from "../canvas-pen";
import { element } from "./dom";

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -5,
  PageUp: 5,
  Home: -Infinity,
  End: Infinity,
};

/** The plot of a range of budgets. It is a slider, which says whose answer is on the map. */
export class CurvePanel {
  private readonly canvas = element("canvas", "");
  readonly element = Object.assign(element("section", "curve", this.canvas), {
    hidden: true,
    tabIndex: 0,
    role: "slider",
    ariaLabel: "Budget",
    title: "Click, or use the arrow keys, to see another budget's answer",
  });
  private shown?: { readonly curve: Curve; readonly palette: Palette };
  private plot?: CurvePlot;
  /** The budget that was asked for, which may be ahead of the map. */
  private budget = 0;

  constructor(private readonly onChoose: (budget: number) => void) {
    const follow = ({ offsetX, buttons }: PointerEvent): void => {
      if (buttons === 1 && this.plot) this.choose(this.plot.budgetAt(offsetX));
    };
    this.element.addEventListener("pointerdown", (event) => {
      this.element.setPointerCapture(event.pointerId);
      follow(event);
    });
    this.element.addEventListener(
      "pointermove",
      (event) => this.element.hasPointerCapture(event.pointerId) && follow(event),
    );
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.paint()).observe(this.element);
  }

  /** A budget that the curve lacks stands for its last. */
  show(curve: Curve | undefined, budget: number | undefined, palette: Palette): void {
    this.shown = curve && { curve, palette };
    this.element.hidden = !curve;
    if (curve) this.budget = (curve.steps.find((step) => step.budget === budget) ?? curve.steps.at(-1)!).budget;
    this.paint();
  }

  private choose(budget: number): void {
    if (budget === this.budget) return;
    this.budget = budget;
    this.paint();
    this.onChoose(budget);
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.shown || !(event.key in STEPS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const { steps } = this.shown.curve;
    const at = steps.findIndex(({ budget }) => budget === this.budget);
    this.choose(steps[clamp(at + STEPS[event.key], 0, steps.length - 1)].budget);
  }

  private paint(): void {
    if (!this.shown) return;
    const { curve, palette } = this.shown;
    const { clientWidth: width, clientHeight: height } = this.element;
    this.plot = new CurvePlot(curve, { width, height });
    this.plot.paint(new CanvasPen(this.canvas, width, height), palette, this.budget);
    const { value } = curve.steps.find(({ budget }) => budget === this.budget)!;
    Object.assign(this.element, {
      ariaValueMin: curve.steps[0].budget,
      ariaValueMax: curve.steps.at(-1)!.budget,
      ariaValueNow: this.budget,
      ariaValueText: `Budget ${this.budget}. ${curve.title}: ${value === undefined ? "no answer" : formatAmount(value)}`,
    });
  }
}
