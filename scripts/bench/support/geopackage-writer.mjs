// Writes a GeoPackage of points with short rows, for the benchmark of reading. It has only the tables that a reader needs.
import { big16, big32, bigDoubles, doubles, joined, little32 } from "./binary.mjs";

const PAGE = 4096;
const CHILDREN = 300;

function varint(value) {
  const bytes = [value % 128];
  while ((value = Math.floor(value / 128)) > 0) bytes.unshift(128 + (value % 128));
  return Buffer.from(bytes);
}

function leafCell(values, id) {
  const typed = values.map((value) => {
    if (value === undefined) return [0, Buffer.alloc(0)];
    if (typeof value === "number")
      return Number.isInteger(value) && value >= 0 && value < 2 ** 31 ? [4, big32(value)] : [7, bigDoubles(value)];
    const bytes = Buffer.from(value);
    return [2 * bytes.length + (typeof value === "string" ? 13 : 12), bytes];
  });
  const types = joined(typed.map(([type]) => varint(type)));
  const record = joined(
    varint(types.length + 1),
    types,
    typed.map(([, bytes]) => bytes),
  );
  return joined(varint(record.length), varint(id), record);
}

function pageOf(cells, rightChild, headerOffset = 0) {
  const page = Buffer.alloc(PAGE);
  let start = PAGE;
  const pointers = cells.map((cell) => (start -= cell.length));
  cells.forEach((cell, i) => page.set(cell, pointers[i]));
  const header = [Buffer.of(rightChild ? 5 : 13), big16(0, cells.length, start), Buffer.of(0)];
  page.set(joined(header, rightChild ? big32(rightChild) : [], big16(...pointers)), headerOffset);
  return page;
}

/** Adds the pages of a table, and returns the number of its root. */
function addTable(pages, rows) {
  let level = [];
  let [cells, used] = [[], 8];
  const endLeaf = (lastId) => level.push({ page: pages.push(pageOf(cells)), lastId });
  rows.forEach((values, index) => {
    const cell = leafCell(values, index + 1);
    if (used + cell.length + 2 > PAGE) {
      endLeaf(index);
      [cells, used] = [[], 8];
    }
    cells.push(cell);
    used += cell.length + 2;
  });
  endLeaf(rows.length);
  while (level.length > 1) {
    const children = level;
    level = [];
    for (let first = 0; first < children.length; first += CHILDREN) {
      const group = children.slice(first, first + CHILDREN);
      const right = group.pop();
      const keys = group.map(({ page, lastId }) => joined(big32(page), varint(lastId)));
      level.push({ page: pages.push(pageOf(keys, right.page)), lastId: right.lastId });
    }
  }
  return level[0].page;
}

export function geoPackageOf(name, columns, features) {
  const point = ({ coordinates }) =>
    joined(Buffer.from("GP\0\x01"), little32(4326), Buffer.of(1), little32(1), doubles(...coordinates));
  const tables = [
    ["gpkg_spatial_ref_sys", "srs_id, organization, organization_coordsys_id", [[4326, "EPSG", 4326]]],
    ["gpkg_contents", "table_name, data_type", [[name, "features"]]],
    ["gpkg_geometry_columns", "table_name, column_name, srs_id", [[name, "geom", 4326]]],
    [
      name,
      `fid INTEGER PRIMARY KEY, geom, ${columns}`,
      features.map(({ values, geometry }) => [undefined, point(geometry), ...values]),
    ],
  ];
  const pages = [undefined];
  const schema = tables.map(([table, definition, rows], i) =>
    leafCell(["table", table, table, addTable(pages, rows), `CREATE TABLE ${table} (${definition})`], i + 1),
  );
  pages[0] = pageOf(schema, undefined, 100);
  const header = [Buffer.from("SQLite format 3\0"), big16(PAGE), Buffer.of(1, 1, 0, 64, 32, 32)];
  pages[0].set(joined(header, big32(0, pages.length, 0, 0, 1, 4, 0, 0, 1)));
  return Buffer.concat(pages);
}
