import { type Layer, layerKey, layersOf, type Roles, rolesOf } from "../../server/src/drawing/layers";
import { type LegendEntry, legendOf } from "../../server/src/drawing/legend";
import type { ImageFormat } from "../../server/src/preview-protocol";
import { counted, sideNoun } from "../../server/src/report/text/nouns";
import { certificateCaption } from "./model/captions";
import { certificateLayers, replayLayers } from "./model/explain";
import type { Content } from "./model/feed";
import { encodeFigure } from "./save";
import { Selection } from "./selection";
import type { Settings } from "./settings";
import { Stage } from "./stage";
import { onThemeChange, readPalette } from "./theme";
import { element } from "./ui/dom";
import { Explainer } from "./ui/explainer";
import { Legend } from "./ui/legend";
import { Tooltip } from "./ui/tooltip";

export interface DisplayListener {
  grabs(): boolean;
  painted(): void;
  failed(fault: string): void;
}

/** Everything that shows content: the stage, and the legend and the explanation under it. */
export class Display {
  readonly stage: Stage;
  readonly selection: Selection;
  readonly elements: readonly HTMLElement[];
  private readonly legend = new Legend((key) => this.toggleLayer(key));
  private readonly explainer = new Explainer(() => this.sort());
  private readonly hint = element("div", "hint");
  private palette = readPalette();
  private shown?: { readonly content: Content; readonly roles: Roles };
  private layers: readonly Layer[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly listener: DisplayListener,
  ) {
    this.stage = new Stage({
      moved: () => this.keepViewpoint(),
      painted: (simplified) => this.onPainted(simplified),
      grabs: listener.grabs,
    });
    const tooltip = new Tooltip();
    this.selection = new Selection(tooltip, (highlight) => this.stage.highlight(highlight));
    this.stage.element.append(this.hint, tooltip.element);
    this.elements = [this.stage.element, this.explainer.element, this.legend.element];
    onThemeChange(() => {
      this.palette = readPalette();
      this.draw();
    });
  }

  show(content: Content | undefined): void {
    this.shown = content && { content, roles: rolesOf(content) };
    this.selection.setContent(this.shown);
    this.stage.surface.ariaLabel = this.summary().join(", ");
    if (content?.explanation === "certificate") this.explainer.show(certificateCaption(content));
    else this.explainer.show(content?.explanation && (content.replay ?? "There is no recording of this run yet."));
    this.sort();
  }

  summary(): readonly string[] {
    if (!this.shown) return [];
    const { scene, solve } = this.shown.content;
    return (
      solve?.figures?.summary ?? [
        `${counted(scene.points.count, "point")} and ${counted(scene.shapes.count, sideNoun(scene, "shapes"))}`,
      ]
    );
  }

  async encode(format: ImageFormat): Promise<Uint8Array> {
    const { view, size } = this.stage;
    if (!view) throw new Error("There is no picture to save yet.");
    const { hidden } = this.settings.file;
    const legend = this.entries().filter(({ layer }) => !hidden.includes(layerKey(layer)));
    const words = { summary: this.summary(), caption: this.explainer.text, legend };
    return encodeFigure(
      { ...size, ...words, palette: this.palette, paintPicture: (pen) => view.drawWith(pen) },
      format,
    );
  }

  private sort(): void {
    if (!this.shown) {
      this.layers = [];
      this.stage.clear();
      this.hint.textContent = "";
    } else {
      const { content, roles } = this.shown;
      this.layers = content.replay
        ? replayLayers(content, content.replay, this.explainer.step)
        : layersOf(roles, certificateLayers(content));
    }
    this.draw();
  }

  private draw(): void {
    const { hidden, viewpoint } = this.settings.file;
    this.legend.show(this.entries(), hidden, this.palette);
    document.body.dataset.painted = "";
    if (!this.shown) return;
    const picture = {
      scene: this.shown.content.scene,
      layers: this.layers.filter((layer) => !hidden.includes(layerKey(layer))),
    };
    this.stage.show(picture, this.palette, viewpoint).catch((error: Error) => this.listener.failed(error.message));
  }

  private entries(): LegendEntry[] {
    const content = this.shown?.content;
    return content ? legendOf({ scene: content.scene, layers: this.layers }, content.explanation === "replay") : [];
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
    this.hint.textContent = !simplified
      ? ""
      : scene.dimension === 3
        ? "Showing a sample"
        : "Shaded by density · zoom in for single items";
    Object.assign(document.body.dataset, {
      viewpoint: JSON.stringify(viewpoint?.numbers),
      painted: answer ? "answer" : "scene",
    });
    this.listener.painted();
  }
}
