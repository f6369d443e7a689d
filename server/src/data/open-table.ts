// Opens a data file in whichever format it has.
import { openCsv } from "./formats/csv";
import { decode } from "./decode";
import { openGeoJson } from "./formats/geojson";
import { badData, doubtfulData, lineCounter, type DataProblem, type Table } from "./table";
import { looksLikeTsplib, openTsplib } from "./formats/tsplib";

export interface TableRequest {
  readonly earth: boolean;
  /** The columns that the statement names for the position, and for anything else. */
  readonly position: readonly string[];
  readonly others: readonly string[];
}

/** The content decides the format. The name counts only where the content is too broken to tell. */
export function openTable(path: string, bytes: Uint8Array, request: TableRequest): Table | DataProblem {
  const { text: saved, doubtful } = decode(bytes);
  const zero = saved.slice(0, 4096).indexOf("\0");
  if (zero >= 0) {
    const message = "A zero byte shows that this is not plain text. Unpack the file, or save it as CSV.";
    return badData("unknown-format", lineCounter(saved)(zero), message);
  }
  if (/^(%PDF|\s*<[?!a-z])/i.test(saved.slice(0, 100))) {
    return badData("unknown-format", 0, "This is not CSV, TSV, GeoJSON or TSPLIB text. Save it as one of those.");
  }
  const text = saved.includes("\r") ? withLineFeeds(saved) : saved;
  const table = openText(path, text, request);
  if (!doubtful || !("read" in table)) return table;
  const message = "The file is not valid UTF-8, and letters outside ASCII may be misread. Save it as UTF-8.";
  const read: Table["read"] = (visitor) => {
    visitor.problem(doubtfulData("unknown-encoding", 0, message));
    table.read(visitor);
  };
  return { ...table, read };
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function openText(path: string, text: string, { earth, position, others }: TableRequest): Table | DataProblem {
  const start = text.slice(0, 4096).replace("\x1e", "").trimStart();
  if (/^(\{\s*"|\[\s*[{[\]])/.test(start) || (/json[ls]?$/i.test(path) && start !== "")) {
    return openGeoJson(text, [...position, ...others], position.length === 0);
  }
  return looksLikeTsplib(text) ? openTsplib(text, earth) : openCsv(text, position);
}

/** The columns of a data file, for completion. The first 64 kB are enough, and may end anywhere. */
export function columnNames(path: string, firstBytes: Uint8Array): string[] {
  // A character cut in half would make UTF-8 look like Windows-1252.
  let end = firstBytes.length;
  while (end > firstBytes.length - 4 && firstBytes[end - 1] >= 0x80 && firstBytes.length > 4096) end--;
  const table = openTable(path, firstBytes.subarray(0, end), { earth: false, position: [], others: [] });
  return "read" in table ? [...new Set(table.columns)].filter((column) => column !== "") : [];
}
