// The chosen items in an exported table, or in any list of names or positions.
import { cellText, readCellNumber } from "../../data/rows/cell-number";
import { namedColumns, usualColumns, type Meaning } from "../../data/rows/headers";
import { columnLabel, NumberColumn } from "../../data/rows/number-column";
import { badData, WHOLE_FILE, type Cell, type DataProblem, type Geometry, type Table } from "../../data/table";
import { coordinatesOf } from "../../language/check/space";
import { parseLine } from "../../language/parse/line";
import { quote } from "../../language/quoting";
import type { Space } from "../../spaces/space";
import type { Side } from "../instance";
import type { AnswerRow, SavedAnswer } from "./answer-row";

/** A spreadsheet saves them in its own language. */
const YES = /^(true|t|yes|y|x|1|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|sann|prawda|истина)$/i;
const NO = /^(|false|f|no|n|0|falsch|faux|falso|onwaar|falskt?|usann|fałsz|ложь)$/i;

export function answerInTable(table: Table, space: Space, side: Side): SavedAnswer | DataProblem {
  const cellOf = (header: string): number => namedColumns(table.columns, header)[0] ?? -1;
  const usual = (meaning: Meaning): number => usualColumns(table.columns, meaning)[0] ?? -1;
  const [chosen, placed, kind, group, index, shape] = ["chosen", "placed", "kind", "group", "index", "shape"].map(
    cellOf,
  );
  const name = usual("name") < 0 ? usual("id") : usual("name");
  const axes = space.axes.map((axis) => usual(axis.name as Meaning));
  const needsGeometry = table.position === "geometry";
  if (!needsGeometry && name < 0 && axes.includes(-1)) {
    const position = space.axes.map((axis) => axis.name).join(", ");
    return badData(
      "start-not-an-answer",
      WHOLE_FILE,
      `It has no column "name", and none for ${position}. Use an answer exported as CSV, GeoJSON or JSON.`,
    );
  }
  const radius = cellOf(space.lengthUnit ? `radius_${space.lengthUnit}` : "radius");
  const numbers = [...axes, radius].map(
    (cell, axis) => new NumberColumn(cell, columnLabel(table, cell), space.axes[axis]?.hemispheres),
  );
  const isExport = chosen >= 0 && kind >= 0 && index >= 0;
  const rows: AnswerRow[] = [];
  const problems: DataProblem[] = [];
  let ofOtherSide = 0;

  const isTrue = (cells: readonly Cell[], cell: number, place: number): boolean => {
    const text = cellText(cells[cell]);
    if (!YES.test(text) && !NO.test(text))
      problems.push(badData("bad-row", place, `${columnLabel(table, cell)} is ${quote(text)}. Write true or false.`));
    return YES.test(text);
  };
  const row = (cells: readonly Cell[], place: number, geometry?: Geometry): boolean => {
    if (chosen >= 0 && !isTrue(cells, chosen, place)) return true;
    const text = (cell: number): string | undefined => cellText(cells[cell]) || undefined;
    if (isExport && text(kind) && (text(kind)!.toLowerCase() === "point") !== (side === "points"))
      return ++ofOtherSide > 0;
    const position = geometry?.type === "Point" ? geometry.coordinates : undefined;
    numbers.forEach((column, axis) => {
      const cell = position && axis < axes.length ? position[axis] : cells[column.cell];
      const problem = column.read(cell, place);
      if (problem && cellText(cell) !== "") problems.push(badData("bad-row", place, problem));
    });
    rows.push({
      place,
      name: text(name),
      group: text(group),
      numbers: cornersIn(text(shape)),
      index: readCellNumber(cells[index])?.value,
      isPlaced: placed >= 0 ? isTrue(cells, placed, place) : isExport ? false : undefined,
    });
    return true;
  };
  const cells = [chosen, placed, kind, group, index, shape, name, radius, ...axes].filter((cell) => cell >= 0);
  table.read({ cells, needsGeometry, row, problem: (problem) => problems.push(problem) });
  if (rows.length === 0 && ofOtherSide > 0)
    return badData(
      "start-not-an-answer",
      WHOLE_FILE,
      `It chooses no ${side}, so it answers another problem. Use an answer to this one.`,
    );
  const marks = new Set(numbers.flatMap((column) => [...column.marks]));
  problems.push(...numbers.flatMap((column) => column.settle(marks, table.delimiter)));
  const withNumbers = rows.map((found, at): AnswerRow => {
    const position = numbers.map(({ values }) => values.values[at]);
    const reach = position.pop()!;
    return {
      ...found,
      numbers: position.some(Number.isNaN) ? found.numbers : position,
      radius: reach >= 0 ? reach : undefined,
    };
  });
  return { rows: withNumbers, unit: table.placeUnit ?? "line", problems };
}

/** A shape that is not round is exported as the language writes it. */
function cornersIn(written: string | undefined): number[] | undefined {
  const statement = written === undefined ? undefined : parseLine(written).statement;
  if (statement?.type !== "item" || statement.tuples.length === 0) return undefined;
  return [...statement.tuples.flatMap(coordinatesOf), ...(statement.limit ? [statement.limit.value] : [])];
}
