import type { Random } from "../../numeric/random";
import type { ItemIndex } from "./item-index";
import { INSIDE } from "../shapes/family";
import { childrenEnd, firstChild } from "./tree";

/** The total is kept between 1 / LIMIT and LIMIT, far from where a double ends. */
const LIMIT = 1.157920892373162e77; // 2^256
/** Rescaling keeps a positive weight at least this share of the total, so that it can come back. */
const LEAST_SHARE = 1 / (LIMIT * LIMIT);

/**
 * A weight on each member of an index: weighted counting, scaling of a whole range, and sampling.
 * A member of weight 0 is as good as deleted, and searches skip subtrees of them.
 */
export class Weights {
  /** After `reaches`: a weight that the query is known to have. */
  knownWeight = 0;
  private doubtfulWeight = 0;
  /** Nodes with true sums, until the next change, that lay inside the last query found heavy. */
  private readonly witnesses = new Int32Array(512);
  protected witnessCount = 0;
  /** By position. The true weight is this times the `factors` of the leaf and all above it. */
  protected readonly own: Float64Array;
  /** The weight below a node, with its own factor applied but not those above it. */
  protected readonly sums: Float64Array;
  private readonly factors: Float64Array;

  /** `initial` is by id, and all 1 where absent. */
  constructor(
    readonly index: ItemIndex,
    initial?: ArrayLike<number>,
  ) {
    const { ids, firstLeaf } = index.tree;
    this.own = new Float64Array(ids.length);
    for (let i = 0; i < ids.length; i++) this.own[i] = initial ? initial[ids[i]] : 1;
    this.sums = new Float64Array(2 * firstLeaf);
    this.factors = new Float64Array(2 * firstLeaf).fill(1);
    this.addAllUp();
  }

  get total(): number {
    return this.sums[1];
  }

  weightOf(query: number): number {
    const { index, own, sums } = this;
    this.open(query);
    let weight = 0;
    for (let i = 0; i < index.insideCount; i++) weight += sums[index.inside[i]];
    for (let i = 0; i < index.singleCount; i++) weight += own[index.singles[i]];
    return weight;
  }

  /**
   * Approximate counting: true means that the query weighs at least `low`, false that it weighs less than `high`.
   * It descends level by level and stops once it can tell, so a gap between the two makes it quick.
   */
  reaches(query: number, low: number, high: number): boolean {
    if (!this.witnessesReach(query, low)) this.narrow(query, low, high, Infinity);
    return this.knownWeight >= low;
  }

  /** A weight that the query does not exceed, from about `nodeLimit` nodes. */
  weightAtMost(query: number, nodeLimit: number): number {
    this.narrow(query, Infinity, 0, nodeLimit);
    return this.knownWeight + this.doubtfulWeight;
  }

  /** Queries mostly come in spatial order, so the nodes that made the last one heavy often do for the next. */
  private witnessesReach(query: number, low: number): boolean {
    const { side, tree } = this.index;
    let known = 0;
    for (let i = 0; i < this.witnessCount && known < low; i++) {
      if (side.relate(query, tree, this.witnesses[i]) === INSIDE) known += this.sums[this.witnesses[i]];
    }
    this.knownWeight = known;
    return known >= low;
  }

  private narrow(query: number, low: number, high: number, nodeLimit: number): void {
    const { index, own, sums } = this;
    const { side, tree, crossing, inside, singles } = index;
    let known = 0;
    let doubtful = 0;
    let from = 0;
    let isSettled = false;
    index.begin(query);
    for (let counted = 0; !isSettled && from < index.crossingCount && crossing[from] < tree.firstLeaf;) {
      for (let i = from; i < index.crossingCount; i++) if (this.factors[crossing[i]] !== 1) this.pushDown(crossing[i]);
      from = index.descend(query, from, sums);
      while (counted < index.insideCount) known += sums[inside[counted++]];
      doubtful = 0;
      for (let i = from; i < index.crossingCount; i++) doubtful += sums[crossing[i]];
      isSettled = known >= low || known + doubtful < high || index.crossingCount > nodeLimit;
    }
    this.witnessCount = known >= low ? Math.min(index.insideCount, this.witnesses.length) : 0;
    for (let i = 0; i < this.witnessCount; i++) this.witnesses[i] = inside[i];
    for (; !isSettled && from < index.crossingCount && known < low; from++) {
      if (this.factors[crossing[from]] !== 1) this.pushDown(crossing[from]);
      const count = side.scan(query, tree, crossing[from], singles, 0);
      for (let i = 0; i < count; i++) known += own[singles[i]];
    }
    this.knownWeight = known;
    this.doubtfulWeight = isSettled ? doubtful : 0;
  }

  /** Multiplies the weight of every member that meets the query. */
  scale(query: number, factor: number): void {
    const { index, own, sums, factors } = this;
    this.open(query);
    for (let i = 0; i < index.insideCount; i++) {
      sums[index.inside[i]] *= factor;
      factors[index.inside[i]] *= factor;
    }
    for (let i = 0; i < index.singleCount; i++) own[index.singles[i]] *= factor;
    this.close();
  }

  /** Lets `reweigh` give a new weight to each member of positive weight that meets the query. */
  update(query: number, reweigh: (id: number, weight: number) => number): void {
    const { index, own } = this;
    this.open(query);
    const visit = (at: number): void => {
      if (own[at] !== 0) own[at] = reweigh(index.ids[at], own[at]);
    };
    for (let i = 0; i < index.insideCount; i++) this.rewriteBelow(index.inside[i], visit);
    for (let i = 0; i < index.singleCount; i++) visit(index.singles[i]);
    this.close();
  }

