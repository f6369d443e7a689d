// Joins pieces into rings. Sides that two pieces share cancel, so every corner keeps as many ways out as in.
import { Form, Role } from "./borders";
import type { Curve } from "./borders";
import { heightOf } from "./crossings";
import type { Piece, Rail } from "./sweep";

/** What is short of cover lies to its left. */
interface Side {
  readonly from: readonly [number, number];
  readonly to: readonly [number, number];
  readonly piece: Piece;
  readonly curve?: Curve;
}

/** Anticlockwise around what is short of cover, and clockwise around an island in it. */
export interface TracedRing {
  readonly corners: number[];
  /** The area between its chords and their arcs, to be added to that of the corners. */
  readonly bulge: number;
  /** The best of the pieces along it. */
  readonly piece: Piece;
}

/** No chord is longer than this share of its radius. */
const LONGEST_CHORD = 1 / 16;

function cornersAlong({ box }: Piece, { curve, branch }: Rail): [number, number][] {
  const at = (x: number): [number, number] => [x, Math.max(box[1], Math.min(box[3], heightOf(curve, branch, x)))];
  const corners = [at(box[0])];
  const reach = (to: [number, number], depth: number): void => {
    const [x, y] = corners[corners.length - 1];
    const isLong = Math.abs(to[0] - x) + Math.abs(to[1] - y) > LONGEST_CHORD * curve.c;
    if (curve.form !== Form.Circle || depth > 12 || !isLong) return void corners.push(to);
    reach(at(x / 2 + to[0] / 2), depth + 1);
    reach(to, depth + 1);
  };
  reach(at(box[2]), 0);
  return corners;
}

/** What is left of sides on one level (axis 0) or upright (axis 1) line. */
function netSides(sides: Side[], axis: number): Side[] {
  const stops = sides.flatMap((side) => [side.from, side.to].map((end) => ({ end, side })));
  stops.sort((one, other) => one.end[axis] - other.end[axis]);
  const open = new Set<Side>();
  const left: Side[] = [];
  stops.forEach(({ end, side }, i) => {
    if (!open.delete(side)) open.add(side);
    const next = stops[i + 1]?.end;
    if (!next || next[axis] === end[axis]) return;
    const [rising, falling] = [true, false].map((rises) =>
      [...open].filter(({ from, to }) => from[axis] < to[axis] === rises),
    );
    for (const { piece } of rising.slice(falling.length)) left.push({ from: end, to: next, piece });
    for (const { piece } of falling.slice(rising.length)) left.push({ from: next, to: end, piece });
  });
  return left;
}

function addTo<Key>(lists: Map<Key, Side[]>, key: Key, side: Side): void {
  if (!lists.get(key)?.push(side)) lists.set(key, [side]);
}

function outerSides(pieces: readonly Piece[]): Side[] {
  const sides: Side[] = [];
  const lines = [new Map<number, Side[]>(), new Map<number, Side[]>()];
  for (const piece of pieces) {
    const floor = cornersAlong(piece, piece.floor);
    const corners = [...floor, ...cornersAlong(piece, piece.ceiling).reverse()];
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % corners.length];
      const side = { from, to, piece, curve: (i < floor.length ? piece.floor : piece.ceiling).curve };
      if (from[0] !== to[0] && from[1] !== to[1]) sides.push(side);
      else if (from[0] !== to[0]) addTo(lines[0], from[1], side);
      else if (from[1] !== to[1]) addTo(lines[1], from[0], side);
    });
  }
  return sides.concat(lines.flatMap((line, axis) => [...line.values()].flatMap((own) => netSides(own, axis))));
}

/** Grows with the turn to the left from one side into the next. */
function turnOf(one: Side, next: Side): number {
  const [x, y, nextX, nextY] = [one, next].flatMap(({ from, to }) => [to[0] - from[0], to[1] - from[1]]);
  const [dot, cross] = [x * nextX + y * nextY, x * nextY - y * nextX];
  return (cross > 0 ? 1 : -1) * (1 - dot / (Math.abs(dot) + Math.abs(cross)));
}

function continues(one: Side, next: Side): boolean {
  if (one.curve || next.curve) return one.curve === next.curve && one.curve?.form !== Form.Circle;
  return one.from[0] === next.to[0] || one.from[1] === next.to[1];
}

function ringOf(sides: Side[]): TracedRing {
  const corners: number[] = [];
  let [bulge, best] = [0, sides[0].piece];
  sides.forEach((side, i) => {
    const { from, to, curve, piece } = side;
    if (!continues(sides.at(i - 1)!, side)) corners.push(...from);
    if ((+piece.isWitnessed! - +best.isWitnessed! || piece.size - best.size) > 0) best = piece;
    if (curve?.form !== Form.Circle) return;
    const squared = (to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2;
    bulge += ((curve.role === Role.Spare ? 1 : -1) * squared * Math.sqrt(squared)) / (12 * curve.c);
  });
  return { corners, bulge, piece: best };
}

export function trace(pieces: readonly Piece[]): TracedRing[] {
  const leaving = new Map<string, Side[]>();
  const keyOf = ([x, y]: readonly number[]): string => `${x} ${y}`;
  for (const side of outerSides(pieces)) addTo(leaving, keyOf(side.from), side);
  const rings: TracedRing[] = [];
  for (const [start, first] of leaving) {
    while (first.length > 0) {
      const sides = [first.pop()!];
      for (let last = sides[0], key; (key = keyOf(last.to)) !== start; sides.push(last)) {
        const ways = leaving.get(key)!;
        // The sharpest turn to the left keeps apart two gaps that touch at a corner.
        if (ways.length > 1) ways.sort((one, other) => turnOf(last, one) - turnOf(last, other));
        last = ways.pop()!;
      }
      rings.push(ringOf(sides));
    }
  }
  return rings.filter(({ corners }) => corners.length >= 6);
}
