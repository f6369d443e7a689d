// Finds the columns that hold a table's positions, by their headers and by the values below them.
import type { Cell, Table } from "../table";
import { readCellDegrees } from "./cell-degrees";
import { cellText } from "./cell-number";
import { holdsPosition, readCellPosition } from "./cell-position";
import {
  ALSO_MEASURES,
  headerPairs,
  MOST_SEARCHED,
  namesPosition,
  OF_POSITION,
  wordsOf,
  type HeaderPair,
} from "./header-words";
import { namedColumns, usualColumns, type Meaning } from "./headers";

export interface Candidate {
  /** x or the longitude first, or the one cell that holds both. */
  readonly cells: readonly number[];
  /** Whether the headers call them longitude and latitude. */
  readonly geographic: boolean;
}

/** What the statement takes the coordinates for. */
export type Expectation = "flat" | "degrees" | "projected" | "outlines";

type Sample = Table["sample"];

/** The candidates that fit best. With several, the user has to choose. */
export function findPosition({ columns, sample, hasHeader }: Table, expected: Expectation): Candidate[] {
  const inCell = (): Candidate[] => singleColumns(columns, sample, expected === "outlines");
  if (expected === "outlines" || !hasHeader) return inCell();
  const pairs = headerPairs(columns).filter((pair) => isPosition(pair, columns, sample));
  const found = (geographic: boolean): Candidate[] =>
    pairs.filter(({ kind }) => (kind === "geographic") === geographic).map(({ cells }) => ({ cells, geographic }));
  const usualDegrees = usualPairs(columns, "longitude", "latitude");
  // "X (latitude)" is a latitude.
  const usualXy = usualPairs(columns, "x", "y").map(
    (xy) =>
      (expected === "degrees" && found(true).find(({ cells }) => cells.every((cell) => xy.cells.includes(cell)))) || xy,
  );
  const inDegrees = (candidates: Candidate[]): Candidate[] =>
    candidates.filter(({ cells }) => areDegrees(cells, sample));
  const ranks = {
    flat: () => [usualXy, usualDegrees, found(false), found(true), inCell()],
    projected: () => [
      usualXy,
      found(false),
      inCell().filter(({ cells }) => !areDegrees(cells, sample)),
      usualDegrees,
      found(true),
      inCell(),
    ],
    degrees: () => [
      usualDegrees,
      ...[usualXy, found(true), found(false), inCell()].map(inDegrees),
      usualXy,
      found(true),
      found(false),
      inCell(),
    ],
  };
  return ranks[expected]().find((rank) => rank.length > 0) ?? [];
}

/** Whether a sheet or a file could be what a statement means. `named` are the columns that it names for the position. */
export function holdsPositions(table: Table, named: readonly string[]): boolean {
  const has = (name: string): boolean => /^\d+$/.test(name) || namedColumns(table.columns, name).length > 0;
  if (table.position) return true;
  const isByHeader = named.some((name) => !/^\d+$/.test(name));
  return isByHeader ? named.every(has) : findPosition(table, "flat").length > 0;
}

/** Every pairing, since a header may stand twice. */
function usualPairs(columns: readonly string[], first: Meaning, second: Meaning): Candidate[] {
  const [firsts, seconds] = [first, second].map((meaning) => usualColumns(columns, meaning).slice(0, 5));
  return firsts.flatMap((a) => seconds.map((b) => ({ cells: [a, b], geographic: first === "longitude" })));
}

function filledCells(sample: Sample, cell: number): Cell[] {
  return sample.map((row) => row[cell]).filter((value) => cellText(value) !== "");
}

function mostly<Value>(values: readonly Value[], test: (value: Value) => boolean): boolean {
  return values.length > 0 && 2 * values.filter(test).length >= values.length;
}

function numbersIn(sample: Sample, cell: number): number[] {
  return sample.flatMap((row) => readCellDegrees(row[cell])?.value ?? []);
}

