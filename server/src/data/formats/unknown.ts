// Names the formats that are not read, so that none is taken for CSV, and says how to get at their data.
import { lineCounter } from "../lines";
import { badData, WHOLE_FILE, type DataProblem } from "../table";
import type { DataFile, Format } from "./format";
import { rootElement } from "./xml/xml";

const SAVE_SHEET = "Save it as .xlsx or CSV.";
const CONVERT = "Export it as GeoPackage or GeoJSON, with QGIS or ogr2ogr.";
const EXPORT_TABLE = "Export the table as CSV.";
const UNPACK = "Unpack it, and name the data file.";
const NO_TABLE = "Use the data that it was made from.";
const GEODATABASE = "an Esri file geodatabase";
const NEVER_TYPED = /^\.(xls[xm]?|ods|shp|dbf|gpkg|km[lz]|gpx|geojson|zip|gz)$/;

/** What it is, and what to do. */
type Kind = readonly [string, string];

/** Each with its first bytes, and where they stand if not at the start. */
const BINARY: readonly (readonly [signature: string, ...Kind, offset?: number])[] = [
  ["PAR1\x15", "a Parquet file", "Export it as CSV or GeoPackage, with DuckDB, pandas or ogr2ogr."],
  ["ARROW1\0", "an Arrow or Feather file", EXPORT_TABLE],
  ["fgb\x03", "a FlatGeobuf file", CONVERT],
  ["Standard Jet DB", "an Access database", EXPORT_TABLE, 4],
  ["Standard ACE DB", "an Access database", EXPORT_TABLE, 4],
  ["\n\tOSMHeader", "an OpenStreetMap extract", CONVERT, 4],
  ["\x89HDF", "an HDF5 or netCDF file", EXPORT_TABLE],
  ["CDF\x01", "a netCDF file", EXPORT_TABLE],
  ["LASF\0", "a LAS point cloud", "Export the points as CSV."],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["Rar!\x1a", "a RAR archive", UNPACK],
  ["\xfd7zXZ", "an xz archive", UNPACK],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK],
  ["1AY&SY", "a bzip2 archive", UNPACK, 4],
  ["ustar\0", "a tar archive", UNPACK, 257],
  ["ustar  \0", "a tar archive", UNPACK, 257],
  ["%PDF", "a PDF document", NO_TABLE],
  ["\x89PNG", "a picture", NO_TABLE],
  ["\xff\xd8\xff", "a picture", NO_TABLE],
  ["II*\0", "a TIFF raster", "Export its cells as points, in CSV."],
  ["MM\0*", "a TIFF raster", "Export its cells as points, in CSV."],
];

const BY_ROOT_ELEMENT = new Map<string, Kind>([
  ["html", ["a web page", "If a download gave it, look there for the link to the file itself. Save a table as CSV."]],
  ["osm", ["OpenStreetMap XML", CONVERT]],
  ["FeatureCollection", ["GML", CONVERT]],
  ["Workbook", ["an Excel 2003 XML workbook", SAVE_SHEET]],
  ["qgis", ["a QGIS project", "Name the file of one of its layers."]],
  ["svg", ["a picture", NO_TABLE]],
]);

