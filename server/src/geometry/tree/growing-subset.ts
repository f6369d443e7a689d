import type { ItemIndex } from "./item-index";
import { parentOf } from "./tree";

/** A growing subset of an index, which tells whether a query meets any of it. */
export class GrowingSubset {
  private readonly nodes: Uint8Array;
  private readonly positions: Uint8Array;
  private readonly positionOf: Int32Array;
  private readonly leafOf: Int32Array;
  private witness = -1;

  constructor(private readonly index: ItemIndex) {
    const { ids, firstLeaf, spans } = index.tree;
    this.nodes = new Uint8Array(2 * firstLeaf);
    this.positions = new Uint8Array(ids.length);
    this.positionOf = new Int32Array(index.side.count);
    this.leafOf = new Int32Array(ids.length);
    for (let at = 0; at < ids.length; at++) this.positionOf[ids[at]] = at;
    for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++)
      this.leafOf.fill(leaf, spans[2 * leaf], spans[2 * leaf + 1]);
  }

  add(id: number): void {
    const at = this.positionOf[id];
    this.positions[at] = 1;
    for (let node = this.leafOf[at]; node >= 1 && this.nodes[node] === 0; node = parentOf(this.index.tree, node))
      this.nodes[node] = 1;
  }

  meets(query: number): boolean {
    // Queries mostly come in spatial order, so the last answer often serves again.
    if (this.witness >= 0 && this.index.side.meets(query, this.witness)) return true;
    const found = this.index.findAny(query, this.nodes, this.positions);
    if (found >= 0) this.witness = found;
    return found >= 0;
  }
}
