import type { Position } from "../../server/src/drawing/pen";
import type { Action, Item } from "../../server/src/preview-protocol";
import type { Selection } from "./selection";
import type { Grip, View, Zone } from "./view";

export interface PointerActions {
  view(): View | undefined;
  zones(): readonly Zone[];
  reveal?(item: Item): void;
  /** What a drag would do if it ended now, or nothing once it no longer shows. */
  tryOut?(action: Action | undefined): void;
  edit?(action: Action): void;
  openMenu?(at: Position): void;
}

interface Press {
  readonly x: number;
  readonly y: number;
  readonly grip?: Grip;
  readonly isForMenu: boolean;
  action?: Action;
  travelled: boolean;
}

const CLICK_PIXELS = 3;

/** Tells hovering, clicking and dragging an item apart. Panning and orbiting are the views' own. */
export class Pointer {
  /** Whether items can be dragged. They cannot in a picture that no longer shows the text. */
  editable = false;
  private press?: Press;
  /** A finished drag stays on show until its edit comes back as a new scene. */
  private dropped?: Grip;
  private resting?: readonly [number, number];
  private frameRequest = 0;

  constructor(
    private readonly element: HTMLElement,
    private readonly selection: Selection,
    private readonly actions: PointerActions,
  ) {
    // In the capture phase, because the views' libraries keep these events to themselves.
    element.addEventListener("pointerdown", (event) => this.onDown(event), true);
    window.addEventListener("pointermove", (event) => this.onMove(event), true);
    window.addEventListener("pointerup", (event) => this.onUp(event), true);
    window.addEventListener("pointercancel", () => this.cancel(), true);
    if (actions.openMenu) element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("pointerleave", () => this.leave());
    element.addEventListener("wheel", () => this.leave(), { capture: true, passive: true });
  }

  get grabbing(): boolean {
    return this.press?.grip !== undefined;
  }

  /** Puts back what is being dragged, or was just dropped. */
  cancel(): void {
    if (this.press?.action) this.dropped = this.press.grip;
    this.press = undefined;
    this.release();
  }

  /** Stops showing what was dropped. */
  release(): void {
    if (!this.dropped) return;
    this.dropped.cancel();
    this.dropped = undefined;
    this.actions.tryOut?.(undefined);
  }

  private positionOf({ clientX, clientY }: PointerEvent): [number, number] {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private gripAt(x: number, y: number): Grip | undefined {
    return this.editable && !this.dropped ? this.actions.view()?.grip?.(x, y, this.selection.selected) : undefined;
  }

  private onDown(event: PointerEvent): void {
    // The menu waits for the release, because in 3D the right button also pans. On a Mac, Control stands in for it.
    const isForMenu =
      event.button === 2 || (event.button === 0 && event.ctrlKey && navigator.userAgent.includes("Mac"));
    if ((event.button !== 0 && !isForMenu) || !event.isPrimary) return;
    const [x, y] = this.positionOf(event);
    this.element.focus({ preventScroll: true });
    this.press = { x, y, isForMenu, grip: event.altKey || isForMenu ? undefined : this.gripAt(x, y), travelled: false };
    if (this.press.grip) this.element.setPointerCapture(event.pointerId);
  }

  private onMove(event: PointerEvent): void {
    const [x, y] = this.positionOf(event);
    const { press } = this;
    if (event.buttons === 0) {
      this.resting = this.element.contains(event.target as Node) ? [x, y] : undefined;
      this.frameRequest ||= requestAnimationFrame(() => this.hover());
      return;
    }
    if (press && !(press.travelled ||= Math.hypot(x - press.x, y - press.y) > CLICK_PIXELS)) return;
    this.leave();
    if (!press?.grip) return;
    press.action = press.grip.dragTo(x, y);
    this.actions.tryOut?.(press.action);
  }

  private onUp(event: PointerEvent): void {
    const { press } = this;
    this.press = undefined;
    if (!press) return;
    if (press.grip && press.action) {
      this.dropped = press.grip;
      this.selection.select(press.grip.item && { ...press.grip.item, count: 1 });
      this.actions.edit?.(press.action);
    } else if (press.isForMenu) {
      this.resting = undefined;
      if (!press.travelled) this.actions.openMenu?.([press.x, press.y]);
    } else if (!press.travelled) {
      const item = this.actions.view()?.pick(...this.positionOf(event));
      this.selection.select(item && { ...item, count: 1 });
      if (item) this.actions.reveal?.(item);
    }
  }

  private leave(): void {
    this.resting = undefined;
    this.selection.hover(undefined);
  }

  private hover(): void {
    const { resting } = this;
    this.frameRequest = 0;
    const grip = resting && this.gripAt(...resting);
    const view = this.actions.view();
    const zone = resting && !grip?.item ? view?.pickZone?.(this.actions.zones(), ...resting) : undefined;
    const item = grip?.item ?? (resting && !zone ? view?.pick(...resting) : undefined);
    this.element.style.cursor = grip?.cursor ?? (item ? "pointer" : "");
    this.selection.hover(item ?? zone, resting);
  }
}
