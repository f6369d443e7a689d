import { orientation } from "../../numeric/orientation";
import { sideOfBox } from "./triangles";

/** A chain of this many edges or fewer is scanned. */
const CHAIN_EDGES = 8;
/** What a ray count gives for a point on the boundary. Far above any real count, so it survives addition. */
export const ON_BOUNDARY = 2 ** 28;

/** How many places a binary tree takes whose root is at 1, if it halves `count` things down to `leafSize`. */
export function treeSize(count: number, leafSize: number): number {
  let leaves = 1;
  while (leaves * leafSize < count) leaves *= 2;
  return 2 * leaves - 1;
}

/** Boxes are the least and greatest x, then y. */
export function boxesMiss(boxes: Float64Array, box: number, bounds: Float64Array, at: number): boolean {
  return (
    bounds[at + 1] < boxes[box] ||
    bounds[at] > boxes[box + 1] ||
    bounds[at + 3] < boxes[box + 2] ||
    bounds[at + 2] > boxes[box + 3]
  );
}

/** Writes at `to` the box around the two that lie side by side at `from`. */
export function joinBoxes(boxes: Float64Array, to: number, from: number): void {
  for (let least = 0; least < 4; least += 2) {
    boxes[to + least] = Math.min(boxes[from + least], boxes[from + 4 + least]);
    boxes[to + least + 1] = Math.max(boxes[from + least + 1], boxes[from + 5 + least]);
  }
}

/**
 * Closed rings, which may touch or cross themselves. Each has a tree of bounding boxes over runs of its edges, with
 * the root at 1 and the children of i at 2i and 2i + 1, so that a test visits only the edges near it.
 */
export class RingIndex {
  /** The position that `crossings` asks about. */
  readonly probe = new Float64Array(2);
  /** The box of each chain. A ring's chain i is at `4 * (chainOffsets[ring] + i)`. */
  readonly chains: Float64Array;
  private readonly chainOffsets: Int32Array;

  /** Ring i has the numbers of `corners` from `starts[i]` up to `ends[i]`. One without any is never asked about. */
  constructor(
    private readonly corners: Float64Array,
    private readonly starts: Uint32Array,
    private readonly ends: Uint32Array,
  ) {
    this.chainOffsets = new Int32Array(ends.length);
    let chainCount = 0;
    for (let ring = 0; ring < ends.length; ring++) {
      this.chainOffsets[ring] = chainCount - 1;
      if (this.edgeCount(ring) > 0) chainCount += treeSize(this.edgeCount(ring), CHAIN_EDGES);
    }
    this.chains = new Float64Array(4 * chainCount);
    for (let ring = 0; ring < ends.length; ring++) {
      if (this.edgeCount(ring) > 0) this.boundChain(ring, 1, 0, this.edgeCount(ring));
    }
  }

  /** Where in `chains` the box of the whole ring is. */
  boxOf(ring: number): number {
    return 4 * (this.chainOffsets[ring] + 1);
  }

  /** Odd if the ring goes round the probe, and `ON_BOUNDARY` or more if it runs through it. Exact. */
  crossings(ring: number): number {
    return this.rayCrossings(ring, 1, 0, this.edgeCount(ring));
  }

  /** False only where every edge misses the box at `at`. */
  mayTouch(ring: number, bounds: Float64Array, at: number): boolean {
    return this.chainMayTouch(ring, 1, 0, this.edgeCount(ring), bounds, at);
  }

  private edgeCount(ring: number): number {
    return (this.ends[ring] - this.starts[ring]) >> 1;
  }

  /** Where the corner's x is, counting round the ring. */
  private cornerAt(ring: number, corner: number): number {
    return this.starts[ring] + (corner === this.edgeCount(ring) ? 0 : 2 * corner);
  }

  private boundChain(ring: number, chain: number, first: number, end: number): void {
    const at = 4 * (this.chainOffsets[ring] + chain);
    if (end - first > CHAIN_EDGES) {
      this.boundChain(ring, 2 * chain, first, (first + end) >> 1);
      this.boundChain(ring, 2 * chain + 1, (first + end) >> 1, end);
      return joinBoxes(this.chains, at, at + 4 * chain);
    }
    for (let axis = 0; axis < 2; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let corner = first; corner <= end; corner++) {
        const value = this.corners[this.cornerAt(ring, corner) + axis];
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      this.chains[at + 2 * axis] = least;
      this.chains[at + 2 * axis + 1] = greatest;
    }
  }

  private chainMayTouch(
    ring: number,
    chain: number,
    first: number,
    end: number,
    bounds: Float64Array,
    at: number,
  ): boolean {
    if (boxesMiss(this.chains, 4 * (this.chainOffsets[ring] + chain), bounds, at)) return false;
    if (end - first > CHAIN_EDGES) {
      const middle = (first + end) >> 1;
      if (this.chainMayTouch(ring, 2 * chain, first, middle, bounds, at)) return true;
      return this.chainMayTouch(ring, 2 * chain + 1, middle, end, bounds, at);
    }
    const c = this.corners;
    for (let edge = first; edge < end; edge++) {
      const a = this.cornerAt(ring, edge);
      const b = this.cornerAt(ring, edge + 1);
      if (Math.max(c[a], c[b]) < bounds[at] || Math.min(c[a], c[b]) > bounds[at + 1]) continue;
      if (Math.max(c[a + 1], c[b + 1]) < bounds[at + 2] || Math.min(c[a + 1], c[b + 1]) > bounds[at + 3]) continue;
      if (sideOfBox(c, a, b, bounds, at) === 0) return true;
    }
    return false;
  }

  /** A number with the parity of how often the chain crosses the ray to the right of the probe. */
  private rayCrossings(ring: number, chain: number, first: number, end: number): number {
    const { chains, corners: c } = this;
    const x = this.probe[0];
    const y = this.probe[1];
    const box = 4 * (this.chainOffsets[ring] + chain);
    if (x > chains[box + 1] || y < chains[box + 2] || y > chains[box + 3]) return 0;
    if (x < chains[box]) return +(c[this.cornerAt(ring, first) + 1] > y !== c[this.cornerAt(ring, end) + 1] > y);
    if (end - first > CHAIN_EDGES) {
      const middle = (first + end) >> 1;
      return this.rayCrossings(ring, 2 * chain, first, middle) + this.rayCrossings(ring, 2 * chain + 1, middle, end);
    }
    let crossings = 0;
    for (let edge = first; edge < end; edge++) {
      const a = this.cornerAt(ring, edge);
      const b = this.cornerAt(ring, edge + 1);
      if (y < Math.min(c[a + 1], c[b + 1]) || y > Math.max(c[a + 1], c[b + 1]) || x > Math.max(c[a], c[b])) continue;
      const turn = orientation(c[a], c[a + 1], c[b], c[b + 1], x, y);
      if (turn === 0 && x >= Math.min(c[a], c[b])) return ON_BOUNDARY;
      if (c[a + 1] > y !== c[b + 1] > y && turn > 0 === c[b + 1] > y) crossings++;
    }
    return crossings;
  }
}
