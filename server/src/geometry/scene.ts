import { ShapeKind } from "../instance/instance";
import type { Geometry, Side } from "../instance/instance";
import { upTo } from "../numeric/lists";
import { ItemIndex } from "./tree/item-index";
import { layOut, reorder } from "./layout";
import { makeSearchable } from "./tree/searchable";
import { splitItems, withBoxes } from "./tree/build-tree";

/**
 * How the size of the best known ε-nets grows: as 1/ε times a constant, log log 1/ε or log 1/ε.
 * See section 5 of the paper.
 */
export type NetGrowth = "constant" | "log-log" | "log";

/** Both sides of an instance, each renumbered in the order of its tree so that neighbours share cache lines. */
export interface Scene {
  readonly indexes: Record<Side, ItemIndex>;
  /** The place in the file's order of each id. */
  readonly fileIndex: Record<Side, Int32Array>;
  /** For nets made of each side's items. */
  readonly netGrowth: Record<Side, NetGrowth>;
}

export function buildScene(geometry: Geometry): Scene {
  const layout = layOut(geometry);
  const unordered = makeSearchable(layout);
  const points = splitItems(unordered.points, upTo(geometry.points.count));
  const shapes = splitItems(unordered.shapes, upTo(geometry.shapes.count));
  const ordered = makeSearchable(reorder(layout, points.ids, shapes.ids));
  return {
    indexes: {
      points: new ItemIndex(ordered.points, withBoxes({ ...points, ids: upTo(geometry.points.count) }, ordered.points)),
      shapes: new ItemIndex(ordered.shapes, withBoxes({ ...shapes, ids: upTo(geometry.shapes.count) }, ordered.shapes)),
    },
    fileIndex: { points: points.ids, shapes: shapes.ids },
    netGrowth: netGrowthOf(geometry, layout.kinds),
  };
}

/** Whether two instances differ at most in their attributes and rules, and so can share a scene. */
export function isSameGeometry(one: Geometry, other: Geometry): boolean {
  const partsOf = ({ points, shapes, distances }: Geometry): unknown[] => [
    points.coordinates,
    shapes.parameters,
    distances,
  ];
  return partsOf(one).every((part, i) => part === partsOf(other)[i]);
}

function netGrowthOf({ dimension }: Geometry, kinds: Uint8Array): Record<Side, NetGrowth> {
  const lifts = (kind: number): boolean => kind === ShapeKind.Halfspace || (kind === ShapeKind.Ball && dimension === 2);
  if (kinds.every(lifts)) return { points: "constant", shapes: "constant" };
  return { points: kinds.every((kind) => lifts(kind) || kind === ShapeKind.Box) ? "log-log" : "log", shapes: "log" };
}
