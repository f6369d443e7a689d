// Which region or gap lies under the pointer.
import type { Camera } from "../../../server/src/drawing/2d/camera";
import type { Projection } from "../../../server/src/drawing/2d/projection";
import { onScreen, traceOutline } from "../../../server/src/drawing/annotations/regions";
import { signedDistance } from "../../../server/src/drawing/outlines";
import type { Zone } from "../view";

const REACH = 5;

/** The zone whose edge or mark is here, or else the innermost one that holds this place. */
export function zoneAt(
  zones: readonly Zone[],
  projection: Projection,
  camera: Camera,
  x: number,
  y: number,
): { zone: Zone; isOnEdge: boolean } | undefined {
  let best: { zone: Zone; distance: number } | undefined;
  for (const zone of zones) {
    const outline = traceOutline(projection, camera, zone.outline);
    const mark = zone.at && onScreen(projection, camera, zone.at);
    const isOnMark = mark && Math.hypot(mark[0] - x, mark[1] - y) <= REACH;
    const distance = isOnMark ? 0 : outline ? signedDistance(outline, x, y) : Infinity;
    if (distance <= REACH && (!best || Math.abs(distance) <= Math.abs(best.distance))) best = { zone, distance };
  }
  return best && { zone: best.zone, isOnEdge: best.distance >= -REACH };
}
