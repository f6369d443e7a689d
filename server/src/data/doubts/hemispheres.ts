// Some lists give degrees without signs, and the hemispheres in columns beside them.
import { cellText, readCellNumber } from "../rows/cell-number";
import { columnLabel } from "../rows/number-column";
import type { RowPlan } from "../rows/plan";
import { doubtfulData, WHOLE_FILE, type DataProblem, type Table } from "../table";

export function unreadHemispheres(table: Table, { position }: RowPlan): DataProblem | undefined {
  if (position.kind !== "columns" || table.sample.length === 0) return undefined;
  const holdsOnly = (cell: number, letters: RegExp): boolean =>
    table.sample.every((row) => letters.test(cellText(row[cell])));
  for (const side of [1, -1]) {
    const [east, north] = position.cells.map((cell) => cell + side);
    if (!holdsOnly(east, /^[EW]?$/i) || !holdsOnly(north, /^[NS]?$/i)) continue;
    const ignored = [east, north].find((cell) =>
      table.sample.some((row) => {
        const number = readCellNumber(row[cell - side]);
        return /^[WS]$/i.test(cellText(row[cell])) && number && number.value > 0 && !number.hemisphere;
      }),
    );
    if (ignored === undefined) continue;
    const advice = "Give the west and the south a minus sign, or put the letter in the cell of its number.";
    return doubtfulData(
      "hemisphere-column",
      WHOLE_FILE,
      `${columnLabel(table, ignored)} holds hemispheres, and is not read. ${advice}`,
    );
  }
  return undefined;
}
