// Section 4: hitting set as a two-player game.
import type { RangeSpace } from "../../geometry/range-space";
import { joined, nonZero, pickFloats } from "../../numeric/lists";
import { log2 } from "../../numeric/logarithm";
import { dropRedundant } from "../finish";
import type { Run } from "../run";
import { play } from "./play";
import type { Spectator } from "./play";
import { watched, withReserve } from "./reserve";
import type { Checkpoint } from "./reserve";
import { preprocess } from "./residual";
import type { Residual } from "./residual";

/** The paper's μ. */
export function roundCount(k: number, elementCount: number, rangeCount: number): number {
  return rangeCount === 0 ? 0 : Math.max(1, Math.ceil(2 * k * log2(rangeCount * rangeCount * elementCount)));
}

/** The least share of Alice's plays that any of the ranges holds: the paper's λ̃. */
export function leastShare(space: RangeSpace, ranges: Int32Array, alice: Float64Array, rounds: number): number {
  const played = nonZero(alice);
  const hits = space.ranges.loads(played, pickFloats(alice, played));
  return ranges.reduce((least, range) => Math.min(least, hits[range] / rounds), 1);
}

export function spectatorOf(run: Run, k: number, rounds: number, picked: number, checkpoint: Checkpoint): Spectator {
  const { recorder } = run.settings;
  recorder?.startAttempt();
  return {
    checkpoint,
    afterRound:
      recorder &&
      ((round, weights) => recorder.step(() => `k = ${k}: round ${round} of ${rounds}`, picked, ...weights)),
  };
}

/** One game. It succeeds if every range is 1/(8k)-heavy, since a net finder that repairs could hide a failure. */
function attempt(run: Run, residual: Residual, k: number, checkpoint: Checkpoint): boolean {
  const { model, random } = run;
  const { space } = model;
  const { taken, ranges, unhit } = residual;
  const rounds = roundCount(k, space.elements.ids.length - taken.length, ranges.length);
  const game = play(space, residual, rounds, random, spectatorOf(run, k, rounds, taken.length, checkpoint));
  if (leastShare(space, ranges, game.alice, rounds) < 1 / (8 * k)) return false;
  run.certifyScaled(game.bob);
  const epsilon = 1 / (8 * k);
  const raw = joined(
    taken,
    space.findNet(space.weighElements(game.alice), epsilon, unhit, random, watched(checkpoint)),
  );
  if (run.offer(dropRedundant(model, raw))) {
    Object.assign(run.details, { k, rounds, epsilon, rawSize: raw.length, preprocessed: taken.length });
    run.settings.recorder?.keep("A net of Alice's plays", raw, taken.length, ...game.weights);
  }
  return true;
}

function succeedsAt(run: Run, k: number, checkpoint: Checkpoint): boolean {
  const { space } = run.model;
  const residual = preprocess(space, run.random, 1 / k, k, checkpoint);
  const tries = run.settings.tries ?? Math.ceil(log2(2 + space.elements.ids.length + space.ranges.ids.length) / 12);
  for (let left = tries; left > 0 && !(run.chosen && run.isOver()); left--) {
    run.details.games = Number(run.details.games ?? 0) + 1;
    if (attempt(run, residual, k, checkpoint)) return true;
  }
  return false;
}

export function solveByGame(run: Run): void {
  const quick = run.goal.firstAnswer(run.model, run.random);
  withReserve(run, quick, (checkpoint) => {
    const succeeds = (k: number): boolean => succeedsAt(run, k, checkpoint);
    // A game can succeed only if 8k is at least the fractional optimum, which no answer is below.
    let k = Math.max(1, Math.ceil(quick.length / 4));
    if (succeeds(k)) while (k > 1 && !run.isOver() && succeeds((k = Math.ceil(k / 2))));
    else while (!succeeds((k *= 2)));
  });
  run.details.boundFromBob = run.bound;
  // Where preprocessing leaves Bob few ranges to play, disjoint ranges prove more.
  if (run.bound === 0 || !run.isOver()) run.certifyQuickly(false);
}
