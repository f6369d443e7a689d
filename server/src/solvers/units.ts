import { integerScale, onCommonScale } from "../numeric/decimal";
import { powerOfTwoBelow } from "../numeric/logarithm";

/** Totals of whole units stay exact in doubles, with bits to spare for the fractions of a dual solution. */
const LARGEST_TOTAL = 1e14;
/** Smaller amounts are raised to this, so that ratios of amounts stay finite. */
const LEAST_AMOUNT = 1e-200;

function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/**
 * Costs or weights as the solvers see them. Where all are multiples of one decimal, they are counted in it: sums are
 * then exact, and a bound can be rounded to a whole unit. Otherwise they are doubles, and bounds keep a margin.
 */
export class Units {
  /** By id, and 0 for an item that is not a member. */
  readonly amounts: Float64Array;
  readonly whole: boolean;
  /** More than any total of `amounts` overstates the truth by, in units, where some were raised. Otherwise 0. */
  readonly excess: number = 0;
  /** One unit is `multiple / scale`. */
  private readonly multiple: number;
  private readonly scale: number;

  /** `values` is by id, and all 1 where absent. */
  constructor(values: Float64Array | undefined, members: Int32Array, size: number) {
    const amounts = (this.amounts = new Float64Array(size));
    for (const id of members) amounts[id] = values ? values[id] : 1;
    const scale = values ? integerScale(amounts, LARGEST_TOTAL) : 1;
    let divisor = 0;
    let total = 0;
    for (const id of members) {
      const scaled = Math.round(amounts[id] * (scale ?? 0));
      if (divisor !== 1) divisor = greatestCommonDivisor(scaled, divisor);
      total += scaled;
    }
    this.whole = scale !== undefined && total <= LARGEST_TOTAL * divisor;
    this.scale = this.whole ? (scale ?? 1) : 1;
    // Doubles are divided by a power of two, which is exact, so that the largest is about 1.
    const largest = this.whole ? 1 : amounts.reduce((most, amount) => Math.max(most, amount), 0);
    this.multiple = this.whole ? divisor || 1 : powerOfTwoBelow(largest);
    if (!values) return;
    for (const id of members) {
      const scaled = this.whole ? Math.round(amounts[id] * this.scale) : amounts[id];
      if (scaled / this.multiple < LEAST_AMOUNT) this.excess += 2 * LEAST_AMOUNT;
      amounts[id] = Math.max(scaled / this.multiple, LEAST_AMOUNT);
    }
  }

  /** In the file's own terms. Exact as a decimal while it has at most 15 digits. */
  toNumber(units: number): number {
    return (units * this.multiple) / this.scale;
  }

  /** How many units are left of `limit` after `spent`. Never too few, and exact for whole units. */
  unitsLeft(limit: number, spent: readonly number[]): number {
    const { integers, exponent } = onCommonScale([limit, ...spent]);
    const left = integers.reduce((rest, amount) => rest - amount);
    if (this.whole) return Number((left * BigInt(this.scale)) / (BigInt(this.multiple) * 10n ** BigInt(-exponent)));
    return (Number(`${left}e${exponent}`) / this.multiple) * (1 + 1e-12);
  }
}
