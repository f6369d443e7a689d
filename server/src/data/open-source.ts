// From the path in a statement to its table.
import type { FileChecker } from "../language/check/checker";
import { error, replacement } from "../language/findings";
import { LIMITS } from "../language/limits";
import { closest, withCommas } from "../language/quoting";
import {
  valuesOf,
  type FromSource,
  type LineFix,
  type Name,
  type PluralStatement,
  type Value,
} from "../language/syntax";
import type { DataFiles, ReadFailure } from "./data-files";
import { DataReport } from "./data-report";
import { DataFile } from "./formats/format";
import { openTable } from "./open-table";
import type { Table } from "./table";

type ColumnValue = Extract<Value, { kind: "column" }>;

export interface ImportRequest {
  readonly source: FromSource;
  /** The statement whose values are read: the source's own, or one that stands `around` its points. */
  readonly statement: PluralStatement;
  readonly line: number;
  /** How many more items the file may have. */
  readonly room: number;
}

export function columnValues(statement: PluralStatement): [string, ColumnValue][] {
  return valuesOf(statement).filter((entry): entry is [string, ColumnValue] => entry[1].kind === "column");
}

/** Gives nothing once it has reported why. */
export function openSource(
  { source, statement, line }: ImportRequest,
  files: DataFiles,
  checker: FileChecker,
): { path: string; table: Table; report: DataReport } | undefined {
  const { diagnostics } = checker;
  const path = files.resolve(source.path.text);
  const token = statement.source?.kind === "around" ? statement.source.target : source.path;
  const bytes = read(files, path);
  if ("code" in bytes) {
    diagnostics.add(
      error(bytes.code, token, bytes.message, token === source.path ? pathFixes(token, bytes) : []),
      line,
    );
    return undefined;
  }
  const others = [source.nameColumn ?? [], columnValues(statement).map(([, value]) => value.column)].flat();
  const table = openTable(new DataFile(path, bytes, files), {
    space: checker.space,
    position: source.columns?.elements.map(({ text }) => text) ?? [],
    others: others.map(({ text }) => text),
  });
  const file = { written: source.path.text, resolved: path };
  const report = new DataReport(diagnostics, { ...token, line }, file, "read" in table ? table.placeUnit : "line");
  if ("read" in table) return { path, table, report };
  report.add(table);
  return undefined;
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
