// A small part of a question, handed to the ordinary solvers as an instance of its own.
import type { Instance, Side, Start } from "../instance/instance";
import { withOnly } from "../instance/subset";
import type { SolveRequest } from "../language/request";
import { nonZero, pickFloats } from "../numeric/lists";
import type { Environment } from "../solvers/environment";
import type { Certificate, Result } from "../solvers/result";
import { Solver } from "../solvers/solve";
import type { Setting } from "./setting";

/** Up to this many items are searched. More are only mended, and given a greedy answer to beat. */
export const MOST_SEARCHED = 3000;
/** Of the usual work of a search. */
const EFFORT = 0.05;
/** Only a slow machine, or a question that is hard to bound, runs into this. */
const LIMIT_MS = 1000;

export interface Window {
  /** Sorted. */
  readonly elements: Int32Array;
  readonly ranges: Int32Array;
  /** Where they differ from the instance's, for all of its items. */
  readonly cost?: Float64Array;
  readonly demand?: Float64Array;
  readonly budget?: number;
  /** Chosen elements that leave the answer, unless the window has them and chooses them again. */
  readonly dropped?: Int32Array;
}

export function solveBriefly(
  solver: Solver,
  request: SolveRequest,
  from: { readonly start?: Start; readonly weights?: Certificate; readonly effort?: number },
  mostSearched = MOST_SEARCHED,
): Promise<Result> {
  const { points, shapes } = solver.instance;
  const algorithm = points.count + shapes.count <= mostSearched ? "auto" : "greedy";
  const brief = { ...request, algorithm, withinMs: LIMIT_MS, tries: undefined, start: undefined } as const;
  return solver.solve(brief, { effort: EFFORT, countsWork: true, ...from });
}

/** Indices in the result are places in the window's lists. `chosen` and `weights` are for all items. */
export function solveWindow(
  setting: Setting,
  window: Window,
  environment: Environment,
  { chosen, weights, effort }: { chosen?: Float64Array; weights?: Float64Array; effort?: number },
): Promise<Result> {
  const { request, elements, ranges } = setting;
  const kept = { [elements]: window.elements, [ranges]: window.ranges } as Record<Side, Int32Array>;
  const part = withOnly({ ...setting.instance, rules: [] }, kept);
  const costName = request.problem === "independent-set" ? "weight" : "cost";
  const instance: Instance = {
    ...part,
    [elements]: { ...part[elements], ...(window.cost && { [costName]: pickFloats(window.cost, window.elements) }) },
    [ranges]: { ...part[ranges], ...(window.demand && { demand: pickFloats(window.demand, window.ranges) }) },
  };
  return solveBriefly(
    new Solver(instance, environment),
    { ...request, budget: window.budget },
    {
      start: chosen && { chosen: nonZero(pickFloats(chosen, window.elements)) },
      weights: weights && certificateOf(pickFloats(weights, window.ranges)),
      ...(effort !== undefined && { effort }),
    },
  );
}

export function certificateOf(weights: Float64Array): Certificate {
  const indices = nonZero(weights);
  return { indices, weights: pickFloats(weights, indices) };
}
