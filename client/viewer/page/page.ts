import { layOutFigure } from "../../../server/src/drawing/figure";
import { finish } from "../../../server/src/drawing/pen";
import type { Plan } from "../../../server/src/drawing/plan";
import { chosenSide } from "../../../server/src/instance/instance";
import type { Item } from "../../../server/src/preview-protocol";
import { SEPARATOR } from "../../../server/src/report/text/summary";
import { unmetOf } from "../../../server/src/solvers/as-solved";
import { CanvasPen, textWidth } from "../canvas-pen";
import { Display } from "../display";
import { Pointer } from "../pointer";
import { Settings } from "../settings";
import { element, iconButton } from "../ui/dom";
import { Finder } from "../ui/finder";
import { SiteTable } from "./site-table";

const PRINT_RESOLUTION = 3;

/** The preview's display with the result above it and a table below, and nothing to edit. */
export class Page {
  private readonly settings = new Settings({ restore: () => undefined, keep: () => undefined });
  private readonly display: Display;
  private readonly table: SiteTable;
  private readonly paper = element("canvas", "paper");

  constructor(private readonly plan: Plan) {
    const fault = element("p", "fault");
    this.display = new Display(this.settings, {
      edits: false,
      grabs: () => false,
      tiled: () => undefined,
      painted: () => undefined,
      chooseBudget: (budget) => this.show(budget),
      failed: (message) => (fault.textContent = message),
    });
    const { stage, selection } = this.display;
    new Pointer(stage.surface, selection, { view: () => stage.view, zones: () => this.display.zones });
    const finder = new Finder(
      () => this.display.content?.scene,
      (item) => this.goTo(item),
    );
    const find = iconButton("search", "Find by name", () => finder.open());
    stage.element.querySelector(".zoom")!.prepend(find);
    stage.element.append(finder.element, fault);
    stage.surface.addEventListener("keydown", (event) => {
      if (event.key === "Escape") selection.select(undefined);
      else if (!event.ctrlKey && !event.metaKey && !event.altKey && this.display.onKey(event.key))
        event.preventDefault();
    });
    this.table = new SiteTable(plan, (index) => this.goTo({ side: chosenSide(plan.solve.problem), index }));
    const help = element("p", "help", "Drag and scroll to move around. Point at anything to learn more about it.");
    if (plan.steps.length > 1) help.append(" Click the curve to see another budget.");
    const credit = element("p", "credit", "Made with Geoset.");
    if (plan.scene.space === "earth") credit.append(" Coasts and borders are from Natural Earth.");
    credit.append(" The licences of the code and the map are at the end of this page's source.");
    document.body.append(
      element("div", "figure", ...this.display.elements),
      help,
      this.paper,
      this.table.element,
      credit,
    );
    window.addEventListener("beforeprint", () => this.paintPaper());
  }

  /** Without a budget, the last answer. */
  show(budget?: number): void {
    const { scene, solve, steps } = this.plan;
    const step = steps.find((each) => each.budget === budget) ?? steps[steps.length - 1];
    const { figures } = step;
    this.settings.change({ budget });
    this.display.show({ sceneId: "", scene, solve, budget, figures, answer: { ...step.answer, unmet: unmetOf(step) } });
    this.table.show(step.sites);
    const [headline, ...facts] = figures.summary;
    const words = { h1: headline, ".facts": facts.join(SEPARATOR), ".meaning": figures.meaning };
    for (const [selector, text] of Object.entries(words)) document.querySelector(selector)!.textContent = text;
  }

  private goTo(item: Item | undefined): void {
    const { stage, selection } = this.display;
    stage.surface.focus();
    if (!item) return;
    stage.element.scrollIntoView({ block: "nearest" });
    selection.select({ ...item, count: 1 }, true);
    stage.view?.bringIntoSight({ ...item, count: 1 }, true);
  }

  /** The picture on screen is painted over several frames, and printing waits for none. */
  private paintPaper(): void {
    if (!this.display.stage.view) return;
    const figure = { ...this.display.figure(), summary: [""] };
    const { height, paint } = layOutFigure(figure, textWidth);
    finish(paint(new CanvasPen(this.paper, figure.width, height, PRINT_RESOLUTION)));
    this.paper.removeAttribute("style");
  }
}
