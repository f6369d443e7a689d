// A GeoPackage: a SQLite file whose tables of features, and of plain rows, are its layers.
import { quote } from "../../../language/quoting";
import {
  badData,
  doubtfulData,
  WHOLE_FILE,
  type Cell,
  type DataProblem,
  type RowVisitor,
  type Table,
} from "../../table";
import { damaged } from "../fault";
import type { DataFile, Format, TableRequest } from "../format";
import { openLayer, Rank, rankOf, type Layer } from "../layers";
import { SqliteFile, type SqlTable, type SqlValue } from "./sqlite";
import { geometryOf } from "./wkb";

const SAMPLE_ROWS = 200;
const LOG_HEADER_BYTES = 32;

export const geoPackage: Format = { recognises: (file) => file.has("SQLite format 3\0"), open };

function open(file: DataFile, request: TableRequest): Table | DataProblem {
  const database = new SqliteFile(file.bytes);
  if (!database.table("gpkg_contents")) {
    const message = "This is a SQLite database, but no GeoPackage. Export its table as GeoPackage or CSV.";
    return badData("unknown-format", WHOLE_FILE, message);
  }
  const geometryColumns = new Map(
    database.records("gpkg_geometry_columns").map((record) => [String(record.get("table_name")).toLowerCase(), record]),
  );
  const layers = database
    .records("gpkg_contents")
    .filter((record) => /^(features|attributes|aspatial)$/i.test(String(record.get("data_type"))))
    .map((record): Layer => {
      const name = String(record.get("table_name"));
      const geometry = geometryColumns.get(name.toLowerCase());
      if (!geometry && record.get("data_type") === "features") throw damaged("The GeoPackage");
      const open = (): Table | DataProblem => openTable(database, name, geometry);
      const rank = (): Rank => {
        if (isEmpty(database, name)) return Rank.empty;
        return geometry ? Rank.positions : (Math.min(Rank.sidePositions, rankOf(open(), request)) as Rank);
      };
      return { name, aliases: [String(record.get("identifier") ?? name)], rank, open };
    });
  if (layers.length === 0)
    return badData(
      "empty-data",
      WHOLE_FILE,
      "This GeoPackage has no table of features, and tiles are not read. Use one that has.",
    );
  const table = openLayer(layers, request.layer, "table");
  return "read" in table && database.usesLog && hasPendingChanges(file) ? withLogWarning(table) : table;
}

function isEmpty(database: SqliteFile, name: string): boolean {
  const table = database.table(name);
  let hasRow = false;
  if (table) database.forEachRow(table, new Set(), () => !(hasRow = true));
  return table !== undefined && !hasRow;
}

function hasPendingChanges({ files, path }: DataFile): boolean {
  const log = files.read(`${path}-wal`);
  return "code" in log ? log.code !== "file-not-found" : log.length > LOG_HEADER_BYTES;
}

function withLogWarning(table: Table): Table {
  const message =
    "The latest changes may still be in the -wal file beside it, which is not read. Close the GeoPackage in the program that edits it.";
  const read: Table["read"] = (visitor) => {
    visitor.problem(doubtfulData("pending-changes", WHOLE_FILE, message));
    table.read(visitor);
  };
  return { ...table, read };
}

function toCell(value: SqlValue): Cell {
  if (value instanceof Uint8Array) return undefined;
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** `geometry` is the table's row in gpkg_geometry_columns. */
function openTable(database: SqliteFile, name: string, geometry?: Map<string, SqlValue>): Table | DataProblem {
  const table = database.table(name);
  if (!table) {
    const message = `${quote(name)} is a view or a special table, which is not read. Export it as a layer of its own.`;
    return badData("unknown-format", WHOLE_FILE, message);
  }
  const geometryName = geometry && String(geometry.get("column_name")).toLowerCase();
  const geometryColumn = table.columns.findIndex((column) => column.name.toLowerCase() === geometryName);
  if (geometry && geometryColumn < 0) throw damaged("The GeoPackage");
  const stored = [...table.columns.keys()].filter((column) => column !== geometryColumn);
  const columns = stored.map((column) => table.columns[column].name);
  const read = (visitor: RowVisitor): void => readRows(database, table, stored, geometryColumn, visitor);
  const common = { columns, hasHeader: true, placeUnit: "row", read } as const;
  if (geometry) return { ...common, sample: [], position: "geometry", crs: crsOf(database, geometry.get("srs_id")) };
  const sample: Cell[][] = [];
  database.forEachRow(table, undefined, (values) => sample.push(values.map(toCell)) < SAMPLE_ROWS);
  return { ...common, sample };
}

/** The ids 0 and -1 stand for no system. */
function crsOf(database: SqliteFile, id: SqlValue): Table["crs"] {
  if (id === 0 || id === -1) return undefined;
  const system = database.records("gpkg_spatial_ref_sys").find((record) => record.get("srs_id") === id);
  if (!system) throw damaged("The GeoPackage");
  const definitions = [system.get("definition"), system.get("definition_12_063")];
  const wkt = definitions.find((text): text is string => typeof text === "string" && text.includes("["));
  const epsg = system.get("organization_coordsys_id");
  if (/^EPSG$/i.test(String(system.get("organization"))) && typeof epsg === "number")
    return wkt ? { epsg, wkt } : { epsg };
  return wkt === undefined || /^(LOCAL_CS|ENGCRS)\["Undefined/.test(wkt) ? undefined : { wkt };
}

function readRows(
  database: SqliteFile,
  table: SqlTable,
  stored: readonly number[],
  geometryColumn: number,
  visitor: RowVisitor,
): void {
  const wanted = new Set([...visitor.cells.map((cell) => stored[cell]), visitor.needsGeometry ? geometryColumn : -1]);
  const cells: Cell[] = [];
  let row = 0;
  database.forEachRow(table, wanted, (values) => {
    for (const cell of visitor.cells) cells[cell] = toCell(values[stored[cell]]);
    const blob = values[geometryColumn];
    const geometry = blob instanceof Uint8Array ? geometryOf(blob, row) : undefined;
    return visitor.row(cells, row++, geometry);
  });
}
