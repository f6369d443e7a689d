// From a request in the file's terms to a run in a model's, and back.
import { otherSide } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { flagsOf, keep } from "../numeric/lists";
import type { Attempt, Solving } from "./approaches/approach";
import type { Aim } from "./goals/goal";
import { Recorder } from "./paper/recorder";
import type { Posed } from "./posed";
import type { Certificate, Result } from "./result";
import { Run } from "./run";
import { verify } from "./verify";

/** A value that is reached exactly must not be missed through the rounding of its units. */
const LENIENCE = 1e-12;

function inUnits({ valueUnits, settledValue }: Posed, sense: number, value: number): number {
  return (value * (1 + sense * LENIENCE) - settledValue().value()) / valueUnits.toNumber(1);
}

/** The weights by id and in the model's units. */
function pricesOf({ scene }: Solving, posed: Posed, { indices, weights }: Certificate): Float64Array {
  const fileIndex = scene.fileIndex[otherSide(posed.side)];
  const inFileOrder = new Float64Array(fileIndex.length);
  indices.forEach((index, i) => (inFileOrder[index] = weights[i] / posed.valueUnits.toNumber(1)));
  const prices = new Float64Array(fileIndex.length);
  for (const range of posed.model.space.ranges.ids) prices[range] = inFileOrder[fileIndex[range]];
  return prices;
}

/** Lets an algorithm work on a posed request, and checks whatever it finds. */
export async function runGoal<G extends Aim>(
  solving: Solving,
  goal: G,
  posed: Posed,
  request: SolveRequest,
  attempt: Attempt,
  algorithm: (run: Run<G>) => void | Promise<void>,
): Promise<Result> {
  const { scene, environment } = solving;
  const { startedAt, effort, start, weights, enough, decides, countsWork, memory, onImprove } = attempt;
  const resultOf = (run: Run<Aim>): Result => ({
    ...verify(scene, posed, request, run),
    firstAnswerMs: Math.round(run.firstAnswerAt - startedAt),
    ms: Math.round(environment.now() - startedAt),
    details: { ...run.details },
  });
  const recorder = attempt.replay ? new Recorder(scene) : undefined;
  const run = new Run(goal, posed.model, environment, {
    ...{ seed: request.seed, tries: request.tries, deadline: startedAt + (request.withinMs ?? Infinity) },
    ...{ effort, decides, countsWork, memory, recorder },
    enough: enough === undefined ? undefined : inUnits(posed, goal.sense, enough),
    publish: onImprove && ((improved) => onImprove(resultOf(improved))),
  });
  if (start) {
    const fileIndex = scene.fileIndex[posed.side];
    const isInStart = flagsOf(start.chosen, fileIndex.length);
    run.beginFrom(keep(posed.model.space.elements.ids, (id) => isInStart[fileIndex[id]] === 1));
  }
  if (weights?.indices.length) {
    const prices = (run.firstPrices = pricesOf(solving, posed, weights));
    if (goal.bestScale) run.certifyScaled(prices.slice());
    else run.certify(prices.slice());
  }
  await algorithm(run);
  if (run.chosen && goal.trim) run.chosen = goal.trim(run.model, run.chosen);
  const replay = recorder?.replay(posed.side);
  return replay ? { ...resultOf(run), replay } : resultOf(run);
}
