import { PerspectiveCamera, Scene, Vector3, WebGLRenderer } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Picture } from "../../../server/src/drawing/layers";
import type { Palette } from "../../../server/src/drawing/palette";
import type { Pen, Position, Steps } from "../../../server/src/drawing/pen";
import { paintNames, paintSolids } from "../../../server/src/drawing/solid/paint-solids";
import { Perspective, SIGHT } from "../../../server/src/drawing/solid/perspective";
import { Solids } from "../../../server/src/drawing/solid/solids";
import { paintWalls } from "../../../server/src/drawing/solid/walls";
import type { Side } from "../../../server/src/instance/instance";
import type { Item, ItemRun } from "../../../server/src/preview-protocol";
import { CanvasPen } from "../canvas-pen";
import { paintHighlight } from "../highlight";
import type { Highlight, View, ViewListener, Viewpoint, Zone } from "../view";
import { affordable, type Drawable, meshesOf, release } from "./meshes";
import { pick } from "./pick";

const NUDGE_RADIANS = Math.PI / 24;

interface Shown {
  readonly solids: Solids;
  readonly palette: Palette;
  /** With only the items that are drawn. */
  readonly picture: Picture;
  readonly meshes: readonly Drawable[];
  readonly sampled: boolean;
}

/** The 3D view: the items in WebGL, between a canvas for the walls and one for names and highlights. */
export class SolidView implements View {
  private readonly renderer = createRenderer();
  private readonly world = new Scene();
  private readonly camera = new PerspectiveCamera(SIGHT.angle, 1, SIGHT.near, SIGHT.far);
  private readonly controls: OrbitControls;
  private readonly underlay = document.createElement("canvas");
  private readonly overlay = document.createElement("canvas");
  private size = { width: 1, height: 1 };
  private shown!: Shown;
  private moved = false;
  private highlighted?: Highlight;
  private outdated = false;
  private frameRequest = 0;

  constructor(
    surface: HTMLElement,
    private readonly listener: ViewListener,
    restored?: Viewpoint,
  ) {
    this.renderer.domElement.className = "picture";
    this.renderer.domElement.addEventListener("webglcontextrestored", () => this.requestFrame(true));
    surface.append(this.underlay, this.renderer.domElement, this.overlay);
    this.camera.up.set(0, 0, 1);
    this.controls = Object.assign(new OrbitControls(this.camera, surface), {
      zoomToCursor: true,
      minDistance: 0.05,
      maxDistance: 200,
    });
    if (restored?.kind === "space" && restored.moved) {
      this.camera.position.fromArray(restored.numbers);
      this.controls.target.fromArray(restored.numbers, 3);
      this.controls.update();
      this.moved = true;
    }
    this.controls.addEventListener("change", () => this.afterMove(true));
  }

  get viewpoint(): Viewpoint {
    return { kind: "space", numbers: [...this.camera.position, ...this.controls.target], moved: this.moved };
  }

  show(picture: Picture, palette: Palette): void {
    const { scene, layers: whole } = picture;
    const previous: Solids | undefined = this.shown?.solids;
    const solids = previous?.scene === scene ? previous : new Solids(scene, previous);
    const layers = whole.map((layer) => affordable(solids, layer));
    const meshes = layers.flatMap((layer) => meshesOf(solids, layer, layers, palette));
    this.shown?.meshes.forEach(release);
    this.world.clear();
    meshes.forEach((mesh, renderOrder) => this.world.add(Object.assign(mesh, { renderOrder, frustumCulled: false })));
    this.shown = {
      solids,
      palette,
      picture: { ...picture, layers },
      meshes,
      sampled: layers.some(({ ids }, i) => ids !== whole[i].ids),
    };
    if (previous ? previous.origin !== solids.origin : !this.moved) this.fit();
    this.requestFrame(true);
  }

  resize(width: number, height: number, byWindow: boolean): void {
    this.size = { width, height };
    this.renderer.setDrawingBufferSize(width, height, window.devicePixelRatio);
    Object.assign(this.renderer.domElement.style, { width: `${width}px`, height: `${height}px` });
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    if (!this.shown) return;
    if (byWindow && !this.moved) this.fit();
    this.requestFrame(true);
  }

  highlight(highlight: Highlight | Zone | undefined): void {
    this.highlighted = highlight && "subject" in highlight ? highlight : undefined;
    this.requestFrame(false);
  }

  pick(x: number, y: number, side?: Side): Item | undefined {
    const layers = this.shown.picture.layers.filter((layer) => !side || layer.side === side);
    return pick(this.perspective(), layers, x, y);
  }

  locate(item: Item): Position | undefined {
    return this.perspective().locate(item);
  }

  bringIntoSight(run: ItemRun): void {
    const [x, y] = this.perspective().locate(run) ?? [-1, -1];
    if (run.count > 1 || (x >= 0 && y >= 0 && x <= this.size.width && y <= this.size.height)) return;
    const shift = new Vector3(...this.shown.solids.centre(run)).sub(this.controls.target);
    this.controls.target.add(shift);
    this.camera.position.add(shift);
    this.controls.update();
  }

  fit(): void {
    const { eye, target } = Perspective.fitting(this.shown.solids, this.size);
    this.camera.position.set(...eye);
    this.controls.target.set(...target);
    this.controls.update();
    this.afterMove(false);
  }

  zoomBy(factor: number): void {
    this.camera.position.lerp(this.controls.target, 1 - 1 / factor);
    this.controls.update();
  }

  nudge(x: number, y: number): void {
    this.controls.rotateLeft(x * NUDGE_RADIANS);
    this.controls.rotateUp(y * NUDGE_RADIANS);
  }

  drawWith(pen: Pen): Steps {
    return paintSolids(pen, this.perspective(), this.shown.picture, this.shown.palette);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.shown?.meshes.forEach(release);
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private perspective(): Perspective {
    const { camera, controls, shown, size } = this;
    return new Perspective(shown.solids, camera.position.toArray(), controls.target.toArray(), size);
  }

  private afterMove(byUser: boolean): void {
    this.moved = byUser;
    this.requestFrame(true);
    this.listener.moved();
  }

  private requestFrame(outdated: boolean): void {
    this.outdated ||= outdated;
    this.frameRequest ||= requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    const { width, height } = this.size;
    const { picture, palette, sampled } = this.shown;
    const perspective = this.perspective();
    this.frameRequest = 0;
    const pen = new CanvasPen(this.overlay, width, height);
    paintNames(pen, perspective, picture, palette);
    if (this.highlighted) paintHighlight(pen, this.highlighted, perspective, palette);
    if (!this.outdated) return;
    this.outdated = false;
    paintWalls(new CanvasPen(this.underlay, width, height), perspective, palette);
    this.renderer.render(this.world, this.camera);
    this.listener.painted(sampled);
  }
}

function createRenderer(): WebGLRenderer {
  try {
    return new WebGLRenderer({ antialias: true, alpha: true, depth: false, preserveDrawingBuffer: true });
  } catch (cause) {
    throw new Error("A 3D picture needs WebGL, which this window does not offer. The results do not depend on it.", {
      cause,
    });
  }
}
