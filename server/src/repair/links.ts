// What meets what, in file order, for an instance that keeps changing a little.
import { layOut } from "../geometry/layout";
import { buildTree } from "../geometry/tree/build-tree";
import { ItemIndex } from "../geometry/tree/item-index";
import { makeSearchable, type Searchable } from "../geometry/tree/searchable";
import { type Geometry, otherSide, type Side } from "../instance/instance";
import { keep, nonZero, pickFloats, pickInts, upTo } from "../numeric/lists";
import { inherited, type Matching, NONE } from "./matching";

/** Each item that the trees lack is tested in every search, so beyond this many they are built anew. */
const MOST_STRAYS = 96;

export type BySide<T> = Readonly<Record<Side, T>>;

export function bySide<T>(make: (side: Side) => T): BySide<T> {
  return { points: make("points"), shapes: make("shapes") };
}

/** Keeps the trees of an earlier instance, and tests the few items that came since, the strays, one by one. */
export class Links {
  private readonly items: BySide<Searchable>;
  private readonly trees: BySide<ItemIndex>;
  /** Each item's id in its tree, or `NONE` for a stray. */
  private readonly ids: BySide<Int32Array>;
  private readonly strays: BySide<Int32Array>;

  constructor(geometry: Geometry, earlier?: { readonly links: Links; readonly matchings: BySide<Matching> }) {
    const items = (this.items = makeSearchable(layOut(geometry)));
    if (earlier) {
      const ids = bySide((side) => throughTwins(earlier.links.ids[side], earlier.matchings[side].twins));
      const strays = bySide((side) => keep(upTo(items[side].count), (item) => ids[side][item] === NONE));
      if (strays.points.length + strays.shapes.length <= MOST_STRAYS) {
        [this.trees, this.ids, this.strays] = [earlier.links.trees, ids, strays];
        return;
      }
    }
    this.ids = bySide((side) => upTo(items[side].count));
    this.trees = bySide((side) => new ItemIndex(items[side], buildTree(items[side], this.ids[side])));
    this.strays = bySide(() => new Int32Array(0));
  }

  /** For each item of the other side, the total of the amounts of those of `side` that meet it. */
  spread(side: Side, amounts: Float64Array): Float64Array {
    const other = otherSide(side);
    const [ids, targets] = [this.ids[side], this.items[other]];
    const givers = nonZero(amounts);
    if (givers.length === 0) return new Float64Array(targets.count);
    const known = keep(givers, (giver) => ids[giver] !== NONE);
    const sums = inherited(this.trees[other].loads(pickInts(ids, known), pickFloats(amounts, known)), this.ids[other]);
    for (const target of this.strays[other]) sums[target] = this.total(other, target, amounts, known);
    for (const giver of this.strays[side]) {
      if (amounts[giver] === 0) continue;
      for (let target = 0; target < sums.length; target++) {
        if (targets.meets(giver, target)) sums[target] += amounts[giver];
      }
    }
    return sums;
  }

  /** The total of the amounts of those `givers`, of the other side, that meet this item. */
  total(side: Side, item: number, amounts: Float64Array, givers: Int32Array): number {
    const items = this.items[side];
    let sum = 0;
    for (let at = 0; at < givers.length; at++) if (items.meets(givers[at], item)) sum += amounts[givers[at]];
    return sum;
  }

  /** Roughly where each of these items lies: three numbers an item. */
  placesOf(side: Side, items: Int32Array): Float64Array {
    const [places, box] = [new Float64Array(3 * items.length), new Float64Array(6)];
    for (let at = 0; at < items.length; at++) {
      this.items[side].writeBox(items[at], box);
      for (let axis = 0; axis < 3; axis++) places[3 * at + axis] = box[2 * axis] / 2 + box[2 * axis + 1] / 2 || 0;
    }
    return places;
  }
}

function throughTwins(ids: Int32Array, twins: Int32Array): Int32Array {
  const result = new Int32Array(twins.length);
  for (let item = 0; item < twins.length; item++) result[item] = twins[item] === NONE ? NONE : ids[twins[item]];
  return result;
}
