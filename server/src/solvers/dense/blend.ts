import { sumOf } from "../../numeric/lists";
import { exactLoads } from "../bound";
import type { Run } from "../run";

/** Prices are brought to whole numbers of about this total, 2^26, so that their loads add up exactly. */
const WHOLE_TOTAL = 67_108_864;
const MOST_BLENDED = 4;

/**
 * Certifies the prices of the last few rounds together. Each round's overload a few columns that its sample lacked, and
 * each round's other ones, so their sum proves more than any of them. It needs no further pass over the trees.
 */
export class Blend {
  private readonly rounds: { readonly weights: Float64Array; readonly loads: Float64Array }[] = [];

  constructor(private readonly run: Run) {}

  /** Returns the loads under these prices alone, at some scale. */
  certify(y: Float64Array): Float64Array {
    const { run, rounds } = this;
    const scale = WHOLE_TOTAL / (sumOf(y) || 1);
    const weights = y.map((price) => Math.round(scale * price) || 0);
    const loads = exactLoads(run.model, weights);
    rounds.unshift({ weights, loads });
    rounds.length = Math.min(rounds.length, MOST_BLENDED);
    const sum = { weights: new Float64Array(y.length), loads: new Float64Array(loads.length) };
    for (const [i, round] of rounds.entries()) {
      for (const of of ["weights", "loads"] as const) round[of].forEach((amount, at) => (sum[of][at] += amount));
      if (i === 1 || i === rounds.length - 1) run.certifyScaled(sum.weights, sum.loads);
    }
    return loads;
  }
}
