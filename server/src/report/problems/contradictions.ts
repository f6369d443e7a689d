import { Incidence } from "../../geometry/incidence";
import { chosenSide, type Instance, type Rule, type Side } from "../../instance/instance";
import type { Diagnostic, RelatedPlace } from "../../language/diagnostic";
import type { SolveRequest } from "../../language/request";
import { safeText } from "../../language/quoting";
import { sumAt } from "../../numeric/decimal";
import { FILE_START } from "../requests";
import { flagged, ruleMask } from "../rule-mask";
import { counted, safeLabel, sideNoun } from "../text/nouns";
import { formatNumber } from "../text/numbers";

const MOST_PLACES = 10;
const MOST_SHARED_POINTS = 1000;

/** The required items alone cost more than the budget, or than the first of a range. */
export function overBudget(instance: Instance, request: SolveRequest): Diagnostic[] {
  const { problem, budgets, span } = request;
  const budget = budgets?.[0] ?? request.budget;
  if (budget === undefined) return [];
  const side = chosenSide(problem);
  const required = flagged(ruleMask(instance, side, "require"));
  const cost = sumAt(instance[side].cost, required);
  if (!cost.exceeds(budget)) return [];
  const rules = requiring(instance, side);
  const related = rules.slice(0, MOST_PLACES).map((rule) => ({
    span: rule.span,
    message: `Requiring ${safeText(rule.name)} costs ${formatNumber(sumAt(instance[side].cost, rule[side]).value())}.`,
  }));
  const subject = counted(required.length, `required ${sideNoun(instance, side)}`);
  const message =
    `${subject} ${required.length === 1 ? "costs" : "cost"} ${formatNumber(cost.value())}, which is more than the ` +
    (budgets
      ? `first budget, ${formatNumber(budget)}. Begin the range at ${cost.value()} or more, or require fewer.`
      : `budget of ${formatNumber(budget)}. Raise the budget, or require fewer.`);
  return [
    { severity: "error", code: "required-over-budget", span: span ?? rules[0]?.span ?? FILE_START, message, related },
  ];
}

/** Required shapes that share a point, and so cannot both be in an independent set. */
export function requiredOverlaps(instance: Instance, request: SolveRequest): Diagnostic[] {
  const required = flagged(ruleMask(instance, "shapes", "require"));
  if (required.length < 2) return [];
  const among = new Incidence(instance).among("shapes", required);
  const found = new Map<string, Diagnostic>();
  let sharedPoints = 0;
  for (let point = 0; point < instance.points.count; point++) {
    const holders = among.meeting(point);
    if (holders.length < 2) continue;
    const pair = `${holders[0]} ${holders[1]}`;
    if (!found.has(pair)) found.set(pair, overlap(instance, request, holders[0], holders[1], point));
    if (found.size === MOST_PLACES || ++sharedPoints === MOST_SHARED_POINTS) break;
  }
  return [...found.values()];
}

function overlap(instance: Instance, request: SolveRequest, first: number, second: number, point: number): Diagnostic {
  const rules = requiring(instance, "shapes");
  const [earlier, later] = [first, second].map(
    (shape) => rules.find((rule) => rule.shapes.includes(shape)) ?? rules[0],
  );
  const [a, b] = [first, second].map((shape) => safeLabel(instance, "shapes", shape));
  const related: RelatedPlace[] = earlier === later ? [] : [{ span: earlier.span, message: `This requires ${a}.` }];
  if (request.span) related.push({ span: request.span, message: "This asks for an independent set." });
  const message =
    `${a} and ${b} are both required, but both hold ${safeLabel(instance, "points", point)}, ` +
    "so no independent set has them both.";
  return { severity: "error", code: "required-overlap", span: later.span, message, related };
}

function requiring(instance: Instance, side: Side): Rule[] {
  return instance.rules.filter((rule) => rule.kind === "require" && rule[side].length > 0);
}
