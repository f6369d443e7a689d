// What lies under the pointer. Marks come first, then edges, then whatever shape it is inside.
import type { Camera } from "../../../server/src/drawing/2d/camera";
import {
  centreOnScreen,
  collectPoints,
  collectShapes,
  outlineOf,
  pointOnScreen,
  type Projection,
} from "../../../server/src/drawing/2d/projection";
import { isEmphasized, type Layer } from "../../../server/src/drawing/layers";
import { signedDistance } from "../../../server/src/drawing/outlines";
import type { Item } from "../../../server/src/preview-protocol";

export interface Hit {
  readonly item: Item;
  readonly part: "point" | "centre" | "edge" | "inside";
  /** Lower is likelier to be meant. */
  readonly score: number;
}

const MARK_REACH = 7;
const EDGE_REACH = 4;
/** Among more shapes than this there is an edge under every pixel, so edges are ignored. */
const FEW_SHAPES = 40;

export class Picker {
  private readonly found: Int32Array;

  constructor(private readonly projection: Projection) {
    this.found = new Int32Array(Math.max(projection.scene.points.count, projection.scene.shapes.count));
  }

  /** Where several items are as likely, `preferred` wins. */
  hitAt(layers: readonly Layer[], camera: Camera, x: number, y: number, preferred?: Item): Hit | undefined {
    const box = {
      minX: camera.planeX(x - MARK_REACH),
      minY: camera.planeY(y + MARK_REACH),
      maxX: camera.planeX(x + MARK_REACH),
      maxY: camera.planeY(y - MARK_REACH),
    };
    let best: Hit | undefined;
    for (const layer of layers) {
      const collect = layer.side === "points" ? collectPoints : collectShapes;
      const near = this.found.subarray(0, collect(this.projection, layer.ids, box, this.found, 0));
      const hits = layer.side === "points" ? this.pointHits(near, camera, x, y) : this.shapeHits(near, camera, x, y);
      for (const hit of hits) {
        const isPreferred = hit.item.side === preferred?.side && hit.item.index === preferred.index;
        const score = hit.score - (isEmphasized(layer) ? 2 : 0) - (isPreferred ? 2.5 : 0);
        if (!best || score <= best.score) best = { ...hit, score };
      }
    }
    return best;
  }

  private pointHits(near: Int32Array, camera: Camera, x: number, y: number): Hit[] {
    let [index, score] = [-1, MARK_REACH];
    for (const point of near) {
      const at = pointOnScreen(this.projection, point, camera);
      const distance = Math.hypot(at[0] - x, at[1] - y);
      if (distance <= score) [index, score] = [point, distance];
    }
    // In a crowd there is always a point nearby, which must not keep the pointer from a chosen item's mark.
    if (near.length > 3) score += 3;
    return index < 0 ? [] : [{ item: { side: "points", index }, part: "point", score }];
  }

  private shapeHits(near: Int32Array, camera: Camera, x: number, y: number): Hit[] {
    const crowded = near.length > FEW_SHAPES;
    return (crowded ? this.nearest(near, camera.planeX(x), camera.planeY(y)) : [...near]).flatMap((index): Hit[] => {
      const item = { side: "shapes", index } as const;
      const outline = outlineOf(this.projection, index, camera);
      const centre = centreOnScreen(this.projection, index, camera);
      const fromCentre = Math.hypot(centre[0] - x, centre[1] - y);
      if (fromCentre <= MARK_REACH) return [{ item, part: "centre", score: 3 + fromCentre }];
      if (!outline) return [];
      const fromEdge = signedDistance(outline, x, y);
      if (!crowded && Math.abs(fromEdge) <= EDGE_REACH) return [{ item, part: "edge", score: 12 + Math.abs(fromEdge) }];
      return fromEdge <= 0 ? [{ item, part: "inside", score: 25 + fromCentre / (fromCentre + 100) }] : [];
    });
  }

  /** The few shapes whose boxes have their middles nearest. */
  private nearest(shapes: Int32Array, x: number, y: number): number[] {
    const { boxes } = this.projection;
    const kept: { shape: number; distance: number }[] = [];
    for (const shape of shapes) {
      const at = 4 * shape;
      const distance =
        Math.abs(boxes[at] + boxes[at + 2] - 2 * x) + Math.abs(boxes[at + 1] + boxes[at + 3] - 2 * y) || 0;
      if (kept.length === FEW_SHAPES && distance >= kept[FEW_SHAPES - 1].distance) continue;
      kept.splice(kept.findLastIndex((other) => other.distance <= distance) + 1, 0, { shape, distance });
      kept.length = Math.min(kept.length, FEW_SHAPES);
    }
    return kept.map(({ shape }) => shape);
  }
}
