// A geometry written in one cell, as well-known text or binary, or as GeoJSON.
import { geometryOf } from "../formats/geopackage/wkb";
import type { Geometry } from "../table";

export interface CellGeometry {
  /** Absent where the cell says that it is empty. */
  readonly geometry?: Geometry;
  /** The code in extended well-known text. */
  readonly srid?: number;
}

/** How many lists deep the coordinates of each type lie. */
const DEPTHS = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 };
type Type = keyof typeof DEPTHS;
const TYPES = Object.keys(DEPTHS) as Type[];

/** Some portals put an address before it. */
const WKT_START = /(?:^|\s)(?:SRID=(\d+); ?)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)) ?(ZM|Z|M)? ?(?=\(|EMPTY$)/i;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HAS_SRID = 0x20;
/** What makes well-known binary the geometry of a GeoPackage, for which there is a reader. */
const EMPTY_HEADER = [0x47, 0x50, 0, 1, 0, 0, 0, 0];
const LONGEST_NUMBER = 400;
const LONGEST_ADDRESS = 500;

export function readCellGeometry(text: string): CellGeometry | undefined {
  if (/^010[1-6]0000[02468ace]0[\da-f]{16}/i.test(text)) return readHex(text);
  return text.startsWith("{") ? readGeoJson(text) : readWkt(text);
}

/** PostGIS prints well-known binary in hexadecimal, with the SRID after the type. */
function readHex(text: string): CellGeometry | undefined {
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) return undefined;
  const bytes = Uint8Array.from({ length: text.length / 2 }, (_, at) => parseInt(text.slice(2 * at, 2 * at + 2), 16));
  const hasSrid = (bytes[4] & HAS_SRID) !== 0;
  const srid = (hasSrid && new DataView(bytes.buffer).getUint32(5, true)) || undefined;
  bytes[4] &= ~HAS_SRID;
  const blob = Uint8Array.from([...EMPTY_HEADER, ...bytes.subarray(0, 5), ...bytes.subarray(hasSrid ? 9 : 5)]);
  try {
    return { geometry: geometryOf(blob, 0), srid };
  } catch {
    return undefined;
  }
}

function readWkt(text: string): CellGeometry | undefined {
  const start = WKT_START.exec(text.slice(0, LONGEST_ADDRESS));
  if (!start) return undefined;
  const [head, code, keyword, extra] = start;
  const srid = Number(code) || undefined;
  const body = text.slice(start.index + head.length);
  if (/^EMPTY$/i.test(body)) return { srid };
  const type = TYPES.find((name) => name.toUpperCase() === keyword.toUpperCase())!;
  // A measure is no height.
  const lists = readLists(body, extra?.toUpperCase() === "M" ? 2 : 3);
  // A point stands in brackets of its own, and each point of several may.
  const unwrapped = (list: unknown): unknown => (hasDepth(list, 2) && list.length === 1 ? list[0] : list);
  const coordinates = type === "Point" ? unwrapped(lists) : type === "MultiPoint" ? lists?.map(unwrapped) : lists;
  return hasDepth(coordinates, DEPTHS[type]) ? { geometry: { type, coordinates } as Geometry, srid } : undefined;
}

/** Nested lists of positions, each of which keeps at most `axes` numbers. */
function readLists(body: string, axes: number): unknown[] | undefined {
  const open: unknown[][] = [[]];
  for (const [token] of body.matchAll(/[()]|[^(),\s][^(),]*/g)) {
    const list = open[open.length - 1];
    if (token === "(") {
      const inner: unknown[] = [];
      list.push(inner);
      if (open.push(inner) > DEPTHS.MultiPolygon) return undefined;
    } else if (token === ")") {
      if (open.length === 1) return undefined;
      open.pop();
    } else {
      const numbers = token.trim().split(/\s+/, 5);
      const areNumbers = numbers.every((number) => number.length <= LONGEST_NUMBER && NUMBER.test(number));
      if (!areNumbers || numbers.length < 2 || numbers.length > 4) return undefined;
      list.push(numbers.slice(0, axes).map(Number));
    }
  }
  return open.length === 1 && open[0].length === 1 ? (open[0][0] as unknown[]) : undefined;
}

function hasDepth(value: unknown, depth: number): value is unknown[] {
  return (
    Array.isArray(value) && value.every((inner) => (depth > 1 ? hasDepth(inner, depth - 1) : typeof inner === "number"))
  );
}

function readGeoJson(text: string): CellGeometry | undefined {
  let value;
  try {
    // Python prints its objects with single quotes.
    value = JSON.parse(text.includes('"') ? text : text.replaceAll("'", '"'));
  } catch {
    return undefined;
  }
  const { type, coordinates, longitude, lon, lng, latitude, lat } = value.geometry ?? value;
  if (TYPES.includes(type) && hasDepth(coordinates, DEPTHS[type as Type]))
    return { geometry: { type, coordinates } as Geometry };
  const named = [longitude ?? lon ?? lng, latitude ?? lat];
  const areCells = named.every((cell) => typeof cell === "number" || typeof cell === "string");
  return areCells ? { geometry: { type: "Point", coordinates: named } } : undefined;
}
