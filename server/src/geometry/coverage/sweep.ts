// Cuts a cell into upright slabs in which no two curves cross, so that one line through each sees all of its faces.
import { Form, nudgedSide, Role, spansLevel } from "./borders";
import type { Box, Curve } from "./borders";
import { NO_SPARE } from "./cell";
import type { Cell } from "./cell";
import type { Crossings } from "./crossings";

export interface Rail {
  readonly curve: Curve;
  readonly branch: number;
}

/** What is short of cover within one slab, between two curves. */
export interface Piece {
  readonly box: Box;
  readonly floor: Rail;
  readonly ceiling: Rail;
  /** In it but for rounding, and about its area. */
  readonly at: readonly [number, number];
  readonly size: number;
  /** As in a cell, for the face of `at`. */
  readonly spare: number;
  /** Whether `at` has been shown to be short of cover. */
  isWitnessed?: boolean;
}

export function levelAt(y: number): Curve {
  return { form: Form.Line, a: 0, b: 1, c: y, d: 0, role: Role.Cover, owner: -1, part: -1 };
}

/** Two edges with a common end meet nowhere else, unless they lie on one line. */
function cannotCross(one: Curve, other: Curve): boolean {
  if (one.form !== Form.Edge || other.form !== Form.Edge) return false;
  if (one.c <= other.a || other.c <= one.a) return true;
  if (Math.max(one.b, one.d) < Math.min(other.b, other.d) || Math.max(other.b, other.d) < Math.min(one.b, one.d))
    return true;
  return (one.a === other.a && one.b === other.b) || (one.c === other.c && one.d === other.d);
}

/** The spare of a face that these parts hold, or nothing if the face is not short of cover. */
function judge(cell: Cell, holding: Map<number, Curve>): number | undefined {
  let { isInside, spare } = cell;
  const covers = new Set<number>();
  for (const { role, owner } of holding.values()) {
    if (role === Role.Outside) return undefined;
    if (role === Role.Inside) isInside = true;
    else if (role === Role.Spare) spare = owner;
    else covers.add(owner);
  }
  return isInside && spare !== NO_SPARE && covers.size < cell.missing ? spare : undefined;
}

/** The cell has no caps. */
export function sweep<Real>(cell: Cell, crossingsOf: (curves: readonly Curve[], box: Box) => Crossings<Real>): Piece[] {
  const { box } = cell;
  const count = cell.curves.length;
  const curves = [...cell.curves, levelAt(box[1]), levelAt(box[3])];
  const { box: sides, ends, meetings, heights, compare, between, toNumber } = crossingsOf(curves, box);
  const [left, low, right, high] = sides;
  const isLess = (one: Real, other: Real): boolean => compare(one, other) < 0;
  const spans = cell.curves.map((_, i) => ends(i));
  const cuts = [left, right];
  const cutAt = (x: Real): unknown => isLess(left, x) && isLess(x, right) && cuts.push(x);
  spans.forEach((span, i) => {
    span.forEach(cutAt);
    const isOnCurve = (x: Real): boolean => span.length === 0 || (isLess(span[0], x) && isLess(x, span[1]));
    for (let j = i + 1; j < curves.length; j++)
      if (!cannotCross(curves[i], curves[j])) meetings(i, j).filter(isOnCurve).forEach(cutAt);
  });
  cuts.sort(compare);
  // Where each edge or line crosses the low side, if that is to the right of the nudged corner.
  const feet = cell.curves.map((curve, i) => {
    if (curve.form === Form.Circle || !spansLevel(curve, box[1])) return undefined;
    const leftward = Math.sign(curve.form === Form.Edge ? curve.d - curve.b : curve.a);
    return nudgedSide(curve, box[0], box[1]) === leftward ? meetings(i, count)[0] : undefined;
  });

  const pieces: Piece[] = [];
  const holding = new Map<number, Curve>();
  const cross = (curve: Curve): unknown => holding.delete(curve.part) || holding.set(curve.part, curve);
  for (let slab = 1; slab < cuts.length; slab++) {
    if (!isLess(cuts[slab - 1], cuts[slab])) continue;
    const x = between(cuts[slab - 1], cuts[slab]);
    const rails: (Rail & { y: Real })[] = [];
    holding.clear();
    cell.curves.forEach(
      (curve, i) => curve.form !== Form.Circle && cell.holdsCorner[i] && holding.set(curve.part, curve),
    );
    cell.curves.forEach((curve, i) => {
      const foot = feet[i];
      if (foot !== undefined && isLess(foot, x)) cross(curve);
      if (curve.form === Form.Line ? curve.b === 0 : !isLess(spans[i][0], x) || !isLess(x, spans[i][1])) return;
      heights(i, x).forEach((y, branch) => {
        if (isLess(low, y)) return void (isLess(y, high) && rails.push({ curve, branch, y }));
        if (curve.form === Form.Circle) cross(curve);
      });
    });
    rails.sort((one, other) => compare(one.y, other.y)).push({ curve: curves[count + 1], branch: 0, y: high });
    let floor = { curve: curves[count], branch: 0, y: low };
    let below: Piece | undefined;
    for (const ceiling of rails) {
      if (isLess(floor.y, ceiling.y)) {
        const spare = judge(cell, holding);
        if (spare === undefined) below = undefined;
        else {
          const [from, to, bottom, top] = [cuts[slab - 1], cuts[slab], floor.y, ceiling.y].map(toNumber);
          const at = [toNumber(x), bottom / 2 + top / 2] as const;
          const size = (to - from) * (top - bottom);
          const own: Piece = { box: [from, box[1], to, box[3]], floor, ceiling, at, size, spare };
          if (below) pieces.pop();
          below = below ? { ...(below.size > size ? below : own), floor: below.floor, ceiling } : own;
          pieces.push(below);
        }
      }
      cross(ceiling.curve);
      floor = ceiling;
    }
  }
  return pieces;
}
