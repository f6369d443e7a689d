// Disks on the earth against boxes of longitude and latitude.
import { cosLatitude, RADIANS_PER_DEGREE } from "../../numeric/arithmetic";
import { EARTH } from "../../spaces/earth";
import { CROSSING, INSIDE, OUTSIDE } from "../shapes/family";
import type { Relation } from "../shapes/family";
import { Form, Role } from "./borders";
import type { Box, Curve } from "./borders";

/** On the earth, a place may count as covered if it lies beyond a rim by at most this share of the radius. */
export const CAP_TOLERANCE = 1e-6;
/** Covers the rounding of unit vectors. */
const VECTOR_SLACK = 1e-14;
/** A rim is drawn straight within a box that is so many times smaller than its radius. */
const FLATNESS = 32;

/** The vector of a box's middle, and a chord from there that reaches all of it. */
export type Patch = Float64Array;

export function widestCosine([, low, , high]: Box): number {
  return low > 0 ? cosLatitude(low) : high < 0 ? cosLatitude(high) : 1;
}

export function writePatch(box: Box, patch: Patch): void {
  patch[0] = (box[0] + box[2]) / 2;
  patch[1] = (box[1] + box[3]) / 2;
  EARTH.embed(patch, 0, patch, 0);
  const across = (box[2] - box[0]) * widestCosine(box);
  const up = box[3] - box[1];
  patch[3] = (Math.sqrt(across * across + up * up) * RADIANS_PER_DEGREE) / 2 + VECTOR_SLACK;
}

function chordTo({ a, b, c }: Curve, x: number, y: number, z: number): number {
  return Math.sqrt((a - x) * (a - x) + (b - y) * (b - y) + (c - z) * (c - z));
}

/** In a small enough box no rim crosses: the doubt goes to the side that finds no hole. */
export function relateCap(cap: Curve, patch: Patch): Relation {
  const chord = chordTo(cap, patch[0], patch[1], patch[2]);
  // Towards the far side of the earth, a chord grows ever less with its arc.
  const tolerance = CAP_TOLERANCE * cap.d * Math.max(0, 1 - (cap.d * cap.d) / 4) + 8 * VECTOR_SLACK;
  const limit = cap.role === Role.Spare ? cap.d - tolerance : cap.d;
  if (chord - patch[3] > limit) return OUTSIDE;
  return Math.min(2, chord + patch[3]) <= limit + tolerance ? INSIDE : CROSSING;
}

export function holdsCap(outer: Curve, inner: Curve): boolean {
  return chordTo(outer, inner.a, inner.b, inner.c) + inner.d <= outer.d * (1 + CAP_TOLERANCE / 2);
}

const spot = new Float64Array(4);

export function isFlatIn(cap: Curve, box: Box): boolean {
  writePatch(box, spot);
  return FLATNESS * spot[3] <= Math.min(cap.d, 1 / 4) && FLATNESS * (box[2] - box[0]) <= 180;
}

function excessAt(cap: Curve, x: number, y: number): number {
  spot[0] = x;
  spot[1] = y;
  EARTH.embed(spot, 0, spot, 0);
  return chordTo(cap, spot[0], spot[1], spot[2]) - cap.d;
}

/** A half-plane to stand in for the cap: its border joins the places where the rim crosses the box's sides. */
export function chordOf(cap: Curve, [left, low, right, high]: Box): Curve {
  const xs = [left, right, right, left];
  const ys = [low, low, high, high];
  const excess = xs.map((x, i) => excessAt(cap, x, ys[i]));
  const ends: number[][] = [];
  for (let i = 0; i < 4; i++) {
    const j = (i + 1) % 4;
    if (excess[i] > 0 === excess[j] > 0) continue;
    const [within, beyond] = excess[i] > 0 ? [j, i] : [i, j];
    const at = (t: number): [number, number] => [
      xs[within] + t * (xs[beyond] - xs[within]),
      ys[within] + t * (ys[beyond] - ys[within]),
    ];
    let [from, to] = [0, 1];
    for (let step = 0; step < 14; step++) {
      if (excessAt(cap, ...at((from + to) / 2)) > 0) to = (from + to) / 2;
      else from = (from + to) / 2;
    }
    ends[+(within === j)] = at((from + to) / 2);
  }
  if (ends.length === 0) return { ...cap, form: Form.Line, a: 0, b: 0, c: excess[0] > 0 ? -1 : 1 };
  const [[x, y], [toX, toY]] = ends;
  return { ...cap, form: Form.Line, a: toY - y, b: x - toX, c: (toY - y) * x + (x - toX) * y };
}
