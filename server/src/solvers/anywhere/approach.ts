import { chosenSide } from "../../instance/instance";
import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { sumOf } from "../../numeric/lists";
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

/** Each item is placed by itself, and lists all that it meets. */
const MOST_DEMAND = 100_000;
const MOST_DEMANDS = 50_000_000;
const TOO_MUCH =
  'Beside "anywhere", a demand may be at most 100,000, and all demands together at most 50 million. Lower the demands.';

function asksTooMuch({ reachable }: Siting): boolean {
  return reachable.some((demand) => demand > MOST_DEMAND) || sumOf(reachable) > MOST_DEMANDS;
}

const COVERING: Pick<Approach, "limits" | "solve"> = {
  limits({ instance }, request) {
    const siting = sitingOf(instance, request);
    return { unreachable: unreachableOf(siting), ...(asksTooMuch(siting) && { refusal: TOO_MUCH }) };
  },
  async solve(solving, request, attempt) {
    const siting = sitingOf(solving.instance, request);
    if (asksTooMuch(siting)) throw new Error(TOO_MUCH);
    const standing = new Standing(solving, siting, attempt);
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
