/** The first index below `count` at which `reached` holds, or `count`. Once it holds it must keep holding. */
export function firstWhere(count: number, reached: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first index from `low` on, and below `high`, whose entry is at least `value`, or `high`. */
export function lowerBound(sorted: ArrayLike<number>, value: number, low = 0, high = sorted.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function includes(sorted: ArrayLike<number>, value: number): boolean {
  return sorted[lowerBound(sorted, value)] === value;
}

/** The values from `first` up to, but without, `end`. */
export function between(sorted: Int32Array, first: number, end: number): Int32Array {
  return sorted.subarray(lowerBound(sorted, first), lowerBound(sorted, end));
}
