// Section 2: the baseline, which finds a whole net for each doubling.
import { dropRedundant } from "../finish";
import type { Run } from "../run";
import { quickCover, watched, withReserve } from "./reserve";
import type { Checkpoint } from "./reserve";
import { doublingLimit, firstGuess } from "./rounds";

/** Returns whether the run has its answer. */
function attempt(run: Run, k: number, checkpoint: Checkpoint): boolean {
  const { model, random } = run;
  const { space } = model;
  const weights = space.weighElements();
  const epsilon = 1 / (2 * k);
  for (let doublings = 0; doublings <= doublingLimit(k, space.elements.ids.length); doublings++) {
    const unhit = space.weighRanges();
    const net = space.findNet(weights, epsilon, unhit, random, watched(checkpoint));
    if (unhit.total === 0) {
      Object.assign(run.details, { k, rounds: doublings + 1, epsilon, rawSize: net.length, doublings });
      return run.offer(dropRedundant(model, net));
    }
    // The net hits every heavy range, so one that it misses is light.
    weights.scale(unhit.sample(random), 2);
  }
  return false;
}

export function solveByBronnimannGoodrich(run: Run): void {
  withReserve(run, quickCover(run), (checkpoint) => {
    for (let k = firstGuess(run); !attempt(run, k, checkpoint);) k *= 2;
  });
}
