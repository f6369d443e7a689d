import type { Camera } from "../../../server/src/drawing/2d/camera";
import { paintLayers, paintProjected } from "../../../server/src/drawing/2d/paint-layers";
import {
  centreOnScreen,
  fittedCamera,
  outlineOf,
  pointOnScreen,
  type Projection,
} from "../../../server/src/drawing/2d/projection";
import { traceOutline } from "../../../server/src/drawing/annotations/regions";
import type { Picture } from "../../../server/src/drawing/layers";
import type { Palette } from "../../../server/src/drawing/palette";
import type { Pen, Position, Steps } from "../../../server/src/drawing/pen";
import { PlaneProjection } from "../../../server/src/drawing/plane/plane-projection";
import type { Side } from "../../../server/src/instance/instance";
import type { Item, ItemRun, Scene } from "../../../server/src/preview-protocol";
import { CanvasPen } from "../canvas-pen";
import { paintHighlight } from "../highlight";
import type { Grip, Highlight, Spot, View, ViewListener, Viewpoint, Zone } from "../view";
import { BufferedCanvas } from "./buffered-canvas";
import { type Corner, cornerAt, CornerDrag, cornersOf, paintHandles } from "./corners";
import { Drag, type Dragged, inFile, isTyped, moveBetween, radiusTo } from "./drag";
import { cameraOnto, needsRefit, restoreCamera } from "./framing";
import { listenToGestures } from "./gestures";
import { Picker } from "./pick";
import { zoneAt } from "./zones";

interface Shown {
  readonly picture: Picture;
  readonly palette: Palette;
  readonly projection: Projection;
  readonly picker: Picker;
  readonly corners: readonly Corner[];
}

