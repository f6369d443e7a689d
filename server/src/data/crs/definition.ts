// What a reference system's well-known text says. Only its parameters count: a name may well be wrong.
import { METHODS, PARAMETERS, SOUTH_ORIENTED, WEB_MERCATOR, type Parameters, type Terms } from "./methods";
import { child, descendant, parseWkt, plainName, type WktNode } from "./wkt";

export interface Datum {
  readonly name: string;
  /** The name and the code of the geographic system that stands on it. */
  readonly systemName: string;
  readonly systemCode?: number;
  readonly radius: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  /** The shift to WGS 84, where the text gives one. */
  readonly shift?: string;
}

export interface Definition {
  readonly name: string;
  readonly epsg?: number;
  readonly geographic: boolean;
  /** Absent for a local grid, which is not tied to the earth. */
  readonly datum?: Datum;
  /** Absent where the projection is not one that can be converted. */
  readonly terms?: Terms;
  /** Metres or degrees in one unit of a coordinate. Negative where both axes point backwards. */
  readonly unit: number;
  /** Degrees east of Greenwich. */
  readonly meridian: number;
  readonly isWebMercator: boolean;
}

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS)$/;
const LOCAL = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)$/;
const UNIT = /^(LENGTH|ANGLE)?UNIT$/;
const DEGREE = Math.PI / 180;

export function readDefinition(text: string): Definition | undefined {
  const root = parseWkt(text);
  const system = root && (descendant(root, PROJECTED) ?? descendant(root, GEOGRAPHIC) ?? descendant(root, LOCAL));
  if (!system) return undefined;
  const base = descendant(system, GEOGRAPHIC);
  const geographic = system === base;
  const angle = inDegrees(unitOf(base) ?? DEGREE);
  const primeMeridian = child(base, /^PRIME(M|MERIDIAN)$/);
  const meridian = Number(primeMeridian?.values[1] ?? 0) * inDegrees(unitOf(primeMeridian) ?? DEGREE);
  const conversion = child(system, /^CONVERSION$/) ?? system;
  const method = plainName(child(conversion, /^(PROJECTION|METHOD)$/)?.values[0]);
  const length = unitOf(system) ?? 1;
  const given = readParameters(conversion, angle, length);
  // GDAL writes Web Mercator as the true one, and adds that the sphere is meant.
  const onSphere = /\+a=6378137 \+b=6378137/.test(child(system, /^EXTENSION$/)?.values[1] ?? "");
  const namedSo = /(pseudo|web|google(maps)?(global)?)mercator|popularvisuali/.test(plainName(system.values[0]));
  const convertible = geographic ? !child(system, /^CS$/)?.values.includes("Cartesian") : facesNorth(system, method);
  return {
    name: system.values[0] ?? "",
    epsg: codeOf(system),
    geographic,
    datum: base && readDatum(base),
    terms: !convertible ? undefined : geographic ? { proj: "longlat" } : given && termsOf(method, given, meridian),
    unit: geographic ? angle : SOUTH_ORIENTED.test(method) ? -length : length,
    meridian,
    isWebMercator: WEB_MERCATOR.test(method) || (method.startsWith("mercator") && (onSphere || namedSo)),
  };
}

/** The text gives a degree in radians, to some fifteen digits. */
function inDegrees(radians: number): number {
  return Number((radians / DEGREE).toPrecision(8));
}

function unitOf(node: WktNode | undefined): number | undefined {
  const unit = child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT);
  return unit && Number(unit.values[1]);
}

function codeOf(node: WktNode): number | undefined {
  const [authority, code] = child(node, /^(AUTHORITY|ID)$/)?.values ?? [];
  return authority?.toUpperCase() === "EPSG" && /^\d+$/.test(code) ? Number(code) : undefined;
}

function readDatum(base: WktNode): Datum | undefined {
  const datum = child(base, /^(DATUM|GEODETICDATUM|ENSEMBLE)$/);
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  const radius = Number(ellipsoid?.values[1]) * (unitOf(ellipsoid) ?? 1);
  const inverseFlattening = Number(ellipsoid?.values[2]);
  // Other bodies have reference systems too.
  if (!datum || !(radius > 6.3e6 && radius < 6.4e6 && inverseFlattening >= 0)) return undefined;
  const shift = child(datum, /^TOWGS84$/)?.values.map(Number);
  return {
    name: datum.values[0] ?? "",
    systemName: base.values[0] ?? "",
    systemCode: codeOf(base),
    radius,
    inverseFlattening,
    shift: shift?.every(Number.isFinite) && [3, 7].includes(shift.length) ? shift.join() : undefined,
  };
}

function readParameters(conversion: WktNode, angle: number, length: number): Parameters | undefined {
  const given: Parameters = {};
  for (const parameter of conversion.children.filter(({ keyword }) => keyword === "PARAMETER")) {
    const [key, kind] = PARAMETERS.find(([, , pattern]) => pattern.test(plainName(parameter.values[0]))) ?? [];
    const own = unitOf(parameter);
    const factor = kind === "angle" ? (own ? inDegrees(own) : angle) : kind === "length" ? (own ?? length) : 1;
    const value = Number(parameter.values[1]) * factor;
    if (!key || !Number.isFinite(value)) return undefined;
    given[key] = value;
  }
  return given;
}

function termsOf(method: string, given: Parameters, meridian: number): Terms | undefined {
  const write = METHODS.find(([pattern]) => pattern.test(method))?.[1];
  // Esri marks with a mirrored x the Krovak grid that runs east and north.
  if (!write || (given.xScale ?? -1) !== -1) return undefined;
  return { ...write({ ...given, lon0: (given.lon0 ?? 0) + meridian }), x_0: given.x0 ?? 0, y_0: given.y0 ?? 0 };
}

/** Whether the axes are those that the method gives. At a pole both may be said to run south. */
function facesNorth(system: WktNode, method: string): boolean {
  const directions = system.children.flatMap(({ keyword, values }) => (keyword === "AXIS" ? plainName(values[1]) : []));
  const [first, second] = directions;
  return SOUTH_ORIENTED.test(method) || first === second || !directions.some((way) => /^(south|west)$/.test(way));
}
