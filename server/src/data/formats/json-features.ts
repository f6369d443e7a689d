// The values and the geometry of one feature, as GeoJSON or as Esri's JSON writes them.
import type { Cell, Coordinates, Geometry } from "../table";
import { combined, ofLines, ofPolygons } from "./geometries";
import { asObject, type JsonObject } from "./json-scan";
import { polygonsOf } from "./shapefile/rings";

/** How many lists deep the coordinates of each type lie. */
const DEPTHS = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 };
const DEEPEST_COLLECTION = 16;
const FEATURE_MEMBERS = ["geometry", "properties", "attributes"];

/** An object of plain values, as a data portal or a data frame writes a row. */
export function isRecord(object: JsonObject): boolean {
  const isGeometry = "type" in object && ("coordinates" in object || object.type === "Feature");
  return (
    !Array.isArray(object) &&
    Object.keys(object).length > 1 &&
    !isGeometry &&
    !FEATURE_MEMBERS.some((key) => key in object)
  );
}

export function propertiesOf(feature: JsonObject): JsonObject {
  const properties = asObject(feature.properties ?? feature.attributes);
  return "id" in feature && !Object.hasOwn(properties, "id") ? { ...properties, id: feature.id } : properties;
}

/** A record's members, and theirs as `location.latitude`. A geometry stays whole, as a position in one cell. */
export function membersOf(record: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
      const inner = asObject(value);
      if (inner !== value || Array.isArray(value) || "type" in inner) return [[key, value]];
      return Object.entries(inner).map(([innerKey, innerValue]) => [`${key}.${innerKey}`, innerValue]);
    }),
  );
}

/** A list or an object is only hinted at, unless it is wanted `inFull`. */
export function toCell(value: unknown, inFull = false): Cell {
  if (typeof value === "string" || typeof value === "number") return value;
  if (value === null || value === undefined) return undefined;
  if (typeof value === "boolean") return String(value);
  return (inFull && jsonText(value)) || (Array.isArray(value) ? "[…]" : "{…}");
}

function jsonText(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    // It is nested too deeply for the stack.
    return undefined;
  }
}

export function geometryOf(feature: JsonObject, depth = 0): Geometry | undefined {
  const geometry = "geometry" in feature ? asObject(feature.geometry) : feature;
  const { type, coordinates, geometries } = geometry;
  if (typeof type !== "string") return geometry === feature ? undefined : esriGeometry(geometry);
  if (type === "Feature") return undefined;
  if (type === "GeometryCollection" && Array.isArray(geometries) && depth < DEEPEST_COLLECTION)
    return combined(geometries.flatMap((member) => geometryOf(asObject(member), depth + 1) ?? []));
  if (!Object.hasOwn(DEPTHS, type)) return { type: "Other", name: type };
  return { type, coordinates: nestedCells(coordinates, DEPTHS[type as keyof typeof DEPTHS]) } as Geometry;
}

/** Its rings are wound as in a shapefile. */
function esriGeometry({ x, y, z, points, paths, rings, curvePaths, curveRings }: JsonObject): Geometry | undefined {
  if (curvePaths ?? curveRings) return { type: "Other", name: "curve" };
  if (rings) return ofPolygons(polygonsOf(nestedCells(rings, 3) as Coordinates[][]));
  if (paths) return ofLines(nestedCells(paths, 3) as Coordinates[][]);
  if (points) return { type: "MultiPoint", coordinates: nestedCells(points, 2) as Coordinates[] };
  return x === undefined
    ? undefined
    : { type: "Point", coordinates: nestedCells(z === undefined ? [x, y] : [x, y, z], 1) as Coordinates };
}

/** What should be a list, and is none, becomes an empty one. */
function nestedCells(value: unknown, depth: number): unknown[] {
  return Array.isArray(value) ? value.map((inner) => (depth > 1 ? nestedCells(inner, depth - 1) : toCell(inner))) : [];
}
