import type { Scene } from "../../geometry/scene";
import { chosenSide } from "../../instance/instance";
import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { givenBy, wholeSpaceOf } from "../posed";
import type { Posed } from "../posed";
import { BUDGET } from "./budget";
import { COVER } from "./cover";
import type { Goal } from "./goal";
import { PACK } from "./pack";

type Question = Pick<SolveRequest, "problem" | "budget">;

export function goalOf({ problem, budget }: Question): Goal {
  if (problem === "independent-set") return PACK;
  return budget === undefined ? COVER : BUDGET;
}

export function pose(instance: Instance, scene: Scene, request: Question): Posed {
  const side = chosenSide(request.problem);
  return goalOf(request).pose(wholeSpaceOf(scene, side), givenBy(instance, scene, side), request);
}
