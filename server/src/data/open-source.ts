// From the path in a statement to its table.
import { writeName } from "../language/characters";
import type { FileChecker } from "../language/check/checker";
import { error, insertion, replacement } from "../language/findings";
import { LIMITS } from "../language/limits";
import { closest, quotePath, safeText, withCommas } from "../language/quoting";
import {
  valuesOf,
  type BackdropStatement,
  type DistancesStatement,
  type Finding,
  type FromSource,
  type LineFix,
  type Name,
  type PluralStatement,
  type Range,
  type RegionStatement,
  type Value,
} from "../language/syntax";
import { EARTH } from "../spaces/earth";
import type { DataFiles, ReadFailure } from "./data-files";
import { DataReport } from "./data-report";
import { fingerprinting } from "./fingerprint";
import { DataFile } from "./formats/format";
import { askForLayer } from "./formats/layers";
import { openTable } from "./open-table";
import type { Reading } from "./origin";
import type { DataProblem, Table } from "./table";

const MOST_LAYER_FIXES = 10;

type ColumnValue = Extract<Value, { kind: "column" }>;

export type ReadingStatement = PluralStatement | RegionStatement | BackdropStatement | DistancesStatement;

export interface ImportRequest {
  readonly source: FromSource;
  /** The statement whose values are read: the source's own, or one that stands `around` its points. */
  readonly statement: ReadingStatement;
  readonly line: number;
  /** How many more items the file may have. */
  readonly room: number;
  /** Whether to note the names of the rows that are left out. */
  readonly notesLeftOut?: boolean;
}

export interface OpenedSource {
  /** Resolved. */
  readonly path: string;
  readonly table: Table;
  readonly report: DataReport;
  readonly reading: Reading;
}

export function columnValues(statement: ReadingStatement): [string, ColumnValue][] {
  if (statement.type !== "plural") return [];
  return valuesOf(statement).filter((entry): entry is [string, ColumnValue] => entry[1].kind === "column");
}

/** The statement that names the file. */
export function ownerOf(
  { source, statement, line }: ImportRequest,
  { plurals }: FileChecker,
): Pick<ImportRequest, "statement" | "line"> {
  return statement.source === source
    ? { statement, line }
    : plurals.find((other) => other.statement.source === source)!;
}

/** Gives nothing once it has reported why. */
export function openSource(request: ImportRequest, files: DataFiles, checker: FileChecker): OpenedSource | undefined {
  const { source, statement, line } = request;
  const { diagnostics, space } = checker;
  const path = files.resolve(source.path.text);
  const token = statement.source?.kind === "around" ? statement.source.target : source.path;
  const fingerprints: Record<string, string> = {};
  const watched = fingerprinting(files, fingerprints);
  const bytes = readNamedFile(source.path, watched, token);
  if ("code" in bytes) {
    diagnostics.add(bytes, line);
    return undefined;
  }
  const owner = ownerOf(request, checker);
  const values = [...new Set([owner.statement, statement])].flatMap(columnValues).map(([, value]) => value.column);
  const others = [source.nameColumn ?? [], values, source.where?.map(({ column }) => column) ?? []].flat();
  const position = source.columns?.elements ?? (source.positionColumn ? [source.positionColumn] : []);
  const asked = {
    layer: source.layer?.text,
    position: position.map(({ text }) => text),
    others: others.map(({ text }) => text),
  };
  const table = openTable(new DataFile(path, bytes, watched), {
    space,
    ...asked,
    ofDistances: statement.type === "distances",
  });
  const file = { written: source.path.text, resolved: path, line: owner.line };
  if (!("read" in table)) {
    const isUnclear = statement.type === "distances" && table.code === "ambiguous-layer" && !source.layer;
    const problem = isUnclear ? askForLayer("Several layers could hold the distances.", table.layers!) : table;
    const range = (table.layers && source.layer) || token;
    new DataReport(diagnostics, { ...range, line }, { ...file, unit: "line" }).add(problem, layerFixes(source, table));
    return undefined;
  }
  if (source.layer && table.layer === undefined) {
    const message = `${quotePath(source.path.text)} has no layers. Remove "layer" and its name.`;
    diagnostics.add(error("unknown-layer", source.layer, message), line);
    return undefined;
  }
  const layer = (table.layers?.length ?? 0) > 1 ? table.layer : undefined;
  const report = new DataReport(diagnostics, { ...token, line }, { ...file, layer, unit: table.placeUnit ?? "line" });
  // A layer that was chosen unasked is noted too, if its name finds it again.
  const isUnique = table.layers?.filter((name) => name === layer).length === 1;
  const reading = {
    ...asked,
    layer: asked.layer ?? (isUnique ? layer : undefined),
    earth: space === EARTH,
    fingerprints,
  };
  return { path, table, report, reading };
}

function layerFixes({ path, layer }: FromSource, { layers = [] }: DataProblem): LineFix[] {
  const meant = layer && closest(layer.text, layers);
  const names = meant === undefined ? layers.filter((name) => name !== "" && !/[\r\n]/.test(name)) : [meant];
  return names
    .slice(0, MOST_LAYER_FIXES)
    .map(writeName)
    .map((name) =>
      layer ? replacement(layer, name) : insertion(path.end, ` layer ${name}`, `Read layer ${safeText(name)}`),
    );
}

/** The bytes at a path as it is written, or an error on `token`. */
export function readNamedFile(path: Name, files: DataFiles, token: Range = path): Uint8Array | Finding {
  const bytes = files.read(files.resolve(path.text));
  if ("code" in bytes) return error(bytes.code, token, bytes.message, token === path ? pathFixes(path, bytes) : []);
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  const message = `A data file has at most ${withCommas(LIMITS.fileBytes)} bytes. Remove the columns that are not needed.`;
  return error("file-too-large", token, message);
}

function pathFixes(path: Name, { siblings = [] }: ReadFailure): LineFix[] {
  const folder = path.text.slice(0, Math.max(path.text.lastIndexOf("/"), path.text.lastIndexOf("\\")) + 1);
  const name = path.text.slice(folder.length);
  const meant =
    closest(name, siblings) ??
    siblings.find((sibling) => sibling.startsWith(`${name}.`) && !sibling.endsWith(".geoset"));
  return meant === undefined || meant === name || /["\r\n]/.test(meant)
    ? []
    : [replacement(path, `"${folder}${meant}"`)];
}
