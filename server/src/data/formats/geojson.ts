import { LIMITS } from "../../language/limits";
import { withCommas } from "../../language/quoting";
import { lineCounter } from "../lines";
import { namedColumns } from "../rows/headers";
import { badData, type Cell, type DataProblem, type Geometry, type RowVisitor, type Table } from "../table";
import type { DataFile, Format, TableRequest } from "./format";
import { declaredCrs } from "./json-crs";
import { asObject, FeatureScanner, parseObject, type JsonObject } from "./json-scan";

const SAMPLE_FEATURES = 1000;
/** How many lists deep the coordinates of each type lie. */
const DEPTHS = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 };

export const geoJson: Format = { recognises, open };

/** The name counts only where the content is too broken to tell. */
function recognises({ path, text }: DataFile): boolean {
  const start = text.slice(0, 4096).replace("\x1e", "").trimStart();
  return /^(\{\s*"|\[\s*[{[\]])/.test(start) || (/json[ls]?$/i.test(path) && start !== "");
}

function toCell(value: unknown): Cell {
  if (typeof value === "string" || typeof value === "number") return value;
  if (value === null || value === undefined) return undefined;
  return typeof value === "boolean" ? String(value) : Array.isArray(value) ? "[…]" : "{…}";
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
    return `A feature has at most ${withCommas(LIMITS.featureLength)} characters. Keep only points.`;
  return (
    parseObject(text) ??
    "The feature that starts here is not valid JSON. Check its commas, quotes and brackets, and that it has no NaN or Infinity."
  );
}

function geometryOf(feature: JsonObject): Geometry | undefined {
  const { type, coordinates } = "geometry" in feature ? asObject(feature.geometry) : feature;
  if (typeof type !== "string" || type === "Feature") return undefined;
  if (!Object.hasOwn(DEPTHS, type)) return { type: "Other", name: type };
  return { type, coordinates: nestedCells(coordinates, DEPTHS[type as keyof typeof DEPTHS]) } as Geometry;
}

/** What should be a list, and is none, becomes an empty one. */
function nestedCells(value: unknown, depth: number): unknown[] {
  return Array.isArray(value) ? value.map((inner) => (depth > 1 ? nestedCells(inner, depth - 1) : toCell(inner))) : [];
}

/** The columns are the properties. The search for them goes on until it has found those that the statement names. */
function open({ text }: DataFile, { position, others, everyColumn }: TableRequest): Table | DataProblem {
  const found = new Set<string>();
  const missing = new Set([...position, ...others]);
  let seen = 0;
  let first: JsonObject | undefined;
  const problem = forEachFeature(text, (feature) => {
    first ??= feature;
    for (const key of [...Object.keys(asObject(feature.properties)), ...("id" in feature ? ["id"] : [])]) {
      if (found.has(key) || found.size >= LIMITS.dataColumns) continue;
      found.add(key);
      for (const name of missing) if (namedColumns([key], name).length > 0) missing.delete(name);
    }
    return ++seen < SAMPLE_FEATURES || missing.size > 0 || everyColumn === true;
  });
  // The column may well lie beyond the break.
  if (problem && missing.size > 0) return problem;
  const columns = [...found];
  const read = (visitor: RowVisitor): void => readFeatures(text, columns, visitor);
  const crs = declaredCrs(text, first ?? {});
  return { columns, hasHeader: true, sample: [], position: "geometry", geographic: !crs, crs, read };
}

function readFeatures(text: string, columns: readonly string[], visitor: RowVisitor): void {
  const cells: Cell[] = [];
  const problem = forEachFeature(text, (feature, line) => {
    const properties = asObject(feature.properties);
    for (const cell of visitor.cells) {
      const key = columns[cell];
      cells[cell] = toCell(Object.hasOwn(properties, key) ? properties[key] : key === "id" ? feature.id : undefined);
    }
    return visitor.row(cells, line, visitor.needsGeometry ? geometryOf(feature) : undefined);
  });
  if (problem) visitor.problem(problem);
}
