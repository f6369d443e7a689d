import type { Camera } from "../../../server/src/drawing/2d/camera";
import { paintLayers, paintProjected } from "../../../server/src/drawing/2d/paint-layers";
import { fittedCamera, outlineOf, pointOnScreen, type Projection } from "../../../server/src/drawing/2d/projection";
import type { Picture } from "../../../server/src/drawing/layers";
import type { Palette } from "../../../server/src/drawing/palette";
import type { Pen, Steps } from "../../../server/src/drawing/pen";
import { PlaneProjection } from "../../../server/src/drawing/plane/plane-projection";
import type { Item, ItemRun, Scene } from "../../../server/src/preview-protocol";
import { CanvasPen } from "../canvas-pen";
import { paintHighlight } from "../highlight";
import type { Grip, Highlight, View, ViewListener, Viewpoint } from "../view";
import { BufferedCanvas } from "./buffered-canvas";
import { Drag, isTyped } from "./drag";
import { cameraOnto, needsRefit, restoreCamera } from "./framing";
import { listenToGestures } from "./gestures";
import { Picker } from "./pick";

interface Shown {
  readonly picture: Picture;
  readonly palette: Palette;
  readonly projection: Projection;
  readonly picker: Picker;
}

const NUDGE_PIXELS = 60;
/** How far out one may zoom, as a share of the scale that fits. */
const WIDEST = 1e-5;

/** The 2D view, on plain canvases: the picture, and over it the axes and highlights. */
export class PlaneView implements View {
  private readonly canvas: BufferedCanvas;
  private readonly overlay = document.createElement("canvas");
  private overlayOutdated = false;
  private size = { width: 0, height: 0 };
  private shown!: Shown;
  private camera!: Camera;
  private moved = false;
  private highlighted?: Highlight;
  private drag?: Drag;
  private frameRequest = 0;

  constructor(
    surface: HTMLElement,
    private readonly listener: ViewListener,
    private readonly restored?: Viewpoint,
  ) {
    this.canvas = new BufferedCanvas(surface, (pen, camera) => this.paint(pen, camera), listener.painted);
    surface.append(this.overlay);
    listenToGestures(surface, {
      pan: (x, y) => this.moveTo(this.camera.panned(x, y)),
      zoom: (factor, x, y) => this.zoomBy(factor, x, y),
      ignores: listener.grabs,
    });
  }

  get viewpoint(): Viewpoint {
    const { left, top, scale } = this.camera;
    return { kind: this.shown.projection.key, numbers: [left, top, scale], moved: this.moved };
  }

  show(picture: Picture, palette: Palette): void {
    const previous: Projection | undefined = this.shown?.projection;
    const sameScene = previous?.scene === picture.scene;
    const projection = sameScene ? previous : this.project(picture.scene);
    this.shown = { picture, palette, projection, picker: sameScene ? this.shown.picker : new Picker(projection) };
    if (previous?.key !== projection.key) {
      const camera = previous ? undefined : restoreCamera(projection, this.restored, this.size);
      this.moveTo(camera ?? fittedCamera(projection, this.size), camera !== undefined);
    } else if (!sameScene && needsRefit(projection, this.camera, this.moved)) {
      this.fit();
    }
    if (!sameScene) this.drag = undefined;
    this.canvas.invalidate(sameScene ? "changed" : "replaced");
    this.requestFrame();
  }

  resize(width: number, height: number, byWindow: boolean): void {
    const [wider, taller] = [width - this.size.width, height - this.size.height];
    this.size = { width, height };
    if (!this.shown) return;
    const camera = this.camera.resized(width, height);
    if (!this.moved && (byWindow || needsRefit(this.shown.projection, camera, false))) this.fit();
    else this.moveTo(byWindow ? camera.panned(wider / 2, taller / 2) : camera, this.moved);
  }

  highlight(highlight: Highlight | undefined): void {
    this.highlighted = highlight;
    this.requestFrame();
  }

