// Reads the data file of a `from` statement.
import type { FileChecker } from "../language/check/checker";
import { withEarthFix } from "../language/check/space";
import { error, replacement, warning } from "../language/findings";
import { LIMITS } from "../language/limits";
import type { Quantity } from "../language/quantities";
import {
  valuesOf,
  type FromSource,
  type LineFix,
  type Name,
  type PluralStatement,
  type Value,
} from "../language/syntax";
import { closest, quotePath, withCommas } from "../language/quoting";
import { ColumnChooser, type Position } from "../data/choose-columns";
import { openTable } from "../data/open-table";
import type { DataFiles, ReadFailure } from "../data/data-files";
import { DataReport } from "./data-report";
import { readRows, type RowPlan, type Rows } from "./row-reader";
import type { Table } from "../data/table";

type ColumnValue = Extract<Value, { kind: "column" }>;

export interface ImportRequest {
  readonly source: FromSource;
  /** The statement whose values are read: the source's own, or one that stands `around` its points. */
  readonly statement: PluralStatement;
  readonly line: number;
  readonly room: number;
}

export interface Imported extends Omit<Rows, "values"> {
  readonly path: string;
  readonly columns: ReadonlyMap<Value, Float64Array>;
}

export function columnValues(statement: PluralStatement): [string, ColumnValue][] {
  return valuesOf(statement).filter((entry): entry is [string, ColumnValue] => entry[1].kind === "column");
}

export function importRows(request: ImportRequest, files: DataFiles, checker: FileChecker): Imported | undefined {
  const { source, statement, line } = request;
  const path = files.resolve(source.path.text);
  const token = statement.source?.kind === "around" ? statement.source.target : source.path;
  const bytes = read(files, path);
  if ("code" in bytes) {
    checker.diagnostics.add(
      error(bytes.code, token, bytes.message, token === source.path ? pathFixes(token, bytes) : []),
      line,
    );
    return undefined;
  }
  const values = columnValues(statement);
  const others = [source.nameColumn ?? [], values.map(([, value]) => value.column)].flat().map(({ text }) => text);
  const table = openTable(path, bytes, {
    earth: checker.earth,
    position: source.columns?.elements.map(({ text }) => text) ?? [],
    others,
  });
  const report = new DataReport(checker.diagnostics, { ...token, line }, { written: source.path.text, resolved: path });
  if (!("read" in table)) {
    report.add(table);
    return undefined;
  }
  const plan = planRows(table, request, checker);
  const rows = plan && readRows(table, plan, report);
  report.finish();
  if (!rows) return undefined;
  if (token === source.path) warnAbout(rows, plan.geographic, request, checker);
  return { ...rows, path, columns: new Map(values.map(([, value], i) => [value, rows.values[i]])) };
}

function read(files: DataFiles, path: string): Uint8Array | ReadFailure {
  const bytes = files.read(path);
  if ("code" in bytes || bytes.length <= LIMITS.fileBytes) return bytes;
  return {
    code: "file-too-large",
    message: `A data file has at most ${withCommas(LIMITS.fileBytes)} bytes. Remove the columns that are not needed.`,
  };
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

function planRows(
  table: Table,
  request: ImportRequest,
  checker: FileChecker,
): (RowPlan & { geographic: boolean }) | undefined {
  const { source, statement, line, room } = request;
  const { earth } = checker;
  const chooser = new ColumnChooser(table, source);
  const position = chooser.position(earth, checker.dimension);
  const name = position && chooser.name(position);
  const values = columnValues(statement).map(([quantity, { column, unit }]) => ({
    cell: chooser.named(column) ?? -1,
    quantity: quantity as Quantity,
    unit: unit?.word,
  }));
  for (const finding of chooser.findings) checker.diagnostics.add(finding, line);
  if (!position || chooser.findings.length > 0 || !fitsDimension(position, chooser, request, checker)) return undefined;
  // Headers that say which is which are wrong in the data, and naming them the other way round would be refused.
  const swappable = !table.position && !position.geographic;
  const swapFix = swappable ? chooser.columnsFix(position.cells.toReversed()) : undefined;
  return { earth, position: position.cells, geographic: position.geographic, name, values, room, swapFix };
}

function fitsDimension(
  { cells }: Position,
  chooser: ColumnChooser,
  { source, line }: ImportRequest,
  checker: FileChecker,
): boolean {
  if (checker.agreesOnDimension(cells.length as 2 | 3, source.path, line)) return true;
  const advice = cells.length === 3 ? 'Name two with "columns (A, B)".' : 'Name three with "columns (A, B, C)".';
  const message = `${quotePath(source.path.text)} has ${cells.length} coordinates, but ${checker.dimensionReason()}. ${advice}`;
  const fixes = cells.length === 3 ? [chooser.columnsFix(cells.slice(0, 2))] : [];
  checker.diagnostics.add(error("mixed-dimensions", source.path, message, fixes), line, checker.dimensionOrigin());
  return false;
}

function warnAbout(
  rows: Rows,
  geographic: boolean,
  { source: { path }, line }: ImportRequest,
  checker: FileChecker,
): void {
  if (rows.count === 0) {
    checker.diagnostics.add(
      warning("empty-data", path, `${quotePath(path.text)} has no rows, so this adds nothing.`),
      line,
    );
  } else if (
    geographic &&
    !checker.earth &&
    checker.dimension === 2 &&
    rows.coordinates.every((value) => Math.abs(value) <= 360)
  ) {
    const message = `${quotePath(path.text)} holds longitudes and latitudes, which are read as a flat x and y. Add "space earth" for true distances.`;
    checker.diagnostics.addDiagnostic(withEarthFix(warning("degrees-without-earth", path, message), line));
  }
}
