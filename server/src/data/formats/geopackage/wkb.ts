// A GeoPackage geometry: a short header, and then Well-Known Binary.
import { LIMITS } from "../../../language/limits";
import { withCommas } from "../../../language/quoting";
import type { Coordinates, Geometry } from "../../table";
import { ByteReader } from "../bytes";
import { damaged, tooLarge } from "../fault";
import { combined } from "../geometries";

const MAGIC = 0x5047;
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;
const [POINT, LINE, POLYGON, ARCS, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 8, 9, 10, 17];
const DEEPEST = 16;

export function geometryOf(blob: Uint8Array, row: number): Geometry | undefined {
  if (blob.length > LIMITS.featureLength)
    throw tooLarge(`A geometry has at most ${withCommas(LIMITS.featureLength)} bytes. Simplify it.`, row);
  const reader = new ByteReader(blob, () => damaged("The geometry", row));
  if (reader.uint16() !== MAGIC) throw reader.fault();
  const flags = reader.seek(3).uint8();
  reader.skip(4 + ENVELOPE_BYTES[(flags >> 1) & 7]);
  return flags & EMPTY_FLAG ? undefined : readGeometry(reader, 0);
}

function readGeometry(reader: ByteReader, depth: number): Geometry | undefined {
  const order = reader.uint8();
  reader.littleEndian = order === 1;
  // ISO adds 1000 for heights and 2000 for measures. Older writers set the highest two bits.
  const code = reader.uint32();
  const [type, extras] = [(code & 0x3fffffff) % 1000, Math.floor((code & 0x3fffffff) / 1000)];
  if (order > 1 || depth > DEEPEST || extras > 3 || type < POINT || type > TRIANGLE) throw reader.fault();
  const hasHeight = (extras & 1) !== 0 || code >>> 31 === 1;
  const hasMeasure = (extras & 2) !== 0 || (code & 0x40000000) !== 0;

  const position = (): Coordinates => {
    const coordinates = [reader.coordinate(), reader.coordinate()];
    if (hasHeight) coordinates.push(reader.coordinate());
    if (hasMeasure) reader.skip(8);
    return coordinates;
  };
  const list = <Item>(size: number, item: () => Item): Item[] => Array.from({ length: reader.count(size) }, item);
  const line = (): Coordinates[] => list(16, position);

  if (type === POINT) return { type: "Point", coordinates: position() };
  if (type === LINE) return { type: "LineString", coordinates: line() };
  if (type === POLYGON || type === TRIANGLE) return { type: "Polygon", coordinates: list(4, line) };
  if (type === ARCS) {
    line();
    return { type: "Other", name: "CircularString" };
  }
  const members = list(9, () => readGeometry(reader, depth + 1)).filter((member) => member !== undefined);
  if (type !== COMPOUND_CURVE && type !== CURVE_POLYGON) return combined(members);
  // Layers from ArcGIS often have a curved type, although all their edges are straight.
  const lines = members.flatMap((member) => (member.type === "LineString" ? [[...member.coordinates]] : []));
  if (lines.length < members.length) return { type: "Other", name: "CircularString" };
  if (type === CURVE_POLYGON) return { type: "Polygon", coordinates: lines };
  return { type: "LineString", coordinates: lines.flatMap((part, i) => part.slice(i > 0 ? 1 : 0)) };
}