  pick(x: number, y: number): Item | undefined {
    return this.shown.picker.hitAt(this.shown.picture.layers, this.camera, x, y)?.item;
  }

  /** The inside of a shape pans the view, unless that shape is selected. */
  grip(x: number, y: number, selected: Item | undefined): Grip | undefined {
    const { picker, picture, projection } = this.shown;
    const { points, shapes, batches } = projection.scene;
    if (batches.reduce((typed, { count }) => typed - count, points.count + shapes.count) === 0) return undefined;
    const hit = picker.hitAt(picture.layers, this.camera, x, y, selected);
    if (!hit || !isTyped(projection.scene, hit.item)) return undefined;
    if (hit.part === "inside" && !(selected?.side === "shapes" && selected.index === hit.item.index)) return undefined;
    const drag = new Drag(projection, this.camera, hit, x, y);
    const showDrag = (shown: Drag | undefined): void => {
      this.drag = shown;
      this.moved = true;
      this.requestFrame();
    };
    return {
      item: hit.item,
      cursor: drag.cursor,
      dragTo: (toX, toY) => {
        showDrag(drag);
        return drag.to(this.camera, toX, toY);
      },
      cancel: () => showDrag(undefined),
    };
  }

  bringIntoSight(run: ItemRun, closeUp: boolean): void {
    const camera = cameraOnto(this.shown.projection, this.camera, run, closeUp);
    if (camera !== this.camera) this.moveTo(camera);
  }

  fit(): void {
    this.moveTo(fittedCamera(this.shown.projection, this.size), false);
  }

  zoomBy(factor: number, x = this.size.width / 2, y = this.size.height / 2): void {
    this.moveTo(this.camera.zoomed(factor, x, y, WIDEST * fittedCamera(this.shown.projection, this.size).scale));
  }

  nudge(x: number, y: number): void {
    this.moveTo(this.camera.panned(-x * NUDGE_PIXELS, -y * NUDGE_PIXELS));
  }

  drawWith(pen: Pen): Steps {
    const { projection, palette, picture } = this.shown;
    return paintProjected({ pen, projection, camera: this.camera, palette }, picture.layers);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    // While this is set, no other frame is asked for.
    this.frameRequest = -1;
  }

  protected project(scene: Scene): Projection {
    return new PlaneProjection(scene);
  }

  protected repaint(): void {
    this.canvas.invalidate("changed");
    this.requestFrame();
  }

  private paint(pen: Pen, camera: Camera): Steps<boolean> {
    const { projection, palette, picture } = this.shown;
    return paintLayers({ pen, projection, camera, palette }, picture.layers);
  }

  private moveTo(camera: Camera, byUser = true): void {
    this.camera = camera;
    this.moved = byUser;
    this.canvas.invalidate(byUser ? "moved" : "changed");
    this.requestFrame();
    this.listener.moved();
  }

  private requestFrame(): void {
    this.overlayOutdated = true;
    this.frameRequest ||= requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    if (this.overlayOutdated) this.paintOverlay();
    this.overlayOutdated = false;
    this.frameRequest = 0;
    this.canvas.frame(this.camera);
    if (this.canvas.busy) this.frameRequest ||= requestAnimationFrame(() => this.frame());
  }

  private paintOverlay(): void {
    const { camera, highlighted, drag } = this;
    const { projection, palette } = this.shown;
    const pen = new CanvasPen(this.overlay, camera.width, camera.height);
    const ghost = drag?.ghost(camera);
    if (ghost) {
      pen.draw([ghost], { fill: palette.focus, fillOpacity: 0.2, stroke: palette.focus, width: 2.5 });
    } else if (highlighted) {
      const tracer = {
        point: (index: number) => pointOnScreen(projection, index, camera),
        shape: (index: number) => outlineOf(projection, index, camera),
      };
      paintHighlight(pen, highlighted, tracer, palette);
    }
    projection.paintScale(pen, camera, palette);
  }
}
