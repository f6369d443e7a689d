import { screen } from "../../geometry/net";
import type { RangeSpace } from "../../geometry/range-space";
import type { Weights } from "../../geometry/tree/weights";
import { joined, keep } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { watched } from "./reserve";
import type { Checkpoint } from "./reserve";

/** What the paper's preprocessing takes, and what it leaves. */
export interface Residual {
  /** N₀, then N₁. */
  readonly taken: Int32Array;
  /** 1 for each range that `taken` misses, else 0. */
  readonly unhit: Weights;
  readonly ranges: Int32Array;
  /** By id: 1 for each element that is not taken, else 0. */
  readonly elementFlags: Uint8Array;
}

/**
 * Takes N₀, after which each range left holds less than ε of the elements. With `depth`, it then takes N₁, after
 * which each element lies in at most 1/depth of the ranges.
 */
export function preprocess(
  space: RangeSpace,
  random: Random,
  epsilon: number,
  depth?: number,
  checkpoint: Checkpoint = () => {},
): Residual {
  const unhit = space.weighRanges();
  const even = space.weighElements();
  const net = space.findNet(even, epsilon, unhit, random, watched(checkpoint, screen(space, even, epsilon, random)));
  const taken = depth === undefined ? net : joined(net, space.hitDeepRanges(depth, unhit, random));
  const isUnhit = unhit.toArray();
  const elementFlags = new Uint8Array(space.elements.side.count).fill(1);
  for (const element of taken) elementFlags[element] = 0;
  return { taken, unhit, ranges: keep(space.ranges.ids, (range) => isUnhit[range] > 0), elementFlags };
}
