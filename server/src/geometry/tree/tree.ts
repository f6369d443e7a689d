/** The most items of a leaf. */
export const LEAF_SIZE = 12;
/** The kind of a node whose items differ in kind. */
export const MIXED = 255;

/** What a tree is built over. */
export interface Keyed {
  readonly keyCount: number;
  /** Where nodes need slabs: what makes the first three keys comparable. */
  readonly slabZoom?: ArrayLike<number>;
  /** Items of different kinds have keys that cannot be compared, so they are parted first. */
  kindOf(id: number): number;
  writeKeys(id: number, keys: Float64Array, at: number): void;
  /** What the spread of each key is multiplied by before the widest is split. */
  keyScales(kind: number): readonly number[];
  /** Which key follows the first three in a node of this kind with the bounds at `at`. -1 if it needs no slab. */
  dependentKey(kind: number, bounds: Float64Array, at: number): number;
  areCopies(one: number, other: number): boolean;
  /** Writes the least and greatest x, y and z of the item. */
  writeBox(id: number, box: Float64Array): void;
}

/**
 * A balanced k-d tree. The root is node 1, node i is split into 2i and 2i + 1, and leaves start at `firstLeaf`.
 * Searches step three splits at a time, which means fewer mispredicted branches and cache misses. So the children of i
 * are the eight nodes from 8i, but those of the root are the `rootChildren` nodes from that number on.
 */
export interface Tree {
  /** The item at each position. */
  readonly ids: Int32Array;
  readonly firstLeaf: number;
  readonly rootChildren: number;
  /** A node holds the positions from `spans[2 * node]` up to `spans[2 * node + 1]`. */
  readonly spans: Int32Array;
  readonly kinds: Uint8Array;
  /** The least and greatest value of each key, in pairs from `stride * node`. */
  readonly bounds: Float64Array;
  readonly stride: number;
  /** 1 for a node whose items are all copies of one. */
  readonly holdsCopies: Uint8Array;
  /** From `SLAB_LENGTH * node`, where the items have slabs. */
  readonly slabs: Float64Array;
  /** The least and greatest x, y and z of a node's items, from `6 * node`. */
  readonly boxes: Float64Array;
}

export function firstChild({ rootChildren }: Tree, node: number): number {
  return node === 1 ? rootChildren : 8 * node;
}

export function childrenEnd({ rootChildren }: Tree, node: number): number {
  return node === 1 ? 2 * rootChildren : 8 * node + 8;
}

/** 0 for the root. */
export function parentOf({ rootChildren }: Tree, node: number): number {
  return node >= 2 * rootChildren ? node >> 3 : +(node > 1);
}

/** The nodes that searches use, parents first. */
export function nodesOf({ rootChildren, firstLeaf }: Pick<Tree, "rootChildren" | "firstLeaf">): Int32Array {
  const nodes = [1];
  for (let first = rootChildren; first <= firstLeaf && first > 1; first *= 8) {
    for (let node = first; node < 2 * first; node++) nodes.push(node);
  }
  return Int32Array.from(nodes);
}
