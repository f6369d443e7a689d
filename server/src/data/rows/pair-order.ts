// Which of the two numbers in a cell such as "53.96, -1.08" is the latitude.
import { orderInHeader } from "./header-words";

export interface PairOrder {
  readonly latitudeFirst: boolean;
  /** Whether neither the header nor the numbers said so. */
  readonly isAssumed: boolean;
}

/** `isOpen` marks the items whose order no letter or geometry gives. */
export function findPairOrder(
  header: string,
  [firsts, seconds]: readonly Float64Array[],
  isOpen: Uint8Array,
  areLists: boolean,
): PairOrder {
  let [open, firstBeyond, secondBeyond] = [0, 0, 0];
  for (let item = 0; item < isOpen.length; item++) {
    const [first, second] = [Math.abs(firsts[item]), Math.abs(seconds[item])];
    if (!isOpen[item] || !(first <= 360 && second <= 360)) continue;
    open++;
    if (first > 90 && second <= 90) firstBeyond++;
    if (second > 90 && first <= 90) secondBeyond++;
  }
  const lead = secondBeyond - firstBeyond;
  // A row or two may themselves be swapped.
  if (10 * Math.abs(lead) > open) return { latitudeFirst: lead > 0, isAssumed: false };
  const named = orderInHeader(header);
  if (named) return { latitudeFirst: named === "latitude", isAssumed: false };
  return { latitudeFirst: lead === 0 ? !areLists : lead > 0, isAssumed: true };
}
