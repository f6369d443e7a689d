// Exact numbers with one square root, which is all that the crossings of lines and circles need.

/** (whole + times √root) / over, where root ≥ 0 and over > 0. */
export interface Surd {
  readonly whole: bigint;
  readonly times: bigint;
  readonly root: bigint;
  readonly over: bigint;
}

export function surd(whole: bigint, over = 1n, times = 0n, root = 0n): Surd {
  return over < 0n ? { whole: -whole, times: -times, root, over: -over } : { whole, times, root, over };
}

function sign(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** Of a + b√c. */
function signOfSum(a: bigint, b: bigint, c: bigint): number {
  const [first, second] = [sign(a), c === 0n ? 0 : sign(b)];
  return first * second >= 0 ? first || second : first * sign(a * a - b * b * c);
}

export function compareSurds(one: Surd, other: Surd): number {
  const a = one.whole * other.over - other.whole * one.over;
  const [b, d] = [one.times * other.over, -other.times * one.over];
  const [first, second] = [signOfSum(a, b, one.root), other.root === 0n ? 0 : sign(d)];
  if (first * second >= 0) return first || second;
  return first * signOfSum(a * a + b * b * one.root - d * d * other.root, 2n * a * b, one.root);
}

function squareRoot(value: bigint): bigint {
  if (value < 2n) return value;
  let root = 1n << BigInt(2 * value.toString(16).length);
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next;
  return root;
}

/** The number times `scale`, off by less than 2. */
export function scaled({ whole, times, root, over }: Surd, scale: bigint): bigint {
  return (whole * scale + BigInt(sign(times)) * squareRoot(times * times * root * scale * scale)) / over;
}

/** A fraction near the middle of two numbers, of which the first is less. */
export function fractionBetween(low: Surd, high: Surd): Surd {
  for (let scale = 1n << 8n; ; scale *= scale) {
    const [from, to] = [scaled(low, scale), scaled(high, scale)];
    if (to - from > 64n) return surd(from + to, 2n * scale);
  }
}
