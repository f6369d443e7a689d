import { LIMITS } from "../../language/limits";
import { withCommas } from "../../language/quoting";
import { lineCounter } from "../lines";
import { namedColumns } from "../rows/headers";
import { badData, doubtfulData, WHOLE_FILE, type Cell, type DataProblem, type RowVisitor, type Table } from "../table";
import type { DataFile, Format, TableRequest } from "./format";
import { declaredCrs } from "./json-crs";
import { geometryOf, isRecord, membersOf, propertiesOf, toCell } from "./json-features";
import { FeatureScanner, parseObject, type JsonObject } from "./json-scan";
import { wrappedRows, type WrappedRows } from "./json-wrappers";
import { openLayer, Rank, rankOf, type Layer } from "./layers";

const SAMPLE_FEATURES = 1000;
const SAMPLE_RECORDS = 200;
/** An ArcGIS server gives a thousand features or so, and says no more than this about the rest. */
const IS_PARTIAL = /"exceededTransferLimit"\s*:\s*true/;
const DOWNLOAD_ALL = "Download the whole layer, not one page of a query.";
const PARTIAL = `The server sent only the first features ("exceededTransferLimit"). ${DOWNLOAD_ALL}`;

export const geoJson: Format = { recognises, open };

/** The name counts only where the content is too broken to tell. */
function recognises({ path, text }: DataFile): boolean {
  const start = text.slice(0, 4096).replace("\x1e", "").trimStart();
  return /^(\{\s*"|\[\s*[{[\]])/.test(start) || (/json[ls]?$/i.test(path) && start !== "");
}

/** Returns what kept it from reaching the end, unless `visit` did by returning false. */
function forEachFeature(text: string, visit: (feature: JsonObject, line: number) => boolean): DataProblem | undefined {
  const lineAt = lineCounter(text);
  let problem: DataProblem | undefined;
  const scanner = new FeatureScanner(text, (start, end) => {
    const feature = parseFeature(text.slice(start, end));
    if (typeof feature === "string") problem = badData("bad-data", lineAt(start), feature);
    return typeof feature !== "string" && visit(feature, lineAt(start));
  });
  if (scanner.scan()) return problem;
  const message =
    "The JSON is broken or cut short from here on. Check its commas, quotes and brackets, and remove any comments.";
  return badData("bad-data", lineAt(Math.min(scanner.at, text.length - 1)), message);
}

function parseFeature(text: string): JsonObject | string {
  if (text.length > LIMITS.featureLength)
    return `A feature has at most ${withCommas(LIMITS.featureLength)} characters. Simplify it.`;
  return (
    parseObject(text) ??
    "The feature that starts here is not valid JSON. Check its commas, quotes and brackets, and that it has no NaN or Infinity."
  );
}

function open({ text }: DataFile, request: TableRequest): Table | DataProblem {
  const layers = wrappedRows(text).map((rows): Layer => {
    const openRows = (): Table | DataProblem => openWrapped(text, rows, request);
    return { name: rows.path, open: openRows, rank: () => rankOf(openRows(), request) };
  });
  if (layers.length === 0) return openText(text, request);
  if (request.layer === undefined && !layers.some((layer) => layer.rank() === Rank.positions)) {
    // A single record may have lists of its own, such as its opening hours.
    const record = openText(text, request);
    if ("read" in record && rankOf(record, request) === Rank.positions) return record;
  }
  return openLayer(layers, request.layer, "list");
}

function openWrapped(text: string, { start, end, total = 0 }: WrappedRows, request: TableRequest): Table | DataProblem {
  const table = openText("\n".repeat(lineCounter(text)(start)) + text.slice(start, end), request);
  if (!("read" in table) || !(total > 0)) return table;
  const read = (visitor: RowVisitor): void => {
    let count = 0;
    new FeatureScanner(text.slice(start, end), () => ++count < total).scan();
    if (count < total) {
      const message = `The server sent only ${withCommas(count)} of its ${withCommas(total)} rows. ${DOWNLOAD_ALL}`;
      visitor.problem(doubtfulData("partial-download", WHOLE_FILE, message));
    }
    table.read(visitor);
  };
  return { ...table, read };
}

/** The columns are the properties. The search for them goes on until it has found those that the statement names. */
function openText(text: string, { position, others, everyColumn = false }: TableRequest): Table | DataProblem {
  const found = new Set<string>();
  const missing = new Set([...position, ...others]);
  const records: JsonObject[] = [];
  let seen = 0;
  let first: JsonObject | undefined;
  let hasRecords = false;
  const lines = new Set<number>();
  const valuesOf = (feature: JsonObject): JsonObject => (hasRecords ? membersOf(feature) : propertiesOf(feature));
  const problem = forEachFeature(text, (feature, line) => {
    if (seen < 2) lines.add(line);
    if (!first) [first, hasRecords] = [feature, isRecord(feature)];
    const values = valuesOf(feature);
    if (hasRecords && seen < SAMPLE_RECORDS) records.push(values);
    for (const key of Object.keys(values)) {
      if (found.has(key) || found.size >= LIMITS.dataColumns) continue;
      found.add(key);
      for (const name of missing) if (namedColumns([key], name).length > 0) missing.delete(name);
    }
    return ++seen < SAMPLE_FEATURES || missing.size > 0 || everyColumn;
  });
  // The column may well lie beyond the break.
  if (problem && missing.size > 0) return problem;
  const columns = [...found];
  // A message about a feature has its number, but one about a record has only its place.
  const countsRows = hasRecords && seen > 1 && lines.size === 1;
  const cellOf = (values: JsonObject, key: string): Cell =>
    Object.hasOwn(values, key) ? toCell(values[key], everyColumn || hasRecords) : undefined;

  const read = (visitor: RowVisitor): void => {
    if (IS_PARTIAL.test(text)) visitor.problem(doubtfulData("partial-download", WHOLE_FILE, PARTIAL));
    const cells: Cell[] = [];
    let row = 0;
    const broken = forEachFeature(text, (feature, line) => {
      const values = valuesOf(feature);
      for (const cell of visitor.cells) cells[cell] = cellOf(values, columns[cell]);
      return visitor.row(cells, countsRows ? row++ : line, visitor.needsGeometry ? geometryOf(feature) : undefined);
    });
    if (broken) visitor.problem(countsRows ? { ...broken, place: row } : broken);
  };
  if (hasRecords) {
    const sample = records.map((values) => columns.map((key) => cellOf(values, key)));
    return { columns, hasHeader: true, sample, placeUnit: countsRows ? "row" : undefined, read };
  }
  const crs = declaredCrs(text, first ?? {});
  return { columns, hasHeader: true, sample: [], position: "geometry", geographic: !crs, crs, read };
}
