// Settles what a statement takes from each row of its table.
import type { FileChecker } from "../../language/check/checker";
import { error } from "../../language/findings";
import type { Quantity } from "../../language/quantities";
import { quotePath } from "../../language/quoting";
import type { FromSource } from "../../language/syntax";
import type { ReachUnit } from "../../language/vocabulary";
import { EARTH } from "../../spaces/earth";
import type { Space } from "../../spaces/space";
import { columnValues, ownerOf, type ImportRequest, type ReadingStatement } from "../open-source";
import type { Table } from "../table";
import { ColumnChooser, type NameColumn, type Position } from "./choose-columns";
import { chooseSystem, namedSystem, type Reference } from "./choose-system";
import { RowTest } from "./where";

export interface ValueColumn {
  readonly cell: number;
  readonly quantity: Quantity;
  readonly unit?: ReachUnit;
  /** After `around`: a value of the points, which is read only to leave out the rows that they do. */
  readonly isInherited: boolean;
}

export interface RowPlan {
  readonly source: FromSource;
  readonly space: Space;
  /** Lines are open or closed, and a closed one repeats its first corner. */
  readonly takes: "positions" | "outlines" | "lines";
  /** Whether the rows become items, as against a region or a backdrop. */
  readonly makesItems: boolean;
  readonly position: Position;
  readonly reference?: Reference;
  readonly name?: NameColumn;
  /** The statement's own come last. */
  readonly values: readonly ValueColumn[];
  readonly tests: readonly RowTest[];
  readonly room: number;
  readonly notesLeftOut?: boolean;
  /** Whether the statement stands `around` points that were read from these rows before. */
  readonly isRereading: boolean;
  /** For fixes that name columns. */
  readonly chooser: ColumnChooser;
}

export function planRows(table: Table, request: ImportRequest, checker: FileChecker): RowPlan | undefined {
  const { source, statement, line, room, notesLeftOut } = request;
  const { space, dimension } = checker;
  const chooser = new ColumnChooser(table, source);
  const named = namedSystem(source, chooser.findings);
  const onEarth = named && !named.described.geographic ? "projected" : "degrees";
  const takes =
    statement.type === "backdrop"
      ? "lines"
      : ["polygons", "region"].includes(statement.keyword.word)
        ? "outlines"
        : "positions";
  const expected = takes !== "positions" ? "outlines" : space === EARTH ? onEarth : "flat";
  const position = chooser.position(expected, dimension);
  const reference = position && chooseSystem(table, source, position, named, space, chooser.findings);
  const name = position && chooser.name(position);

  const owner = ownerOf(request, checker).statement;
  const isRereading = owner !== statement;
  const valuesOf = (plural: ReadingStatement): ValueColumn[] =>
    columnValues(plural).map(([quantity, { column, unit }]) => ({
      cell: chooser.named(column) ?? -1,
      quantity: quantity as Quantity,
      unit: unit?.word,
      isInherited: plural !== statement,
    }));
  const ownersValues = isRereading ? valuesOf(owner) : [];
  const values = [...(source.skipInvalid ? ownersValues : []), ...valuesOf(statement)];
  const numbers = [
    position?.kind === "columns" ? position.cells : [],
    (isRereading ? ownersValues : values).map(({ cell }) => cell),
  ];
  const tests = (source.where ?? []).map(
    (condition) => new RowTest(table, condition, chooser.named(condition.column) ?? -1, numbers.flat()),
  );

  for (const finding of chooser.findings) checker.diagnostics.add(finding, line);
  if (!position || chooser.findings.length > 0 || !fitsDimension(position, chooser, request, checker)) return undefined;
  return {
    source,
    space,
    takes,
    makesItems: statement.type === "plural",
    notesLeftOut,
    position,
    reference,
    name,
    values,
    tests,
    room,
    isRereading,
    chooser,
  };
}

function fitsDimension(
  { cells, axes }: Position,
  chooser: ColumnChooser,
  { source, line }: ImportRequest,
  checker: FileChecker,
): boolean {
  if (checker.agreesOnDimension(axes as 2 | 3, source.path, line)) return true;
  const advice = axes === 3 ? 'Name two with "columns (A, B)".' : 'Name three with "columns (A, B, C)".';
  const message = `${quotePath(source.path.text)} has ${axes} coordinates, but ${checker.dimensionReason()}. ${advice}`;
  const fixes = axes === 3 ? [chooser.columnsFix(cells.slice(0, 2))] : [];
  checker.diagnostics.add(error("mixed-dimensions", source.path, message, fixes), line, checker.dimensionOrigin());
  return false;
}
