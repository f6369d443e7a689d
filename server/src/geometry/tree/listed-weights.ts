import type { LeafLists } from "./leaf-lists";
import type { ItemIndex } from "./item-index";
import { LEAF_SIZE, parentOf } from "./tree";
import { Weights } from "./weights";

/** Weights that scale along a listed leaf list, with no search. No node ever gets a lazy factor. */
export class ListedWeights extends Weights {
  /** By a position's bit: 1, or the factor. */
  private readonly factorFor = Float64Array.of(1, 1);
  private readonly changed: Int32Array;

  constructor(
    index: ItemIndex,
    private readonly leafLists: LeafLists,
    initial?: ArrayLike<number>,
  ) {
    super(index, initial);
    this.changed = new Int32Array(index.tree.firstLeaf);
  }

  override scale(query: number, factor: number): void {
    const { own, sums, factorFor, changed, leafLists } = this;
    const { tree } = this.index;
    const { firstLeaf, spans } = tree;
    const { entries } = leafLists;
    factorFor[1] = factor;
    const first = leafLists.spans[2 * query];
    let count = leafLists.spans[2 * query + 1] - first;
    for (let i = 0; i < count; i++) {
      const leaf = (changed[i] = firstLeaf + (entries[first + i] >>> LEAF_SIZE));
      let sum = 0;
      for (
        let at = spans[2 * leaf], end = spans[2 * leaf + 1], bits = entries[first + i] | 0;
        at < end;
        at++, bits >>= 1
      ) {
        sum += own[at] *= factorFor[bits & 1];
      }
      sums[leaf] = sum;
    }
    // Level by level. The nodes are in rising order, so those with one parent are neighbours.
    while (count > 0 && changed[0] > 1) {
      let parents = 0;
      for (let i = 0, previous = 0; i < count; i++) {
        const parent = parentOf(tree, changed[i]);
        changed[parents] = parent;
        parents += +(parent !== previous);
        previous = parent;
      }
      for (let i = 0; i < parents; i++) this.addUp(changed[i]);
      count = parents;
    }
    this.witnessCount = 0;
  }
}
