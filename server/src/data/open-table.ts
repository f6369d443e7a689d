// Opens a data file in whichever format it has.
import { PLANE } from "../spaces/plane";
import { memoryFiles } from "./data-files";
import { csv } from "./formats/csv";
import { DataFile, type Format, type TableRequest } from "./formats/format";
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

/** The columns of a data file, for completion. The first 64 kB are enough, and may end anywhere. */
export function columnNames(path: string, firstBytes: Uint8Array): string[] {
  // A character cut in half would make UTF-8 look like Windows-1252.
  let end = firstBytes.length;
  while (end > firstBytes.length - 4 && firstBytes[end - 1] >= 0x80 && firstBytes.length > 4096) end--;
  const file = new DataFile(path, firstBytes.subarray(0, end), memoryFiles());
  const table = openTable(file, { space: PLANE, position: [], others: [] });
  return "read" in table ? [...new Set(table.columns)].filter((column) => column !== "") : [];
}
