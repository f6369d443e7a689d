import { Incidence } from "../../geometry/incidence";
import { type Geometry, type Instance, ShapeKind, type Side } from "../../instance/instance";
import type { Fix } from "../../language/diagnostic";
import { inMetres } from "../../language/quantities";
import { spaceOf } from "../../spaces/space-of";
import { roundTowards, toDigits } from "../text/numbers";
import { centreDistance } from "./distance";
import { numbersOf, somePoints, someShapes } from "./excerpt";
import type { SourceLines } from "./source-lines";
import type { Surroundings } from "./surroundings";
import { safeLabel } from "../text/nouns";

const RADIUS_DIGITS = 4;

/** Edits that give a typed, unreachable item one more item that meets it. Each has passed the exact test. */
export function reachFixes(
  instance: Instance,
  side: Side,
  index: number,
  around: Surroundings | undefined,
  lines: SourceLines,
): Fix[] {
  const nearest = around?.nearestTypedDisk?.index;
  if (side === "points") return nearest === undefined ? [] : growDisk(instance, nearest, index, lines);
  return [
    ...addPoint(instance, index, lines),
    ...(nearest === undefined ? [] : growDisk(instance, index, nearest, lines)),
  ];
}

function growDisk(instance: Instance, disk: number, point: number, lines: SourceLines): Fix[] {
  const line = instance.shapes.lines[disk];
  const statement = lines.statement(line);
  const radius = statement?.type === "item" ? statement.radius : undefined;
  if (!radius || radius.kind === "column") return [];
  const unit = (radius.kind === "number" ? radius.number : radius.high).unit?.word;
  const needed = centreDistance(instance, disk, point) / inMetres(1, unit);
  if (!Number.isFinite(needed)) return [];

  const pair = pairOf(instance, disk, somePoints(instance, Int32Array.of(point)));
  const reaches = (value: number): boolean => {
    pair.shapes.parameters[instance.dimension] = inMetres(value, unit);
    return new Incidence(pair).contains(0, 0);
  };
  // The distance is only close, so the first try is a little short of it, and the later ones a little beyond.
  const tries = [1 - 1e-9, 1 + 1e-9, 1.001, 1.1].map((factor) => roundTowards(needed * factor, RADIUS_DIGITS, 1));
  const grown = tries.find(reaches);
  if (grown === undefined) return [];
  const text = `${grown}${unit ?? ""}`;
  const [name, target] = [safeLabel(instance, "shapes", disk), safeLabel(instance, "points", point)];
  const span = { line, start: radius.start, end: radius.end };
  return [{ title: `Grow ${name} to radius ${text}, to reach ${target}`, edits: [{ span, text }] }];
}

function addPoint(instance: Instance, shape: number, lines: SourceLines): Fix[] {
  const inside = (position: number[]): boolean =>
    position.every(Number.isFinite) &&
    new Incidence(pairOf(instance, shape, { count: 1, coordinates: Float64Array.from(position) })).contains(0, 0);
  const position = positionsToTry(instance, shape).find(inside);
  if (!position) return [];
  const line = instance.shapes.lines[shape];
  const end = lines.line(line).length;
  const written = spaceOf(instance).writePosition(position, 0);
  const edit = { span: { line, start: end, end }, text: `\npoint ${written}` };
  return [{ title: `Add a point at ${written}, inside ${safeLabel(instance, "shapes", shape)}`, edits: [edit] }];
}

/** Short numbers well inside the shape first, and a corner as the last resort. */
function positionsToTry(instance: Instance, shape: number): number[][] {
  const { dimension } = instance;
  const numbers = Array.from(numbersOf(instance, "shapes", shape));
  const first = numbers.slice(0, dimension);
  const kind = instance.shapes.kinds[shape];
  if (kind === ShapeKind.Ball) return [first];
  const shortened = (position: number[]): number[][] => [6, 15].map((n) => position.map((x) => toDigits(x, n)));
  if (kind === ShapeKind.Halfspace) {
    const length = Math.hypot(...first);
    const foot = numbers[dimension] / length;
    const depths = [1, Math.abs(foot) / 100];
    return depths.flatMap((depth) => shortened(first.map((a) => (a / length) * (foot - depth) + 0)));
  }
  const middle = (corners: number[]): number[] =>
    first.map(
      (_, axis) =>
        corners.reduce((sum, x, at) => sum + (at % dimension === axis ? x : 0), 0) / (corners.length / dimension),
    );
  const ears = kind === ShapeKind.Polygon ? [0, 2, 4, 6].map((at) => numbers.slice(at, at + 6)) : [];
  return [...[numbers, ...ears].flatMap((corners) => shortened(middle(corners))), first];
}

function pairOf(instance: Instance, shape: number, points: Geometry["points"]): Geometry {
  const { space, dimension } = instance;
  return { space, dimension, points, shapes: someShapes(instance, Int32Array.of(shape)) };
}
