// The least common radius at which a budget buys a cover: a sequence of covers, each starting from the last.
import { reachOf, StraightReach } from "../../geometry/reach";
import { withRadius } from "../../instance/derived";
import type { Start } from "../../instance/instance";
import { sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep, sortedBy, upTo } from "../../numeric/lists";
import type { Approach, Attempt } from "../approaches/approach";
import { fitsMatrix } from "../auto";
import { unionOf } from "../dense/sampling";
import { Pace } from "../pace";
import { wholeSpaceOf } from "../posed";
import type { Result } from "../result";
import { Samples } from "./samples";
import { RadiusSearch } from "./search";
import { rulesOf, Standing } from "./standing";

const SKETCH_ROUNDS = 3;
const GREEDY_ROUNDS = 24;

/** The start as far as the rules and the budget allow it. */
function mended(standing: Standing, { chosen }: Start): Int32Array {
  const { count, cost } = standing.solving.instance.shapes;
  const { required, allowed } = standing.rules;
  const [isAllowed, isRequired] = [flagsOf(allowed, count), flagsOf(required, count)];
  const spent = sumAt(cost, required);
  const isPaid = (site: number): boolean => !spent.add(cost?.[site] ?? 1).exceeds(standing.budget);
  return unionOf(
    count,
    required,
    keep(chosen, (site) => isAllowed[site] > isRequired[site] && isPaid(site)),
  );
}

/** Finds sites that cover at some radius, if the budget buys any. */
async function findAnyCover(standing: Standing): Promise<void> {
  const { reach, rules, request } = standing;
  const { shapes } = standing.solving.instance;
  if (reach instanceof StraightReach) {
    const isRequired = flagsOf(rules.required, shapes.count);
    const others = keep(rules.allowed, (site) => !isRequired[site]);
    const lacking = rules.need.reduce((most, need) => Math.max(most, need - rules.required.length), 0);
    const cheapest = (shapes.cost ? sortedBy(others, shapes.cost) : others).subarray(0, lacking);
    standing.offer(joined(rules.required, cheapest).sort());
  } else if (standing.radius === Infinity) {
    await standing.decide({ radius: reach.widest, algorithm: request.algorithm, effort: 1, timeShare: 0.5 });
  }
}

async function search(standing: Standing): Promise<void> {
  const { solving, request, budget, reach, rules } = standing;
  const { instance } = solving;
  const radii = new RadiusSearch(standing);
  const bought = (budget * rules.allowed.length) / sumAt(instance.shapes.cost, rules.allowed).value() || 1;
  const guess = standing.radius / Math.sqrt(Math.max(1, bought / Math.max(1, standing.chosen.length)));
  if (request.algorithm === "greedy") return radii.sketch(guess, GREEDY_ROUNDS, { algorithm: "greedy", effort: 1 });
  await radii.sketch(guess, SKETCH_ROUNDS);
  if (standing.isOver()) return;
  const space = wholeSpaceOf(solving.of(withRadius(instance, 0.8 * standing.radius)).scene, "shapes");
  if (reach instanceof StraightReach && !fitsMatrix({ space })) return new Samples(standing, reach).search();
  await radii.raiseBound(0.25);
  await radii.improve();
  if (request.algorithm === "exact") await radii.descend(1, 0, Infinity, { algorithm: "exact" });
  else await radii.persist();
}

function resultOf(standing: Standing, firstAnswerMs: number, unmet = standing.rules.unreachable): Result {
  const { solving, request, budget, rules, chosen, radius, bound, pace, covers } = standing;
  const { points, shapes } = solving.instance;
  const all = upTo(points.count);
  const isUnmet = flagsOf(unmet, points.count);
  return {
    ...{ problem: request.problem, algorithm: request.algorithm, seed: request.seed, budget },
    status: unmet.length > 0 ? "partial" : bound === radius ? "optimal" : "feasible",
    ...{ value: radius, bound, chosen, required: rules.required, unreachable: rules.unreachable, unmet },
    cost: sumAt(shapes.cost, chosen).value(),
    metWeight: sumAt(
      points.weight,
      keep(all, (point) => !isUnmet[point]),
    ).value(),
    totalWeight: sumAt(points.weight, all).value(),
    ...{ firstAnswerMs, ms: pace.elapsed(), details: { covers } },
  };
}

/** Where no radius lets the budget cover all: the most that it can cover, and the radius for that. */
async function coverMost(standing: Standing, { effort }: Attempt): Promise<Result> {
  const { solving, request, reach, rules, pace } = standing;
  const { instance } = solving;
  const most = await solving
    .of(withRadius(instance, reach.widest))
    .solve({ ...request, problem: "set-cover", withinMs: pace.slice(1) }, { effort });
  const isUnmet = flagsOf(most.unmet, instance.points.count);
  standing.chosen = most.chosen;
  standing.radius = reach.radiusFor(
    most.chosen,
    rules.need.map((need, point) => (isUnmet[point] ? 0 : need)),
  );
  standing.bound = 0;
  return resultOf(standing, pace.elapsed(), most.unmet);
}

export const RADIUS: Approach = {
  takes: (_, request) => request.problem === "smallest-radius",
  task: "find a smallest radius",
  limits: ({ instance }) => ({ unreachable: rulesOf(instance, reachOf(instance)).unreachable }),
  async solve(solving, request, attempt) {
    const pace = new Pace(solving.environment, attempt.startedAt, request.withinMs);
    const standing = new Standing(solving, request, pace, attempt.effort);
    if (attempt.start) standing.offer(mended(standing, attempt.start));
    await findAnyCover(standing);
    if (standing.radius === Infinity) return coverMost(standing, attempt);
    const firstAnswerMs = pace.elapsed();
    standing.onNews = () => attempt.onImprove?.(resultOf(standing, firstAnswerMs));
    standing.prove(attempt.earlierBound ?? 0);
    await search(standing);
    return resultOf(standing, firstAnswerMs);
  },
};
