// The arithmetic that the goals' bounds share.
import { keep, nonZero, pickFloats, sumOf } from "../numeric/lists";
import { powerOfTwoBelow } from "../numeric/logarithm";
import type { Model, Terms } from "./model";

/** Far above what a sum of some million doubles can be off by, relative to its terms. */
export const ROUNDING_MARGIN = 4e-9;
/** 2^49. Whole numbers up to a few times this add up exactly. */
const EXACT_TOTAL = 562_949_953_421_312;

/** Rounds y to a grid on which its sums, and their differences from whole costs, are exact, even `besides` more. */
export function snapToGrid({ demand, rangeIds }: Terms, y: Float64Array, besides = 0, steps = EXACT_TOTAL): void {
  let size = besides;
  for (const range of rangeIds) {
    if (!(y[range] > 0 && y[range] < 1e100)) y[range] = 0;
    size += demand[range] * y[range];
  }
  const grid = powerOfTwoBelow(size + 1e-100) / steps;
  for (const range of rangeIds) y[range] = Math.round(y[range] / grid) * grid;
}

/** What y pays for the demands. */
export function paidFor({ demand, rangeIds }: Terms, y: Float64Array): number {
  let total = 0;
  for (const range of rangeIds) total += demand[range] * y[range];
  return total;
}

/**
 * Where an element's load must not exceed its cost (`sense` 1) or fall short of it (-1): what y pays, corrected for the
 * elements that break this, and rounded away from the answers.
 */
export function correctedBound(sense: 1 | -1, terms: Terms, y: Float64Array, loads: Float64Array): number {
  const { cost, elementIds, wholeValues } = terms;
  const total = paidFor(terms, y);
  let correction = 0;
  for (const element of elementIds) correction += Math.max(0, sense * (loads[element] - cost[element]));
  const margin = wholeValues && total < EXACT_TOTAL ? 0 : ROUNDING_MARGIN * (total + correction);
  const bound = total - sense * correction - sense * margin;
  return Math.max(0, wholeValues ? sense * Math.ceil(sense * bound) : bound);
}

/** Takes elements by falling load for cost until their sizes exceed `room`, and gives that ratio for the last. */
export function criticalRatio(
  ids: Int32Array,
  loads: Float64Array,
  cost: Float64Array,
  size: Float64Array,
  room: number,
): number {
  // The sizes above a ratio fall as it rises, so selection by halving finds it in linear time.
  let candidates = keep(ids, (id) => loads[id] > 0);
  let critical = 0;
  while (candidates.length > 0) {
    const pivot = candidates[(Math.imul(candidates.length, 0x9e3779b1) >>> 1) % candidates.length];
    const ratio = loads[pivot] / cost[pivot];
    const above = keep(candidates, (id) => loads[id] / cost[id] > ratio);
    const fromRatioOn =
      sumOf(size, above) +
      sumOf(
        size,
        keep(candidates, (id) => loads[id] / cost[id] === ratio),
      );
    if (fromRatioOn > room) [critical, candidates] = [ratio, above];
    else [room, candidates] = [room - fromRatioOn, keep(candidates, (id) => loads[id] / cost[id] < ratio)];
  }
  return critical;
}

export function exactLoads({ space }: Model, y: Float64Array): Float64Array {
  const support = nonZero(y);
  return space.elements.loads(support, pickFloats(y, support));
}

/** The factor on the loads at which load meets cost for the element where the loads above it add up to `room`. */
export function scaleFor({ elementIds, cost }: Terms, loads: Float64Array, room: number): number {
  return 1 / (criticalRatio(elementIds, loads, cost, loads, room) || 1);
}
