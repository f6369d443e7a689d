import { LIMITS } from "../../language/limits";
import { quote, withCommas } from "../../language/quoting";
import { namedColumns } from "../headers";
import { FeatureScanner } from "./json-scan";
import { badData, lineCounter, type Cell, type DataProblem, type RowVisitor, type Table } from "../table";

const SAMPLE_FEATURES = 1000;

type JsonObject = Record<string, unknown>;

function asObject(value: unknown): JsonObject {
  return typeof value === "object" && value !== null ? (value as JsonObject) : {};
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
  try {
    return asObject(JSON.parse(text));
  } catch {
    return "The feature that starts here is not valid JSON. Check its commas, quotes and brackets, and that it has no NaN or Infinity.";
  }
}

/** A feature's coordinates, or what it is instead of a point. */
function positionOf(feature: JsonObject): unknown[] | string {
  const { type, coordinates } = "geometry" in feature ? asObject(feature.geometry) : feature;
  if (typeof type !== "string" || type === "Feature") return "has no geometry. Give it a Point, or remove it";
  const single = type === "MultiPoint" && Array.isArray(coordinates) && coordinates.length === 1;
  if (type !== "Point" && !single) return `is a ${quote(type)}, not a Point. Replace it with points, or remove it`;
  const position: unknown = single ? coordinates[0] : coordinates;
  return Array.isArray(position) && position.length >= 2 ? position : "has no coordinates. Give it two, or remove it";
}

/** The columns are the properties. The search for them goes on until it has found those that are `wanted`. */
export function openGeoJson(text: string, wanted: readonly string[], needsGeometry: boolean): Table | DataProblem {
  const found = new Set<string>();
  const missing = new Set(wanted);
  let seen = 0;
  const problem = forEachFeature(text, (feature) => {
    for (const key of [...Object.keys(asObject(feature.properties)), ...("id" in feature ? ["id"] : [])]) {
      if (found.has(key) || found.size >= LIMITS.dataColumns) continue;
      found.add(key);
      for (const name of missing) if (namedColumns([key], name).length > 0) missing.delete(name);
    }
    return ++seen < SAMPLE_FEATURES || missing.size > 0;
  });
  // The column may well lie beyond the break.
  if (problem && missing.size > 0) return problem;
  const columns = [...found];
  const position = { cells: [0, 1, 2].map((axis) => columns.length + axis), geographic: true };
  return {
    columns,
    hasHeader: true,
    sample: [],
    position,
    read: (visitor) => readFeatures(text, columns, needsGeometry, visitor),
  };
}

function readFeatures(text: string, columns: readonly string[], needsGeometry: boolean, visitor: RowVisitor): void {
  let number = 0;
  const cells: Cell[] = [];
  const problem = forEachFeature(text, (feature, line) => {
    number++;
    const position = needsGeometry ? positionOf(feature) : [];
    if (typeof position === "string") {
      visitor.problem(badData("not-a-point", line, `Feature ${withCommas(number)} ${position}.`));
      return true;
    }
    const properties = asObject(feature.properties);
    for (const cell of visitor.cells) {
      const key = columns[cell];
      if (cell >= columns.length) cells[cell] = toCell(position[cell - columns.length]);
      else
        cells[cell] = toCell(Object.hasOwn(properties, key) ? properties[key] : key === "id" ? feature.id : undefined);
    }
    return visitor.row(cells, line);
  });
  if (problem) visitor.problem(problem);
}
