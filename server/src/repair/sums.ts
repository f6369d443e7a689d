import { otherSide, type Side } from "../instance/instance";
import { nonZero } from "../numeric/lists";
import type { BySide, Links } from "./links";
import { inherited, type Matching } from "./matching";

/**
 * Amounts on one side, and for each item of the other the total of those that meet it. A change costs searches for only
 * the amounts that differ. Totals stay exact while the amounts are whole multiples of one power of two.
 */
export class Sums {
  private constructor(
    private readonly links: Links,
    private readonly side: Side,
    readonly amounts: Float64Array,
    readonly totals: Float64Array,
  ) {}

  static of(links: Links, side: Side, amounts: Float64Array): Sums {
    return new Sums(links, side, amounts, links.spread(side, amounts));
  }

  with(amounts: Float64Array): Sums {
    const changes = new Float64Array(amounts.length);
    for (let item = 0; item < amounts.length; item++) changes[item] = amounts[item] - this.amounts[item];
    const totals = this.links.spread(this.side, changes);
    for (let item = 0; item < totals.length; item++) totals[item] += this.totals[item];
    return new Sums(this.links, this.side, amounts, totals);
  }

  /** The same in the next instance, where an item without a twin has the amount 0. */
  carriedTo(links: Links, matchings: BySide<Matching>): Sums {
    const { side } = this;
    const other = otherSide(side);
    const remaining = this.amounts.slice();
    for (const item of matchings[side].gone) remaining[item] = 0;
    const totals = inherited(this.with(remaining).totals, matchings[other].twins);
    const amounts = inherited(remaining, matchings[side].twins);
    const { fresh } = matchings[other];
    const givers = fresh.length > 0 ? nonZero(amounts) : fresh;
    for (const item of fresh) totals[item] = links.total(other, item, amounts, givers);
    return new Sums(links, side, amounts, totals);
  }
}
