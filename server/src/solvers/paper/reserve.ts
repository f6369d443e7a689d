// The paper's algorithms have no answer until they end, so a quick one stands in while they run.
import type { NetOptions } from "../../geometry/net";
import { Random } from "../../numeric/random";
import type { Run } from "../run";

const STEPS_BETWEEN_LOOKS = 1024;

class CutShort extends Error {}

/** Called at every small step. It leaves the algorithm once the run is over. */
export type Checkpoint = () => void;

/** Runs the algorithm, and gives the run the reserve if the algorithm is cut short before it has an answer. */
export function withReserve(run: Run, reserve: Int32Array, algorithm: (checkpoint: Checkpoint) => void): void {
  run.holdInReserve(reserve);
  let steps = 0;
  try {
    algorithm(() => {
      if (++steps % STEPS_BETWEEN_LOOKS === 0 && run.isOver()) throw new CutShort();
    });
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
  }
  if (run.chosen) return;
  run.offer(reserve);
  run.details.cutShort = true;
}

/** For a net finder: passes on what `mayBeHeavy` says of each range, at a checkpoint. */
export function watched(checkpoint: Checkpoint, mayBeHeavy?: (range: number) => boolean): NetOptions {
  return { mayBeHeavy: (range) => (checkpoint(), mayBeHeavy?.(range) ?? true) };
}

/** A quick cover, from random numbers of its own so that the algorithm's stay as they are. */
export function quickCover({ goal, model, settings }: Run): Int32Array {
  return goal.firstAnswer(model, new Random(settings.seed, 1));
}
