import type { DataFiles } from "../data/data-files";
import type { ReferenceSystem } from "../data/origin";
import { type Instance, ShapeKind, type Side } from "../instance/instance";
import { partsOf, type Ring, signedArea } from "../instance/rings";
import { numbersOf } from "../report/problems/excerpt";
import { notation } from "../report/text/notation";
import type { Result } from "../solvers/result";
import { spaceOf } from "../spaces/space-of";
import { cutAtDateLine } from "./date-line";
import { fieldNames, radiusField, records } from "./records";
import { SourceTable } from "./source-table";

type Position = number[];
type GeoJsonGeometry =
  | { type: "Point"; coordinates: Position }
  | { type: "Polygon"; coordinates: Position[][] }
  | { type: "MultiPolygon"; coordinates: Position[][][] }
  | null;

/** One feature an item. GeoJSON has no circles, so a disk is its centre, with the radius as a property. */
export function* geojson(instance: Instance, result: Result, files?: DataFiles): Generator<string> {
  const sources = new SourceTable(instance, fieldNames(instance), files);
  const sourceKeys = sources.names.map((name) => `,${JSON.stringify(name)}:`);
  const { problem, algorithm, seed, budget, status, value, bound, cost, metWeight, totalWeight } = result;
  const summary = { problem, algorithm, seed, budget, status, value, bound, cost, metWeight, totalWeight };
  yield `{"type":"FeatureCollection",${crsMember(instance)}"geoset":${JSON.stringify(summary)},"features":[`;
  const radiusKey = radiusField(instance);
  let separator = "\n";
  for (const { side, servedBy, servedByIndex, ...facts } of records(instance, result)) {
    const properties: Record<string, unknown> = facts;
    const { index } = facts;
    if (side === "shapes") {
      const round = instance.shapes.kinds[index] === ShapeKind.Ball;
      if (round) properties[radiusKey] = numbersOf(instance, side, index)[instance.dimension];
      else properties.shape = notation(instance, side, index);
    }
    Object.assign(properties, { served: servedBy?.length, served_by: servedBy, served_by_index: servedByIndex });
    const own = JSON.stringify({ type: "Feature", geometry: geometryOf(instance, side, index), properties });
    // Written as text, because an object would move a key such as "2020" to the front.
    const cells = sources
      .cellsOf(side, index)
      .map((cell, column) => (cell === undefined ? "" : sourceKeys[column] + JSON.stringify(cell)));
    yield `${separator}${own.slice(0, -2)}${cells.join("")}}}`;
    separator = ",\n";
  }
  yield "\n]}\n";
}

/**
 * A flat file's coordinates are those of its data. RFC 7946 dropped this member, but GDAL and QGIS follow it. Where the
 * data files disagree it is null, which says that no system can be assumed.
 */
function crsMember({ space, batches }: Instance): string {
  const systems = space === "earth" ? [] : batches.flatMap(({ data }) => data?.crs ?? []);
  const names = new Set(systems.map(crsName));
  if (names.size === 0) return "";
  const [name] = names;
  if (names.size === 1 && systems[0].epsg === 4326) return "";
  return `"crs":${JSON.stringify(names.size === 1 ? { type: "name", properties: { name } } : null)},`;
}

function crsName({ epsg, wkt, name }: ReferenceSystem): string {
  return epsg === undefined ? (wkt ?? name) : `urn:ogc:def:crs:EPSG::${epsg}`;
}

/** Halfspaces and solid boxes have no GeoJSON form. Their `shape` property says what they are. */
function geometryOf(instance: Instance, side: Side, index: number): GeoJsonGeometry {
  const numbers = numbersOf(instance, side, index);
  const kind = instance.shapes.kinds[index];
  if (side === "points" || kind === ShapeKind.Ball) {
    const coordinates = spaceOf(instance).axes.map(({ wrap }, axis) => wrap?.(numbers[axis]) ?? numbers[axis]);
    return { type: "Point", coordinates };
  }
  if (kind === ShapeKind.Halfspace || instance.dimension === 3) return null;
  const whole = partsOf(kind, numbers);
  const parts = instance.space === "earth" ? whole.flatMap(cutAtDateLine) : whole;
  const coordinates = parts.map((part) => part.map((ring, at) => linearRing(ring, at > 0)));
  return parts.length === 1 ? { type: "Polygon", coordinates: coordinates[0] } : { type: "MultiPolygon", coordinates };
}

/** Closed, with at least four positions, and anticlockwise unless it is a hole. */
function linearRing(corners: Ring, isHole: boolean): Position[] {
  const ring: Position[] = [];
  for (let at = 0; at < corners.length; at += 2) ring.push([corners[at], corners[at + 1]]);
  do ring.push(ring[0]);
  while (ring.length < 4);
  return signedArea(corners) * (isHole ? -1 : 1) < 0 ? ring.reverse() : ring;
}
