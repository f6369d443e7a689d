// A 3D scene on a pen. On screen, WebGL draws the items instead, in the same marks and inks.
import { ShapeKind } from "../../instance/instance";
import { plus } from "../../numeric/vector";
import { paintAnnotations, type Sheet } from "../annotations/annotation";
import { noted, paintLabels, type Sighting } from "../labels";
import { isEmphasized, type Layer, layerName, type Picture, sample } from "../layers";
import type { Palette } from "../palette";
import { clamp, finish, type Ink, paintEach, type Pen, type Steps } from "../pen";
import { glyphAt, type Mark, pointMark, shapeStyle, siteMark } from "../styles";
import type { Perspective } from "./perspective";
import type { Solids } from "./solids";
import { paintWalls } from "./walls";

const LOT = 400;
const MOST_ANNOTATED = 2000;

/** Everything is translucent and drawn in the layers' order, so nothing is hidden. */
export function* paintSolids(pen: Pen, view: Perspective, picture: Picture, palette: Palette): Steps {
  const { scene, layers } = picture;
  paintWalls(pen, view, palette);
  for (const layer of layers) {
    const { side, ids } = layer;
    if (side === "shapes" && !scene.distances) {
      const ink = inkOf(view.solids, layer, layers, palette);
      yield* paintEach(pen, ids, LOT, ink, layerName(layer), (shape) => view.shape(shape));
      yield* paintEach(pen, ids, LOT, { ...ink, fill: undefined }, undefined, (shape) => {
        const rings = view.solids.edges(shape).map((ends) => view.ring(ends));
        return rings.length > 0 ? { rings: rings.filter((ring) => ring !== undefined), open: true } : undefined;
      });
    }
    const mark = markOf(view.solids, layer, layers, palette);
    if (!mark) continue;
    yield* paintEach(pen, ids, LOT, mark.ink, side === "points" ? layerName(layer) : undefined, (index) => {
      const at = view.locate({ side, index });
      return at && glyphAt(mark, ...at);
    });
  }
  paintNames(pen, view, picture, palette);
}

/** The annotations and the names, which lie over all items. */
export function paintNames(pen: Pen, view: Perspective, { layers, annotations }: Picture, palette: Palette): void {
  const sheet: Sheet = { pen, palette, size: view.size, most: MOST_ANNOTATED, locate: (item) => view.locate(item) };
  finish(paintAnnotations(sheet, annotations));
  const sightings = layers.map((layer): Sighting => {
    const size = markOf(view.solids, layer, layers, palette)?.size ?? 0;
    return noted(
      { layer, locate: (index) => view.locate({ side: layer.side, index }), reach: () => size },
      annotations,
    );
  });
  const { width, height } = view.size;
  paintLabels(pen, view.solids.scene, sightings, { left: 0, top: 0, right: width, bottom: height }, palette);
}

export function markOf({ scene }: Solids, layer: Layer, layers: readonly Layer[], palette: Palette): Mark | undefined {
  const crowd = crowdOf(layer, layers);
  if (layer.side === "points") return pointMark(layer, palette, 450 / Math.sqrt(crowd));
  if (scene.distances) return siteMark(layer, palette, 450 / Math.sqrt(crowd));
  return crowd <= 300 ? shapeStyle(layer, palette).mark : undefined;
}

/** The more shapes overlap, the less ink each gets. */
export function inkOf(solids: Solids, layer: Layer, layers: readonly Layer[], palette: Palette): Ink {
  const crowd = crowdOf(layer, layers);
  const { ink } = shapeStyle(layer, palette);
  return {
    ...ink,
    fillOpacity: (ink.fillOpacity ?? 0) * clamp(0.4 / (crowd * shareOfStage(solids, layer.ids)), 0.06, 1),
    strokeOpacity: (ink.strokeOpacity ?? 1) * clamp(Math.sqrt((isEmphasized(layer) ? 60 : 12) / crowd), 0.15, 1),
  };
}

/** About how much of a fitted view one of these shapes covers. */
export function shareOfStage(solids: Solids, shapes: Int32Array): number {
  const shares = Array.from(sample(shapes, 50), (shape) => {
    if (solids.kind(shape) === ShapeKind.Halfspace) return 0.5;
    if (solids.kind(shape) === ShapeKind.Ball) return solids.radius(shape) ** 2 / 2;
    const corners = solids.corners(shape);
    return Math.hypot(...plus(corners[7], corners[0], -1)) ** 2 / 8;
  });
  return shares.reduce((sum, share) => sum + share, 0) / shares.length;
}

/** How many items have this layer's style. */
function crowdOf({ side, role }: Layer, layers: readonly Layer[]): number {
  return layers.reduce((sum, other) => sum + (other.side === side && other.role === role ? other.ids.length : 0), 0);
}
