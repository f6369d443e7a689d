// A result as the preview, the SVG and the HTML page show it: what to draw, and the words beside it.
import { chosenSide, type Instance, otherSide } from "../instance/instance";
import { joined, upTo } from "../numeric/lists";
import type { Answer, Curve, Figures, Links, Variant } from "../preview-protocol";
import { verbOf } from "../report/text/achievement";
import { boundInWords, formatBound, formatGap, formatValue } from "../report/text/bound";
import { radiusUnit } from "../report/text/measures";
import { plural, sideNoun } from "../report/text/nouns";
import { formatDuration, toDigits } from "../report/text/numbers";
import { summaryParts } from "../report/text/summary";
import { resultAt } from "../solvers/as-solved";
import type { Result } from "../solvers/result";

export function drawnAnswer(instance: Instance, result: Result): Answer {
  const { problem, value, required, unreachable, unmet, placed, assignment, shortfalls, gaps, changes } = result;
  const first = instance[chosenSide(problem)].count;
  const chosen = placed
    ? joined(
        result.chosen,
        upTo(placed.kinds.length).map((i) => first + i),
      )
    : result.chosen;
  const radius = problem === "smallest-radius" && Number.isFinite(value) ? value : undefined;
  const nearest = assignment ? undefined : nearestListed(instance, result, radius);
  return { chosen, required, unreachable, unmet, placed, assignment, shortfalls, gaps, changes, radius, nearest };
}

function nearestListed(instance: Instance, { problem, chosen }: Result, radius?: number): Links | undefined {
  const { distances, shapes } = instance;
  if (!distances) return undefined;
  const side = chosenSide(problem);
  const isChosen = new Uint8Array(instance[side].count);
  for (const index of chosen) isChosen[index] = 1;
  const { count } = instance[otherSide(side)];
  const [servers, least] = [new Int32Array(count).fill(-1), new Float64Array(count).fill(Infinity)];
  for (const shape of side === "shapes" ? chosen : upTo(shapes.count)) {
    const reach = radius ?? shapes.parameters[shapes.offsets[shape + 1] - 1];
    for (let at = distances.offsets[shape]; at < distances.offsets[shape + 1]; at++) {
      const server = side === "shapes" ? shape : distances.points[at];
      const served = side === "shapes" ? distances.points[at] : shape;
      const length = distances.lengths[at];
      if (!isChosen[server] || length > reach || length >= least[served]) continue;
      servers[served] = server;
      least[served] = length;
    }
  }
  const served = upTo(count).filter((index) => servers[index] >= 0);
  return { served, chosen: served.map((index) => servers[index]) };
}

export function figuresOf(instance: Instance, result: Result, id: string): Figures {
  return {
    id,
    summary: [...summaryParts(instance, result), formatDuration(result.ms)],
    value: formatValue(result, instance),
    bound: formatBound(result, instance),
    gap: formatGap(result),
    meaning: boundInWords(result, instance),
    hasReplay: result.replay !== undefined,
    curve: curveOf(instance, result),
  };
}

/** The result for one budget of its range, if it has that one. */
function resultFor(result: Result, budget: number | undefined): Result | undefined {
  const point = result.curve?.find((each) => each.budget === budget);
  return point && resultAt(result, point);
}

export function stepOf(
  instance: Instance,
  result: Result,
  budget: number | undefined,
  id: string,
): Variant | undefined {
  const step = resultFor(result, budget);
  if (!step) return undefined;
  const figures = figuresOf(instance, step, id);
  // The time is that of the whole range.
  return { answer: drawnAnswer(instance, step), figures: { ...figures, summary: figures.summary.slice(0, -1) } };
}

export function curveOf(instance: Instance, result: Result): Curve | undefined {
  const { curve, problem, totalWeight } = result;
  if (!curve) return undefined;
  if (problem !== "smallest-radius") {
    const needs = otherSide(chosenSide(problem));
    const subject = instance[needs].weight ? "weight" : plural(sideNoun(instance, needs));
    const title = `${subject[0].toUpperCase()}${subject.slice(1)} ${verbOf(result).past}`;
    return { title, total: totalWeight, steps: curve.map(({ budget, value, bound }) => ({ budget, value, bound })) };
  }
  const stored = radiusUnit(instance);
  const inKilometres = stored === "m" && curve.some(({ value }) => value >= 1000 && value < Infinity);
  const unit = inKilometres ? "km" : stored;
  const inUnit = (length: number): number => (inKilometres ? toDigits(length / 1000, 15) : length);
  const steps = curve.map(({ budget, status, value, bound }) =>
    status === "partial" ? { budget, bound: 0 } : { budget, value: inUnit(value), bound: inUnit(bound) },
  );
  return { title: unit ? `Radius (${unit})` : "Radius", steps };
}
