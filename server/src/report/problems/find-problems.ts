import { chosenSide, type Instance, otherSide } from "../../instance/instance";
import { type Diagnostic, hasErrors } from "../../language/diagnostic";
import type { SolveRequest } from "../../language/request";
import type { Solver } from "../../solvers/solve";
import { refusal } from "../../solvers/support";
import { clashOf } from "./combinations";
import { overBudget, requiredOverlaps } from "./contradictions";
import { withoutCover, withoutEffect, withoutPoints } from "./no-effect";
import { FILE_START } from "../requests";
import { gapWarnings, shortfallWarnings } from "./shortages";
import { SourceLines } from "./source-lines";
import { beyondAnyRadius, unreachableWarnings } from "./unreachable";

/** A text that was read without errors, and what is asked of it. */
export interface Question {
  readonly text: string;
  readonly instance: Instance;
  readonly requests: readonly SolveRequest[];
}

/** All that can be said before a search, and that needs the requests or the geometry. With an error, none may start. */
export function checkRequests(question: Question, solver: Pick<Solver, "limits">): Diagnostic[] {
  const { text, instance, requests } = question;
  const lines = new SourceLines(text);
  const packing = requests.find(({ problem }) => problem === "independent-set");
  const covering = requests.find(({ problem }) => problem === "set-cover" || problem === "smallest-radius");
  const found = [
    ...requests.flatMap((request) => impossible(instance, request, lines)),
    ...(packing ? [...requiredOverlaps(instance, packing), ...withoutPoints(instance, packing, lines)] : []),
    ...(covering ? withoutCover(instance, covering, lines) : []),
    ...withoutEffect(instance, [...requests, ...instance.requests], lines),
  ];
  if (!hasErrors(found)) {
    const problems = new Set(requests.map(({ problem }) => problem));
    const firsts = [...problems].flatMap((problem) => requests.find((each) => each.problem === problem) ?? []);
    // The first request comes last, so that the solver still holds its model when the search starts.
    for (const request of firsts.reverse()) found.push(...outOfReach(instance, request, solver, lines));
  }
  return withoutRepeats(found).sort((a, b) => a.span.line - b.span.line || a.span.start - b.span.start);
}

function impossible(instance: Instance, request: SolveRequest, lines: SourceLines): Diagnostic[] {
  const clash = clashOf(instance, request, lines);
  return clash ? [clash] : [...unsupported(request, refusal(instance, request)), ...overBudget(instance, request)];
}

function unsupported({ span = FILE_START }: SolveRequest, message: string | undefined): Diagnostic[] {
  return message ? [{ severity: "error", code: "unsupported", span, message }] : [];
}

function outOfReach(
  instance: Instance,
  request: SolveRequest,
  solver: Pick<Solver, "limits">,
  lines: SourceLines,
): Diagnostic[] {
  const { refusal, unreachable, shortfalls = [], gaps = [] } = solver.limits(request);
  if (refusal) return unsupported(request, refusal);
  const side = otherSide(chosenSide(request.problem));
  const warn = request.problem === "smallest-radius" ? beyondAnyRadius : unreachableWarnings;
  return [
    ...warn(instance, side, unreachable, lines),
    ...shortfallWarnings(instance, side, shortfalls, lines),
    ...gapWarnings(instance, gaps),
  ];
}

/** Two problems may run into the same obstacle. */
function withoutRepeats(found: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(found.map((each) => [`${each.span.line} ${each.span.start} ${each.message}`, each])).values()];
}
