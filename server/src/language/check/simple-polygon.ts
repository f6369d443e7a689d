// Whether a polygon crosses or touches itself, exactly and in O(n log n), by the sweep of Shamos and Hoey.
import { orientation } from "../../numeric/orientation";
import { NONE, SweepOrder } from "./sweep-order";

/** Below this many corners, trying every pair of edges is quicker than setting up the sweep. */
const FEW_CORNERS = 12;

type Pair = [number, number];

/** A polygon without consecutive equal corners. Edge i runs from corner i to the next. */
class Outline {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** Each corner's place in the polygon as written. */
  readonly written: number[] = [];

  constructor(coordinates: ArrayLike<number>) {
    for (let at = 0; at < coordinates.length; at += 2) {
      const next = (at + 2) % coordinates.length;
      if (coordinates[at] === coordinates[next] && coordinates[at + 1] === coordinates[next + 1]) continue;
      this.x.push(coordinates[at]);
      this.y.push(coordinates[at + 1]);
      this.written.push(at / 2);
    }
  }

  get size(): number {
    return this.x.length;
  }

  next(corner: number): number {
    return (corner + 1) % this.size;
  }

  previous(corner: number): number {
    return (corner + this.size - 1) % this.size;
  }

  /** Orders corners by x, then y. */
  compare(a: number, b: number): number {
    return Math.sign(this.x[a] - this.x[b] || this.y[a] - this.y[b]);
  }

  turn(a: number, b: number, c: number): number {
    return orientation(this.x[a], this.y[a], this.x[b], this.y[b], this.x[c], this.y[c]);
  }

  /** An edge's corners, in the order in which the sweep reaches them. */
  ends(edge: number): Pair {
    const next = this.next(edge);
    return this.compare(edge, next) < 0 ? [edge, next] : [next, edge];
  }

  foldsBackAt(corner: number): boolean {
    const [before, after] = [this.previous(corner), this.next(corner)];
    return this.compare(before, corner) === this.compare(after, corner) && this.turn(before, corner, after) === 0;
  }

  /** Whether two edges that are not neighbours have a point in common. */
  meet(first: number, second: number): boolean {
    if (first === NONE || second === NONE || this.next(first) === second || this.next(second) === first) return false;
    const [a, b] = this.ends(first);
    const [c, d] = this.ends(second);
    if (this.compare(b, c) < 0 || this.compare(d, a) < 0) return false;
    return this.turn(a, b, c) * this.turn(a, b, d) <= 0 && this.turn(c, d, a) * this.turn(c, d, b) <= 0;
  }
}

/**
 * Two edges that meet where they should not, each as the corner that it starts at, the earlier first.
 * A corner may be repeated at once, as when the last closes the ring, and a polygon may lie wholly on one line.
 */
export function findCrossing(coordinates: ArrayLike<number>): Pair | undefined {
  const outline = new Outline(coordinates);
  const corners = outline.written.map((_, corner) => corner);
  if (outline.size <= 3 || corners.every((corner) => outline.turn(0, 1, corner) === 0)) return undefined;
  const fold = corners.find((corner) => outline.foldsBackAt(corner));
  const search = outline.size < FEW_CORNERS ? tryEveryPair : sweep;
  const edges = fold === undefined ? search(outline, corners) : [outline.previous(fold), fold];
  return edges?.map((edge) => outline.written[edge]).sort((a, b) => a - b) as Pair | undefined;
}

function tryEveryPair(outline: Outline): Pair | undefined {
  for (let second = 2; second < outline.size; second++) {
    for (let first = 0; first < second - 1; first++) if (outline.meet(first, second)) return [first, second];
  }
  return undefined;
}

function sweep(outline: Outline, corners: number[]): Pair | undefined {
  corners.sort((a, b) => outline.compare(a, b));
  const twin = corners.findIndex((corner, i) => i > 0 && outline.compare(corners[i - 1], corner) === 0);
  if (twin > 0) return [corners[twin - 1], corners[twin]];

  const order = new SweepOrder(outline.size);
  for (const corner of corners) {
    const edges = [outline.previous(corner), corner];
    for (const edge of edges) {
      if (outline.ends(edge)[1] !== corner) continue;
      const neighbours: Pair = [order.below[edge], order.above[edge]];
      order.remove(edge);
      if (outline.meet(...neighbours)) return neighbours;
    }
    for (const edge of edges) {
      const [start, end] = outline.ends(edge);
      if (start !== corner) continue;
      order.insert(edge, (other) => {
        const [a, b] = outline.ends(other);
        return outline.turn(a, b, a === start ? end : start) > 0;
      });
      for (const other of [order.below[edge], order.above[edge]]) if (outline.meet(edge, other)) return [edge, other];
    }
  }
  return undefined;
}
