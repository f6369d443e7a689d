// What every query of a sparse space meets, found once and in spatial order, and packed by leaf.
import { NumberList } from "../../numeric/number-list";
import type { ItemIndex } from "./item-index";
import { LEAF_SIZE } from "./tree";

/** For each query, the leaves of an index in which it meets members, in rising order. */
export interface LeafLists {
  /** A query's entries are those from `spans[2 * id]` up to `spans[2 * id + 1]`. */
  readonly spans: Int32Array;
  /** The leaf's distance from the first, shifted by `LEAF_SIZE`, above a bit for each position that is met. */
  readonly entries: Uint32Array;
}

const POSITION_BITS = (1 << LEAF_SIZE) - 1;

function hasNarrowLeafNumbers({ tree }: ItemIndex): boolean {
  return tree.firstLeaf <= 2 ** (32 - LEAF_SIZE);
}

/** Writes the entries of the index's last search, and returns how many they are. */
function writeLeafList(index: ItemIndex, entries: Uint32Array): number {
  const { crossing, inside, singles, singleCount } = index;
  const { firstLeaf, spans } = index.tree;
  let count = 0;
  for (let i = 0, single = 0; single < singleCount; i++) {
    const leaf = crossing[i];
    if (leaf < firstLeaf) continue;
    let bits = 0;
    for (; single < singleCount && singles[single] < spans[2 * leaf + 1]; single++) {
      bits |= 1 << (singles[single] - spans[2 * leaf]);
    }
    if (bits !== 0) entries[count++] = ((leaf - firstLeaf) << LEAF_SIZE) | bits;
  }
  for (let i = 0; i < index.insideCount; i++) {
    const splitsBelow = Math.clz32(inside[i]) - Math.clz32(firstLeaf);
    for (let leaf = inside[i] << splitsBelow; leaf < (inside[i] + 1) << splitsBelow; leaf++) {
      entries[count++] = ((leaf - firstLeaf) << LEAF_SIZE) | ((1 << (spans[2 * leaf + 1] - spans[2 * leaf])) - 1);
    }
  }
  if (index.insideCount > 0) entries.subarray(0, count).sort();
  return count;
}

/** The leaf lists in `index` of the members of `queries`, unless they have more than `limit` entries. */
export function buildLeafLists(index: ItemIndex, queries: ItemIndex, limit: number): LeafLists | undefined {
  if (!hasNarrowLeafNumbers(index)) return undefined;
  const spans = new Int32Array(2 * queries.side.count);
  const leafList = new Uint32Array(index.tree.firstLeaf);
  const entries = new NumberList(Uint32Array);
  for (const query of queries.ids) {
    index.search(query);
    const count = writeLeafList(index, leafList);
    if (entries.length + count > limit) return undefined;
    spans[2 * query] = entries.length;
    for (let i = 0; i < count; i++) entries.push(leafList[i]);
    spans[2 * query + 1] = entries.length;
  }
  return { spans, entries: entries.values };
}

/** Calls `visit` with each member of `index` and each entry of its leaf list in `queries`, leaf by leaf. */
function forEachTransposed(
  known: LeafLists,
  index: ItemIndex,
  queries: ItemIndex,
  visit: (member: number, entry: number) => void,
): void {
  const { firstLeaf, spans, ids } = queries.tree;
  const bitsOf = new Uint16Array(index.side.count);
  const met = new Int32Array(index.ids.length + 1);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    let count = 0;
    for (let at = spans[2 * leaf], bit = 1; at < spans[2 * leaf + 1]; at++, bit *= 2) {
      for (let i = known.spans[2 * ids[at]], end = known.spans[2 * ids[at] + 1]; i < end; i++) {
        const start = index.tree.spans[2 * (index.tree.firstLeaf + (known.entries[i] >>> LEAF_SIZE))];
        for (let bits = known.entries[i] & POSITION_BITS; bits !== 0; bits &= bits - 1) {
          const member = index.ids[start + 31 - Math.clz32(bits & -bits)];
          met[count] = member;
          count += +(bitsOf[member] === 0);
          bitsOf[member] |= bit;
        }
      }
    }
    for (let i = 0; i < count; i++) {
      visit(met[i], ((leaf - firstLeaf) << LEAF_SIZE) | bitsOf[met[i]]);
      bitsOf[met[i]] = 0;
    }
  }
}

/** From what `buildLeafLists` gave for the same indexes, what it would give with the two swapped. */
export function transposeLeafLists(
  known: LeafLists,
  index: ItemIndex,
  queries: ItemIndex,
  limit: number,
): LeafLists | undefined {
  if (!hasNarrowLeafNumbers(queries)) return undefined;
  const spans = new Int32Array(2 * index.side.count);
  forEachTransposed(known, index, queries, (member) => spans[2 * member + 1]++);
  let length = 0;
  for (const member of index.ids) {
    const count = spans[2 * member + 1];
    spans[2 * member] = spans[2 * member + 1] = length;
    length += count;
  }
  if (length > limit) return undefined;
  const entries = new Uint32Array(length);
  forEachTransposed(known, index, queries, (member, entry) => (entries[spans[2 * member + 1]++] = entry));
  return { spans, entries };
}
