// Turns layers into three.js objects. All are translucent and drawn in the layers' order, so nothing is hidden.
import * as three from "three";
import { type Layer, sample } from "../../../server/src/drawing/layers";
import type { Palette } from "../../../server/src/drawing/palette";
import { clamp, type Ink } from "../../../server/src/drawing/pen";
import { inkOf, markOf, shareOfStage } from "../../../server/src/drawing/solid/paint-solids";
import type { Solids } from "../../../server/src/drawing/solid/solids";
import { glyphAt, type Mark } from "../../../server/src/drawing/styles";
import { ShapeKind } from "../../../server/src/instance/instance";
import type { Vector } from "../../../server/src/numeric/vector";
import { CanvasPen } from "../canvas-pen";
import { ballMesh } from "./balls";

export type Drawable = three.Mesh | three.LineSegments | three.Points;

const MOST_POINTS = 40_000;
const MOST_SHAPES = 5000;
/** How many times over a layer's shapes may cover the stage. */
const MOST_DEPTH = 25;
const BOX_FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

/** The layer, or a sample of it that one frame can draw. */
export function affordable(solids: Solids, layer: Layer): Layer {
  if (layer.side === "points") return { ...layer, ids: sample(layer.ids, MOST_POINTS) };
  const limit = Math.floor(clamp(MOST_DEPTH / shareOfStage(solids, layer.ids), 200, MOST_SHAPES));
  return { ...layer, ids: sample(layer.ids, limit) };
}

/** `layer` is one of `layers`, and is drawn the fainter the more items they have in its style. */
export function meshesOf(solids: Solids, layer: Layer, layers: readonly Layer[], palette: Palette): Drawable[] {
  const { side, ids } = layer;
  const mark = markOf(solids, layer, layers, palette);
  const centres = (): Vector[] => Array.from(ids, (index) => solids.centre({ side, index }));
  const marks = mark ? [sprites(centres(), mark)] : [];
  if (side === "points" || solids.scene.distances) return marks;
  const ink = inkOf(solids, layer, layers, palette);
  const balls = [...ids].filter((shape) => solids.kind(shape) === ShapeKind.Ball);
  const others = [...ids].filter((shape) => solids.kind(shape) !== ShapeKind.Ball);
  return [
    ...(others.length > 0 ? flatSided(solids, others, ink) : []),
    ...(balls.length > 0 ? [ballMesh(solids, balls, ink)] : []),
    ...marks,
  ];
}

export function release({ geometry, material }: Drawable): void {
  geometry.dispose();
  for (const each of [material].flat()) {
    if (each instanceof three.PointsMaterial) each.map?.dispose();
    each.dispose();
  }
}

function geometryOf(positions: readonly Vector[]): three.BufferGeometry {
  return new three.BufferGeometry().setAttribute("position", new three.Float32BufferAttribute(positions.flat(), 3));
}

function sprites(positions: Vector[], mark: Mark): three.Points {
  const size = 2 * Math.ceil(mark.size + 1.5);
  const canvas = document.createElement("canvas");
  new CanvasPen(canvas, size, size).draw([glyphAt(mark, size / 2, size / 2)], mark.ink);
  const map = Object.assign(new three.CanvasTexture(canvas), {
    colorSpace: three.SRGBColorSpace,
    generateMipmaps: false,
    minFilter: three.LinearFilter,
  });
  const material = new three.PointsMaterial({ map, size, sizeAttenuation: false, transparent: true, depthTest: false });
  return new three.Points(geometryOf(positions), material);
}

/** Boxes, and halfspaces as their cut through the room. */
function flatSided(solids: Solids, shapes: readonly number[], ink: Ink): Drawable[] {
  const faces = shapes.flatMap((shape) => {
    const corners = solids.corners(shape);
    return solids.kind(shape) === ShapeKind.Box ? BOX_FACES.map((face) => face.map((i) => corners[i])) : [corners];
  });
  const triangles = faces.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner]));
  const edges = shapes.flatMap((shape) => solids.edges(shape).flat());
  const common = { color: ink.stroke, transparent: true, depthTest: false };
  const [dashSize, gapSize] = (ink.dash ?? [1, 0]).map((pixels) => pixels / 200);
  const lineMaterial = new three.LineDashedMaterial({ ...common, opacity: ink.strokeOpacity, dashSize, gapSize });
  const lines = new three.LineSegments(geometryOf(edges), lineMaterial).computeLineDistances();
  if (!ink.fillOpacity) return [lines];
  const faceMaterial = new three.MeshBasicMaterial({
    ...common,
    opacity: 0.6 * ink.fillOpacity,
    side: three.DoubleSide,
    forceSinglePass: true,
  });
  return [new three.Mesh(geometryOf(triangles), faceMaterial), lines];
}