  /** A member, drawn in proportion to its weight. The total must be positive. */
  sample(random: Random): number {
    return this.sampleBelow(1, random);
  }

  /** Fills `drawn` with independent draws among the members that meet the query. False if those weigh nothing. */
  sampleIn(query: number, random: Random, drawn: Int32Array): boolean {
    const { index, own, sums } = this;
    const weight = this.weightOf(query);
    if (weight === 0) return false;
    for (let draw = 0; draw < drawn.length; draw++) {
      let rest = random.next() * weight;
      let node = 0;
      let single = -1;
      for (let i = 0; i < index.insideCount && rest >= 0; i++) {
        if (sums[index.inside[i]] > 0) rest -= sums[(node = index.inside[i])];
      }
      for (let i = 0; i < index.singleCount && rest >= 0; i++) {
        if (own[index.singles[i]] > 0) rest -= own[(single = index.singles[i])];
      }
      drawn[draw] = single >= 0 ? index.ids[single] : this.sampleBelow(node, random);
    }
    return true;
  }

  /** Brings the total back to about 1 if it has strayed far, and returns the factor that all weights got. */
  rescale(): number {
    const total = this.sums[1];
    if (total === 0 || (total < LIMIT && total > 1 / LIMIT)) return 1;
    const factor = total > 1 ? 1 / LIMIT : LIMIT;
    this.pushAllDown();
    const { own } = this;
    for (let at = 0; at < own.length; at++) if (own[at] > 0) own[at] = Math.max(own[at] * factor, LEAST_SHARE);
    this.addAllUp();
    return factor;
  }

  /** Every weight, by id. */
  toArray(): Float64Array {
    this.pushAllDown();
    const weights = new Float64Array(this.index.side.count);
    for (let at = 0; at < this.own.length; at++) weights[this.index.ids[at]] = this.own[at];
    return weights;
  }

  /** Searches, and leaves true weights on all that it found. */
  private open(query: number): void {
    const { index, factors } = this;
    index.search(query, this.sums);
    for (let i = 0; i < index.crossingCount; i++)
      if (factors[index.crossing[i]] !== 1) this.pushDown(index.crossing[i]);
  }

  private rewriteBelow(node: number, visit: (at: number) => void): void {
    if (this.sums[node] === 0) return;
    const { tree } = this.index;
    const { firstLeaf, spans } = tree;
    if (this.factors[node] !== 1) this.pushDown(node);
    if (node >= firstLeaf) for (let at = spans[2 * node]; at < spans[2 * node + 1]; at++) visit(at);
    else
      for (let child = firstChild(tree, node), end = childrenEnd(tree, node); child < end; child++)
        this.rewriteBelow(child, visit);
    this.addUp(node);
  }

  private close(): void {
    this.witnessCount = 0;
    for (let i = this.index.crossingCount - 1; i >= 0; i--) this.addUp(this.index.crossing[i]);
  }

  private sampleBelow(node: number, random: Random): number {
    const { own, sums, factors } = this;
    const { tree } = this.index;
    const { firstLeaf, spans, ids } = tree;
    let rest = random.next() * sums[node];
    for (;;) {
      if (factors[node] !== 1) this.pushDown(node);
      if (node >= firstLeaf) break;
      // Rounding can leave a remainder, so the last child of any weight takes what is beyond the others.
      for (let child = firstChild(tree, node), end = childrenEnd(tree, node); child < end && rest >= 0; child++) {
        if (sums[child] > 0) rest -= sums[(node = child)];
      }
      rest = Math.max(0, rest + sums[node]);
    }
    let drawn = spans[2 * node];
    for (let at = drawn; at < spans[2 * node + 1] && rest >= 0; at++) if (own[at] > 0) rest -= own[(drawn = at)];
    return ids[drawn];
  }

  private pushDown(node: number): void {
    const { own, sums, factors } = this;
    const { tree } = this.index;
    const { firstLeaf, spans } = tree;
    const factor = factors[node];
    factors[node] = 1;
    if (node >= firstLeaf) for (let at = spans[2 * node]; at < spans[2 * node + 1]; at++) own[at] *= factor;
    else {
      for (let child = firstChild(tree, node), end = childrenEnd(tree, node); child < end; child++) {
        sums[child] *= factor;
        // An empty subtree takes no factor, which could otherwise grow without end.
        factors[child] = sums[child] === 0 ? 0 : factors[child] * factor;
      }
    }
  }

  private pushAllDown(): void {
    for (const node of this.index.nodes) if (this.factors[node] !== 1) this.pushDown(node);
  }

  private addAllUp(): void {
    this.witnessCount = 0;
    for (let i = this.index.nodes.length - 1; i >= 0; i--) this.addUp(this.index.nodes[i]);
  }

  protected addUp(node: number): void {
    const { own, sums } = this;
    const { tree } = this.index;
    const { firstLeaf, spans } = tree;
    let sum = 0;
    if (node >= firstLeaf) for (let at = spans[2 * node], end = spans[2 * node + 1]; at < end; at++) sum += own[at];
    else
      for (let child = firstChild(tree, node), end = childrenEnd(tree, node); child < end; child++) sum += sums[child];
    sums[node] = sum;
  }
}
