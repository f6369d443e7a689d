const LEAF_SIZE = 12;

/** Finds the boxes that meet a box. A box is the least and greatest x, y and z, and may be endless. */
export class BoxTree {
  /** Neighbours here lie near each other. */
  readonly ids: Int32Array;
  /** The box of each of `ids`, and of each node. The root is 1, and the children of i are 2i and 2i + 1. */
  private readonly own: Float64Array;
  private readonly nodes: Float64Array;

  constructor(boxes: Float64Array, ids: ArrayLike<number>) {
    this.ids = Int32Array.from(ids);
    let leaves = 1;
    while (leaves * LEAF_SIZE < ids.length) leaves *= 2;
    this.nodes = new Float64Array(12 * leaves);
    this.own = new Float64Array(6 * ids.length);
    const middles = new Float64Array(3 * ids.length);
    for (let i = 0; i < ids.length; i++) {
      for (let axis = 0, at = 6 * ids[i]; axis < 3; axis++, at += 2)
        middles[3 * i + axis] = boxes[at] + boxes[at + 1] || 0;
    }
    this.build(boxes, middles, 1, 0, ids.length);
  }

  /** Writes the ids whose boxes meet the one at `at`, and returns how many they are. */
  meeting(box: Float64Array, at: number, found: Int32Array): number {
    return this.collect(1, 0, this.ids.length, box, at, found, 0);
  }

  private collect(
    node: number,
    first: number,
    end: number,
    box: Float64Array,
    at: number,
    found: Int32Array,
    count: number,
  ): number {
    if (!meets(this.nodes, 6 * node, box, at)) return count;
    if (end - first > LEAF_SIZE) {
      const middle = (first + end) >> 1;
      count = this.collect(2 * node, first, middle, box, at, found, count);
      return this.collect(2 * node + 1, middle, end, box, at, found, count);
    }
    for (let i = first; i < end; i++) {
      found[count] = this.ids[i];
      count += meets(this.own, 6 * i, box, at);
    }
    return count;
  }

  private build(boxes: Float64Array, middles: Float64Array, node: number, first: number, end: number): void {
    const { nodes, own, ids } = this;
    if (end - first <= LEAF_SIZE) {
      for (let i = first; i < end; i++) for (let k = 0; k < 6; k++) own[6 * i + k] = boxes[6 * ids[i] + k];
      return join(own, first, end, nodes, node);
    }
    const middle = (first + end) >> 1;
    this.select(middles, widestAxis(middles, first, end), first, end - 1, middle);
    this.build(boxes, middles, 2 * node, first, middle);
    this.build(boxes, middles, 2 * node + 1, middle, end);
    join(nodes, 2 * node, 2 * node + 2, nodes, node);
  }

  /** Hoare's selection: puts at `wanted` what a sort along the axis would. */
  private select(middles: Float64Array, axis: number, low: number, high: number, wanted: number): void {
    const { ids } = this;
    while (low < high) {
      const pivot = middles[3 * (low + ((Math.imul(high + low, 0x9e3779b1) >>> 1) % (high - low + 1))) + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (middles[3 * i + axis] < pivot) i++;
        while (middles[3 * j + axis] > pivot) j--;
        if (i > j) break;
        for (let k = 0; k < 3; k++) {
          const held = middles[3 * i + k];
          middles[3 * i + k] = middles[3 * j + k];
          middles[3 * j + k] = held;
        }
        const id = ids[i];
        ids[i++] = ids[j];
        ids[j--] = id;
      }
      if (j < wanted) low = i;
      if (wanted < i) high = j;
    }
  }
}

function meets(boxes: Float64Array, from: number, box: Float64Array, at: number): number {
  return (
    +(boxes[from] <= box[at + 1]) &
    +(boxes[from + 1] >= box[at]) &
    +(boxes[from + 2] <= box[at + 3]) &
    +(boxes[from + 3] >= box[at + 2]) &
    +(boxes[from + 4] <= box[at + 5]) &
    +(boxes[from + 5] >= box[at + 4])
  );
}

function join(boxes: Float64Array, first: number, end: number, nodes: Float64Array, node: number): void {
  for (let k = 0; k < 6; k += 2) {
    let [least, greatest] = [Infinity, -Infinity];
    for (let i = first; i < end; i++) {
      least = Math.min(least, boxes[6 * i + k]);
      greatest = Math.max(greatest, boxes[6 * i + k + 1]);
    }
    nodes[6 * node + k] = least;
    nodes[6 * node + k + 1] = greatest;
  }
}

/** By a sample. */
function widestAxis(middles: Float64Array, first: number, end: number): number {
  const stride = 1 + ((end - first) >> 5);
  let [widest, most] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let [least, greatest] = [Infinity, -Infinity];
    for (let i = first; i < end; i += stride) {
      least = Math.min(least, middles[3 * i + axis]);
      greatest = Math.max(greatest, middles[3 * i + axis]);
    }
    if (greatest - least > most) [widest, most] = [axis, greatest - least];
  }
  return widest;
}
