import { Random } from "../../numeric/random";

export const NONE = -1;

/** The edges that a sweep line crosses, from bottom to top: a treap whose nodes also know their neighbours. */
export class SweepOrder {
  readonly below: Int32Array;
  readonly above: Int32Array;
  /** The lower child of node i at 2i, and the upper at 2i + 1. The last entry holds the root. */
  private readonly children: Int32Array;
  /** Where in `children` each node hangs. */
  private readonly slot: Int32Array;
  private readonly priority: Int32Array;
  private readonly rootSlot: number;

  constructor(size: number) {
    const random = new Random(size);
    this.below = new Int32Array(size);
    this.above = new Int32Array(size);
    this.children = new Int32Array(2 * size + 1).fill(NONE);
    this.slot = new Int32Array(size);
    this.priority = new Int32Array(size).map(() => random.bits());
    this.rootSlot = 2 * size;
  }

  insert(node: number, isAbove: (other: number) => boolean): void {
    let [slot, below, above] = [this.rootSlot, NONE, NONE];
    for (let other = this.children[slot]; other !== NONE; other = this.children[slot]) {
      if (isAbove(other)) [below, slot] = [other, 2 * other + 1];
      else [above, slot] = [other, 2 * other];
    }
    this.hang(node, slot);
    this.link(below, node);
    this.link(node, above);
    while (this.slot[node] !== this.rootSlot && this.priority[node] > this.priority[this.slot[node] >> 1]) {
      this.rotateUp(node);
    }
  }

  remove(node: number): void {
    for (;;) {
      const [lower, upper] = [this.children[2 * node], this.children[2 * node + 1]];
      if (lower === NONE || upper === NONE) {
        this.hang(lower === NONE ? upper : lower, this.slot[node]);
        return this.link(this.below[node], this.above[node]);
      }
      this.rotateUp(this.priority[lower] > this.priority[upper] ? lower : upper);
    }
  }

  private rotateUp(node: number): void {
    const slot = this.slot[node];
    const parent = slot >> 1;
    const inner = 2 * node + 1 - (slot & 1);
    this.hang(node, this.slot[parent]);
    this.hang(this.children[inner], slot);
    this.hang(parent, inner);
  }

  private hang(node: number, slot: number): void {
    this.children[slot] = node;
    if (node !== NONE) this.slot[node] = slot;
  }

  private link(lower: number, upper: number): void {
    if (lower !== NONE) this.above[lower] = upper;
    if (upper !== NONE) this.below[upper] = lower;
  }
}
