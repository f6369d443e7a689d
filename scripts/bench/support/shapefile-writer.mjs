// Writes a shapefile, for the benchmark of reading and for the tests. A feature is its `values` and a GeoJSON `geometry`.
import { big32, doubles, joined, little16, little32 } from "./binary.mjs";

const TYPES = { Point: 1, MultiLineString: 3, Polygon: 5, MultiPoint: 8 };

/** The rings of a "Polygon" are written as they come, so they may be those of several parts. */
function shape(geometry) {
  if (!geometry) return little32(0);
  const { type, coordinates } = geometry;
  if (type === "Point") return joined(little32(coordinates.length === 3 ? 11 : 1), doubles(...coordinates));
  const start = [little32(TYPES[type]), Buffer.alloc(32), little32(coordinates.length)];
  if (type === "MultiPoint") return joined(start, doubles(...coordinates.flat()));
  const starts = coordinates.map((_, i) => coordinates.slice(0, i).flat().length);
  return joined(start, little32(coordinates.flat().length, ...starts), doubles(...coordinates.flat(2)));
}

function withHeader(type, records) {
  const body = Buffer.concat(records);
  return joined(big32(9994, 0, 0, 0, 0, 0, 50 + body.length / 2), little32(1000, type), Buffer.alloc(64), body);
}

/** A column is a name, or a name and its dBASE type. A value may be given as its bytes. */
export function dbfOf(columns, rows) {
  const bytes = rows.map((row) =>
    row.map((value) => Buffer.from(Buffer.isBuffer(value) ? value : String(value ?? ""))),
  );
  const widths = columns.map((_, i) => bytes.reduce((most, row) => Math.max(most, row[i].length), 1));
  const filled = (content, length, filler) => joined(content, Buffer.alloc(length - content.length, filler));
  const fields = columns.map((column, i) => {
    const [name, type = typeof rows[0]?.[i] === "number" ? "N" : "C"] = [column].flat();
    return [filled(Buffer.from(name), 11, 0), filled(Buffer.from(type), 5, 0), filled(Buffer.of(widths[i]), 16, 0)];
  });
  const lengths = little16(
    33 + 32 * columns.length,
    widths.reduce((sum, width) => sum + width, 1),
  );
  const records = bytes.map((row) =>
    joined(
      Buffer.from(" "),
      row.map((value, i) => filled(value, widths[i], " ")),
    ),
  );
  return joined(
    Buffer.of(3, 120, 1, 1),
    little32(rows.length),
    lengths,
    Buffer.alloc(20),
    fields,
    Buffer.of(13),
    records,
  );
}

/** The files by their names, the .shp file first. */
export function shapefileOf(name, columns, features) {
  const shapes = features.map(({ geometry }) => shape(geometry));
  const type = shapes.map((bytes) => bytes[0]).find((code) => code !== 0) ?? 0;
  let offset = 50;
  const index = shapes.map(({ length }) => {
    const entry = big32(offset, length / 2);
    offset += 4 + length / 2;
    return entry;
  });
  return {
    [`${name}.shp`]: withHeader(
      type,
      shapes.map((bytes, i) => joined(big32(i + 1, bytes.length / 2), bytes)),
    ),
    [`${name}.shx`]: withHeader(type, index),
    [`${name}.dbf`]: dbfOf(
      columns,
      features.map(({ values }) => values),
    ),
  };
}
