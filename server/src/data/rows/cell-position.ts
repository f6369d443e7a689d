// Both coordinates in one cell: "53.96, -1.08", also at the end of an address, or a geometry.
import type { Cell } from "../table";
import { readCellDegrees, withPlainSigns } from "./cell-degrees";
import { readCellGeometry, type CellGeometry } from "./cell-geometry";
import { cellText } from "./cell-number";

export interface CellPair {
  /** In the order of the cell, unless letters for the hemispheres have put the longitude first. */
  readonly pair: readonly [string, string];
  readonly isOrdered: boolean;
  /** As GeoJSON, KML or R write a position, which is with the longitude first. */
  readonly isList: boolean;
}

export type CellPosition = CellPair | CellGeometry;

const LONGEST = 2000;
const LONGEST_PAIR = 110;
const DECIMALS = /^[([]?([-+]?\d{1,9}\.\d{1,20}) ?, ?([-+]?\d{1,9}\.\d{1,20})[)\]]?$/;
const R_VECTOR = /^c\((-?[\d.]{1,30}), ?(-?[\d.]{1,30})\)$/;
const KML_TRIPLE = /^(-?\d{1,3}\.\d{3,20}), ?(-?\d{1,3}\.\d{3,20}), ?-?[\d.]{1,30}$/;
const AFTER_ADDRESS = /[\s,;:@=](-?\d{1,3}\.\d{3,20} ?, ?-?\d{1,3}\.\d{3,20})$/;

export function readCellPosition(cell: Cell): CellPosition | undefined {
  if (typeof cell !== "string") return undefined;
  const text = cellText(cell);
  const isList = text.startsWith("[");
  const [, first, second] = DECIMALS.exec(text) ?? [];
  if (first) return { pair: [first, second], isOrdered: false, isList };
  const [, x, y] = R_VECTOR.exec(text) ?? KML_TRIPLE.exec(text) ?? [];
  if (x && Number.isFinite(Number(x) + Number(y))) return { pair: [x, y], isOrdered: false, isList: true };
  const geometry = readCellGeometry(text);
  if (geometry || text.length > LONGEST) return geometry;
  const bracketed = /[([]([^()[\]]*)[)\]]$/.exec(text);
  // Brackets after other text hold all sorts of things, such as years and house numbers.
  if (bracketed && bracketed.index > 0 && !/[.°º].*[.°º]/s.test(bracketed[1])) return undefined;
  const pair = bracketed ? split(bracketed[1]) : (split(text) ?? split(AFTER_ADDRESS.exec(text)?.[1] ?? ""));
  if (!pair) return undefined;
  const [before, after] = pair.map((half) => readCellDegrees(half)!.hemisphere);
  const latitudeFirst = before ? "NS".includes(before) : after !== undefined && "EW".includes(after);
  return { pair: latitudeFirst ? [pair[1], pair[0]] : pair, isOrdered: Boolean(before ?? after), isList };
}

/** The two halves, at the first kind of separator that gives two numbers in just one way. */
function split(text: string): [string, string] | undefined {
  if (text.length > LONGEST_PAIR) return undefined;
  const plain = withPlainSigns(text).trim();
  // "53,96" is one number.
  if (/^-?\d+,\d+$/.test(plain)) return undefined;
  for (const separator of [/[;/|]/g, /, /g, /,/g, / |(?<=[NS])(?=\d)/g]) {
    const ways = [...plain.matchAll(separator)]
      .map(({ index, 0: { length } }): [string, string] => [
        plain.slice(0, index).trim(),
        plain.slice(index + length).trim(),
      ])
      .filter(arePair);
    if (ways.length > 0) return ways.length === 1 ? ways[0] : undefined;
  }
  return undefined;
}

function arePair(halves: readonly string[]): boolean {
  const [first, second] = halves.map(readCellDegrees);
  return !!first && !!second && !first.currency && !second.currency && !first.hemisphere === !second.hemisphere;
}

/** Whether a cell could hardly be anything but a position. */
export function holdsPosition(cell: Cell): boolean {
  const position = readCellPosition(cell);
  if (!position) return false;
  return !("pair" in position) || position.pair.every((half) => /\d[.,]\d\d|°/.test(half));
}