function isPosition({ cells, kind, rest }: HeaderPair, columns: readonly string[], sample: Sample): boolean {
  const filled = cells.map((cell) => filledCells(sample, cell));
  // The first rows may all lack a position, but text in them speaks against the headers.
  const isNumber = (value: Cell): boolean => readCellDegrees(value) !== undefined || /\d ?[°º]/.test(cellText(value));
  const textual = filled.filter((values) => values.length > 0 && !values.some(isNumber)).length;
  // Beside a latitude, an unreadable longitude is better told of as that.
  if (textual > (kind === "geographic" ? 1 : 0)) return false;
  const words = wordsOf(columns[cells[0]]);
  const isVague =
    kind === "geographic" ? words.some((word) => ALSO_MEASURES.test(word)) : rest.length > 0 || words[0] === "e";
  if (!isVague || rest.some((word) => OF_POSITION.test(word) || /^\d{4,5}$/.test(word))) return true;
  const isPrecise = (value: Cell): boolean => /[.,]\d{4}|°/.test(cellText(value));
  const areGridMetres =
    kind === "compass" && cells.every((cell) => mostly(numbersIn(sample, cell), (value) => value > 1e4));
  return areGridMetres || (areDegrees(cells, sample) && filled.every((values) => mostly(values, isPrecise)));
}

/** Whether the numbers in these cells could be degrees, in one order or the other. */
function areDegrees(cells: readonly number[], sample: Sample): boolean {
  const numbers =
    cells.length === 1
      ? sample.flatMap((row) => numbersInCell(row[cells[0]]))
      : cells.flatMap((cell) => numbersIn(sample, cell));
  const placed = numbers.filter((value) => value !== 0);
  return placed.length === 0 || mostly(placed, (value) => Math.abs(value) <= 360);
}

function numbersInCell(cell: Cell): number[] {
  const position = readCellPosition(cell);
  if (!position) return [];
  if ("pair" in position) return position.pair.map((half) => readCellDegrees(half)!.value);
  const { geometry } = position;
  let first: unknown = geometry && "coordinates" in geometry ? geometry.coordinates : undefined;
  while (Array.isArray(first)) first = first[0];
  return first === undefined ? [] : [Number(first)];
}

function singleColumns(columns: readonly string[], sample: Sample, outlines: boolean): Candidate[] {
  const typesIn = (values: Cell[]): string[] =>
    values
      .map(readCellPosition)
      .map((position) => (position && "geometry" in position && position.geometry?.type) || "Point");
  const found = columns.slice(0, MOST_SEARCHED).flatMap((header, cell) => {
    const values = filledCells(sample, cell).slice(0, 50);
    const isNamed = namesPosition(header);
    // An address has its position only where one was found for it.
    if (!(isNamed ? values.some(holdsPosition) : mostly(values, holdsPosition))) return [];
    return { cells: [cell], geographic: false, isNamed, isPoint: mostly(typesIn(values), (type) => type === "Point") };
  });
  // A table of areas often has their centres too.
  const fitting = found.filter(({ isPoint }) => isPoint !== outlines);
  const candidates = fitting.length > 0 || outlines ? fitting : found;
  const named = candidates.filter(({ isNamed }) => isNamed);
  return (named.length > 0 ? named : candidates).map(({ cells, geographic }) => ({ cells, geographic }));
}

/** Whether the rows make sense only with `first` as the longitude, whatever the headers say. */
export function showLongitudeFirst(table: Table, first: number, second: number): boolean {
  const counts = { rows: 0, firstBeyond: 0, secondBeyond: 0, antarctic: 0 };
  table.read({
    cells: [first, second],
    needsGeometry: false,
    row(cells) {
      const [a, b] = [first, second].map((cell) => readCellDegrees(cells[cell])?.value ?? NaN);
      if (!(Math.abs(a) <= 360 && Math.abs(b) <= 360)) return true;
      counts.rows++;
      if (Math.abs(a) > 90) counts.firstBeyond++;
      if (Math.abs(b) > 90) counts.secondBeyond++;
      if (a < ANTARCTIC) counts.antarctic++;
      return true;
    },
    problem() {},
  });
  const { rows, firstBeyond, secondBeyond, antarctic } = counts;
  // One row that is itself swapped proves nothing.
  return firstBeyond >= secondBeyond && (firstBeyond > rows / 10 || antarctic > 0.9 * rows);
}

/** Hardly anyone plans south of this latitude, and the longitudes of eastern America lie there when swapped. */
export const ANTARCTIC = -66;
