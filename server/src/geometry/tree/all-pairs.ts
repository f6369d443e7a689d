import { thinned } from "../../numeric/lists";
import { buildLeafLists, transposeLeafLists } from "./leaf-lists";
import type { LeafLists } from "./leaf-lists";
import type { ItemIndex } from "./item-index";

/** The most entries in the leaf lists of one side, at four bytes each. */
const MOST_ENTRIES = 48e6;
const WORK_SAMPLE = 100;

/** About how many nodes it takes to ask `index` about every member of `queries`. */
function workOfAsking(index: ItemIndex, queries: ItemIndex): number {
  const sample = thinned(queries.ids, WORK_SAMPLE);
  let visited = 0;
  for (const query of sample) {
    index.search(query);
    visited += index.crossingCount;
  }
  return (visited * queries.ids.length) / Math.max(1, sample.length);
}

/**
 * What a pass over all pairs that meet tells about two indexes of opposite sides, found when it is first wanted.
 * Either index could be asked for that pass, and one is often several times quicker than the other.
 */
export class AllPairs {
  private order?: { readonly asked: ItemIndex; readonly queries: ItemIndex };
  private counts?: { readonly inAsked: Float64Array; readonly inQueries: Float64Array };
  private leafLists?: { readonly inAsked?: LeafLists; readonly inQueries?: LeafLists };

  constructor(
    private readonly one: ItemIndex,
    private readonly other: ItemIndex,
    private readonly mostEntries = MOST_ENTRIES,
  ) {}

  /** For each member of the opposite index, by id, how many members of this one it meets. Not to be changed. */
  countsIn(index: ItemIndex): Float64Array {
    const { asked, queries } = this.quickestOrder();
    if (!this.counts) {
      const inAsked = new Float64Array(queries.side.count);
      this.counts = { inAsked, inQueries: asked.loads(queries.ids, undefined, inAsked) };
    }
    return index === asked ? this.counts.inAsked : this.counts.inQueries;
  }

  /** The leaf lists in this index of the members of the opposite one, unless they are too long to keep. */
  leafListsIn(index: ItemIndex): LeafLists | undefined {
    const { asked, queries } = this.quickestOrder();
    if (!this.leafLists) {
      const inAsked = buildLeafLists(asked, queries, this.mostEntries);
      const inQueries = inAsked && transposeLeafLists(inAsked, asked, queries, this.mostEntries);
      this.leafLists = { inAsked, inQueries };
    }
    return index === asked ? this.leafLists.inAsked : this.leafLists.inQueries;
  }

  private quickestOrder(): { readonly asked: ItemIndex; readonly queries: ItemIndex } {
    const { one, other } = this;
    return (this.order ??=
      workOfAsking(one, other) <= workOfAsking(other, one)
        ? { asked: one, queries: other }
        : { asked: other, queries: one });
  }
}
