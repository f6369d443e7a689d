import type { Scene } from "../geometry/scene";
import { otherSide } from "../instance/instance";
import type { Side } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { sumAt } from "../numeric/decimal";
import { flagsOf, joined, nonZero, pickInts } from "../numeric/lists";
import { ROUNDING_MARGIN } from "./bound";
import { isBetter } from "./goals/goal";
import type { Aim } from "./goals/goal";
import type { Posed } from "./posed";
import type { Certificate, Result } from "./result";
import type { Run } from "./run";

export type Verified = Omit<Result, "firstAnswerMs" | "ms" | "details" | "replay">;

export function insist(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`An answer failed its check and was withheld: ${fault}. This is a fault in Geoset.`);
}

/** The model's answer with the required elements, and with the free ones that are of use. */
function wholeAnswer(goal: Aim, posed: Posed, decided: Int32Array, limit: number | undefined): Int32Array {
  const { required, cost, model } = posed;
  // Costs that are not whole units were added in doubles, which may have let the last one in by a hair.
  while (limit !== undefined && !model.wholeCosts && decided.length > 0) {
    if (!sumAt(cost, joined(required, decided)).exceeds(limit)) break;
    decided = decided.subarray(0, -1);
  }
  const others = joined(required, decided);
  return joined(others, goal.keptFree(posed, others));
}

function certificateOf(scene: Scene, posed: Posed, y: Float64Array): Certificate {
  const fileIndex = scene.fileIndex[otherSide(posed.side)];
  const inFileOrder = new Float64Array(y.length);
  for (let range = 0; range < y.length; range++) inFileOrder[fileIndex[range]] = y[range];
  const indices = nonZero(inFileOrder);
  return {
    indices,
    weights: new Float64Array(indices.length).map((_, i) => posed.valueUnits.toNumber(inFileOrder[indices[i]])),
  };
}

/** The run's bound in the file's terms. */
function boundOf(goal: Aim, { model, valueUnits, settledValue }: Posed, units: number): number {
  const bound = settledValue()
    .add(Math.min(valueUnits.toNumber(units), Number.MAX_VALUE))
    .value();
  if (model.wholeValues && bound < 1e15) return bound;
  // Ten digits, rounded away from the answer.
  return Number((bound * (1 - goal.sense * ROUNDING_MARGIN)).toPrecision(10));
}

/** Checks the run's best answer against the whole instance, trusting nothing that the algorithm counted. */
export function verify(scene: Scene, posed: Posed, request: SolveRequest, run: Run<Aim>): Verified {
  const { goal } = run;
  const { model, side, cost, required, forbidden, reachableDemand } = posed;
  const other = otherSide(side);
  const ranges = scene.indexes[other];
  const decided = run.chosen ?? run.reserve ?? new Int32Array(0);
  const chosen = wholeAnswer(goal, posed, decided, request.budget);
  const isChosen = flagsOf(chosen, model.cost.length);
  insist(nonZero(isChosen).length === chosen.length, "an item was chosen twice");
  insist(!forbidden.some((id) => isChosen[id]), "a forbidden item was chosen");

  const supply = ranges.loads(chosen);
  const spent = sumAt(cost, chosen);
  insist(request.budget === undefined || !spent.exceeds(request.budget), "it is over the budget");
  insist(
    supply.every((count, range) => count >= goal.leastSupply(reachableDemand[range])),
    "a demand is not met",
  );
  insist(
    supply.every((count) => count <= goal.mostSupply),
    "two chosen shapes share a point",
  );

  const { value, metWeight, totalWeight, unmet, isPartial } = goal.tally(posed, chosen, supply);
  const { excess } = posed.valueUnits;
  const isFaithful = posed.valueUnits.toNumber(excess) <= 1e-17 * value;
  const isClosed = run.isOptimal && isFaithful && decided.every((id) => isChosen[id] === 1);
  // Raised amounts can only overstate a bound, which matters where it is a lower one.
  const proved = boundOf(goal, posed, goal.sense > 0 ? Math.max(0, run.bound - excess) : run.bound);
  insist(goal.sense * (proved - value) <= 1e-15 * value, "it beats its own bound");
  const bound = !isClosed && isBetter(goal, proved, value) ? proved : value;

  const inFileOrder = (of: Side, ids: Int32Array): Int32Array => pickInts(scene.fileIndex[of], ids).sort();
  return {
    problem: request.problem,
    algorithm: request.algorithm,
    seed: request.seed,
    ...(request.budget === undefined ? {} : { budget: request.budget }),
    ...(request.share === undefined ? {} : { share: request.share }),
    status: isPartial ? "partial" : bound === value ? "optimal" : "feasible",
    value,
    bound,
    chosen: inFileOrder(side, chosen),
    required: inFileOrder(side, required),
    unreachable: inFileOrder(other, posed.unreachable),
    unmet: inFileOrder(other, unmet),
    cost: spent.value(),
    metWeight,
    totalWeight,
    certificate: certificateOf(scene, posed, run.certificate),
  };
}
