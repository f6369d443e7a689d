import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";

export interface GestureListener {
  pan(x: number, y: number): void;
  zoom(factor: number, x: number, y: number): void;
  /** Whether a press is not meant to pan. */
  ignores(event: MouseEvent): boolean;
}

/** Mouse, wheel, trackpad and touch, as steps of panning and zooming. The camera keeps the totals, in doubles. */
export function listenToGestures(element: HTMLElement, listener: GestureListener): void {
  const isSideways = (event: WheelEvent): boolean =>
    !event.ctrlKey && (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY));
  let last = zoomIdentity;
  const behaviour = zoom<HTMLElement, unknown>()
    .clickDistance(3)
    .filter((event: MouseEvent) => {
      if (event instanceof WheelEvent) return !isSideways(event);
      return event.button === 1 || (!event.button && !listener.ignores(event));
    })
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      const factor = transform.k / last.k;
      const [x, y] = [transform.x - factor * last.x, transform.y - factor * last.y];
      last = transform;
      if (!sourceEvent) return;
      if (Math.abs(factor - 1) < 1e-9) listener.pan(x, y);
      else listener.zoom(factor, x / (1 - factor), y / (1 - factor));
    })
    // Starting each gesture afresh keeps the steps exact however deep the zoom.
    .on("end", () => select(element).property("__zoom", (last = zoomIdentity)));
  select(element).call(behaviour).on("dblclick.zoom", null);
  element.addEventListener("dblclick", (event) =>
    listener.zoom(event.shiftKey ? 0.5 : 2, event.offsetX, event.offsetY),
  );
  element.addEventListener(
    "wheel",
    (event) => {
      if (!isSideways(event)) return;
      event.preventDefault();
      listener.pan(-event.deltaX, -event.deltaY);
    },
    { passive: false },
  );
}
