// Section 6: an independent set from Bob's strategy.
import { joined, keep, nonZero, sortedBy } from "../../numeric/lists";
import { log2 } from "../../numeric/logarithm";
import { fillPacking, packingOrder } from "../finish";
import type { Run } from "../run";
import { spectatorOf } from "./game";
import { play } from "./play";
import { withReserve } from "./reserve";
import type { Checkpoint } from "./reserve";
import { preprocess } from "./residual";

function attempt(run: Run, k: number, smallestFirst: Int32Array, checkpoint: Checkpoint): void {
  const { model, random } = run;
  // The game is that of hitting set: Alice plays points and Bob plays shapes.
  const space = model.space.dual();
  const residual = preprocess(space, random, Math.min(1, 10 / k), k / 10, checkpoint);
  const rounds = Math.ceil(3 * k * log2(2 + space.elements.ids.length + space.ranges.ids.length));
  const game = play(space, residual, rounds, random, spectatorOf(run, k, rounds, 0, checkpoint));
  const { alice, bob } = game;

  // Chan and Har-Peled's rounding keeps a shape that fits with probability k/6 times its share of Bob's plays.
  const played = nonZero(bob);
  const drawn = keep(played, (shape) => random.next() < ((k / 6) * bob[shape]) / rounds);
  const raw = fillPacking(model.space, new Int32Array(0), drawn);
  const mostPlayedFirst = sortedBy(played, bob).reverse();
  if (run.offer(fillPacking(model.space, raw, joined(mostPlayedFirst, smallestFirst)))) {
    Object.assign(run.details, { k, rounds, epsilon: 6 / k, rawSize: raw.length, preprocessed: residual.taken.length });
    run.settings.recorder?.keep("Rounding Bob's plays", raw, 0, ...game.weights);
  }

  // Alice's plays pierce what preprocessing left, and its own points the rest.
  for (const point of residual.taken) alice[point] = rounds / k;
  run.certifyScaled(alice);
}

export function packByGame(run: Run): void {
  const smallestFirst = packingOrder(run.model);
  run.certifyQuickly(true);
  const greedy = fillPacking(run.model.space, new Int32Array(0), smallestFirst);
  withReserve(run, greedy, (checkpoint) => {
    // The paper wants k between half the optimum and the optimum, which lies between any packing and the bound.
    for (let k = Math.max(1, greedy.length); !run.chosen || k <= run.bound; k *= 2) {
      for (let left = run.settings.tries ?? 1; left > 0; left--) {
        if (run.chosen && run.isOver()) return;
        run.details.games = Number(run.details.games ?? 0) + 1;
        attempt(run, k, smallestFirst, checkpoint);
      }
    }
  });
}
