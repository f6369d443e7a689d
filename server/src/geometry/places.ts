import type { Vector } from "../numeric/vector";
import { nearestSquared } from "./shapes/family";
import type { ItemIndex } from "./tree/item-index";
import type { Searchable } from "./tree/searchable";

const MOST_NEAREST = 256;

/**
 * Roughly where each of the items lies, as x, y and z: the middle of its box or, for one without end, its first keys.
 * It tells a search what is near what, and decides nothing about containment.
 */
export function placesOf(side: Searchable, ids: Int32Array): Float64Array {
  const places = new Float64Array(3 * ids.length);
  const box = new Float64Array(6);
  const keys = new Float64Array(Math.max(3, side.keyCount));
  for (let i = 0; i < ids.length; i++) {
    side.writeBox(ids[i], box);
    const isBounded = Number.isFinite(box[0] + box[1] + box[2] + box[3] + box[4] + box[5]);
    if (!isBounded) side.writeKeys(ids[i], keys, 0);
    for (let axis = 0; axis < 3; axis++) {
      places[3 * i + axis] = isBounded ? box[2 * axis] / 2 + box[2 * axis + 1] / 2 : keys[axis];
    }
  }
  return places;
}

export function squaredDistance(places: Float64Array, one: number, other: number): number {
  const dx = places[3 * one] - places[3 * other];
  const dy = places[3 * one + 1] - places[3 * other + 1];
  const dz = places[3 * one + 2] - places[3 * other + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** Finds the members of an index whose places are nearest to a spot. Members go by their position in its tree. */
export class PlaceFinder {
  readonly places: Float64Array;
  /** The least and greatest x, y and z below each node, from `6 * node`. */
  readonly bounds: Float64Array;
  /** After `find`, nearest first: the positions, and their squared distances. */
  readonly found: Int32Array;
  readonly squares: Float64Array;
  private readonly spot = new Float64Array(3);
  private count = 0;
  private wanted = 0;

  constructor(
    readonly index: ItemIndex,
    private readonly mostWanted = MOST_NEAREST,
  ) {
    this.found = new Int32Array(mostWanted + 1);
    this.squares = new Float64Array(mostWanted + 1);
    const { ids, firstLeaf, spans } = index.tree;
    const places = (this.places = placesOf(index.side, ids));
    const bounds = (this.bounds = new Float64Array(12 * firstLeaf));
    for (let node = 2 * firstLeaf - 1; node >= 1; node--) {
      for (let axis = 0, at = 6 * node; axis < 3; axis++, at += 2) {
        let [least, greatest] = [Infinity, -Infinity];
        if (node < firstLeaf) {
          least = Math.min(bounds[12 * node + 2 * axis], bounds[12 * node + 6 + 2 * axis]);
          greatest = Math.max(bounds[12 * node + 2 * axis + 1], bounds[12 * node + 7 + 2 * axis]);
        } else {
          for (let i = spans[2 * node]; i < spans[2 * node + 1]; i++) {
            least = Math.min(least, places[3 * i + axis]);
            greatest = Math.max(greatest, places[3 * i + axis]);
          }
        }
        bounds[at] = least;
        bounds[at + 1] = greatest;
      }
    }
  }

  placeAt(position: number): Vector {
    return [this.places[3 * position], this.places[3 * position + 1], this.places[3 * position + 2]];
  }

  /** Returns how many it found, which is `wanted` unless there are fewer. */
  find(spot: Vector, wanted: number): number {
    this.spot.set(spot);
    this.wanted = Math.min(wanted, this.mostWanted);
    this.count = 0;
    this.visit(1);
    return this.count;
  }

  nearest(spot: Vector): number {
    this.find(spot, 1);
    return this.found[0];
  }

  private visit(node: number): void {
    const { spot, bounds, squares } = this;
    const { firstLeaf, spans } = this.index.tree;
    if (node >= firstLeaf) {
      for (let i = spans[2 * node]; i < spans[2 * node + 1]; i++) this.consider(i);
      return;
    }
    const left = nearestSquared(spot[0], spot[1], spot[2], bounds, 12 * node);
    const right = nearestSquared(spot[0], spot[1], spot[2], bounds, 12 * node + 6);
    const nearer = +(right < left);
    if (this.count < this.wanted || Math.min(left, right) < squares[this.count - 1]) this.visit(2 * node + nearer);
    if (this.count < this.wanted || Math.max(left, right) < squares[this.count - 1]) this.visit(2 * node + 1 - nearer);
  }

  private consider(position: number): void {
    const { spot, places, found, squares } = this;
    const dx = places[3 * position] - spot[0];
    const dy = places[3 * position + 1] - spot[1];
    const dz = places[3 * position + 2] - spot[2];
    const square = dx * dx + dy * dy + dz * dz;
    let at = this.count;
    for (; at > 0 && squares[at - 1] > square; at--) {
      found[at] = found[at - 1];
      squares[at] = squares[at - 1];
    }
    found[at] = position;
    squares[at] = square;
    if (this.count < this.wanted) this.count++;
  }
}
