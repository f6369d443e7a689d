// A dense matrix in little memory. With its rows in spatial order a column is a few runs of them, so a product costs
// the columns' boundaries and not their contents.
import type { ItemIndex } from "../../geometry/tree/item-index";
import { LEAF_SIZE } from "../../geometry/tree/tree";
import { NumberList } from "../../numeric/number-list";
import type { Products } from "../matrix/relaxation";

/** For each position of a tree, its place in an order that also sorts each leaf along its longest side. */
function ranksWithinLeaves({ tree, side }: ItemIndex): Int32Array {
  const { ids, spans, firstLeaf, bounds, stride } = tree;
  const ranks = new Int32Array(ids.length);
  const keys = new Float64Array(LEAF_SIZE * side.keyCount);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    const [first, size] = [spans[2 * leaf], spans[2 * leaf + 1] - spans[2 * leaf]];
    const spread = (key: number): number => bounds[stride * leaf + 2 * key + 1] - bounds[stride * leaf + 2 * key];
    let widest = 0;
    for (let key = 1; key < side.keyCount; key++) if (spread(key) > spread(widest)) widest = key;
    for (let i = 0; i < size; i++) side.writeKeys(ids[first + i], keys, i * side.keyCount);
    for (let i = 0; i < size; i++) {
      ranks[first + i] = first;
      for (let other = 0; other < size; other++) {
        const lead = keys[i * side.keyCount + widest] - keys[other * side.keyCount + widest];
        ranks[first + i] += +(lead > 0 || (lead === 0 && other < i));
      }
    }
  }
  return ranks;
}

/** The ranges of an index as rows, against which any columns can be listed. */
export class RunRows {
  /** The range of each row. */
  readonly ids: Int32Array;
  private readonly ranks: Int32Array;
  /** At each row: the runs that begin there less those that end. */
  private readonly edges: Int32Array;

  constructor(private readonly index: ItemIndex) {
    this.ranks = ranksWithinLeaves(index);
    this.ids = new Int32Array(index.ids.length);
    this.ranks.forEach((rank, position) => (this.ids[rank] = index.ids[position]));
    this.edges = new Int32Array(index.ids.length + 1);
  }

  /** Nothing if `isOver` says so. */
  list(elements: Int32Array, isOver: () => boolean): RunMatrix | undefined {
    const { index, ranks, edges } = this;
    const { spans } = index.tree;
    const [begins, ends] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
    const starts = new Int32Array(elements.length + 1);
    const touched = new Int32Array(2 * edges.length + 2 * index.nodes.length);
    for (let column = 0; column < elements.length; column++) {
      if (column % 256 === 0 && isOver()) return undefined;
      index.search(elements[column]);
      let count = 0;
      for (let i = 0; i < index.insideCount; i++) {
        edges[(touched[count++] = spans[2 * index.inside[i]])]++;
        edges[(touched[count++] = spans[2 * index.inside[i] + 1])]--;
      }
      for (let i = 0; i < index.singleCount; i++) {
        edges[(touched[count++] = ranks[index.singles[i]])]++;
        edges[(touched[count++] = ranks[index.singles[i]] + 1)]--;
      }
      for (let i = 0; i < count; i++) {
        if (edges[touched[i]] !== 0) (edges[touched[i]] > 0 ? begins : ends).push(touched[i]);
        edges[touched[i]] = 0;
      }
      starts[column + 1] = begins.length;
    }
    return new RunMatrix(this.ids.length, starts, begins.values, ends.values);
  }
}

export class RunMatrix implements Products {
  private readonly running: Float64Array;

  /** A column has the runs from `starts[column]` on. A run's beginning and end need not stand at the same place. */
  constructor(
    rowCount: number,
    private readonly starts: Int32Array,
    private readonly begins: Uint32Array,
    private readonly ends: Uint32Array,
  ) {
    this.running = new Float64Array(rowCount + 1);
  }

  get size(): number {
    return 2 * this.starts[this.starts.length - 1] + this.running.length;
  }

  sumColumns(y: Float64Array, sums: Float64Array): Float64Array {
    const { starts, begins, ends, running } = this;
    running[0] = 0;
    for (let row = 1; row < running.length; row++) running[row] = running[row - 1] + y[row - 1];
    for (let column = 0, i = 0; column < sums.length; column++) {
      let sum = 0;
      for (const end = starts[column + 1]; i < end; i++) sum += running[ends[i]] - running[begins[i]];
      sums[column] = sum;
    }
    return sums;
  }

  sumRows(x: Float64Array, sums: Float64Array): Float64Array {
    const { starts, begins, ends, running } = this;
    running.fill(0);
    for (let column = 0; column < x.length; column++) {
      const amount = x[column];
      if (amount === 0) continue;
      for (let i = starts[column], end = starts[column + 1]; i < end; i++) {
        running[begins[i]] += amount;
        running[ends[i]] -= amount;
      }
    }
    for (let row = 0, sum = 0; row < sums.length; row++) sums[row] = sum += running[row];
    return sums;
  }
}
