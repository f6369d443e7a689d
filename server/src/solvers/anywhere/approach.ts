import { chosenSide } from "../../instance/instance";
import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import type { Approach } from "../approaches/approach";
import { unreachableOf } from "./check";
import { cover } from "./cover";
import { Offers } from "./offers";
import { PACKING } from "./pack";
import { SMALLEST_RADIUS } from "./radius";
import { Siting } from "./siting";
import { Standing } from "./standing";

function sitingOf(instance: Instance, request: SolveRequest): Siting {
  return new Siting(new Offers(instance, chosenSide(request.problem)), request);
}

const COVERING: Pick<Approach, "limits" | "solve"> = {
  limits: ({ instance }, request) => ({ unreachable: unreachableOf(sitingOf(instance, request)) }),
  async solve(solving, request, attempt) {
    const standing = new Standing(solving, sitingOf(solving.instance, request), attempt);
    await cover(standing);
    return standing.result();
  },
};

const BY_PROBLEM = {
  "set-cover": COVERING,
  "hitting-set": COVERING,
  "independent-set": PACKING,
  "smallest-radius": SMALLEST_RADIUS,
};

export const ANYWHERE: Approach = {
  takes: ({ anywhere = [] }, { problem }) =>
    anywhere.some(({ side }) => side === (problem === "independent-set" ? "points" : chosenSide(problem))),
  task: "place items anywhere",
  limits: (solving, request) => BY_PROBLEM[request.problem].limits(solving, request),
  solve: (solving, request, attempt) => BY_PROBLEM[request.problem].solve(solving, request, attempt),
};
