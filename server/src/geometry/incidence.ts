import { otherSide } from "../instance/instance";
import type { Geometry, Side } from "../instance/instance";
import { upTo } from "../numeric/lists";
import { ItemIndex } from "./tree/item-index";
import { layOut } from "./layout";
import { makeSearchable } from "./tree/searchable";
import type { Searchable } from "./tree/searchable";
import { buildTree } from "./tree/build-tree";

/** Some items of one side. */
export interface Among {
  /** Those that meet the given item of the other side, sorted. */
  meeting(index: number): Int32Array;
}

/** Answers what lies in what, by file order, for those who show an instance rather than solve it. */
export class Incidence {
  private readonly searchable: Record<Side, Searchable>;
  private readonly whole: Partial<Record<Side, Among>> = {};

  constructor(geometry: Geometry) {
    this.searchable = makeSearchable(layOut(geometry));
  }

  contains(shape: number, point: number): boolean {
    return this.searchable.points.meets(shape, point);
  }

  /** The sorted items of the other side that meet this one. The first call for a side builds a tree. */
  meeting(side: Side, index: number): Int32Array {
    const other = otherSide(side);
    return (this.whole[other] ??= this.among(other, upTo(this.searchable[other].count))).meeting(index);
  }

  among(side: Side, ids: ArrayLike<number>): Among {
    const items = this.searchable[side];
    const members = new ItemIndex(items, buildTree(items, Int32Array.from(ids)));
    const found = new Int32Array(ids.length);
    return { meeting: (index) => found.slice(0, members.report(index, found)).sort() };
  }
}
