// Opens a data file in whichever format it has.
import { csv } from "./formats/csv";
import type { DataFile, Format, TableRequest } from "./formats/format";
import { geoJson } from "./formats/geojson";
import { tsplib } from "./formats/tsplib";
import { unknown } from "./formats/unknown";
import { doubtfulData, type DataProblem, type Table } from "./table";

/** The first to recognise a file reads it. Binary formats, then XML, belong before `unknown`. CSV takes the rest. */
const FORMATS: readonly Format[] = [unknown, geoJson, tsplib, csv];

export function openTable(file: DataFile, request: TableRequest): Table | DataProblem {
  const table = FORMATS.find((format) => format.recognises(file))!.open(file, request, openTable);
  return file.mayBeMisread && "read" in table ? withEncodingWarning(table) : table;
}

function withEncodingWarning(table: Table): Table {
  const message = "The file is not valid UTF-8, and letters outside ASCII may be misread. Save it as UTF-8.";
  const read: Table["read"] = (visitor) => {
    visitor.problem(doubtfulData("unknown-encoding", 0, message));
    table.read(visitor);
  };
  return { ...table, read };
}

export { columnNames } from "./glance";
