import { chosenSide, type Instance, otherSide } from "../../instance/instance";
import { type Diagnostic, hasErrors } from "../../language/diagnostic";
import type { SolveRequest } from "../../language/request";
import type { Solver } from "../../solvers/solve";
import { refusal } from "../../solvers/support";
import { overBudget, requiredOverlaps } from "./contradictions";
import { withoutEffect, withoutPoints } from "./no-effect";
import { FILE_START } from "../requests";
import { SourceLines } from "./source-lines";
import { unreachableWarnings } from "./unreachable";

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
  const found = [
    ...requests.flatMap((request) => impossible(instance, request)),
    ...(packing ? [...requiredOverlaps(instance, packing), ...withoutPoints(instance, packing)] : []),
    ...withoutEffect(instance, [...requests, ...instance.requests], lines),
  ];
  if (!hasErrors(found)) {
    const problems = new Set(requests.map(({ problem }) => problem));
    const firsts = [...problems].flatMap((problem) => requests.find((each) => each.problem === problem) ?? []);
    // The first request comes last, so that the solver still holds its model when the search starts.
    for (const request of firsts.reverse()) {
      found.push(
        ...unreachableWarnings(
          instance,
          otherSide(chosenSide(request.problem)),
          solver.limits(request).unreachable,
          lines,
        ),
      );
    }
  }
  return found.sort((a, b) => a.span.line - b.span.line || a.span.start - b.span.start);
}

function impossible(instance: Instance, request: SolveRequest): Diagnostic[] {
  const span = request.span ?? FILE_START;
  if (request.problem === "independent-set" && request.budget !== undefined) {
    const message = "An independent set takes no budget. A budget applies to hitting-set and set-cover.";
    return [{ severity: "error", code: "budget-not-allowed", span, message }];
  }
  if (request.tries !== undefined && request.algorithm !== "game") {
    const message = `Only the algorithm game takes tries, and this is solved with ${request.algorithm}. Choose game, or give no tries.`;
    return [{ severity: "error", code: "tries-not-allowed", span, message }];
  }
  const message = refusal(instance, request);
  const refused: Diagnostic[] = message ? [{ severity: "error", code: "unsupported", span, message }] : [];
  return [...refused, ...overBudget(instance, request)];
}
