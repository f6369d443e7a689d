import { buildTree } from "./build-tree";
import { CROSSING, INSIDE, OUTSIDE } from "../shapes/family";
import type { Searchable } from "./searchable";
import { childrenEnd, firstChild, nodesOf, parentOf } from "./tree";
import type { Tree } from "./tree";

/** While a level has no more nodes left than this, their boxes say enough and the shapes' own tests are saved. */
const FEW_NODES = 14;

/** Some items of one side, searchable by an item of the other. */
export class ItemIndex {
  /** The members, in an order that keeps neighbours close. */
  readonly ids: Int32Array;
  /** The last search: nodes that cross the query, parents first; nodes inside it; and single positions inside it. */
  readonly crossing: Int32Array;
  readonly inside: Int32Array;
  readonly singles: Int32Array;
  crossingCount = 0;
  insideCount = 0;
  singleCount = 0;
  /** The nodes in use, parents first. */
  readonly nodes: Int32Array;
  private readonly queryBox = new Float64Array(6);

  constructor(
    readonly side: Searchable,
    readonly tree: Tree,
  ) {
    this.ids = tree.ids;
    this.nodes = nodesOf(tree);
    this.crossing = new Int32Array(this.nodes.length + 1);
    this.inside = new Int32Array(this.nodes.length);
    this.singles = new Int32Array(tree.ids.length + 1);
  }

  subset(ids: Int32Array): ItemIndex {
    return new ItemIndex(this.side, buildTree(this.side, ids));
  }

  /** Splits the members that meet the query into whole nodes and singles. Nodes whose sum is 0 are passed over. */
  search(query: number, sums?: Float64Array): void {
    const { side, tree, crossing } = this;
    this.begin(query);
    let from = 0;
    while (from < this.crossingCount && crossing[from] < tree.firstLeaf) from = this.descend(query, from, sums);
    for (; from < this.crossingCount; from++) {
      this.singleCount = side.scan(query, tree, crossing[from], this.singles, this.singleCount);
    }
  }

  /** Starts a search that is taken down by `descend`. */
  begin(query: number): void {
    this.side.writeQueryBox(query, this.queryBox);
    this.crossing[0] = 1;
    this.crossingCount = 1;
    this.insideCount = 0;
    this.singleCount = 0;
  }

  /** Sorts the children of the crossing nodes from `from` on, and returns where those that cross begin. */
  descend(query: number, from: number, sums?: Float64Array): number {
    const { side, tree, crossing, inside } = this;
    const levelEnd = this.crossingCount;
    let end = levelEnd;
    for (let i = from; i < levelEnd; i++) end = this.appendOverlapping(crossing[i], end);
    const isFew = end - levelEnd <= FEW_NODES;
    let kept = levelEnd;
    for (let i = levelEnd; i < end; i++) {
      const node = crossing[i];
      if (sums !== undefined && sums[node] === 0) continue;
      const relation = isFew ? CROSSING : side.relate(query, tree, node);
      if (relation === CROSSING) crossing[kept++] = node;
      else if (relation === INSIDE) inside[this.insideCount++] = node;
    }
    this.crossingCount = kept;
    return levelEnd;
  }

  /** Appends to `crossing` the children whose boxes meet the query's, without a branch to mispredict. */
  private appendOverlapping(node: number, end: number): number {
    const { tree, crossing, queryBox: q } = this;
    const { boxes } = tree;
    const x0 = q[0];
    const x1 = q[1];
    const y0 = q[2];
    const y1 = q[3];
    const z0 = q[4];
    const z1 = q[5];
    for (let child = firstChild(tree, node), last = childrenEnd(tree, node); child < last; child++) {
      const at = 6 * child;
      crossing[end] = child;
      const inPlane = +(boxes[at] <= x1) & +(boxes[at + 1] >= x0) & +(boxes[at + 2] <= y1) & +(boxes[at + 3] >= y0);
      end += inPlane & +(boxes[at + 4] <= z1) & +(boxes[at + 5] >= z0);
    }
    return end;
  }

  /** A member that meets the query, or -1. Where flags are given, only flagged nodes and positions count. */
  findAny(query: number, nodeFlags?: Uint8Array, positionFlags?: Uint8Array): number {
    const { side, tree, crossing: stack, singles } = this;
    this.begin(query);
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth];
      if (nodeFlags !== undefined && nodeFlags[node] === 0) continue;
      if (node < tree.firstLeaf) {
        if (side.relate(query, tree, node) !== OUTSIDE) depth = this.appendOverlapping(node, depth);
        continue;
      }
      for (let i = side.scan(query, tree, node, singles, 0) - 1; i >= 0; i--) {
        if (positionFlags === undefined || positionFlags[singles[i]] !== 0) return this.ids[singles[i]];
      }
    }
    return -1;
  }

  count(query: number): number {
    this.search(query);
    return this.foundCount();
  }

  private foundCount(): number {
    const { spans } = this.tree;
    let count = this.singleCount;
    for (let i = 0; i < this.insideCount; i++) count += spans[2 * this.inside[i] + 1] - spans[2 * this.inside[i]];
    return count;
  }

  /** Writes the members that meet the query, in no order, and returns how many they are. */
  report(query: number, found: Int32Array): number {
    this.search(query);
    const { ids, inside, singles } = this;
    const { spans } = this.tree;
    let count = 0;
    for (let i = 0; i < this.insideCount; i++) {
      for (let at = spans[2 * inside[i]], end = spans[2 * inside[i] + 1]; at < end; at++) found[count++] = ids[at];
    }
    for (let i = 0; i < this.singleCount; i++) found[count++] = ids[singles[i]];
    return count;
  }

  /**
   * For each member, by id, the total amount of the queries that meet it. An absent amount is 1.
   * A query costs its boundary, not its content. Sums of integers below 2^53 are exact.
   * `counts` is given how many members each query meets, by its id.
   */
  loads(queries: Int32Array, amounts?: Float64Array, counts?: Float64Array): Float64Array {
    const { ids, inside, singles } = this;
    const { spans, firstLeaf } = this.tree;
    const loads = new Float64Array(this.side.count);
    const onNode = new Float64Array(2 * firstLeaf);
    for (let q = 0; q < queries.length; q++) {
      const amount = amounts ? amounts[q] : 1;
      this.search(queries[q]);
      if (counts) counts[queries[q]] = this.foundCount();
      for (let i = 0; i < this.insideCount; i++) onNode[inside[i]] += amount;
      for (let i = 0; i < this.singleCount; i++) loads[ids[singles[i]]] += amount;
    }
    for (const node of this.nodes) onNode[node] += onNode[parentOf(this.tree, node)];
    for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
      for (let at = spans[2 * leaf]; at < spans[2 * leaf + 1]; at++) loads[ids[at]] += onNode[leaf];
    }
    return loads;
  }
}
