import { type Instance, ShapeKind, type Side } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { ExportError } from "./subject";

export type Pixel = readonly [x: number, y: number];

export const PLOT_WIDTH = 720;
export const MAX_PLOT_HEIGHT = 640;

/** How one kind of space is put on the page. Pixels count from the plot's top left corner. */
export interface View {
  readonly height: number;
  /** Markup to go under the items, and over them. */
  readonly backdrop: string;
  readonly overlay: string;
  project(position: ArrayLike<number>): Pixel;
  /** The shape's element, without any style. */
  shape(index: number): string;
}

export interface Bounds {
  readonly low: number[];
  readonly high: number[];
}

/** A point itself, or the middle of a shape. A halfspace has none. */
export function anchorOf(instance: Instance, side: Side, index: number): ArrayLike<number> | undefined {
  const numbers = numbersOf(instance, side, index);
  const kind = instance.shapes.kinds[index];
  if (side === "points" || kind === ShapeKind.Ball) return numbers;
  if (kind === ShapeKind.Halfspace) return undefined;
  const { dimension } = instance;
  const middle = new Array<number>(dimension).fill(0);
  numbers.forEach((value, at) => (middle[at % dimension] += (value * dimension) / numbers.length));
  return middle;
}

export function forEachAnchor(instance: Instance, visit: (position: ArrayLike<number>) => void): void {
  for (const side of ["points", "shapes"] as const) {
    for (let index = 0; index < instance[side].count; index++) {
      const anchor = anchorOf(instance, side, index);
      if (anchor) visit(anchor);
    }
  }
}

export function emptyBounds(dimension: number): Bounds {
  return { low: new Array<number>(dimension).fill(Infinity), high: new Array<number>(dimension).fill(-Infinity) };
}

export function include({ low, high }: Bounds, position: ArrayLike<number>, radius = 0): void {
  for (let axis = 0; axis < low.length; axis++) {
    low[axis] = Math.min(low[axis], position[axis] - radius);
    high[axis] = Math.max(high[axis], position[axis] + radius);
  }
}

export function longestSide({ low, high }: Bounds): number {
  return Math.max(...low.map((value, axis) => high[axis] - value));
}

/** Holds every item in flat space, except that a shape far larger than all the rest is cut off. No side is empty. */
export function flatBounds(instance: Instance): Bounds {
  const { dimension, shapes } = instance;
  const core = emptyBounds(dimension);
  forEachAnchor(instance, (anchor) => include(core, anchor));
  if (core.low[0] === Infinity) include(core, [0, 0, 0]);
  const whole = { low: [...core.low], high: [...core.high] };
  for (let index = 0; index < shapes.count; index++) {
    const numbers = numbersOf(instance, "shapes", index);
    if (shapes.kinds[index] === ShapeKind.Ball) include(whole, numbers, numbers[dimension]);
    else if (shapes.kinds[index] !== ShapeKind.Halfspace) {
      for (let at = 0; at < numbers.length; at += dimension) include(whole, numbers.subarray(at));
    }
  }
  const reach = 1.5 * longestSide(core) || Infinity;
  const low = whole.low.map((value, axis) => Math.max(value, core.low[axis] - reach));
  const high = whole.high.map((value, axis) => Math.min(value, core.high[axis] + reach));
  const margin = 0.03 * longestSide({ low, high }) || Math.max(1, ...low.map((value) => Math.abs(value) * 1e-3));
  return { low: low.map((value) => value - margin), high: high.map((value) => value + margin) };
}

/** Centres 2D bounds in the plot at one scale for both axes, with y upwards. */
export function fit({ low, high }: Bounds, padding = 0): { height: number; scale: number; origin: Pixel } {
  const [width, tall] = [high[0] - low[0], high[1] - low[1]];
  const scale = Math.min((PLOT_WIDTH - 2 * padding) / width, (MAX_PLOT_HEIGHT - 2 * padding) / tall);
  if (!(scale > 0 && scale < Infinity))
    throw new ExportError("These coordinates are too extreme to draw. Rescale them.");
  const height = Math.round(Math.max(200, tall * scale + 2 * padding));
  const origin = [PLOT_WIDTH / 2 - (low[0] + width / 2) * scale, height / 2 + (low[1] + tall / 2) * scale] as const;
  return { height, scale, origin };
}

export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

export function pathThrough(pixels: readonly Pixel[]): string {
  return pixels.map(([x, y], i) => `${i === 0 ? "M" : "L"}${rounded(x)} ${rounded(y)}`).join("");
}

export function polygon(pixels: readonly Pixel[]): string {
  return pixels.length === 0 ? "" : `<path d="${pathThrough(pixels)}Z"/>`;
}

/** At least large enough to be seen. */
export function circle([x, y]: Pixel, radius: number): string {
  return `<circle cx="${rounded(x)}" cy="${rounded(y)}" r="${rounded(Math.max(radius, 0.5))}"/>`;
}

export function frame(height: number): string {
  return `<rect width="${PLOT_WIDTH}" height="${height}" fill="none" stroke="#555" stroke-width="0.8"/>`;
}

export function textAt([x, y]: Pixel, content: string, attributes = ""): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}"${attributes && ` ${attributes}`}>${escapeXml(content)}</text>`;
}

/** Characters that XML does not allow become U+FFFD. */
export function escapeXml(content: string): string {
  return content
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The part of a convex polygon that lies in the halfspace a·x ≤ d, given as a and then d. */
export function clip(
  corners: readonly number[][],
  halfspace: ArrayLike<number>,
): { inside: number[][]; cut: number[][] } {
  const excess = corners.map((corner) =>
    corner.reduce((total, value, axis) => total + value * halfspace[axis], -halfspace[corner.length]),
  );
  const inside: number[][] = [];
  const cut: number[][] = [];
  corners.forEach((corner, i) => {
    const next = (i + 1) % corners.length;
    if (excess[i] <= 0) inside.push(corner);
    if (excess[i] <= 0 === excess[next] <= 0) return;
    const share = excess[i] / (excess[i] - excess[next]);
    const crossing = corner.map((value, axis) => value + share * (corners[next][axis] - value));
    inside.push(crossing);
    cut.push(crossing);
  });
  return { inside, cut };
}
