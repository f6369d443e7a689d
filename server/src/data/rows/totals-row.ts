import { cellText } from "./cell-number";
import { badData, doubtfulData, type Cell, type DataProblem } from "../table";

const LABEL = /^(grand )?(totals?|totale|totaal|sum|summe|somme|suma|gesamt)\b/i;
/** With fewer rows, the last is too often the sum of the others by chance. */
const ENOUGH_ROWS = 8;

/** A spreadsheet's row of totals would otherwise pass for one more item. */
export function findTotalsRow(
  axes: readonly Float64Array[],
  lastCells: readonly Cell[],
  place: number,
): DataProblem | undefined {
  const count = axes[0].length;
  if (count < 3 || !axes.every(endsWithSum)) return undefined;
  const cause = "The coordinates in this last row are the sums of those above.";
  if (lastCells.some((cell) => LABEL.test(cellText(cell))))
    return badData("totals-row", place, `${cause} Remove the row of totals.`);
  const tooLarge = axes.every((values) =>
    values.every((value, row) => row === count - 1 || Math.abs(value) < Math.abs(values[count - 1])),
  );
  return count >= ENOUGH_ROWS && tooLarge
    ? doubtfulData("totals-row", place, `${cause} If it holds totals, remove it.`)
    : undefined;
}

function endsWithSum(values: Float64Array): boolean {
  const last = values[values.length - 1];
  const sum = values.subarray(0, -1).reduce((total, value) => total + value, 0);
  // A spreadsheet saves the sum rounded as it shows it.
  return Math.abs(sum - last) <= 1e-3 * Math.abs(last);
}
