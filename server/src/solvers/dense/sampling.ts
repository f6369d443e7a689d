// Drawing the parts of a working set.
import { flagsOf, joined, keep, nonZero, sumOf, thinned } from "../../numeric/lists";
import type { Random } from "../../numeric/random";

export const LEAST_SAMPLED_ENTRIES = 4e6;
const SMALLEST_SHARE = 0.75;

/** Ranges that have more `entries` between them than the `limit`. */
export interface RangeCandidates {
  readonly ids: Int32Array;
  /** By id. */
  readonly sizes: Float64Array;
  readonly entries: number;
  readonly limit: number;
  /** Those that the last round could not do without. */
  readonly hard: Int32Array;
}

export function unionOf(size: number, ...lists: Int32Array[]): Int32Array {
  return nonZero(flagsOf(joined(...lists), size));
}

/** Draws about `count` ids, each in proportion to its appeal, and evenly along the list, which is in spatial order. */
export function drawEvenly(ids: Int32Array, appeal: Float64Array, count: number, random: Random): Int32Array {
  if (ids.length <= count) return ids;
  const step = sumOf(appeal, ids) / count;
  let due = step * random.next();
  return keep(ids, (id) => {
    if ((due -= Math.min(step, appeal[id])) >= 0) return false;
    due += step;
    return true;
  });
}

/** The ids of least size, with about `total` between them. Sizes are whole numbers. */
function smallestOf(ids: Int32Array, sizes: Float64Array, total: number): Int32Array {
  const counts = new Float64Array(ids.reduce((most, id) => Math.max(most, sizes[id]), 0) + 1);
  for (const id of ids) counts[sizes[id]]++;
  let cutoff = 1;
  for (; cutoff < counts.length && cutoff * counts[cutoff] <= total; cutoff++) total -= cutoff * counts[cutoff];
  const atCutoff = keep(ids, (id) => sizes[id] === cutoff);
  return joined(
    keep(ids, (id) => sizes[id] < cutoff),
    thinned(atCutoff, Math.floor(total / cutoff)),
  );
}

/** Most of the entries go to the smallest ranges, which dominate others. The rest keep crowded regions in sight. */
export function favourSmallRanges({ ids, sizes, entries, limit, hard }: RangeCandidates, random: Random): Int32Array {
  const smallest = smallestOf(ids, sizes, SMALLEST_SHARE * limit);
  const appeal = sizes.map((size) => size && 1 / size);
  const spread = drawEvenly(ids, appeal, ((1 - SMALLEST_SHARE) * limit * ids.length) / entries, random);
  return unionOf(sizes.length, hard, smallest, spread);
}
