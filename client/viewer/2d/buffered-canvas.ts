import type { Camera } from "../../../server/src/drawing/2d/camera";
import type { Pen, Steps } from "../../../server/src/drawing/pen";
import { CanvasPen } from "../canvas-pen";

interface Work {
  readonly camera: Camera;
  readonly pen: CanvasPen;
  readonly steps: Steps<boolean>;
}

/** How long one frame may paint: briefly while the view moves, longer once it rests. */
const SLICE_MS = { moving: 9, resting: 30 };
const REST_AFTER_MS = 150;

/**
 * Keeps the cost of a frame apart from the number of items. The last finished picture is slid and scaled
 * to follow the camera, while the next is painted out of sight, a slice in each frame.
 */
export class BufferedCanvas {
  private front = document.createElement("canvas");
  private back = document.createElement("canvas");
  private shownCamera?: Camera;
  private work?: Work;
  private outdated = false;
  private movedAt = -Infinity;

  constructor(
    parent: HTMLElement,
    private readonly paint: (pen: Pen, camera: Camera) => Steps<boolean>,
    private readonly onPainted: (simplified: boolean) => void,
  ) {
    this.front.className = this.back.className = "picture";
    parent.append(this.front);
  }

  get busy(): boolean {
    return this.outdated || this.work !== undefined;
  }

  get isBlank(): boolean {
    return this.shownCamera === undefined;
  }

  /** Work in hand is finished first, so that a stream of changes still yields pictures. */
  invalidate(cause: "moved" | "changed" | "replaced"): void {
    this.outdated = true;
    if (cause === "moved") this.movedAt = performance.now();
    if (cause === "replaced") this.work = undefined;
  }

  frame(camera: Camera): void {
    const now = performance.now();
    const resting = now - this.movedAt > REST_AFTER_MS;
    if (this.work && resting && this.work.camera !== camera) this.work = undefined;
    if (!this.work && this.outdated) {
      const pen = new CanvasPen(this.back, camera.width, camera.height);
      this.work = { camera, pen, steps: this.paint(pen, camera) };
      this.outdated = false;
    }
    if (this.work) this.advance(this.work, now + SLICE_MS[resting ? "resting" : "moving"]);
    const shown = this.shownCamera ?? camera;
    const offset = `${camera.screenX(shown.left)}px, ${camera.screenY(shown.top)}px`;
    this.front.style.transform = `translate(${offset}) scale(${camera.scale / shown.scale})`;
  }

  private advance({ camera, pen, steps }: Work, deadline: number): void {
    do {
      const step = steps.next();
      pen.flush();
      if (!step.done) continue;
      this.front.replaceWith(this.back);
      [this.front, this.back] = [this.back, this.front];
      this.shownCamera = camera;
      this.work = undefined;
      if (!this.outdated) this.onPainted(step.value);
      return;
    } while (performance.now() < deadline);
  }
}
