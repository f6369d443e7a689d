// Chooses a map projection for a scene. Plane units are about a metre.
import {
  geoDistance,
  geoEqualEarth,
  geoEqualEarthRaw,
  type GeoGeometryObjects,
  type GeoProjection,
  geoStereographic,
  geoStream,
} from "d3-geo";
import { ShapeKind } from "../../instance/instance";
import { boundsOf, type Part, partsOf } from "../../instance/rings";
import { RADIANS_PER_DEGREE as RADIANS } from "../../numeric/arithmetic";
import type { Scene } from "../../preview-protocol";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import { sceneryCorners } from "../scene";

/** A regional chart ends this many degrees from its centre. */
export const REGION_LIMIT = 150;

export type LonLat = [number, number];

/** A region is drawn stereographically, where every disk stays a circle. The world is drawn in Equal Earth. */
export interface Chart {
  readonly kind: "region" | "world";
  readonly centre: LonLat;
  readonly projection: GeoProjection;
}

/** @types/d3-geo declares the raw projections as factories, which they are not. */
export const equalEarth = geoEqualEarthRaw as unknown as (longitude: number, latitude: number) => [number, number];

/** `previous` is kept where it still serves, so that an edit does not move the map. */
export function chartFor(scene: Scene, previous?: Chart): Chart {
  const sum = [0, 0, 0];
  const meridians = new Uint8Array(360);
  let total = 0;
  forEachPlace(scene, (longitude, latitude, _metres, share) => {
    total += share;
    const across = share * Math.cos(latitude * RADIANS);
    sum[0] += across * Math.cos(longitude * RADIANS);
    sum[1] += across * Math.sin(longitude * RADIANS);
    sum[2] += share * Math.sin(latitude * RADIANS);
    meridians[Math.floor(wrap(longitude) + 180) % 360] = 1;
  });
  const length = Math.hypot(...sum);
  const centre: LonLat = [Math.atan2(sum[1], sum[0]) / RADIANS, Math.asin(sum[2] / length) / RADIANS];
  const isGathered = length > 0.75 * total;
  if (!isGathered || farthestFrom(scene, centre) > 120) {
    if (previous?.kind === "world") return previous;
    return worldChart(isGathered ? Math.round(centre[0]) : middleMeridian(meridians));
  }
  const near = previous?.kind === "region" && geoDistance(previous.centre, centre) < 12 * RADIANS;
  return near ? previous : regionChart([Math.round(centre[0]), Math.round(centre[1])]);
}

export function wrap(longitude: number): number {
  return longitude - 360 * Math.round(longitude / 360);
}

/** The lines or rings that a geometry becomes in the plane, cut at the chart's edges. */
export function project(projection: GeoProjection, geometry: GeoGeometryObjects): number[][] {
  const rings: number[][] = [];
  const nothing = (): void => undefined;
  const sink = {
    lineStart: (): void => void rings.push([]),
    point: (x: number, y: number): void => void rings[rings.length - 1].push(x, y),
    lineEnd: nothing,
    polygonStart: nothing,
    polygonEnd: nothing,
  };
  geoStream(geometry, projection.stream(sink));
  return rings;
}

function regionChart(centre: LonLat): Chart {
  const projection = geoStereographic()
    .rotate([-centre[0], -centre[1]])
    .clipAngle(REGION_LIMIT)
    .scale(2 * EARTH_RADIUS_METRES);
  return { kind: "region", centre, projection: projection.translate([0, 0]).reflectY(true) };
}

function worldChart(meridian: number): Chart {
  const projection = geoEqualEarth().rotate([-meridian, 0]).scale(EARTH_RADIUS_METRES);
  return { kind: "world", centre: [meridian, 0], projection: projection.translate([0, 0]).reflectY(true) };
}

/** Greenwich, unless the items leave a gap for the map's edge that is much wider than the one at the date line. */
function middleMeridian(occupied: Uint8Array): number {
  const gapAround = (degree: number): number => {
    let gap = 0;
    while (gap < 180 && !occupied[(degree + gap) % 360] && !occupied[(degree + 359 - gap) % 360]) gap++;
    return gap;
  };
  const gaps = Array.from(occupied, (_, degree) => gapAround(degree));
  const widest = Math.max(...gaps);
  return widest > gaps[0] + 25 ? wrap(gaps.indexOf(widest)) : 0;
}

/** In degrees, to the far side of each shape. */
function farthestFrom(scene: Scene, [centreLongitude, centreLatitude]: LonLat): number {
  const [sine, cosine] = [Math.sin(centreLatitude * RADIANS), Math.cos(centreLatitude * RADIANS)];
  let farthest = 0;
  forEachPlace(scene, (longitude, latitude, metres) => {
    const along =
      sine * Math.sin(latitude * RADIANS) +
      cosine * Math.cos(latitude * RADIANS) * Math.cos((longitude - centreLongitude) * RADIANS);
    farthest = Math.max(farthest, Math.acos(Math.max(-1, Math.min(1, along))) + metres / EARTH_RADIUS_METRES);
  });
  return farthest / RADIANS;
}

/** Visits a disk around each item, or around each of its parts with a share of the item. */
function forEachPlace(
  scene: Scene,
  visit: (longitude: number, latitude: number, metres: number, share: number) => void,
): void {
  const { points, shapes } = scene;
  const { coordinates } = points;
  const { kinds, offsets, parameters } = shapes;
  const visitAround = (part: Part, share: number): void => {
    const [west, south, east, north] = boundsOf(part);
    const widest = Math.cos(Math.max(south, Math.min(north, 0)) * RADIANS);
    const degrees = Math.hypot((east - west) * widest, north - south) / 2;
    visit((west + east) / 2, (south + north) / 2, degrees * RADIANS * EARTH_RADIUS_METRES, share);
  };
  for (let i = 0; i < 2 * points.count; i += 2) visit(coordinates[i], coordinates[i + 1], 0, 1);
  for (let shape = 0; shape < shapes.count; shape++) {
    const at = offsets[shape];
    if (kinds[shape] === ShapeKind.Ball) {
      visit(parameters[at], parameters[at + 1], parameters[at + 2], 1);
      continue;
    }
    const parts = partsOf(kinds[shape], parameters.subarray(at, offsets[shape + 1]));
    for (const part of parts) visitAround(part, 1 / parts.length);
  }
  for (const corners of sceneryCorners(scene)) visitAround([corners], 1);
}
