// Level of detail. Each layer is drawn item by item while that can be read, and shaded by density when it cannot.
import type { Item, Scene } from "../../preview-protocol";
import { paintAnnotations } from "../annotations/annotation";
import { noted, paintLabels, type Sighting } from "../labels";
import { isEmphasized, isWeighed, type Layer, layerName, type Picture } from "../layers";
import type { Palette } from "../palette";
import { clamp, type Ink, inLots, paintEach, type Pen, type Position, type Steps } from "../pen";
import { colorOf, glyphAt, type Mark, pointMark, shapeStyle, siteMark } from "../styles";
import type { Camera } from "./camera";
import { countOf, type Crowd, type Crowding, crowdingOf, spacingOf } from "./crowding";
import { type Depths, depthsOfPoints, depthsOfShapes, shade, type Tones } from "./density";
import { centreOnScreen, collectPoints, collectShapes, outlineOf, pointOnScreen, type Projection } from "./projection";

export interface Painting {
  readonly pen: Pen;
  readonly projection: Projection;
  readonly camera: Camera;
  readonly palette: Palette;
}

const MOST_MARKS = 30_000;
const MOST_OUTLINES = { strong: 15_000, other: 6000 };
/** More points in sight than this are a texture, and go under the chosen shapes instead of over them. */
const TEXTURE = 3000;
const SCAN_LOT = 100_000;
const MARK_OVERHANG = 14;

/** The whole picture, with its axes or scale bar. */
export function* paintProjected(painting: Painting, picture: Picture): Steps {
  yield* paintLayers(painting, picture);
  painting.projection.paintScale(painting.pen, painting.camera, painting.palette);
}

/** Gives whether any layer was shaded. */
export function* paintLayers(painting: Painting, { layers, annotations }: Picture): Steps<boolean> {
  const { pen, projection, camera, palette } = painting;
  yield* projection.paintGround(pen, camera, palette);
  const locate = ({ side, index }: Item): Position =>
    (side === "points" ? pointOnScreen : centreOnScreen)(projection, index, camera);
  const sheet = { pen, palette, size: camera, most: MOST_MARKS, plane: painting, locate };
  yield* paintAnnotations(sheet, annotations, "under");
  const hasSites = projection.scene.distances !== undefined;
  const isLinked = annotations?.some(({ key }) => key === "links") ?? false;
  const inSight: Layer[] = [];
  for (const layer of layers) inSight.push({ ...layer, ids: yield* idsInSight(painting, layer) });
  if (hasSites || inSight.some(({ side, ids }) => side === "points" && ids.length > TEXTURE)) {
    inSight.sort((a, b) => Number(isStrong(a)) - Number(isStrong(b)));
  }
  const sightings: Sighting[] = [];
  let shaded = false;
  for (const layer of inSight.filter(({ ids }) => ids.length > 0)) {
    // The levels of heat are one crowd, or a rare level would be drawn larger than a heavier one.
    const crowd = inSight.filter(({ side, role }) => side === layer.side && role === layer.role).map(({ ids }) => ids);
    const paint = layer.side === "points" ? paintPoints : hasSites ? paintSites : paintShapes;
    const reach = yield* paint(painting, layer, crowd, isLinked);
    const growth = growthOf(projection.scene, layer);
    const sighting: Sighting = {
      layer,
      locate: (index) => locate({ side: layer.side, index }),
      reach: (index) => (reach ?? 0) * growth(index),
    };
    sightings.push(noted(sighting, annotations));
    shaded ||= reach === undefined;
  }
  yield* paintAnnotations(sheet, annotations, "over");
  paintLabels(pen, projection.scene, sightings, projection.clearArea(camera), palette);
  return shaded;
}

function isStrong(layer: Layer): boolean {
  return isEmphasized(layer) || layer.role === "heat";
}

