// Finds the header among the first rows of a table, where it has none of the usual names.
import { readCellDegrees } from "./cell-degrees";
import { isNumeric } from "./cell-number";
import { holdsPosition, readCellPosition } from "./cell-position";
import { headerPairs, MOST_SEARCHED, namesPosition } from "./header-words";
import { namedColumns } from "./headers";

type Row = readonly string[];

export interface FoundHeader {
  readonly row: number;
  /** How many of the rows below it have a position. */
  readonly positions: number;
}

/** Nobody writes a longer title. */
const MOST_TITLE_ROWS = 30;

/** `named` holds the columns that the statement names for the position. */
export function findHeader(rows: readonly Row[], named: readonly string[]): FoundHeader | undefined {
  if (named.length > 1 || rows.some((cells) => cells.length > MOST_SEARCHED)) return undefined;
  return (named.length === 0 ? headerOfPair(rows) : undefined) ?? headerOfCell(rows, named[0]);
}

function headerOfPair(rows: readonly Row[]): FoundHeader | undefined {
  for (const [row, header] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    for (const { cells } of headerPairs(header)) {
      const fits = (below: Row): boolean =>
        below.length === header.length && cells.every((cell) => readCellDegrees(below[cell]) !== undefined);
      const positions = rows.slice(row + 1).filter(fits).length;
      if (positions > 0) return { row, positions };
    }
    // The rows have begun.
    if (header.filter(isNumeric).length > 1) return undefined;
  }
  return undefined;
}

function headerOfCell(rows: readonly Row[], name: string | undefined): FoundHeader | undefined {
  const isPosition = (cell: string): boolean => (name ? readCellPosition(cell) !== undefined : holdsPosition(cell));
  const first = rows.findIndex((cells) => cells.some(isPosition));
  if (first < 1) return undefined;
  const cell = rows[first].findIndex(isPosition);
  const width = rows[first].length;
  const couldBeHeader = (cells: Row): boolean =>
    cells.length >= width &&
    cells[cell] !== "" &&
    !isNumeric(cells[cell]) &&
    cells.filter(Boolean).length >= Math.min(2, width);
  // Rows without a position may come first, and a title before the header.
  const preferences: ((cells: Row) => boolean)[] = [
    (cells) => name !== undefined && namedColumns(cells, name).length > 0,
    (cells) => namesPosition(cells[cell]),
    // With two numbers, it is the first row of a file that has no header.
    (cells) => cells.filter(isNumeric).length < 2,
  ];
  const row = preferences
    .map((prefers) => rows.slice(0, first).findIndex((cells) => couldBeHeader(cells) && prefers(cells)))
    .find((index) => index >= 0);
  if (row === undefined) return undefined;
  return { row, positions: rows.filter((cells) => cells.length === rows[row].length && cells.some(isPosition)).length };
}
