// Opens a data file in whichever format it has.
import { gzip } from "./formats/archives/gzip";
import { zip } from "./formats/archives/zip";
import { csv } from "./formats/csv";
import { orProblem } from "./formats/fault";
import type { DataFile, Format, TableRequest } from "./formats/format";
import { geoJson } from "./formats/geojson";
import { geoPackage } from "./formats/geopackage/geopackage";
import { dBase, shapefile } from "./formats/shapefile/shapefile";
import { tsplib } from "./formats/tsplib";
import { unknownBinary, unknownText } from "./formats/unknown";
import { gpx } from "./formats/xml/gpx";
import { kml } from "./formats/xml/kml";
import { badData, doubtfulData, WHOLE_FILE, type DataProblem, type Table } from "./table";

/** The first to recognise a file reads it. The binary ones come first, so that none is decoded. CSV takes the rest. */
const FORMATS: readonly Format[] = [
  ...[gzip, zip, shapefile, dBase, geoPackage, unknownBinary],
  ...[kml, gpx, unknownText, geoJson, tsplib, csv],
];

export function openTable(file: DataFile, request: TableRequest): Table | DataProblem {
  const table = orProblem(() => FORMATS.find((format) => format.recognises(file))!.open(file, request, openTable));
  if (!("read" in table)) return table;
  if (request.layer !== undefined && !table.layers) {
    const message = 'This file is a single table, without layers. Remove "layer" and its name.';
    return { ...badData("unknown-layer", WHOLE_FILE, message), layers: [] };
  }
  const read: Table["read"] = (visitor) => {
    const problem = orProblem(() => table.read(visitor));
    if (problem) visitor.problem(problem);
  };
  return file.mayBeMisread ? withEncodingWarning({ ...table, read }) : { ...table, read };
}

function withEncodingWarning(table: Table): Table {
  const message = "The file is not valid UTF-8, and letters outside ASCII may be misread. Save it as UTF-8.";
  const read: Table["read"] = (visitor) => {
    visitor.problem(doubtfulData("unknown-encoding", 0, message));
    table.read(visitor);
  };
  return { ...table, read };
}
