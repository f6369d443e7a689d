// Settles what a statement takes from each row of its table.
import type { FileChecker } from "../../language/check/checker";
import { error } from "../../language/findings";
import type { Quantity } from "../../language/quantities";
import { quotePath } from "../../language/quoting";
import type { LineFix } from "../../language/syntax";
import type { LengthUnit } from "../../language/vocabulary";
import { EARTH } from "../../spaces/earth";
import type { Space } from "../../spaces/space";
import { columnValues, type ImportRequest } from "../open-source";
import type { Table } from "../table";
import { ColumnChooser, type Position } from "./choose-columns";

export interface RowPlan {
  readonly space: Space;
  readonly position: Position;
  readonly name?: number;
  readonly values: readonly { readonly cell: number; readonly quantity: Quantity; readonly unit?: LengthUnit }[];
  readonly room: number;
  /** Reads the two coordinates the other way round. */
  readonly swapFix?: LineFix;
}

export function planRows(table: Table, request: ImportRequest, checker: FileChecker): RowPlan | undefined {
  const { source, statement, line, room } = request;
  const chooser = new ColumnChooser(table, source);
  const position = chooser.position(checker.space === EARTH, checker.dimension);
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
  return { space: checker.space, position, name, values, room, swapFix };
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
