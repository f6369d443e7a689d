import type { RangeSpace } from "../../geometry/range-space";
import type { Weights } from "../../geometry/tree/weights";
import type { Random } from "../../numeric/random";
import type { Checkpoint } from "./reserve";
import type { Residual } from "./residual";

/** How often each element and each range was played, by id, and the players' last weights. */
export interface Play {
  readonly alice: Float64Array;
  readonly bob: Float64Array;
  readonly weights: [Weights, Weights];
}

export interface Spectator {
  readonly checkpoint?: Checkpoint;
  afterRound?(round: number, weights: [Weights, Weights]): void;
}

/**
 * The game of section 4. In each round Alice draws an element and Bob a range. She then doubles the elements
 * of his range, and he halves the ranges that hold her element.
 */
export function play(
  space: RangeSpace,
  residual: Residual,
  rounds: number,
  random: Random,
  spectator: Spectator = {},
): Play {
  const elements = space.weighForPlay(space.elements, residual.elementFlags);
  const ranges = space.weighForPlay(space.ranges, residual.unhit.toArray());
  const weights: [Weights, Weights] = [elements, ranges];
  const alice = new Float64Array(space.elements.side.count);
  const bob = new Float64Array(space.ranges.side.count);
  for (let round = 1; round <= rounds && residual.ranges.length > 0; round++) {
    const element = elements.sample(random);
    const range = ranges.sample(random);
    alice[element]++;
    bob[range]++;
    elements.scale(range, 2);
    ranges.scale(element, 0.5);
    elements.rescale();
    ranges.rescale();
    spectator.afterRound?.(round, weights);
    spectator.checkpoint?.();
  }
  return { alice, bob, weights };
}
