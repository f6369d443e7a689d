import { log2 } from "../numeric/logarithm";
import type { Random } from "../numeric/random";
import type { NetGrowth } from "./scene";
import type { AllPairs } from "./tree/all-pairs";
import type { ItemIndex } from "./tree/item-index";
import type { Weights } from "./tree/weights";

/** How many random elements of an unhit range are drawn. */
const DRAWS = 6;
/** A net without a starting sample is kept while it has at most this many elements for each 1/ε. */
const PLAIN_SIZE = 4;

/** How many draws a range of just the threshold's weight expects in a screening. */
const SCREEN_HITS = 64;

/** What making a net needs of a range space. */
export interface IndexedRanges {
  readonly elements: ItemIndex;
  readonly ranges: ItemIndex;
  readonly netGrowth: NetGrowth;
  readonly allPairs: AllPairs;
  readonly isDense: boolean;
}

export interface NetOptions {
  readonly mayBeHeavy?: (range: number) => boolean;
  readonly plainSize?: number;
}

/** The share of a threshold below which counting must say no. Exact counting allows only for rounding. */
function countingFloor(space: IndexedRanges): number {
  return space.isDense ? 0.5 : 1 - 1e-9;
}

/** The drawn element that carries the most weight of `unhit` for its cost. */
export function bestOf(drawn: Int32Array, unhit: Weights, cost?: Float64Array): number {
  let best = -1;
  let bestWorth = -1;
  for (let i = 0; i < drawn.length; i++) {
    if (drawn.indexOf(drawn[i]) < i) continue;
    const worth = unhit.weightOf(drawn[i]) / (cost ? cost[drawn[i]] : 1);
    if (worth > bestWorth) [best, bestWorth] = [drawn[i], worth];
  }
  return best;
}

/**
 * A quick test of whether a query may have ε of the total, where each weight is 0 or 1. A sparse space looks up how
 * many members the query meets. A dense one counts a sample, and wrongly says no with a chance of about 1 in 10,000.
 */
export function screen(
  space: IndexedRanges,
  weights: Weights,
  epsilon: number,
  random: Random,
): (query: number) => boolean {
  if (!space.isDense) {
    const [counts, least] = [space.allPairs.countsIn(weights.index), Math.floor(epsilon * weights.total)];
    return (query) => counts[query] >= least;
  }
  const size = Math.ceil(SCREEN_HITS / epsilon);
  if (weights.total === 0 || size > weights.index.ids.length / 4) return () => true;
  const sample = weights.index.subset(new Int32Array(size).map(() => weights.sample(random)));
  return (query) => sample.count(query) >= 0.55 * SCREEN_HITS;
}

function growthAt(growth: NetGrowth, epsilon: number): number {
  const log = log2(2 + 1 / epsilon);
  return growth === "constant" ? 1 : growth === "log" ? log : log2(2 + log);
}

/**
 * An ε-net by Mustafa's method (ICALP 2019): take a sample, then give each heavy range that is still unhit a few
 * random elements of its own. The bound on the size rests on both, yet most nets are several times smaller with no
 * sample and only the best of those few. So the method proper starts only once the net has outgrown `plainSize`/ε.
 */
export function findNet(
  space: IndexedRanges,
  weights: Weights,
  epsilon: number,
  unhit: Weights,
  random: Random,
  { mayBeHeavy = () => true, plainSize = PLAIN_SIZE }: NetOptions = {},
): Int32Array {
  const net: number[] = [];
  if (weights.total === 0) return new Int32Array(0);
  const isUnhit = unhit.toArray();
  const strike = (range: number): number => (isUnhit[range] = 0);
  const add = (element: number): void => {
    net.push(element);
    unhit.update(element, strike);
  };
  const heavy = epsilon * weights.total * (1 - 1e-10);
  const light = heavy * countingFloor(space);
  const drawn = new Int32Array(DRAWS);
  let sampled = false;
  for (const range of space.ranges.ids) {
    if (!sampled && net.length >= plainSize / epsilon) {
      sampled = true;
      for (let left = growthAt(space.netGrowth, epsilon) / epsilon; left > 0; left--) add(weights.sample(random));
    }
    if (isUnhit[range] === 0 || !mayBeHeavy(range) || !weights.reaches(range, light, heavy)) continue;
    if (!weights.sampleIn(range, random, drawn)) continue;
    if (sampled) drawn.forEach(add);
    else add(bestOf(drawn, unhit));
  }
  return Int32Array.from(new Set(net));
}

/** Takes each element that still lies in more than 1/k of the ranges. Each removes 1/(2k) of them or more. */
export function hitDeepRanges(space: IndexedRanges, k: number, unhit: Weights, random: Random): Int32Array {
  const deep = Math.floor(space.ranges.ids.length / k) + 1;
  const shallow = deep * countingFloor(space);
  const taken: number[] = [];
  const mayBeDeep = screen(space, unhit, deep / unhit.total, random);
  for (const element of space.elements.ids) {
    if (unhit.total < deep) break;
    if (!mayBeDeep(element) || !unhit.reaches(element, shallow, deep)) continue;
    taken.push(element);
    unhit.scale(element, 0);
  }
  return Int32Array.from(taken);
}
