import { forEachRing } from "../../instance/rings";
import { upTo } from "../../numeric/lists";
import { NumberList } from "../../numeric/number-list";
import { CROSSING, INSIDE, OUTSIDE } from "./family";
import type { Layout, Relation } from "./family";
import { boxesMiss, joinBoxes, ON_BOUNDARY, RingIndex, treeSize } from "./ring-index";

/**
 * The multipolygons of a layout, in the plane of their corners. Each has a tree of bounding boxes over its rings,
 * numbered as in a `RingIndex`, so that thousands of islands or holes cost little more than one.
 */
export class PartIndex {
  /** The position that `containsProbe` asks about. */
  readonly probe: Float64Array;
  /** The box of each node. A shape's node i is at `4 * (nodeOffsets[shape] + i)`. */
  readonly nodes: Float64Array;
  private readonly nodeOffsets: Int32Array;
  private readonly rings: RingIndex;
  /** A shape's rings are `order[firstRings[shape]]` and on, up to those of the next shape. */
  private readonly firstRings: Uint32Array;
  private readonly order: Int32Array;
  /** For each ring, the number of its part's outer ring. */
  private readonly partOf: Uint32Array;
  /** The rings that the last search found. */
  private readonly near: Int32Array;
  /** For each part, whether an odd number of its rings go round the probe. All 0 between tests. */
  private readonly isOdd: Uint8Array;
  private readonly probeBox = new Float64Array(4);

  constructor({ kinds, offsets, parameters }: Layout, kind: number) {
    const [starts, ends, parts] = [0, 1, 2].map(() => new NumberList(Uint32Array));
    const addRing = (start: number, end: number, startsPart: boolean): void => {
      parts.push(startsPart ? parts.length : parts.values[parts.length - 1]);
      starts.push(start);
      ends.push(end);
    };
    this.firstRings = new Uint32Array(kinds.length + 1);
    this.nodeOffsets = new Int32Array(kinds.length);
    let nodeCount = 0;
    for (let shape = 0; shape < kinds.length; shape++) {
      this.nodeOffsets[shape] = nodeCount - 1;
      if (kinds[shape] === kind) {
        forEachRing(parameters, offsets[shape], offsets[shape + 1], addRing);
        nodeCount += treeSize(parts.length - this.firstRings[shape], 1);
      }
      this.firstRings[shape + 1] = parts.length;
    }
    this.rings = new RingIndex(parameters, starts.finish(), ends.finish());
    this.probe = this.rings.probe;
    this.partOf = parts.finish();
    this.order = upTo(parts.length);
    this.near = new Int32Array(parts.length);
    this.isOdd = new Uint8Array(parts.length);
    this.nodes = new Float64Array(4 * nodeCount);
    for (let shape = 0; shape < kinds.length; shape++) {
      if (kinds[shape] === kind) this.build(shape, 1, this.firstRings[shape], this.firstRings[shape + 1], 0);
    }
  }

  /** Where in `nodes` the box of the whole shape is. */
  boxOf(shape: number): number {
    return 4 * (this.nodeOffsets[shape] + 1);
  }

  /** Exact. */
  containsProbe(shape: number): boolean {
    const { probe, probeBox, firstRings } = this;
    if (firstRings[shape + 1] - firstRings[shape] === 1) {
      const crossings = this.rings.crossings(firstRings[shape]);
      return crossings >= ON_BOUNDARY || crossings % 2 === 1;
    }
    probeBox[0] = probeBox[1] = probe[0];
    probeBox[2] = probeBox[3] = probe[1];
    return this.nearRingsHoldProbe(this.findNear(shape, probeBox, 0));
  }

  /** Whether the shape holds all, none or perhaps some of the box at `at`. It moves the probe. */
  againstBox(shape: number, bounds: Float64Array, at: number): Relation {
    const count = this.findNear(shape, bounds, at);
    for (let i = 0; i < count; i++) if (this.rings.mayTouch(this.near[i], bounds, at)) return CROSSING;
    this.probe[0] = bounds[at];
    this.probe[1] = bounds[at + 2];
    return this.nearRingsHoldProbe(count) ? INSIDE : OUTSIDE;
  }

  private nearRingsHoldProbe(count: number): boolean {
    const { near, partOf, isOdd } = this;
    let holds = 0;
    for (let i = 0; i < count; i++) {
      const crossings = this.rings.crossings(near[i]);
      if (crossings >= ON_BOUNDARY) holds = 1;
      else isOdd[partOf[near[i]]] ^= crossings & 1;
    }
    for (let i = 0; i < count; i++) {
      holds |= isOdd[partOf[near[i]]];
      isOdd[partOf[near[i]]] = 0;
    }
    return holds === 1;
  }

  /** Lists in `near` the rings whose boxes meet the one at `at`, and returns how many they are. */
  private findNear(shape: number, bounds: Float64Array, at: number): number {
    return this.collect(this.nodeOffsets[shape], 1, this.firstRings[shape], this.firstRings[shape + 1], bounds, at, 0);
  }

  private collect(
    offset: number,
    node: number,
    first: number,
    end: number,
    bounds: Float64Array,
    at: number,
    count: number,
  ): number {
    if (boxesMiss(this.nodes, 4 * (offset + node), bounds, at)) return count;
    if (end - first === 1) {
      this.near[count] = this.order[first];
      return count + 1;
    }
    const middle = (first + end) >> 1;
    const found = this.collect(offset, 2 * node, first, middle, bounds, at, count);
    return this.collect(offset, 2 * node + 1, middle, end, bounds, at, found);
  }

  /** Halves the rings by x and by y in turn. */
  private build(shape: number, node: number, first: number, end: number, axis: number): void {
    const { rings, nodes, order } = this;
    const at = 4 * (this.nodeOffsets[shape] + node);
    if (end - first === 1) {
      for (let i = 0; i < 4; i++) nodes[at + i] = rings.chains[rings.boxOf(order[first]) + i];
      return;
    }
    const leastOf = (ring: number): number => rings.chains[rings.boxOf(ring) + 2 * axis];
    if (end - first > 2) order.subarray(first, end).sort((one, other) => leastOf(one) - leastOf(other));
    this.build(shape, 2 * node, first, (first + end) >> 1, 1 - axis);
    this.build(shape, 2 * node + 1, (first + end) >> 1, end, 1 - axis);
    joinBoxes(nodes, at, at + 4 * node);
  }
}
