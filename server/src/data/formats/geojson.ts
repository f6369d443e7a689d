import { LIMITS } from "../../language/limits";
import { withCommas } from "../../language/quoting";
import { lineCounter } from "../lines";
import { namedColumns } from "../rows/headers";
import { badData, doubtfulData, WHOLE_FILE, type Cell, type DataProblem, type RowVisitor, type Table } from "../table";
import type { DataFile, Format, TableRequest } from "./format";
import { declaredCrs } from "./json-crs";
import { geometryOf, isRecord, membersOf, propertiesOf, toCell } from "./json-features";
import { FeatureScanner, parseObject, type JsonObject } from "./json-scan";

const SAMPLE_FEATURES = 1000;
const SAMPLE_RECORDS = 200;
/** An ArcGIS server gives a thousand features or so, and says no more than this about the rest. */
const IS_PARTIAL = /"exceededTransferLimit"\s*:\s*true/;
const PARTIAL =
  'The server sent only the first features ("exceededTransferLimit"). Download the whole layer, not one page of a query.';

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

/** The columns are the properties. The search for them goes on until it has found those that the statement names. */
function open({ text }: DataFile, { position, others, everyColumn = false }: TableRequest): Table | DataProblem {
  const found = new Set<string>();
  const missing = new Set([...position, ...others]);
  const records: JsonObject[] = [];
  let seen = 0;
  let first: JsonObject | undefined;
  let hasRecords = false;
  const valuesOf = (feature: JsonObject): JsonObject => (hasRecords ? membersOf(feature) : propertiesOf(feature));
  const problem = forEachFeature(text, (feature) => {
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
  const cellOf = (values: JsonObject, key: string): Cell =>
    Object.hasOwn(values, key) ? toCell(values[key], everyColumn || hasRecords) : undefined;

  const read = (visitor: RowVisitor): void => {
    if (IS_PARTIAL.test(text)) visitor.problem(doubtfulData("partial-download", WHOLE_FILE, PARTIAL));
    const cells: Cell[] = [];
    const broken = forEachFeature(text, (feature, line) => {
      const values = valuesOf(feature);
      for (const cell of visitor.cells) cells[cell] = cellOf(values, columns[cell]);
      return visitor.row(cells, line, visitor.needsGeometry ? geometryOf(feature) : undefined);
    });
    if (broken) visitor.problem(broken);
  };
  if (hasRecords) {
    const sample = records.map((values) => columns.map((key) => cellOf(values, key)));
    return { columns, hasHeader: true, sample, read };
  }
  const crs = declaredCrs(text, first ?? {});
  return { columns, hasHeader: true, sample: [], position: "geometry", geographic: !crs, crs, read };
}
