// A shapefile is several files of one name: geometries (.shp), their index (.shx), columns (.dbf), a reference system
// (.prj) and an encoding (.cpg).
import { counted, quote } from "../../../language/quoting";
import { decodeText } from "../../decode";
import { doubtfulData, WHOLE_FILE, type Cell, type RowVisitor, type Table } from "../../table";
import { FileFault, unreadable } from "../fault";
import { baseName, withoutExtension, type DataFile, type Format } from "../format";
import { DbaseTable } from "./dbf";
import { Shapes } from "./shp";

const SAMPLE_ROWS = 200;
/** The first byte of the kinds of dBASE and FoxPro table that share one layout. */
const DBASE_VERSIONS = [0x03, 0x30, 0x31, 0x83, 0x8b, 0xf5];

export const shapefile: Format = {
  recognises: (file) => file.has("\0\0\x27\x0a"),
  open(file) {
    // The index starts just as the geometries do.
    const shp = file.extension === ".shx" ? sidecar(file, ".shp") : file.bytes;
    if (!shp) throw unreadable("This is only the index of a shapefile. Name its .shp file.");
    return openShapefile(file, shp, sidecar(file, ".dbf"));
  },
};

/** Alone it is a table like any other. Beside a .shp file, it stands for the shapefile. */
export const dBase: Format = {
  recognises: (file) => file.extension === ".dbf" && DBASE_VERSIONS.includes(file.bytes[0]),
  open(file) {
    const shp = sidecar(file, ".shp");
    if (shp) return openShapefile(file, shp, file.bytes);
    const table = openColumns(file, file.bytes);
    const sample: Cell[][] = [];
    for (let row = 0; row < table.count && sample.length < SAMPLE_ROWS; row++)
      if (!table.isDeleted(row)) sample.push(table.columns.map((_, column) => table.cell(row, column)));
    return {
      columns: table.columns,
      hasHeader: true,
      sample,
      placeUnit: "row",
      read: (visitor) => readRows(visitor, table),
    };
  },
};

/** Nothing only where there is no such file. One that cannot be read must not pass for one that is missing. */
function sidecar(file: DataFile, extension: string): Uint8Array | undefined {
  const bytes = file.sibling(extension);
  if (!("code" in bytes)) return bytes;
  if (bytes.code === "file-not-found") return undefined;
  const message = `The ${extension} file beside it is needed too. ${bytes.message}`;
  throw new FileFault({ severity: "error", code: bytes.code, place: WHOLE_FILE, message });
}

function sidecarText(file: DataFile, extension: string): string | undefined {
  const bytes = sidecar(file, extension);
  return (bytes && decodeText(bytes).replaceAll("\0", "").trim()) || undefined;
}

function openColumns(file: DataFile, dbf: Uint8Array): DbaseTable {
  return new DbaseTable(dbf, sidecarText(file, ".cpg"), file.isGlance);
}

function openShapefile(file: DataFile, shp: Uint8Array, dbf: Uint8Array | undefined): Table {
  const table = dbf && openColumns(file, dbf);
  const shapes = file.isGlance ? undefined : new Shapes(shp, sidecar(file, ".shx"));
  // A table without columns need not have rows.
  const attributes = table?.columns.length ? table : undefined;
  if (shapes && attributes && shapes.count !== attributes.count) {
    const counts = `The .shp file has ${counted(shapes.count, "shape")}, but the .dbf file has ${counted(attributes.count, "row")}`;
    throw unreadable(`${counts}. Export the layer again, and keep its files together.`);
  }
  const read = (visitor: RowVisitor): void => {
    if (!dbf) {
      const name = quote(`${withoutExtension(baseName(file.path))}.dbf`);
      const message = `There is no ${name} beside it, so the shapes have no names or columns. Keep a shapefile's files together.`;
      visitor.problem(doubtfulData("missing-dbf", WHOLE_FILE, message));
    }
    readRows(visitor, attributes, shapes);
  };
  const wkt = sidecarText(file, ".prj");
  return {
    columns: attributes?.columns ?? [],
    hasHeader: true,
    sample: [],
    position: "geometry",
    crs: wkt === undefined ? undefined : { wkt },
    placeUnit: "row",
    read,
  };
}

function readRows(visitor: RowVisitor, table: DbaseTable | undefined, shapes?: Shapes): void {
  const cells: Cell[] = [];
  const count = (shapes ?? table)?.count ?? 0;
  for (let row = 0; row < count; row++) {
    if (table?.isDeleted(row)) continue;
    for (const cell of visitor.cells) cells[cell] = table?.cell(row, cell);
    if (!visitor.row(cells, row, visitor.needsGeometry ? shapes?.geometry(row) : undefined)) break;
  }
  if (!table?.mayBeMisread) return;
  const message =
    'Letters outside ASCII may be misread. Name the code page, such as "1251", in a .cpg file beside the .dbf file.';
  visitor.problem(doubtfulData("unknown-encoding", WHOLE_FILE, message));
}
