// Section 3: hitting set in rounds.
import type { RangeSpace } from "../../geometry/range-space";
import type { Weights } from "../../geometry/tree/weights";
import { joined } from "../../numeric/lists";
import { log2 } from "../../numeric/logarithm";
import { dropRedundant } from "../finish";
import type { Run } from "../run";
import { quickCover, watched, withReserve } from "./reserve";
import type { Checkpoint } from "./reserve";
import { preprocess } from "./residual";

export interface Reweighting {
  /** False if the doublings ran out, which proves that no k elements hit all the ranges. */
  readonly succeeded: boolean;
  readonly rounds: number;
  readonly doublings: number;
  /** On success, a share of the total weight that every range has. */
  readonly epsilon: number;
}

/** Lemma 2.1's μₖ. It is at least a round's worth, since the formula gives nothing for k near n. */
export function doublingLimit(k: number, elementCount: number): number {
  return Math.floor(4 * k * Math.max(0.5, log2(elementCount / k)));
}

/**
 * Doubles light ranges, 2k times a round, until a round gets through all of them.
 * With `approximate`, a range of between 1/(4k) and 1/(2k) of the weight may pass for either (remark i).
 */
export function reweigh(
  weights: Weights,
  ranges: Int32Array,
  k: number,
  approximate: boolean,
  onDoubling?: (round: number, doublings: number) => void,
  checkpoint?: Checkpoint,
): Reweighting {
  const limit = doublingLimit(k, weights.index.ids.length);
  // Weights only grow, so a range that was once known to be heavy enough needs no new count.
  const known = new Float64Array(ranges.length);
  let doublings = 0;
  let at = 0;
  for (let rounds = 1; ; rounds++) {
    const roundEnd = doublings + 2 * k;
    // A round goes on from where the last broke off, so that the first ranges are not favoured.
    let processed = 0;
    while (processed < ranges.length && doublings < roundEnd) {
      checkpoint?.();
      const heavy = weights.total / (2 * k);
      const enough = approximate ? heavy / 2 : heavy;
      if (known[at] < enough && weights.reaches(ranges[at], enough, heavy)) known[at] = weights.knownWeight;
      if (known[at] >= enough) {
        processed++;
        if (++at === ranges.length) at = 0;
        continue;
      }
      if (doublings === limit) return { succeeded: false, rounds, doublings, epsilon: 0 };
      weights.scale(ranges[at], 2);
      doublings++;
      onDoubling?.(rounds, doublings);
    }
    if (processed < ranges.length) continue;
    const epsilon = known.reduce((least, weight) => Math.min(least, weight / weights.total), 1);
    return { succeeded: true, rounds, doublings, epsilon };
  }
}

/**
 * Where the exponential search starts. Ranges that share no element cannot each have 1/(2k) of the weight
 * if there are more than 2k of them. In a dense space counts near the threshold are costly, so it starts
 * where the mean range is well above it, but never beyond twice the optimum.
 */
export function firstGuess(run: Run): number {
  run.certifyQuickly(true);
  const { space } = run.model;
  if (!space.isDense) return Math.max(1, Math.ceil(run.bound / 2));
  const meanShare = space.incidences / space.elements.ids.length / space.ranges.ids.length;
  return Math.ceil(Math.min(2 * run.bound, Math.max(run.bound, 1 / meanShare)));
}

function attempt(run: Run, space: RangeSpace, k: number, checkpoint: Checkpoint): boolean {
  const { recorder } = run.settings;
  const { taken, unhit, ranges, elementFlags } = preprocess(space, run.random, 1 / (2 * k), undefined, checkpoint);
  const weights = space.weighElements(elementFlags);
  recorder?.startAttempt();
  recorder?.step(() => `k = ${k}: a first net hits the large ranges`, taken.length, weights);
  const { succeeded, rounds, doublings, epsilon } = reweigh(
    weights,
    ranges,
    k,
    space.isDense,
    recorder && ((round, count) => recorder.step(() => `Round ${round}, doubling ${count}`, taken.length, weights)),
    checkpoint,
  );
  if (!succeeded) return false;
  const raw = joined(taken, space.findNet(weights, epsilon, unhit, run.random, watched(checkpoint)));
  recorder?.keep("Every range is heavy", raw, taken.length, weights);
  Object.assign(run.details, { k, rounds, epsilon, rawSize: raw.length, doublings, preprocessed: taken.length });
  run.offer(dropRedundant(run.model, raw));
  return true;
}

export function solveByRounds(run: Run): void {
  withReserve(run, quickCover(run), (checkpoint) => {
    for (let k = firstGuess(run); !attempt(run, run.model.space, k, checkpoint);) k *= 2;
  });
}
