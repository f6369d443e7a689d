import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { joined, keep, upTo } from "../../numeric/lists";
import type { Approach, Solving } from "../approaches/approach";
import type { Gap, Limits } from "../result";
import { NOTHING } from "./answer";
import { cover } from "./cover";
import { Question, withoutAreas } from "./question";
import { findRadius } from "./radius";
import { findReach, gapsOf } from "./reach";
import { mostBought, refusalOfCover, refusalOfRadius } from "./refusals";
import { Standing } from "./standing";

interface Posed {
  readonly question: Question;
  readonly limits: Limits;
}

const NONE = new Int32Array(0);
const covers = new WeakMap<Instance, Posed>();

function limitsOf(unreachable: Int32Array, gaps: Gap[], refusal?: string): Limits {
  return { unreachable, ...(gaps.length > 0 && { gaps }), ...(refusal !== undefined && { refusal }) };
}

function poseCover(solving: Solving, request: SolveRequest): Posed {
  const { instance } = solving;
  const question = new Question(instance);
  const refusal = refusalOfCover(question);
  if (refusal !== undefined) return { question, limits: limitsOf(NONE, [], refusal) };
  const unreachable = instance.points.count > 0 ? solving.of(withoutAreas(instance)).limits(request).unreachable : NONE;
  if (unreachable.length > 0) {
    const supply = question.supplyOf({ chosen: joined(question.required, question.optional), disks: [] });
    for (const point of unreachable) question.needs[point] = supply[point];
  }
  return { question, limits: limitsOf(unreachable, findReach(question)) };
}

/** Any disk reaches everywhere at some radius, so only their number can fall short. */
function poseRadius({ instance }: Solving, budget: number): Posed {
  const asked = new Question(instance);
  const { chosen, count } = mostBought(asked, budget);
  const question = new Question(instance, Math.min(asked.mostDemand, chosen.length + count));
  const unreachable = keep(upTo(instance.points.count), (point) => question.needs[point] < asked.needs[point]);
  const gaps = question.areas.flatMap(({ demand }, area) =>
    demand > question.mostDemand ? gapsOf(area, question.coverage(area, NOTHING).openings(1)) : [],
  );
  return { question, limits: limitsOf(unreachable, gaps, refusalOfRadius(asked, budget)) };
}

function pose(solving: Solving, request: SolveRequest): Posed {
  if (request.problem === "smallest-radius") return poseRadius(solving, request.budget!);
  const posed = covers.get(solving.instance) ?? poseCover(solving, request);
  covers.set(solving.instance, posed);
  return posed;
}

export const AREA: Approach = {
  takes: ({ areas }) => areas !== undefined,
  task: "cover an area",
  limits: (solving, request) => pose(solving, request).limits,
  async solve(solving, request, attempt) {
    const { question, limits } = pose(solving, request);
    const { refusal, ...rest } = limits;
    // In a range of budgets, the first ones may buy too few disks.
    if (refusal !== undefined && !rest.gaps) throw new Error(refusal);
    const standing = new Standing(solving, request, attempt, question, rest);
    await (request.problem === "smallest-radius" ? findRadius : cover)(standing);
    return standing.result();
  },
};
