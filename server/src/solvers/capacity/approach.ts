// Covers in which each chosen item serves only so much weight.
import { chosenSide } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { flagsOf, keep, upTo } from "../../numeric/lists";
import type { Approach, Attempt, Solving } from "../approaches/approach";
import type { Result } from "../result";
import { mend, sitesAmong } from "./construct";
import { Flow } from "./flow";
import { Outcome } from "./outcome";
import { problemOf } from "./problem";
import { price, search } from "./search";
import { Standing } from "./standing";
import { supplyOf } from "./supply";
import { tidy } from "./tidy";

/** The work that goes to short distances in the assignment of a streamed result, and of the last. */
const HASTY_ASSIGNING = 2e6;
const CAREFUL_ASSIGNING = 1e8;
const GREEDY_PRICE_STEPS = 30;

async function solve(solving: Solving, request: SolveRequest, attempt: Attempt): Promise<Result> {
  const { environment, scene } = solving;
  const { startedAt, effort, enough, decides, countsWork, onImprove } = attempt;
  const supply = supplyOf(solving, chosenSide(request.problem));
  if ("refusal" in supply) throw new Error(supply.refusal);
  const problem = problemOf(supply, request);
  const outcome = new Outcome(solving, request, supply, problem);
  const resultOf = (standing: Standing, work: number): Result => ({
    ...outcome.verified(standing, work),
    firstAnswerMs: Math.round(standing.firstAnswerAt - startedAt),
    ms: Math.round(environment.now() - startedAt),
    details: { ...standing.details },
  });
  const sense = problem.kind === "budget" ? -1 : 1;
  const standing = new Standing(problem, environment, {
    seed: request.seed,
    deadline: startedAt + (request.withinMs ?? Infinity),
    effort,
    countsWork,
    suffices: (loss, bound) =>
      enough !== undefined &&
      (sense * outcome.valueAt(loss) <= sense * enough ||
        (decides === true && sense * outcome.boundAt(bound) > sense * enough)),
    publish: onImprove && ((improved) => onImprove(resultOf(improved, HASTY_ASSIGNING))),
  });

  const fileIndex = scene.fileIndex[supply.side];
  const isStart = flagsOf(attempt.start?.chosen ?? [], fileIndex.length);
  const start = keep(upTo(fileIndex.length), (site) => isStart[fileIndex[site]] === 1);
  const flow = new Flow(problem.network);
  for (const sites of start.length > 0 ? [start, new Int32Array(0)] : [start]) {
    flow.become(sitesAmong(problem, sites));
    standing.offer(mend(problem, flow, () => standing.isOver()));
    if (sites === start) price(standing, 0);
    if (standing.isOver()) break;
  }
  if (!standing.isOver()) {
    if (request.algorithm === "greedy") price(standing, GREEDY_PRICE_STEPS);
    else await search(standing, request.algorithm === "exact");
  }
  tidy(standing, start);
  return resultOf(standing, environment.shouldStop() ? HASTY_ASSIGNING : CAREFUL_ASSIGNING);
}

export const CAPACITY: Approach = {
  takes: (instance, { problem }) =>
    problem !== "independent-set" && instance[chosenSide(problem)].capacity !== undefined,
  task: "keep to capacities",
  limits: (solving, { problem }) => {
    const supply = supplyOf(solving, chosenSide(problem));
    return "refusal" in supply ? supply : supply.limits;
  },
  solve,
};
