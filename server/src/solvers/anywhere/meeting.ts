// Whether two closed shapes have a position in common, be it a decimal or not.
import { ShapeKind } from "../../instance/instance";
import { boundsOf, hasCorners, partsOf } from "../../instance/rings";
import type { Ring } from "../../instance/rings";
import { onCommonScale } from "../../numeric/decimal";
import { turned } from "../../numeric/longitudes";
import { type Edge, edgesMeet } from "../../numeric/orientation";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import type { Ground, Position } from "./ground";

export interface Shape {
  readonly kind: ShapeKind;
  readonly numbers: Float64Array;
  holds(position: Position): boolean;
}

const ringsOf = ({ kind, numbers }: Shape): Ring[] => partsOf(kind, numbers).flat();
const whole = (...lists: ArrayLike<number>[]): bigint[] =>
  onCommonScale(lists.flatMap((list) => Array.from(list))).integers;

/** The edges whose boxes meet this one, which is the least x and y and then the greatest. */
function edgesNear(rings: readonly Ring[], [left, low, right, high]: readonly number[]): Edge[] {
  const edges: Edge[] = [];
  for (const ring of rings) {
    for (let at = 0, from = ring.length - 2; at < ring.length; from = at, at += 2) {
      const [ax, ay, bx, by] = [ring[from], ring[from + 1], ring[at], ring[at + 1]];
      if (Math.max(ax, bx) < left || Math.min(ax, bx) > right) continue;
      if (Math.max(ay, by) >= low && Math.min(ay, by) <= high) edges.push([ax, ay, bx, by]);
    }
  }
  return edges;
}

function outlinesMeet(ground: Ground, one: Shape, other: Shape): boolean {
  const [rings, others] = [ringsOf(one), ringsOf(other)];
  const hasCornerIn = (own: Ring[], shape: Shape): boolean =>
    own.some((ring) => shape.holds(ground.written(ring[0], ring[1])));
  if (hasCornerIn(rings, other) || hasCornerIn(others, one)) return true;
  const [box, otherBox] = [boundsOf(rings), boundsOf(others)];
  if (ground.isEarth && (Math.max(box[1], otherBox[1]) <= -90 || Math.min(box[3], otherBox[3]) >= 90)) return true;
  return (ground.isEarth ? [0, 1, -1, 2, -2] : [0]).some((turns) => {
    if (turned(otherBox[0], turns) > box[2] || turned(otherBox[2], turns) < box[0]) return false;
    const moved =
      turns === 0 ? others : others.map((ring) => ring.map((value, i) => (i % 2 ? value : turned(value, turns))));
    const near = edgesNear(moved, box);
    return edgesNear(rings, boundsOf(moved)).some((edge) => near.some((another) => edgesMeet(edge, another)));
  });
}

function diskMeetsOutline({ numbers }: Shape, outline: Shape): boolean {
  if (outline.holds([numbers[0], numbers[1]])) return true;
  const reach = numbers[2] + 1e-14 * (Math.abs(numbers[0]) + Math.abs(numbers[1]) + numbers[2]);
  const box = [numbers[0] - reach, numbers[1] - reach, numbers[0] + reach, numbers[1] + reach];
  return edgesNear(ringsOf(outline), box).some((edge) => {
    const [x, y, radius, ax, ay, bx, by] = whole(numbers, edge);
    const [ux, uy, vx, vy] = [bx - ax, by - ay, x - ax, y - ay];
    const [along, length] = [ux * vx + uy * vy, ux * ux + uy * uy];
    if (along <= 0n) return vx * vx + vy * vy <= radius * radius;
    if (along >= length) return (x - bx) ** 2n + (y - by) ** 2n <= radius * radius;
    return (ux * vy - uy * vx) ** 2n <= radius * radius * length;
  });
}

function disksMeet(
  { isEarth, space }: Ground,
  { numbers: one }: Shape,
  { numbers: other }: Shape,
): boolean | undefined {
  const [sum, dx, dy] = [one[2] + other[2], one[0] - other[0], one[1] - other[1]];
  if (isEarth) {
    const distance = space.distance(one, 0, other, 0);
    // The formula loses half its digits between antipodes.
    const slack = distance > 3 * EARTH_RADIUS_METRES ? 1 : 1e-7 + 1e-12 * sum;
    return Math.abs(distance - sum) > slack ? distance < sum : undefined;
  }
  const gap = Math.sqrt(dx * dx + dy * dy) - sum;
  const slack = 1e-14 * (Math.abs(one[0]) + Math.abs(one[1]) + Math.abs(dx) + Math.abs(dy) + sum) + 1e-150;
  if (Math.abs(gap) > slack && Number.isFinite(gap)) return gap < 0;
  const [x, y, radius, a, b, another] = whole(one, other);
  return (x - a) ** 2n + (y - b) ** 2n <= (radius + another) ** 2n;
}

function halfplaneMeets(halfplane: Shape, other: Shape): boolean {
  if (hasCorners(other.kind))
    return ringsOf(other).some((ring) => ring.some((x, i) => i % 2 === 0 && halfplane.holds([x, ring[i + 1]])));
  const [a, b, limit, x, y, last, one] = whole(halfplane.numbers, other.numbers, [1]);
  if (other.kind === ShapeKind.Ball) {
    const excess = a * x + b * y - limit * one;
    return excess <= 0n || excess * excess <= last * last * (a * a + b * b);
  }
  const along = a * x + b * y;
  return a * y !== b * x || along >= 0n || last * (a * a + b * b) >= limit * along;
}

/** Exact. Nothing for a disk on the earth that all but touches another, or lies beside an outline. */
export function shapesMeet(ground: Ground, one: Shape, other: Shape): boolean | undefined {
  if (one.kind === ShapeKind.Halfspace) return halfplaneMeets(one, other);
  if (other.kind === ShapeKind.Halfspace) return halfplaneMeets(other, one);
  if (one.kind === ShapeKind.Ball && other.kind === ShapeKind.Ball) return disksMeet(ground, one, other);
  if (one.kind === ShapeKind.Box && other.kind === ShapeKind.Box && !ground.isEarth)
    return [0, 1].every((i) => one.numbers[i] <= other.numbers[i + 2] && other.numbers[i] <= one.numbers[i + 2]);
  if (hasCorners(one.kind) && hasCorners(other.kind)) return outlinesMeet(ground, one, other);
  if (ground.isEarth) return undefined;
  return one.kind === ShapeKind.Ball ? diskMeetsOutline(one, other) : diskMeetsOutline(other, one);
}
