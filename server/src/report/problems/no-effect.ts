import { chosenSide, type Instance, otherSide, type Side } from "../../instance/instance";
import { writeName } from "../../language/characters";
import type { Diagnostic } from "../../language/diagnostic";
import type { SolveRequest } from "../../language/request";
import { ALL_ATTRIBUTES, type AnyAttribute } from "../../language/vocabulary";
import { FILE_START } from "../requests";
import { isMaximizing } from "../text/bound";
import type { SourceLines } from "./source-lines";

const WHERE_IT_COUNTS: Record<AnyAttribute, Record<Side, string>> = {
  cost: {
    points: "It counts where points are chosen, in hitting-set.",
    shapes: "It counts in set-cover; an independent set goes by weight.",
  },
  capacity: {
    points: "It counts where points are chosen, in hitting-set. What a point needs is its weight.",
    shapes: "It counts where shapes are chosen, in set-cover. What a shape needs is its weight.",
  },
  demand: {
    points: "It counts where points are covered, in set-cover.",
    shapes: "It counts where shapes are hit, in hitting-set.",
  },
  weight: {
    points: "It counts in set-cover with a budget, a share or capacities; the price of choosing a point is its cost.",
    shapes:
      "It counts in independent-set, and in hitting-set with a budget, a share or capacities; the price of choosing a shape is its cost.",
  },
};

/** Attributes that no request looks at, which is seldom what their author meant. */
export function withoutEffect(instance: Instance, requests: readonly SolveRequest[], lines: SourceLines): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const side of ["points", "shapes"] as const) {
    for (const attribute of ALL_ATTRIBUTES) {
      if (requests.some((request) => sideThatCounts(instance, attribute, request) === side)) continue;
      const usual = attribute === "capacity" ? Infinity : 1;
      const first = instance[side][attribute]?.findIndex((value) => value !== usual) ?? -1;
      if (first < 0) continue;
      const what = `The ${attribute} of ${side} has no effect on what is solved here.`;
      const span = lines.attributeSpan(instance[side].lines[first], attribute);
      found.push({
        severity: "warning",
        code: "no-effect",
        span,
        message: `${what} ${WHERE_IT_COUNTS[attribute][side]}`,
      });
    }
  }
  return found;
}

/** Many expect shapes to exclude each other by overlapping. */
export function withoutPoints(
  { points, shapes, anywhere, dimension, distances }: Instance,
  { span = FILE_START }: SolveRequest,
  lines: SourceLines,
): Diagnostic[] {
  if (points.count > 0 || anywhere || shapes.count < 2) return [];
  const canPlace = dimension === 2 && !distances && !shapes.capacity;
  const message =
    "This file has no points, so overlaps count for nothing: two shapes exclude each other only by holding the same " +
    (canPlace
      ? 'point. Add "points anywhere", so that no two may meet at all, or the points that they may not share.'
      : 'point. Add the points that they may not share, such as a fine "points grid" over the area.');
  const end = lines.line(span.line).length;
  const edits = [{ span: { line: span.line, start: end, end }, text: "\npoints anywhere" }];
  const fixes = canPlace ? [{ title: 'Add "points anywhere"', edits }] : [];
  return [{ severity: "warning", code: "no-points", span, message, fixes }];
}

/** Many expect a region to be covered without saying so. */
export function withoutCover(
  { points, shapes, anywhere = [], regions = [], areas }: Instance,
  { span = FILE_START }: SolveRequest,
  lines: SourceLines,
): Diagnostic[] {
  if (points.count > 0 || areas || regions.length === 0 || shapes.count + anywhere.length === 0) return [];
  const region = regions[anywhere.find(({ inside }) => inside !== undefined)?.inside ?? 0];
  const statement = `cover ${writeName(region.name)}`;
  const message = `This file has nothing to cover: no points, and no region that it asks for. Add a line such as: ${statement}`;
  const { line } = region.span;
  const end = lines.line(line).length;
  const fixes = [{ title: `Add "${statement}"`, edits: [{ span: { line, start: end, end }, text: `\n${statement}` }] }];
  return [{ severity: "warning", code: "no-points", span, message, fixes }];
}

function sideThatCounts(instance: Instance, attribute: AnyAttribute, request: SolveRequest): Side | undefined {
  const side = chosenSide(request.problem);
  if (request.problem === "independent-set") return attribute === "weight" ? side : undefined;
  if (attribute === "cost" || attribute === "capacity") return side;
  const weighs = isMaximizing(request) || request.share !== undefined || instance[side].capacity !== undefined;
  return attribute === "demand" || weighs ? otherSide(side) : undefined;
}
