import { chosenSide, type Instance, otherSide, type Side } from "../instance/instance";
import { flagged, ruleMask } from "../report/rule-mask";
import type { Result } from "../solvers/result";

/** The first four are for the side that is chosen from. In an independent set every point is `plain`. */
export const STATUSES = [
  "unchosen",
  "forbidden",
  "chosen",
  "required",
  "plain",
  "met",
  "optional",
  "unmet",
  "unreachable",
] as const;
export type Status = (typeof STATUSES)[number];

/** What became of each item in a result, as positions in `STATUSES`. */
export function statuses(instance: Instance, result: Result): Record<Side, Uint8Array> {
  const side = chosenSide(result.problem);
  const packing = result.problem === "independent-set";
  const { count, demand } = instance[otherSide(side)];
  const candidates = new Uint8Array(instance[side].count);
  const targets = new Uint8Array(count).fill(STATUSES.indexOf(packing ? "plain" : "met"));
  const assign = (codes: Uint8Array, indices: Int32Array, status: Status): void => {
    const code = STATUSES.indexOf(status);
    for (const index of indices) codes[index] = code;
  };
  assign(candidates, flagged(ruleMask(instance, side, "forbid")), "forbidden");
  assign(candidates, result.chosen, "chosen");
  assign(candidates, result.required, "required");
  if (demand && !packing) assign(targets, flagged(Uint8Array.from(demand, (each) => Number(each === 0))), "optional");
  assign(targets, result.unmet, "unmet");
  assign(targets, result.unreachable, "unreachable");
  return side === "points" ? { points: candidates, shapes: targets } : { points: targets, shapes: candidates };
}