const NUDGE_PIXELS = 60;
const NEW_DISK_PIXELS = 50;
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
  private highlighted?: Highlight | Zone;
  private drag?: Dragged;
  private frameRequest = 0;

  constructor(
    protected readonly surface: HTMLElement,
    protected readonly listener: ViewListener,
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
    const given = picture.given ?? picture.scene;
    const sameGiven = previous && (this.shown.picture.given ?? previous.scene) === given;
    const projection = sameScene ? previous : this.project(picture);
    const hasHandles = this.listener.edits && picture.annotations?.some(({ key }) => key === "regions");
    const picker = sameScene ? this.shown.picker : new Picker(projection);
    this.shown = { picture, palette, projection, picker, corners: hasHandles ? cornersOf(given) : [] };
    if (previous?.key !== projection.key) {
      const camera = previous ? undefined : restoreCamera(projection, this.restored, this.size);
      this.moveTo(camera ?? fittedCamera(projection, this.size), camera !== undefined);
    } else if (!sameScene && !(sameGiven && this.drag) && needsRefit(projection, this.camera, this.moved)) {
      this.fit();
    }
    if (!sameGiven) this.drag = undefined;
    this.canvas.invalidate(sameGiven ? "changed" : "replaced");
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

  highlight(highlight: Highlight | Zone | undefined): void {
    this.highlighted = highlight;
    this.requestFrame();
  }

  pick(x: number, y: number, side?: Side): Item | undefined {
    const layers = this.shown.picture.layers.filter((layer) => !side || layer.side === side);
    return this.shown.picker.hitAt(layers, this.camera, x, y)?.item;
  }

  /** A covered region lies wholly inside shapes, so its edge comes before those. */
  pickZone(zones: readonly Zone[], x: number, y: number): Zone | undefined {
    const { picker, picture, projection } = this.shown;
    const found = zoneAt(zones, projection, this.camera, x, y);
    if (!found) return undefined;
    const part = picker.hitAt(picture.layers, this.camera, x, y)?.part;
    return !part || (found.isOnEdge && (part === "inside" || part === "edge")) ? found.zone : undefined;
  }

  locate({ side, index }: Item): Position {
    return (side === "points" ? pointOnScreen : centreOnScreen)(this.shown.projection, index, this.camera);
  }

  spotAt(x: number, y: number): Spot | undefined {
    const { projection } = this.shown;
    const at = moveBetween([0, 0], projection, this.camera, x, y);
    const radius = radiusTo(inFile(projection, this.camera, x, y), projection, this.camera, x + NEW_DISK_PIXELS, y);
    return radius > 0 ? { at, radius } : undefined;
  }

  /** The inside of a shape pans the view, unless that shape is selected. */
  grip(x: number, y: number, selected: Item | undefined): Grip | undefined {
    const { picker, picture, projection, corners } = this.shown;
    const { points, shapes, batches } = projection.scene;
    const hasTyped = batches.reduce((typed, { count }) => typed - count, points.count + shapes.count) > 0;
    const found = hasTyped ? picker.hitAt(picture.layers, this.camera, x, y, selected) : undefined;
    const hit = found && isTyped(projection.scene, found.item) ? found : undefined;
    const corner = cornerAt(corners, projection, this.camera, x, y);
    if (corner && hit?.part !== "point" && hit?.part !== "centre")
      return this.gripOn(new CornerDrag(projection, this.camera, corner, x, y));
    if (!hit || (hit.part === "inside" && !(selected?.side === "shapes" && selected.index === hit.item.index)))
      return undefined;
    // A radius that the solver found is not the file's to change.
    const given = picture.given ?? picture.scene;
    const radiusIn = (scene: Scene): number => scene.shapes.parameters[scene.shapes.offsets[hit.item.index] + 2];
    const isFixed = hit.part === "edge" && radiusIn(given) !== radiusIn(picture.scene);
    return this.gripOn(new Drag(projection, this.camera, isFixed ? { ...hit, part: "centre" } : hit, x, y), hit.item);
  }

  private gripOn(drag: Dragged, item?: Item): Grip {
    const showDrag = (shown: Dragged | undefined): void => {
      this.drag = shown;
      this.moved = true;
      this.requestFrame();
    };
    return {
      item,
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
    return paintProjected({ pen, projection, camera: this.camera, palette }, picture);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    // While this is set, no other frame is asked for.
    this.frameRequest = -1;
  }

  protected project({ scene }: Picture): Projection {
    return new PlaneProjection(scene);
  }

  /** Called in each frame in which the view may have moved. */
  protected paintUnderlay?(projection: Projection, camera: Camera): void;

  protected get isBlank(): boolean {
    return this.canvas.isBlank;
  }

  protected repaint(): void {
    this.canvas.invalidate("changed");
    this.requestFrame();
  }

  private paint(pen: Pen, camera: Camera): Steps<boolean> {
    const { projection, palette, picture } = this.shown;
    return paintLayers({ pen, projection, camera, palette }, picture);
  }

  private moveTo(camera: Camera, byUser = true): void {
    this.camera = camera;
    this.moved = byUser;
    this.canvas.invalidate(byUser ? "moved" : "changed");
    this.requestFrame();
    this.listener.moved();
  }

  protected requestFrame(): void {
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
    const { projection, palette, corners } = this.shown;
    this.paintUnderlay?.(projection, camera);
    const pen = new CanvasPen(this.overlay, camera.width, camera.height);
    const ghost = drag?.ghost(camera);
    if (ghost) {
      pen.draw([ghost], { fill: palette.focus, fillOpacity: 0.2, stroke: palette.focus, width: 2.5 });
    } else if (highlighted && "outline" in highlighted) {
      const outline = traceOutline(projection, camera, highlighted.outline);
      if (outline) pen.draw([outline], { fill: palette.focus, fillOpacity: 0.1, stroke: palette.focus, width: 2 });
    } else if (highlighted) {
      const tracer = {
        point: (index: number) => pointOnScreen(projection, index, camera),
        shape: (index: number) => {
          if (!projection.scene.distances) return outlineOf(projection, index, camera);
          const [x, y] = centreOnScreen(projection, index, camera);
          return { x, y, radius: 10 };
        },
      };
      paintHighlight(pen, highlighted, tracer, palette);
    }
    if (!ghost) paintHandles(pen, corners, projection, camera, palette);
    projection.paintScale(pen, camera, palette);
  }
}
