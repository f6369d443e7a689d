// Engines differ in the last bits of `Math.log` and `Math.pow`. These use only operations that all of them round alike.

/** The greatest power of two that is at most a positive, finite number. */
export function powerOfTwoBelow(value: number): number {
  let power = 1;
  while (power > value && power > Number.MIN_VALUE) power /= 2;
  while (2 * power <= value && 2 * power < Infinity) power *= 2;
  return power;
}

/** Of a positive, finite number. Exact for a power of two. */
export function log2(value: number): number {
  let whole = 0;
  for (; value >= 2 && value < Infinity; value /= 2) whole++;
  for (; value < 1 && value > 0; value *= 2) whole--;
  // The series of 2 artanh z, for z below 1/3.
  const z = (value - 1) / (value + 1);
  let sum = 0;
  for (let n = 35; n > 0; n -= 2) sum = sum * z * z + 1 / n;
  return whole + 2 * z * sum * Math.LOG2E;
}
