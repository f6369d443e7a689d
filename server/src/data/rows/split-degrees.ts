// Some lists give degrees, minutes and seconds a column each. The first alone is up to 100 km off.
import { quote } from "../../language/quoting";
import type { Table } from "../table";
import { readCellNumber } from "./cell-number";
import type { Candidate } from "./find-position";
import { wordsOf } from "./header-words";

const MINUTES = /^(lat|lon|long|lng)?(m|mm|mn|mins?|minut\p{L}*)$/u;

/** Says what is wrong where both of `cells` hold whole degrees, and the column after each holds its minutes. */
export function splitDegrees({ columns, sample }: Table, cells: readonly number[]): string | undefined {
  const holdsOnly = (cell: number, test: (value: number) => boolean): boolean => {
    const values = sample.flatMap((row) => readCellNumber(row[cell])?.value ?? []);
    return values.length > 0 && values.every(test);
  };
  const hasMinutes = (cell: number): boolean =>
    wordsOf(columns[cell + 1] ?? "").some((word) => MINUTES.test(word)) &&
    holdsOnly(cell, Number.isInteger) &&
    holdsOnly(cell + 1, (value) => Math.abs(value) <= 60);
  if (cells.length !== 2 || !cells.every(hasMinutes)) return undefined;
  const [first, second] = cells.map((cell) => quote(columns[cell + 1]));
  return `The minutes in ${first} and ${second} are not added to the degrees. Join each coordinate in one cell, such as 53°57'36".`;
}

/** The same, where all the candidates are the degrees, the minutes or the seconds, so that none is worth offering. */
export function onlySplitDegrees(table: Table, found: readonly Candidate[]): string | undefined {
  const degrees = found.find(({ cells }) => splitDegrees(table, cells));
  if (!degrees) return undefined;
  const parts = degrees.cells.flatMap((cell) => [cell, cell + 1, cell + 2]);
  const areParts = found.every(({ cells }) => cells.every((cell) => parts.includes(cell)));
  return areParts ? splitDegrees(table, degrees.cells) : undefined;
}