function* idsInSight({ projection, camera }: Painting, { side, ids }: Layer): Steps<Int32Array> {
  const { minX, minY, maxX, maxY } = camera.box;
  const margin = MARK_OVERHANG / camera.scale;
  const box = { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
  const collect = side === "points" ? collectPoints : collectShapes;
  const found = new Int32Array(ids.length);
  let count = 0;
  yield* inLots(ids, SCAN_LOT, (lot) => (count = collect(projection, lot, box, found, count)));
  return found.subarray(0, count);
}

/** Gives the size of the marks, or nothing for a shaded layer. */
function* paintPoints(painting: Painting, layer: Layer, crowd: Crowd): Steps<number | undefined> {
  const { pen, projection, camera, palette } = painting;
  if (countOf(crowd) > MOST_MARKS)
    return yield* paintShaded(painting, layer, yield* depthsOfPoints(pen.resolution, projection, layer.ids, camera));
  const mark = pointMark(layer, palette, spacingOf(projection, camera, crowd));
  const growth = growthOf(projection.scene, layer);
  yield* paintEach(pen, layer.ids, 400, mark.ink, layerName(layer), (index) =>
    glyphAt({ ...mark, size: mark.size * growth(index) }, ...pointOnScreen(projection, index, camera)),
  );
  return mark.size;
}

function* paintSites(painting: Painting, layer: Layer, crowd: Crowd): Steps<number | undefined> {
  const { pen, projection, camera, palette } = painting;
  if (countOf(crowd) > MOST_MARKS) return yield* paintShapes(painting, layer, crowd);
  const mark = siteMark(layer, palette, 0.6 * Math.sqrt((camera.width * camera.height) / countOf(crowd)));
  yield* paintEach(pen, layer.ids, 400, mark.ink, layerName(layer), (shape) =>
    glyphAt(mark, ...centreOnScreen(projection, shape, camera)),
  );
  return mark.size;
}

/** Where lines show who is served, the shapes only say how far that could go, and must not hide the lines. */
function* paintShapes(painting: Painting, layer: Layer, crowd: Crowd, isLinked = false): Steps<number | undefined> {
  const { pen, projection, camera, palette } = painting;
  const crowding = crowdingOf(projection, camera, crowd);
  const { size, rows, lines } = crowding;
  const count = countOf(crowd);
  const strong = isStrong(layer);
  if (count > MOST_OUTLINES[strong ? "strong" : "other"] || (count > 200 && lines > (strong ? 3 : 0.9))) {
    const ownRows = (rows * layer.ids.length) / count;
    const depths = yield* depthsOfShapes(pen.resolution, projection, layer.ids, ownRows, camera);
    return yield* paintShaded(painting, layer, depths);
  }
  const style = shapeStyle(layer, palette);
  const lotSize = Math.ceil(clamp(4000 / size, 4, 300));
  const own = isLinked ? { ...style.ink, fillOpacity: 0, strokeOpacity: strong ? 0.5 : 0.3, width: 1 } : style.ink;
  const ink = thinned(own, crowding, strong, layer.role === "unchosen" ? count : 0);
  yield* paintEach(pen, layer.ids, lotSize, ink, layerName(layer), (shape) => outlineOf(projection, shape, camera));
  if (!style.mark || (size < 24 && layer.role !== "unreachable")) return 0;
  const mark: Mark = { ...style.mark, size: clamp(size / 14, 2.5, style.mark.size) };
  yield* paintEach(pen, layer.ids, 400, mark.ink, undefined, (shape) =>
    glyphAt(mark, ...centreOnScreen(projection, shape, camera)),
  );
  return mark.size;
}

function* paintShaded({ pen, camera, palette }: Painting, layer: Layer, depths: Depths): Steps<undefined> {
  const tones = tonesOf(layer, layer.side === "points" ? [0.8, 1] : [0.25, 0.55]);
  pen.image(yield* shade(depths, colorOf(layer, palette), tones), camera.width, camera.height, layerName(layer));
}

/** The more shapes overlap, the less ink each gets, so that the layer as a whole keeps its tone. */
function thinned(ink: Ink, { size, lines, depth }: Crowding, strong: boolean, rejected: number): Ink {
  // Shapes that were not chosen also fade by their number, as they only set the scene.
  const fading = Math.min(Math.sqrt((strong ? 0.2 : 0.04) / lines), Math.max(0.45, Math.sqrt(10 / rejected)));
  const { fillOpacity = 0, strokeOpacity = 1, width = 1 } = ink;
  const tint = fillOpacity * clamp(1.5 / depth, 0.15, 1);
  return {
    ...ink,
    // A fainter fill than this would lose its hue to rounding.
    fill: tint > 0.012 && depth < 40 ? ink.fill : undefined,
    fillOpacity: tint,
    strokeOpacity: strokeOpacity * clamp(fading, 0.25, 1),
    width: width * clamp(Math.min(size / 50, 0.08 / lines), strong ? 0.5 : 0.75, 1),
    dash: size > 12 ? ink.dash : undefined,
  };
}

/** `full` is for the answer. Everything else is fainter. */
function tonesOf(layer: Layer, full: Tones): Tones {
  const usual = isEmphasized(layer) ? 1 : layer.role === "unmet" ? 0.7 : layer.side === "points" ? 0.25 : 0.22;
  const strength = layer.level === undefined ? usual : 0.1 + 0.9 * layer.level;
  return [full[0] * strength, Math.min(1, full[1] * strength * (layer.side === "points" ? 2 : 1))];
}

const means = new WeakMap<Float64Array, number>();

/** How much larger than usual an item's mark is: its area goes by its weight, within limits. */
function growthOf(scene: Scene, layer: Layer): (index: number) => number {
  const weights = isWeighed(scene, layer) && scene.points.weight;
  if (!weights) return () => 1;
  const mean = means.get(weights) ?? weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  means.set(weights, mean);
  return (index) => clamp(Math.sqrt(weights[index] / mean) || 0, 0.55, 2.5);
}
