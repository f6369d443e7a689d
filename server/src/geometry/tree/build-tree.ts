import { LEAF_SIZE, MIXED, nodesOf } from "./tree";
import type { Keyed, Tree } from "./tree";
import { SLAB_LENGTH, SlabFitter } from "./slabs";

/** How many items are looked at to choose a node's splitting key. */
const SPREAD_SAMPLE = 24;

export function buildTree(items: Keyed, members: Int32Array): Tree {
  return withBoxes(splitItems(items, members), items);
}

export function withBoxes(tree: Omit<Tree, "boxes">, items: Keyed): Tree {
  return { ...tree, boxes: boundBoxes(tree.spans, tree.firstLeaf, items, tree.ids) };
}

export function splitItems(items: Keyed, members: Int32Array): Omit<Tree, "boxes"> {
  const { keyCount } = items;
  const ids = groupByKind(items, members);
  const keys = new Float64Array(keyCount * ids.length);
  for (let i = 0; i < ids.length; i++) items.writeKeys(ids[i], keys, keyCount * i);

  let firstLeaf = 1;
  while (firstLeaf * LEAF_SIZE < ids.length) firstLeaf *= 2;
  const spans = new Int32Array(4 * firstLeaf);
  const kinds = new Uint8Array(2 * firstLeaf);
  spans[3] = ids.length;
  const split = (node: number): void => {
    const first = spans[2 * node];
    const end = spans[2 * node + 1];
    const kind = end > first ? items.kindOf(ids[first]) : MIXED;
    kinds[node] = end > first && kind === items.kindOf(ids[end - 1]) ? kind : MIXED;
    if (node >= firstLeaf) return;
    const middle = (first + end) >> 1;
    // In a mixed node only the kind that straddles the middle is rearranged.
    let from = first;
    let to = end - 1;
    while (items.kindOf(ids[from]) !== items.kindOf(ids[middle])) from++;
    while (items.kindOf(ids[to]) !== items.kindOf(ids[middle])) to--;
    const key = widestKey(keys, keyCount, items.keyScales(items.kindOf(ids[middle])), from, to);
    select(keys, ids, keyCount, key, middle, from, to);
    spans[4 * node] = first;
    spans[4 * node + 1] = spans[4 * node + 2] = middle;
    spans[4 * node + 3] = end;
    split(2 * node);
    split(2 * node + 1);
  };
  split(1);
  let rootChildren = firstLeaf;
  while (rootChildren > 8) rootChildren /= 8;
  const bounds = boundKeys(spans, firstLeaf, keys, keyCount);
  const tree = { ids, firstLeaf, rootChildren, spans, kinds, bounds, stride: 2 * keyCount };
  return { ...tree, holdsCopies: findCopies(tree, items), slabs: fitSlabs(tree, items, keys) };
}

type Skeleton = Omit<Tree, "boxes" | "holdsCopies" | "slabs">;

function findCopies({ ids, firstLeaf, spans }: Skeleton, items: Keyed): Uint8Array {
  const flags = new Uint8Array(2 * firstLeaf);
  for (let node = 2 * firstLeaf - 1; node >= 1; node--) {
    const first = spans[2 * node];
    const end = spans[2 * node + 1];
    if (node < firstLeaf && !(flags[2 * node] && flags[2 * node + 1])) continue;
    let at = node < firstLeaf ? end - 1 : first + 1;
    while (at < end && items.areCopies(ids[first], ids[at])) at++;
    flags[node] = +(at === end);
  }
  return flags;
}

function fitSlabs(tree: Skeleton, items: Keyed, keys: Float64Array): Float64Array {
  if (!items.slabZoom) return new Float64Array(0);
  const { spans, kinds, bounds, stride } = tree;
  const slabs = new Float64Array(2 * tree.firstLeaf * SLAB_LENGTH);
  const fitter = new SlabFitter(keys, items.keyCount, items.slabZoom, slabs);
  for (const node of nodesOf(tree)) {
    const key = kinds[node] === MIXED ? -1 : items.dependentKey(kinds[node], bounds, stride * node);
    if (key < 0) continue;
    const at = stride * node + 2 * key;
    fitter.fit(spans[2 * node], spans[2 * node + 1], key, bounds[at], bounds[at + 1], SLAB_LENGTH * node);
  }
  return slabs;
}

