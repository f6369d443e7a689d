import { chosenSide } from "../../instance/instance";
import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import type { Approach } from "../approaches/approach";
import { unreachableOf } from "./check";
import { cover } from "./cover";
import { Offers } from "./offers";
import { Siting } from "./siting";
import { Standing } from "./standing";

function sitingOf(instance: Instance, request: SolveRequest): Siting {
  return new Siting(new Offers(instance, chosenSide(request.problem)), request);
}

export const ANYWHERE: Approach = {
  takes: ({ anywhere }, { problem }) => anywhere?.some(({ side }) => side === chosenSide(problem)) ?? false,
  task: "place items anywhere",
  limits: ({ instance }, request) => ({ unreachable: unreachableOf(sitingOf(instance, request)) }),
  async solve(solving, request, attempt) {
    const standing = new Standing(solving, sitingOf(solving.instance, request), attempt);
    await cover(standing);
    return standing.result();
  },
};
