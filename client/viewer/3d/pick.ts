import { isEmphasized, type Layer } from "../../../server/src/drawing/layers";
import { signedDistance } from "../../../server/src/drawing/outlines";
import type { Perspective } from "../../../server/src/drawing/solid/perspective";
import type { Item } from "../../../server/src/preview-protocol";

const MARK_REACH = 7;

/** A mark under the pointer, or else the shape around it whose centre is nearest. */
export function pick(view: Perspective, layers: readonly Layer[], x: number, y: number): Item | undefined {
  let best: { item?: Item; score: number } = { score: Infinity };
  for (const layer of layers) {
    for (const index of layer.ids) {
      const item = { side: layer.side, index };
      const at = view.locate(item);
      const distance = at ? Math.hypot(at[0] - x, at[1] - y) : Infinity;
      const isOnMark = distance <= MARK_REACH;
      const handicap = (item.side === "shapes" ? 3 : 0) - (isEmphasized(layer) ? 2 : 0);
      const score = (isOnMark ? distance : 20 + distance / (distance + 100)) + handicap;
      if (!(score < best.score) || (item.side === "points" && !isOnMark)) continue;
      const outline = isOnMark ? undefined : view.shape(index);
      if (isOnMark || (outline && signedDistance(outline, x, y) <= 2)) best = { item, score };
    }
  }
  return best.item;
}