function groupByKind(items: Keyed, members: Int32Array): Int32Array {
  const next = new Int32Array(MIXED + 1);
  for (let i = 0; i < members.length; i++) next[items.kindOf(members[i]) + 1]++;
  for (let kind = 1; kind < next.length; kind++) next[kind] += next[kind - 1];
  const ids = new Int32Array(members.length);
  for (let i = 0; i < members.length; i++) ids[next[items.kindOf(members[i])]++] = members[i];
  return ids;
}

function widestKey(keys: Float64Array, keyCount: number, scales: readonly number[], from: number, to: number): number {
  const step = 1 + (((to - from) / SPREAD_SAMPLE) | 0);
  let widest = 0;
  let widestSpread = 0;
  for (let key = 0; key < keyCount; key++) {
    let least = keys[keyCount * to + key];
    let greatest = least;
    for (let i = from; i < to; i += step) {
      const value = keys[keyCount * i + key];
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    const spread = (greatest - least) * scales[key];
    if (spread > widestSpread) {
      widest = key;
      widestSpread = spread;
    }
  }
  return widest;
}

/** Hoare's selection: afterwards no item before `rank` has a greater key than one from `rank` on. */
function select(
  keys: Float64Array,
  ids: Int32Array,
  width: number,
  key: number,
  rank: number,
  from: number,
  to: number,
): void {
  for (let turn = 1; from < to; turn++) {
    // Scattered pivots, so that no order of the input is slow.
    const count = to - from + 1;
    const a = keys[width * (from + ((Math.imul(turn + from, 0x9e3779b1) >>> 1) % count)) + key];
    const b = keys[width * (from + ((Math.imul(turn + to, 0x85ebca6b) >>> 1) % count)) + key];
    const c = keys[width * rank + key];
    const pivot = a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;
    let i = from;
    let j = to;
    while (i <= j) {
      while (keys[width * i + key] < pivot) i++;
      while (keys[width * j + key] > pivot) j--;
      if (i > j) break;
      for (let k = 0; k < width; k++) {
        const held = keys[width * i + k];
        keys[width * i + k] = keys[width * j + k];
        keys[width * j + k] = held;
      }
      const id = ids[i];
      ids[i++] = ids[j];
      ids[j--] = id;
    }
    if (j < rank) from = i;
    if (rank < i) to = j;
  }
}

/** Pairs of a least and a greatest value that any value will replace. */
function emptyBounds(length: number): Float64Array {
  const bounds = new Float64Array(length);
  for (let i = 0; i < length; i++) bounds[i] = i % 2 === 0 ? Infinity : -Infinity;
  return bounds;
}

function boundKeys(spans: Int32Array, firstLeaf: number, keys: Float64Array, keyCount: number): Float64Array {
  const bounds = emptyBounds(4 * firstLeaf * keyCount);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    for (let at = spans[2 * leaf]; at < spans[2 * leaf + 1]; at++) {
      for (let key = 0, to = 2 * leaf * keyCount; key < keyCount; key++, to += 2) {
        const value = keys[keyCount * at + key];
        if (value < bounds[to]) bounds[to] = value;
        if (value > bounds[to + 1]) bounds[to + 1] = value;
      }
    }
  }
  return boundParents(bounds, 2 * keyCount);
}

function boundBoxes(spans: Int32Array, firstLeaf: number, items: Keyed, ids: Int32Array): Float64Array {
  const boxes = emptyBounds(12 * firstLeaf);
  const box = new Float64Array(6);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    for (let at = spans[2 * leaf]; at < spans[2 * leaf + 1]; at++) {
      items.writeBox(ids[at], box);
      widen(boxes, 6 * leaf, box, 0, 6);
    }
  }
  return boundParents(boxes, 6);
}

function boundParents(bounds: Float64Array, stride: number): Float64Array {
  for (let node = bounds.length / stride - 1; node > 1; node--)
    widen(bounds, (node >> 1) * stride, bounds, node * stride, stride);
  return bounds;
}

function widen(bounds: Float64Array, to: number, source: Float64Array, from: number, length: number): void {
  for (let i = 0; i < length; i += 2) {
    if (source[from + i] < bounds[to + i]) bounds[to + i] = source[from + i];
    if (source[from + i + 1] > bounds[to + i + 1]) bounds[to + i + 1] = source[from + i + 1];
  }
}
