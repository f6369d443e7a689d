import type { Annotation } from "../../server/src/drawing/annotations/annotation";
import { annotationsOf } from "../../server/src/drawing/annotations/annotations";
import type { Figure } from "../../server/src/drawing/figure";
import { type Layer, layerKey, layersOf, type Roles, rolesOf } from "../../server/src/drawing/layers";
import { type LegendEntry, legendOf } from "../../server/src/drawing/legend";
import { drawnScene, solvedScene } from "../../server/src/drawing/scene";
import { counted, sideNoun } from "../../server/src/report/text/nouns";
import { certificateCaption } from "./model/captions";
import { certificateLayers, replayLayers } from "./model/explain";
import type { Content } from "./model/feed";
import { zonesOf } from "./model/zones";
import { imageOf, picturesOf } from "./pictures";
import { Selection } from "./selection";
import type { Settings } from "./settings";
import { Stage } from "./stage";
import { onThemeChange, readPalette } from "./theme";
import { CurvePanel } from "./ui/curve-panel";
import { element } from "./ui/dom";
import { Explainer } from "./ui/explainer";
import { Legend } from "./ui/legend";
import { Tooltip } from "./ui/tooltip";
import type { ViewListener, Zone } from "./view";

export interface DisplayListener extends Pick<ViewListener, "edits" | "tiled"> {
  grabs(): boolean;
  chooseBudget(budget: number): void;
  painted(): void;
  failed(fault: string): void;
}

/** Everything that shows content: the stage, and the legend, the explanation and the curve under it. */
export class Display {
  readonly stage: Stage;
  readonly selection: Selection;
  readonly elements: readonly HTMLElement[];
  /** Those that can be pointed at. */
  zones: readonly Zone[] = [];
  private readonly curve = new CurvePanel((budget) => this.listener.chooseBudget(budget));
  private readonly legend = new Legend((key) => this.toggleLayer(key));
  private readonly explainer = new Explainer(() => this.sort());
  private readonly hint = element("div", "hint");
  private sentScene?: Content["scene"];
  private palette = readPalette();
  private shown?: { readonly content: Content; readonly roles: Roles };
  private layers: readonly Layer[] = [];
  private annotations: readonly Annotation[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly listener: DisplayListener,
  ) {
    this.stage = new Stage({
      ...listener,
      moved: () => this.keepViewpoint(),
      painted: (simplified) => this.onPainted(simplified),
    });
    const tooltip = new Tooltip();
    this.selection = new Selection(tooltip, (highlight) => this.stage.highlight(highlight));
    this.stage.element.append(this.hint, tooltip.element);
    this.elements = [this.stage.element, this.explainer.element, this.legend.element, this.curve.element];
    onThemeChange(() => {
      this.palette = readPalette();
      this.draw();
    });
  }

  /** What is on show. Its scene has the radius that was found and the items that were placed. */
  get content(): Content | undefined {
    return this.shown?.content;
  }

  show(sent: Content | undefined): void {
    const content = sent && this.solved(sent);
    this.shown = content && { content, roles: rolesOf(content) };
    this.selection.setContent(this.shown);
    this.stage.surface.ariaLabel = this.summary().join(", ");
    if (content?.explanation === "certificate") this.explainer.show(certificateCaption(content));
    else this.explainer.show(content?.explanation && (content.replay ?? "There is no recording of this run yet."));
    this.sort();
  }

  summary(): readonly string[] {
    if (!this.shown) return [];
    const { scene, figures } = this.shown.content;
    return (
      figures?.summary ?? [
        `${counted(scene.points.count, "point")} and ${counted(scene.shapes.count, sideNoun(scene, "shapes"))}`,
      ]
    );
  }

  /** The present view, for saving or printing. */
  figure(): Figure {
    const { view, size } = this.stage;
    if (!view) throw new Error("There is no picture to save yet.");
    const { hidden } = this.settings.file;
    const legend = this.entries().filter(({ key }) => !hidden.includes(key));
    const words = { summary: this.summary(), caption: this.explainer.text, legend };
    const curve = this.content?.solve?.figures?.curve;
    const plot = { curve, budget: this.content?.budget ?? curve?.steps.at(-1)?.budget };
    return { ...size, ...words, ...plot, palette: this.palette, paintPicture: (pen) => view.drawWith(pen) };
  }

  /** Whether the key was one that moves the view or the selection. */
  onKey(key: string): boolean {
    if (key !== "n" && key !== "p") return this.stage.onKey(key);
    const run = this.selection.step(key === "n" ? 1 : -1);
    if (run) this.stage.view?.bringIntoSight(run, false);
    return true;
  }

  /** The last scene is kept where it can be, as laying one out takes time. */
  private solved(sent: Content): Content {
    const { scene, answer, given = scene } = sent;
    const old = this.shown?.content;
    const isAlike = old?.answer?.radius === answer?.radius && old?.answer?.placed === answer?.placed;
    const solved = old && isAlike && this.sentScene === scene ? old.scene : solvedScene(scene, answer);
    this.sentScene = scene;
    return { ...sent, scene: solved, given };
  }

  private sort(): void {
    if (!this.shown) {
      this.layers = [];
      this.annotations = [];
      this.stage.clear();
      this.hint.textContent = "";
    } else {
      const { content, roles } = this.shown;
      this.layers = content.replay
        ? replayLayers(content, content.replay, this.explainer.step)
        : layersOf(roles, certificateLayers(content));
      this.annotations = annotationsOf(content.scene, content.solve, content.replay ? undefined : content.answer);
    }
    this.draw();
  }

  private draw(): void {
    const { hidden, viewpoint, budget } = this.settings.file;
    this.legend.show(this.entries(), hidden, this.palette);
    const { content } = this;
    this.curve.show(content?.solve?.figures?.curve, budget, this.palette);
    this.zones = content ? zonesOf(content, hidden) : [];
    document.body.dataset.painted = "";
    if (!content) return;
    const picture = {
      scene: drawnScene(content.scene),
      given: content.given,
      annotations: this.annotations.filter(({ key }) => !hidden.includes(key)),
      layers: this.layers.filter((layer) => !hidden.includes(layerKey(layer))),
    };
    this.stage.show(picture, this.palette, viewpoint).catch((error: Error) => this.listener.failed(error.message));
  }

  private entries(): LegendEntry[] {
    const { content, layers, annotations } = this;
    return content ? legendOf({ scene: content.scene, layers, annotations }, content.explanation === "replay") : [];
  }

  private toggleLayer(key: string): void {
    const { hidden } = this.settings.file;
    this.settings.change({ hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key] });
    this.draw();
  }

  private keepViewpoint(): void {
    document.body.dataset.painted = "";
    this.settings.file.viewpoint = this.stage.view?.viewpoint;
  }

  /** The body's data says what is on screen, for tests and for the benchmark. */
  private onPainted(simplified: boolean): void {
    if (!this.shown) return;
    const { scene, answer } = this.shown.content;
    const viewpoint = this.stage.view?.viewpoint;
    this.settings.change({ viewpoint });
    const simplification = scene.dimension === 3 ? "Showing a sample" : "Shaded by density · zoom in for single items";
    const isDamaged = !picturesOf(scene).every(imageOf);
    this.hint.textContent = isDamaged
      ? "A backdrop picture is damaged, and is left out"
      : simplified
        ? simplification
        : "";
    Object.assign(document.body.dataset, {
      viewpoint: JSON.stringify(viewpoint?.numbers),
      painted: answer ? "answer" : "scene",
    });
    this.listener.painted();
  }
}
