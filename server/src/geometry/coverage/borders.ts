// The borders of all that takes part in a check of coverage.
import { ShapeKind } from "../../instance/instance";
import type { Geometry } from "../../instance/instance";
import { boundsOf, partsOf } from "../../instance/rings";
import { onCommonScale } from "../../numeric/decimal";
import { turned } from "../../numeric/longitudes";
import { ABSOLUTE_ERROR, orientation, RELATIVE_ERROR } from "../../numeric/orientation";
import { EARTH } from "../../spaces/earth";

export type Box = readonly [left: number, low: number, right: number, high: number];

/** Each form's comment gives the meaning of a curve's a, b, c and d. */
export enum Form {
  /** From (a, b) to (c, d), where a ≤ c. */
  Edge,
  /** The border of ax + by ≤ c. */
  Line,
  /** Around (a, b), with the radius c. */
  Circle,
  /** On the earth, around the unit vector (a, b, c), with the chord d. */
  Cap,
}

export enum Role {
  /** The region to cover, and one that is left out of it. */
  Inside,
  Outside,
  /** A shape that covers. */
  Cover,
  /** A shape that could. If there are any, only what one of them holds can be short of cover. */
  Spare,
}

export interface Curve {
  readonly form: Form;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly role: Role;
  /** An owner is the union of its parts, and a part is what lies within an odd number of its curves. */
  readonly owner: number;
  readonly part: number;
}

/** Collects curves, owner after owner and part after part, and leaves out what cannot reach the box. */
export class Borders {
  readonly curves: Curve[] = [];
  /** What the caller calls each owner. */
  readonly labels: number[] = [];
  private parts = 0;

  constructor(
    readonly isEarth: boolean,
    readonly box: Box,
  ) {}

  addShape(role: Role, { kinds, offsets, parameters }: Geometry["shapes"], shape: number): void {
    const at = offsets[shape];
    if (kinds[shape] === ShapeKind.Ball)
      return this.addDisk(role, parameters[at], parameters[at + 1], parameters[at + 2], shape);
    if (kinds[shape] !== ShapeKind.Halfspace)
      return this.addOutline(role, parameters.subarray(at, offsets[shape + 1]), kinds[shape], shape);
    this.begin(shape);
    this.push(Form.Line, role, parameters[at], parameters[at + 1], parameters[at + 2], 0);
  }

  addDisk(role: Role, x: number, y: number, radius: number, label = -1): void {
    if (!(radius > 0)) return;
    this.begin(label);
    if (!this.isEarth) return this.push(Form.Circle, role, x, y, radius, 0);
    const vector = Float64Array.of(x, y, 0);
    EARTH.embed(vector, 0, vector, 0);
    this.push(Form.Cap, role, vector[0], vector[1], vector[2], EARTH.embedRadius(radius));
  }

  addOutline(role: Role, numbers: Float64Array, kind = ShapeKind.Multipolygon, label = -1): void {
    const { box } = this;
    this.begin(label);
    for (const rings of partsOf(kind, numbers)) {
      const [left, low, right, high] = boundsOf(rings);
      if (low >= box[3] || high <= box[1]) continue;
      const repeats = this.isEarth && role !== Role.Inside;
      const last = repeats ? (box[2] - left) / 360 : 0;
      for (let turns = repeats ? Math.ceil((box[0] - right) / 360) + 0 : 0; turns <= last; turns++) {
        this.parts++;
        for (const ring of rings) this.addRing(role, ring, turns);
      }
    }
  }

  private addRing(role: Role, ring: Float64Array, turns: number): void {
    for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
      const [ax, ay, bx, by] = [turned(ring[from], turns), ring[from + 1], turned(ring[to], turns), ring[to + 1]];
      if (ax > bx) this.push(Form.Edge, role, bx, by, ax, ay);
      else if (ax < bx || ay !== by) this.push(Form.Edge, role, ax, ay, bx, by);
    }
  }

  private begin(label: number): void {
    this.labels.push(label);
    this.parts++;
  }

  private push(form: Form, role: Role, a: number, b: number, c: number, d: number): void {
    this.curves.push({ form, a, b, c, d, role, owner: this.labels.length - 1, part: this.parts });
  }
}

/** 1 left of an edge or within a line's half-plane, -1 on the other side, and 0 on it. Exact. */
export function sideOf({ form, a, b, c, d }: Curve, x: number, y: number): number {
  if (form === Form.Edge) return orientation(a, b, c, d, x, y);
  const room = c - a * x - b * y;
  const error = RELATIVE_ERROR * (Math.abs(c) + Math.abs(a * x) + Math.abs(b * y)) + ABSOLUTE_ERROR;
  if (Math.abs(room) > error) return Math.sign(room);
  const [A, B, C, X, Y, one] = onCommonScale([a, b, c, x, y, 1]).integers;
  return Math.sign(Number(C * one - A * X - B * Y));
}

/** The side of a position that is nudged to the right, and far less upwards, so that it lies on nothing. */
export function nudgedSide(curve: Curve, x: number, y: number): number {
  const { form, a, b, d } = curve;
  return sideOf(curve, x, y) || (form === Form.Edge ? Math.sign(b - d) || 1 : -Math.sign(a) || -Math.sign(b) || 1);
}

/** Whether an edge or a line crosses the level just above `y`, if it is not level itself. */
export function spansLevel({ form, b, d }: Curve, y: number): boolean {
  return form === Form.Line || b <= y !== d <= y;
}

/** Whether an edge or a line parts two nudged positions. The way leads across, then up. */
export function separates(curve: Curve, x: number, y: number, toX: number, toY: number): boolean {
  const across = x !== toX && spansLevel(curve, y) && nudgedSide(curve, x, y) !== nudgedSide(curve, toX, y);
  const spans = y !== toY && (curve.form === Form.Line || curve.a <= toX !== curve.c <= toX);
  return across !== (spans && nudgedSide(curve, toX, y) !== nudgedSide(curve, toX, toY));
}
