// Staggered rows of circles over a sheet, which is the thinnest cover of the whole plane.
import type { Random } from "../../numeric/random";
import type { Position } from "../anywhere/ground";
import type { Figure } from "./figure";
import type { Sheet } from "./sheet";

const ROOT_THREE = Math.sqrt(3);
/** In radii, between the places at which an edge is looked at. */
const EDGE_STEP = 1 / 16;

export interface Pattern {
  readonly radius: number;
  /** The unit vector along its rows. */
  readonly way: Position;
  /** In steps along a row, and in rows. */
  readonly shift: Position;
}

/** Half of them run along an edge, and the longer it is, the likelier. */
export function drawPattern({ layers }: Sheet, radius: number, random: Random): Pattern {
  let [x, y] = [random.next() - 0.5, random.next() - 0.5];
  const { edges } = layers[random.below(layers.length)].figure;
  for (let tries = 16 * random.below(2), longest = 0; tries > 0; tries--) {
    const at = 4 * random.below(edges.length / 4);
    const [across, up] = [edges[at + 2] - edges[at], edges[at + 3] - edges[at + 1]];
    const weight = (across * across + up * up) * random.next();
    if (weight > longest) [x, y, longest] = [across, up, weight];
  }
  const length = Math.sqrt(x * x + y * y);
  return { radius, way: length > 0 ? [x / length, y / length] : [1, 0], shift: [random.next(), 2 * random.next()] };
}

/** Visits each cell of the pattern that meets the figure, at least once, and misses only those that barely do. */
function visitCells({ edges }: Figure, pattern: Pattern, visit: (row: number, column: number) => void): void {
  const { radius, way, shift } = pattern;
  const crossings = new Map<number, number[]>();
  const alongOf = (at: number): number =>
    (edges[at] * way[0] + edges[at + 1] * way[1]) / (ROOT_THREE * radius) - shift[0];
  const rowOf = (at: number): number => (edges[at + 1] * way[0] - edges[at] * way[1]) / (1.5 * radius) - shift[1];
  let [lastRow, lastColumn] = [NaN, NaN];
  for (let at = 0; at < edges.length; at += 4) {
    const u = alongOf(at);
    const v = rowOf(at);
    const du = alongOf(at + 2) - u;
    const toV = rowOf(at + 2);
    for (let row = Math.ceil(Math.min(v, toV)); row < Math.max(v, toV); row++) {
      const along = u + (du * (row - v)) / (toV - v) - row / 2;
      if (!crossings.get(row)?.push(along)) crossings.set(row, [along]);
    }
    const steps = Math.ceil((ROOT_THREE * (Math.abs(du) + Math.abs(toV - v))) / EDGE_STEP);
    for (let step = 0; step < steps; step++) {
      const height = v + ((toV - v) * step) / steps;
      const below = Math.floor(height);
      const along = u + (du * step) / steps - below / 2;
      const offBelow = along - Math.round(along);
      const offAbove = along - 0.5 - Math.round(along - 0.5);
      const isAbove = +(4 * (offBelow * offBelow - offAbove * offAbove) > 3 - 6 * (height - below));
      const column = Math.round(along - isAbove / 2);
      if (below + isAbove !== lastRow || column !== lastColumn)
        visit((lastRow = below + isAbove), (lastColumn = column));
    }
  }
  for (const [row, ends] of crossings) {
    ends.sort((a, b) => a - b);
    for (let i = 1; i < ends.length; i += 2)
      for (let column = Math.ceil(ends[i - 1]); column <= ends[i]; column++) visit(row, column);
  }
}

/** The x and y of each centre, as often as it is needed. */
export function layHoneycomb({ layers }: Sheet, pattern: Pattern): number[] {
  const { radius, way, shift } = pattern;
  const rows = new Map<number, Map<number, number>>();
  const centres: number[] = [];
  for (const { figure, demand } of layers) {
    visitCells(figure, pattern, (row, column) => {
      if (!rows.has(row)) rows.set(row, new Map());
      const cells = rows.get(row)!;
      const copies = cells.get(column) ?? 0;
      if (copies >= demand) return;
      cells.set(column, demand);
      const [along, up] = [(column + row / 2 + shift[0]) * ROOT_THREE * radius, (row + shift[1]) * 1.5 * radius];
      for (let i = copies; i < demand; i++) centres.push(along * way[0] - up * way[1], along * way[1] + up * way[0]);
    });
  }
  return centres;
}

/** The one with the fewest circles, of as many as this much work allows. */
export function bestHoneycomb(sheet: Sheet, radius: number, random: Random, work: number): number[] {
  if (sheet.layers.length === 0) return [];
  const edges = sheet.layers.reduce((sum, { figure }) => sum + figure.edges.length / 4, 0);
  let best = layHoneycomb(sheet, drawPattern(sheet, radius, random));
  for (let tries = Math.min(300, work / (edges + 10 * best.length)); tries >= 1; tries--) {
    const other = layHoneycomb(sheet, drawPattern(sheet, radius, random));
    if (other.length < best.length) best = other;
  }
  return best;
}
