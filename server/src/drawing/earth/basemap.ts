// Coastlines and borders from Natural Earth, by way of world-atlas.
import { geoArea, type GeoGeometryObjects } from "d3-geo";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { type Box, type Camera, Extent, overlap } from "../2d/camera";
import { ringsOutline } from "../outlines";
import type { Palette } from "../palette";
import { clamp, type Pen, type Steps } from "../pen";
import { type Chart, project } from "./chart";

export type Atlas = Topology<{ land: GeometryCollection; countries: GeometryCollection }>;

interface Stroke {
  readonly box: Box;
  readonly coordinates: Float64Array;
}

/** An atlas in a chart's plane. It is filled in bit by bit, and may be left and taken up again. */
interface Sheet {
  readonly waiting: GeoGeometryObjects[];
  readonly coasts: Stroke[];
  readonly borders: Stroke[];
}

/** Metres to a pixel: where even the finest atlas is too rough, and fades away. */
const FADING = { from: 9, gone: 4 };
const RESAMPLING_METRES = 3000;

export class Basemap {
  private readonly sheets = new Map<Atlas, Sheet>();

  constructor(
    readonly chart: Chart,
    /** The atlas for so many metres to a pixel, if one is at hand. */
    private readonly atlasAt: (metres: number) => Atlas | undefined,
  ) {}

  *paint(pen: Pen, camera: Camera, palette: Palette): Steps {
    const metres = 1 / camera.scale;
    const opacity = clamp((metres - FADING.gone) / (FADING.from - FADING.gone), 0, 1);
    const atlas = opacity > 0 && this.atlasAt(metres);
    if (!atlas) return;
    const { coasts, borders } = yield* this.sheetOf(atlas);
    const world = project(this.chart.projection.precision(RESAMPLING_METRES), { type: "Sphere" }).map(strokeOf);
    const shore = onScreen(coasts, camera);
    yield;
    // By the even-odd rule, the world's edge and the coasts together enclose the sea.
    const sea = ringsOutline([...onScreen(world, camera), ...shore], camera);
    if (sea) pen.draw([sea], { fill: palette.sea, fillOpacity: opacity });
    yield;
    const ink = { stroke: palette.muted, width: 0.75, strokeOpacity: opacity * (palette.highContrast ? 0.9 : 0.6) };
    pen.draw(
      shore.flatMap((ring) => ringsOutline([ring], camera) ?? []),
      ink,
    );
    yield;
    pen.draw([{ rings: onScreen(borders, camera), open: true }], { ...ink, strokeOpacity: 0.7 * ink.strokeOpacity });
    yield;
  }

  private *sheetOf(atlas: Atlas): Steps<Sheet> {
    const sheet = this.sheets.get(atlas) ?? { waiting: geometriesOf(atlas), coasts: [], borders: [] };
    this.sheets.set(atlas, sheet);
    for (let geometry; (geometry = sheet.waiting.pop());) {
      const isLand = geometry.type === "Polygon";
      // A few islets are wound the wrong way, which on a sphere would mean everything but the islet.
      if (isLand && geoArea(geometry) > 2 * Math.PI) continue;
      const strokes = project(this.chart.projection.precision(RESAMPLING_METRES), geometry).map(strokeOf);
      (isLand ? sheet.coasts : sheet.borders).push(...strokes);
      if (sheet.waiting.length % 32 === 0) yield;
    }
    return sheet;
  }
}

function geometriesOf(atlas: Atlas): GeoGeometryObjects[] {
  const land = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) =>
    geometry.type === "MultiPolygon" ? geometry.coordinates : [],
  );
  const borders = mesh(atlas, atlas.objects.countries, (a, b) => a !== b).coordinates;
  return [
    ...land.map((coordinates) => ({ type: "Polygon", coordinates }) as const),
    ...borders.map((coordinates) => ({ type: "LineString", coordinates }) as const),
  ];
}

function strokeOf(coordinates: number[]): Stroke {
  return { box: new Extent().addAll(coordinates), coordinates: Float64Array.from(coordinates) };
}

function onScreen(strokes: readonly Stroke[], camera: Camera): number[][] {
  const view = camera.box;
  const isVisible = ({ box }: Stroke): boolean =>
    overlap(box, view) && (box.maxX - box.minX + box.maxY - box.minY) * camera.scale > 2;
  return strokes.filter(isVisible).map(({ coordinates }) => thinned(coordinates, camera));
}

/** Leaves out corners within a pixel of the last, and keeps only the ends of each stretch off the stage. */
function thinned(coordinates: Float64Array, camera: Camera): number[] {
  const kept: number[] = [];
  let lastZone = -1;
  for (let i = 0; i < coordinates.length; i += 2) {
    const x = camera.screenX(coordinates[i]);
    const y = camera.screenY(coordinates[i + 1]);
    const zone = +(x < -4) | (+(x > camera.width + 4) << 1) | (+(y < -4) << 2) | (+(y > camera.height + 4) << 3);
    const isNear = zone !== 0 || Math.abs(x - kept[kept.length - 2]) + Math.abs(y - kept[kept.length - 1]) < 1.2;
    if (zone === lastZone && isNear && i + 2 < coordinates.length) continue;
    if (zone !== lastZone && i > 0) kept.push(camera.screenX(coordinates[i - 2]), camera.screenY(coordinates[i - 1]));
    kept.push(x, y);
    lastZone = zone;
  }
  return kept;
}
