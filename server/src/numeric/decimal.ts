// A number in a file stands for the shortest decimal that reads back as the same double.

/** `digits` × 10^`exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

function toDecimal(value: number): Decimal {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), exponent: 0 };
  const text = value.toExponential();
  const mark = text.indexOf("e");
  const digits = text.slice(0, mark).replace(".", "");
  const places = digits.length - (value < 0 ? 2 : 1);
  return { digits: BigInt(digits), exponent: Number(text.slice(mark + 1)) - places };
}

/** The values as integers, each to be multiplied by 10^`exponent`. */
export function onCommonScale(values: readonly number[]): { integers: bigint[]; exponent: number } {
  const decimals = values.map(toDecimal);
  const exponent = decimals.reduce((least, decimal) => Math.min(least, decimal.exponent), 0);
  return { integers: decimals.map((d) => d.digits * 10n ** BigInt(d.exponent - exponent)), exponent };
}

/** Adds decimals without rounding. */
export class DecimalSum {
  private whole = 0;
  private digits = 0n;
  private exponent = 0;

  add(value: number): this {
    if (Number.isSafeInteger(value) && Number.isSafeInteger(this.whole + value)) {
      this.whole += value;
      return this;
    }
    const decimal = toDecimal(value);
    if (decimal.exponent < this.exponent) {
      this.digits *= 10n ** BigInt(this.exponent - decimal.exponent);
      this.exponent = decimal.exponent;
    }
    this.digits += decimal.digits * 10n ** BigInt(decimal.exponent - this.exponent);
    return this;
  }

  /** The double nearest to the sum. */
  value(): number {
    return Number(`${this.scaledTotal()}e${this.exponent}`);
  }

  exceeds(limit: number): boolean {
    const exceeds = this.add(-limit).scaledTotal() > 0n;
    this.add(limit);
    return exceeds;
  }

  /** Whether the sum is at least this share of another. */
  reachesShareOf(total: DecimalSum, share: number): boolean {
    const { digits, exponent } = toDecimal(share);
    const shift = this.exponent - total.exponent - exponent;
    const power = (places: number): bigint => 10n ** BigInt(Math.max(0, places));
    return this.scaledTotal() * power(shift) >= total.scaledTotal() * digits * power(-shift);
  }

  private scaledTotal(): bigint {
    return this.digits + BigInt(this.whole) * 10n ** BigInt(-this.exponent);
  }
}

/** The exact sum of `values` at `indices`. Absent values are all 1. */
export function sumAt(values: ArrayLike<number> | undefined, indices: ArrayLike<number>): DecimalSum {
  const sum = new DecimalSum();
  if (!values) return sum.add(indices.length);
  for (let i = 0; i < indices.length; i++) sum.add(values[indices[i]]);
  return sum;
}

/** Up to the largest that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MOST_PLACES = 15;

/**
 * The least power of ten that makes every value an integer no larger than `limit`, if there is one.
 * `limit` must stay below 10^15, where a decimal is the only one of its length that reads as its double.
 */
export function integerScale(values: ArrayLike<number>, limit: number): number | undefined {
  let power = 0;
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    largest = Math.max(largest, Math.abs(value));
    while (Math.round(value * POWERS_OF_TEN[power]) / POWERS_OF_TEN[power] !== value) {
      if (++power > MOST_PLACES) return undefined;
    }
    if (largest * POWERS_OF_TEN[power] > limit) return undefined;
  }
  return POWERS_OF_TEN[power];
}
