import type { Picture } from "../../server/src/drawing/layers";
import type { Palette } from "../../server/src/drawing/palette";
import type { Size } from "../../server/src/drawing/pen";
import type { SpaceName } from "../../server/src/spaces/space";
import { spaceOf } from "../../server/src/spaces/space-of";
import { PlaneView } from "./2d/plane-view";
import { decode, picturesOf } from "./pictures";
import { element, iconButton } from "./ui/dom";
import type { Highlight, View, ViewClass, ViewListener, Viewpoint, Zone } from "./view";

const ZOOM_STEP = 1.5;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The map and the 3D view bring large libraries, so they are loaded when first needed. */
const LOADERS: Record<SpaceName, () => Promise<ViewClass>> = {
  plane: async () => PlaneView,
  earth: async () => {
    const { EarthView, loadCoarseAtlas } = await import("./2d/earth-view");
    await loadCoarseAtlas();
    return EarthView;
  },
  solid: async () => (await import("./3d/solid-view")).SolidView,
};

/** The room for the picture. It holds whichever view the scene needs. */
export class Stage {
  readonly element = element("main", "stage");
  /** The part that takes the pointer and the keyboard. */
  readonly surface = Object.assign(element("div", "surface"), { tabIndex: 0, role: "img" });
  view?: View;
  private kind?: SpaceName;
  private turn = 0;
  private highlighted?: Highlight | Zone;
  private tiles?: string;
  private windowSize = "";

  constructor(private readonly listener: ViewListener) {
    const zoom = element(
      "div",
      "zoom",
      iconButton("plus", "Zoom in (+)", () => this.view?.zoomBy(ZOOM_STEP)),
      iconButton("minus", "Zoom out (−)", () => this.view?.zoomBy(1 / ZOOM_STEP)),
      iconButton("fit", "Fit (0)", () => this.view?.fit()),
    );
    this.element.append(this.surface, zoom);
    new ResizeObserver(() => this.measure()).observe(this.surface, { box: "device-pixel-content-box" });
  }

  get size(): Size {
    return { width: Math.max(1, this.surface.clientWidth), height: Math.max(1, this.surface.clientHeight) };
  }

  /** Rejects if this window cannot show such a scene. `viewpoint` is for a view that has to be made first. */
  async show(picture: Picture, palette: Palette, viewpoint?: Viewpoint): Promise<void> {
    const kind = spaceOf(picture.scene).name;
    if (kind !== this.kind) this.clear();
    const turn = ++this.turn;
    for (const bitmap of picturesOf(picture.scene)) await decode(bitmap);
    if (turn !== this.turn) return;
    if (kind !== this.kind) {
      const Loaded = await LOADERS[kind]();
      if (turn !== this.turn) return;
      // Each view gets an element of its own, so that its listeners go with it.
      const canvases = element("div", "canvases");
      this.surface.replaceChildren(canvases);
      this.view = new Loaded(canvases, this.listener, viewpoint);
      this.kind = kind;
      this.measure();
    }
    this.view?.show(picture, palette);
    this.view?.highlight(this.highlighted);
    this.view?.setTiles?.(this.tiles);
  }

  setTiles(template: string | undefined): void {
    this.tiles = template;
    this.view?.setTiles?.(template);
  }

  highlight(highlight: Highlight | Zone | undefined): void {
    this.highlighted = highlight;
    this.view?.highlight(highlight);
  }

  clear(): void {
    this.turn++;
    this.view?.dispose();
    this.view = this.kind = undefined;
    this.surface.replaceChildren();
  }

  /** Whether the key was one that moves the view. */
  onKey(key: string): boolean {
    if (key in ARROWS) this.view?.nudge(...ARROWS[key]);
    else if (key === "+" || key === "=") this.view?.zoomBy(ZOOM_STEP);
    else if (key === "-") this.view?.zoomBy(1 / ZOOM_STEP);
    else if (key === "0" || key === "Home") this.view?.fit();
    else return false;
    return true;
  }

  /** A stage that is hidden, as for printing, keeps its view. */
  private measure(): void {
    if (this.surface.offsetParent === null) return;
    const { width, height } = this.size;
    const windowSize = `${window.innerWidth} ${window.innerHeight}`;
    this.view?.resize(width, height, windowSize !== this.windowSize);
    this.windowSize = windowSize;
  }
}