const BY_TEXT: readonly (readonly [RegExp, ...Kind])[] = [
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", 'Fetch the file itself with "git lfs pull".'],
  [/^\s*\{\s*"type"\s*:\s*"Topology"/, "TopoJSON", CONVERT],
  [/^(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[/, "the reference system of a shapefile", "Name the .shp file beside it."],
  [/^(!table\s+!version|version \d+\s+charset )/i, "a MapInfo file", CONVERT],
  [/^\s*0\r?\nSECTION\r?\n/, "a DXF drawing", CONVERT],
];

const BY_ARCHIVED_NAME: readonly (readonly [RegExp, ...Kind])[] = [
  [/\.gdbtable$/i, GEODATABASE, CONVERT],
  [/^xl\/workbook\.bin$/i, "a binary Excel workbook (.xlsb)", SAVE_SHEET],
  [/^Index\/Document\.iwa$/, "a Numbers document", SAVE_SHEET],
  [/^word\/document\.xml$/, "a Word document", "Copy its table into a spreadsheet, and save that as CSV."],
  [/\.xls$/i, "an archive with an Excel 97–2003 workbook (.xls)", "Unpack that, and save it as .xlsx or CSV."],
  [/\.(gml|mif|dxf|dwg|parquet|fgb)$/i, "an archive of GML, MapInfo, CAD, Parquet or FlatGeobuf files", CONVERT],
];

function notRead([what, advice]: Kind): DataProblem {
  return badData("unknown-format", WHOLE_FILE, `This is ${what}, which Geoset does not read. ${advice}`);
}

function refusing(refusal: (file: DataFile) => DataProblem | undefined): Format {
  return { recognises: (file) => refusal(file) !== undefined, open: (file) => refusal(file)! };
}

function firstMatch(kinds: typeof BY_TEXT, texts: readonly string[]): DataProblem | undefined {
  const found = kinds.find(([pattern]) => texts.some((text) => pattern.test(text)));
  return found && notRead([found[1], found[2]]);
}

export function refusalOfArchive(names: readonly string[]): DataProblem | undefined {
  return firstMatch(BY_ARCHIVED_NAME, names);
}

/** A geodatabase is a folder, so the host meets it before any format does. */
export function refusalOfFolder(path: string): string | undefined {
  return /\.gdb[\\/]?$/i.test(path) ? notRead([GEODATABASE, CONVERT]).message : undefined;
}

export const unknownBinary = refusing((file) => {
  if (file.bytes.length === 0 && NEVER_TYPED.test(file.extension))
    return badData("empty-data", WHOLE_FILE, "The file is empty. Download or export it again.");
  if (file.has("\xd0\xcf\x11\xe0")) return refusalOfOfficeFile(file);
  if (/^\.gdbtabl[ex]$/.test(file.extension)) return notRead([GEODATABASE, CONVERT]);
  const found = BINARY.find(([signature, , , offset]) => file.has(signature, offset));
  return found && notRead([found[1], found[2]]);
});

/** Excel keeps an encrypted .xlsx in the container of the old format. */
function refusalOfOfficeFile(file: DataFile): DataProblem {
  const streamName = [..."EncryptedPackage"].join("\0");
  // The names of streams stand at multiples of 128.
  for (let offset = 512; offset < file.bytes.length; offset += 128) {
    if (file.bytes[offset] === streamName.charCodeAt(0) && file.has(streamName, offset))
      return badData("bad-data", WHOLE_FILE, "This workbook is encrypted. Save a copy without its password.");
  }
  return notRead(["an Excel 97–2003 workbook (.xls), or another old Office file", SAVE_SHEET]);
}

export const unknownText = refusing((file) => {
  const start = file.savedText.slice(0, 4096);
  const zero = start.indexOf("\0");
  if (zero >= 0 && NEVER_TYPED.test(file.extension))
    return badData(
      "unknown-format",
      WHOLE_FILE,
      `This does not start as a ${file.extension} file does. Download or export it again.`,
    );
  if (zero >= 0) {
    const message = "A zero byte shows that this is not plain text. Unpack the file, or save it as CSV.";
    return badData("unknown-format", lineCounter(start)(zero), message);
  }
  if (!/^\s*<[?!a-z]/i.test(start.slice(0, 100))) return firstMatch(BY_TEXT, [start]);
  const root = /<!doctype html|^\s*<(html|table)\b/i.test(start) ? "html" : rootElement(file);
  const kind = BY_ROOT_ELEMENT.get(root ?? "");
  const message = "This is XML, and not CSV, KML or GPX. Save it as one of those, or as GeoJSON.";
  return kind ? notRead(kind) : badData("unknown-format", WHOLE_FILE, message);
});
