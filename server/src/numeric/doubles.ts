// Doubles from 0 up, which are in the order of their bits.

const view = new DataView(new ArrayBuffer(8));

function bitsOf(value: number): bigint {
  view.setFloat64(0, value);
  return view.getBigUint64(0);
}

function fromBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

/** The greatest double below a positive one. */
export function justBelow(value: number): number {
  return fromBits(bitsOf(value) - 1n);
}

/** A double above `failing` that passes, while the one below it fails. The greatest must pass. */
export function leastPassing(failing: number, passes: (value: number) => boolean): number {
  let [low, high] = [bitsOf(failing), bitsOf(Number.MAX_VALUE)];
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (passes(fromBits(middle))) high = middle;
    else low = middle;
  }
  return fromBits(high);
}
