// Some lists give degrees without signs, and the hemispheres in the header or in other columns.
import { readCellDegrees } from "../rows/cell-degrees";
import { cellText } from "../rows/cell-number";
import { wordsOf } from "../rows/header-words";
import { columnLabel } from "../rows/number-column";
import type { RowPlan } from "../rows/plan";
import { doubtfulData, WHOLE_FILE, type DataProblem, type Table } from "../table";

const AXES = [
  { letters: /^[EW]?$/i, negative: /^(w|west)$/i, hint: /^(lon|lng|long|longitude|ew)$/ },
  { letters: /^[NS]?$/i, negative: /^(s|south)$/i, hint: /^(lat|latitude|ns)$/ },
];

export function unreadHemispheres(table: Table, { position }: RowPlan): DataProblem | undefined {
  if (position.kind !== "columns") return undefined;
  const { columns, sample } = table;
  const holdsLetters = (axis: number, cell: number): boolean =>
    sample.some((row) => row[cell]) && sample.every((row) => AXES[axis].letters.test(cellText(row[cell])));
  for (const [axis, { negative, hint }] of AXES.entries()) {
    const own = position.cells[axis];
    const unsigned = sample.filter((row) => {
      const number = readCellDegrees(row[own]);
      return number && number.value > 0 && !number.hemisphere;
    });
    const words = wordsOf(columns[own]);
    // "Longitude (E/W)" takes no side.
    const takesSide = negative.test(words.at(-1) ?? "") && !words.some((word) => /^(e|east|n|north)$/.test(word));
    const inHeader = unsigned.length > 0 && takesSide;
    // The letter of a street is no hemisphere, so its header or its twin must speak for it.
    const isOfAxis = (cell: number): boolean =>
      wordsOf(columns[cell]).some((word) => hint.test(word)) ||
      (Math.abs(cell - own) === 1 && holdsLetters(1 - axis, position.cells[1 - axis] + cell - own));
    const unread = inHeader
      ? own
      : [...columns.keys()].find(
          (cell) =>
            isOfAxis(cell) && holdsLetters(axis, cell) && unsigned.some((row) => negative.test(cellText(row[cell]))),
        );
    if (unread === undefined) continue;
    const [side, opposite] = axis === 0 ? ["west", "east"] : ["south", "north"];
    const cause = `${columnLabel(table, unread)} speaks of the ${side}, but degrees without a sign are read as ${opposite}.`;
    return doubtfulData(
      "hemisphere-column",
      WHOLE_FILE,
      `${cause} Give them a minus sign, or put the letter in their own cells.`,
    );
  }
  return undefined;
}
