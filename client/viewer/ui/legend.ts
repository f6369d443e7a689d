import { type LegendEntry, SWATCH_SIZE } from "../../../server/src/drawing/legend";
import type { Palette } from "../../../server/src/drawing/palette";
import { CanvasPen } from "../canvas-pen";
import { button, element } from "./dom";

/** Says what each mark means, and switches its layer on and off. */
export class Legend {
  readonly element = Object.assign(element("footer", "legend"), { ariaLabel: "Layers" });
  private readonly buttons = new Map<string, HTMLButtonElement>();

  constructor(private readonly toggle: (key: string) => void) {}

  show(entries: readonly LegendEntry[], hiddenKeys: readonly string[], palette: Palette): void {
    const buttons = entries.map(({ key, label, paintSwatch }) => {
      const hidden = hiddenKeys.includes(key);
      const entry = this.buttonFor(key);
      const pen = new CanvasPen(entry.firstChild as HTMLCanvasElement, SWATCH_SIZE, SWATCH_SIZE);
      paintSwatch(pen, palette, SWATCH_SIZE / 2, SWATCH_SIZE / 2);
      entry.lastChild!.textContent = label;
      return Object.assign(entry, {
        ariaPressed: String(!hidden),
        title: hidden ? "Show this layer" : "Hide this layer",
      });
    });
    // Putting the same buttons back would take the focus from one of them.
    const { children } = this.element;
    if (buttons.length !== children.length || buttons.some((entry, i) => entry !== children[i]))
      this.element.replaceChildren(...buttons);
  }

  private buttonFor(key: string): HTMLButtonElement {
    const entry =
      this.buttons.get(key) ?? button("", "", () => this.toggle(key), element("canvas", ""), element("span", ""));
    this.buttons.set(key, entry);
    return entry;
  }
}
