import { chosenSide, otherSide } from "../instance/instance";
import type { Instance } from "../instance/instance";
import { ALGORITHMS } from "../language/request";
import type { Algorithm, SolveRequest } from "../language/request";
import { approachOf } from "./approaches/of-request";

function varies(values: Float64Array | undefined): boolean {
  return values !== undefined && values.some((value) => value !== values[0]);
}

/** What the request asks that the algorithm cannot do. The paper's algorithms count items, and hit each range once. */
function obstacle(instance: Instance, request: SolveRequest, algorithm: Algorithm): string | undefined {
  if (algorithm === "auto" || algorithm === "exact" || algorithm === "greedy") return undefined;
  const approach = approachOf(instance, request);
  if (approach) return approach.task;
  const { problem, budget } = request;
  const side = chosenSide(problem);
  if (problem === "independent-set") {
    if (algorithm !== "game") return "solve independent-set";
    return varies(instance[side].weight) ? "take account of weights that differ" : undefined;
  }
  if (budget !== undefined) return "keep to a budget";
  if (varies(instance[side].cost)) return "take account of costs that differ";
  return instance[otherSide(side)].demand?.some((demand) => demand > 1) ? "meet a demand above 1" : undefined;
}

/** Why the request's algorithm cannot do what the file asks, and which ones can. Nothing if it can. */
export function refusal(instance: Instance, request: SolveRequest): string | undefined {
  const reason = obstacle(instance, request, request.algorithm);
  if (reason === undefined) return undefined;
  const able = ALGORITHMS.filter((algorithm) => obstacle(instance, request, algorithm) === undefined);
  return `The algorithm ${request.algorithm} cannot ${reason}. Use ${able.slice(0, -1).join(", ")} or ${able.at(-1)}.`;
}
