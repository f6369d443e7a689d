// Geometry in pixels. A canvas works in single precision, so what reaches far beyond the stage is cut down first.
import type { Outline, Path, Position, Size } from "./pen";

/** Cut edges lie this far outside the stage, where their strokes cannot be seen. */
const MARGIN = 16;
const LARGEST_CIRCLE = 5000;
const ARC_STEPS = 64;

/** The part of a ring where a·x + b·y ≤ limit. */
export function cutRing(ring: readonly number[], a: number, b: number, limit: number): number[] {
  const kept: number[] = [];
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    const before = a * ring[last] + b * ring[last + 1] - limit;
    const here = a * ring[i] + b * ring[i + 1] - limit;
    if (before <= 0 !== here <= 0) {
      const share = before / (before - here);
      kept.push(ring[last] + share * (ring[i] - ring[last]), ring[last + 1] + share * (ring[i + 1] - ring[last + 1]));
    }
    if (here <= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}

/** The ends of the part of a straight line that crosses the stage. */
export function cutLine(from: Position, to: Position, { width, height }: Size): number[] | undefined {
  let [start, end] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = [-MARGIN - from[axis], (axis ? height : width) + MARGIN - from[axis]];
    const along = to[axis] - from[axis];
    if (along === 0 && (low > 0 || high < 0)) return undefined;
    if (along === 0) continue;
    start = Math.max(start, Math.min(low / along, high / along));
    end = Math.min(end, Math.max(low / along, high / along));
  }
  if (!(start <= end)) return undefined;
  const at = (share: number): number[] => [0, 1].map((axis) => from[axis] + share * (to[axis] - from[axis]));
  return [...(start === 0 ? from : at(start)), ...(end === 1 ? to : at(end))];
}

export function stageRing({ width, height }: Size): number[] {
  return [-MARGIN, -MARGIN, width + MARGIN, -MARGIN, width + MARGIN, height + MARGIN, -MARGIN, height + MARGIN];
}

export function ringsOutline(rings: readonly (readonly number[])[], { width, height }: Size): Path | undefined {
  const fits = (value: number, i: number): boolean => value >= -MARGIN && value <= (i % 2 ? height : width) + MARGIN;
  const cut = rings.map((ring) => {
    if (ring.every(fits)) return ring;
    const between = cutRing(cutRing(ring, -1, 0, MARGIN), 1, 0, width + MARGIN);
    return cutRing(cutRing(between, 0, -1, MARGIN), 0, 1, height + MARGIN);
  });
  const kept = cut.filter((ring) => ring.length > 0);
  return kept.length > 0 ? { rings: kept } : undefined;
}

/** A disk too small to see becomes a dot. One too large becomes the stretch of it that crosses the stage. */
export function diskOutline(x: number, y: number, radius: number, size: Size): Outline | undefined {
  const reach = Math.hypot(size.width, size.height) / 2 + 2 * MARGIN;
  if (radius <= Math.max(LARGEST_CIRCLE, 4 * reach)) return { x, y, radius: Math.max(radius, 0.75) };
  const [towardX, towardY] = [size.width / 2 - x, size.height / 2 - y];
  const distance = Math.hypot(towardX, towardY);
  if (distance - reach > radius) return undefined;
  if (distance + reach < radius) return { rings: [stageRing(size)] };
  const [normalX, normalY] = [towardX / distance, towardY / distance];
  const ring: number[] = [];
  const add = (outward: number, sideways: number): number =>
    ring.push(
      size.width / 2 + outward * normalX - sideways * normalY,
      size.height / 2 + outward * normalY + sideways * normalX,
    );
  for (let step = 0; step <= ARC_STEPS; step++) {
    const sideways = reach * ((2 * step) / ARC_STEPS - 1);
    const sagitta = sideways ** 2 / (radius * (1 + Math.sqrt(1 - (sideways / radius) ** 2)));
    add(radius - distance - sagitta, sideways);
  }
  add(-2 * reach, reach);
  add(-2 * reach, -reach);
  return ringsOutline([ring], size);
}

/** How far a pixel is from the outline: negative inside it. */
export function signedDistance(outline: Outline, x: number, y: number): number {
  if ("radius" in outline) return Math.hypot(x - outline.x, y - outline.y) - outline.radius;
  if ("parts" in outline)
    return outline.parts.reduce((least, part) => Math.min(least, signedDistance(part, x, y)), Infinity);
  let nearest = Infinity;
  let inside = false;
  for (const ring of outline.rings) {
    for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
      const [fromX, fromY] = [ring[last] - x, ring[last + 1] - y];
      const [alongX, alongY] = [ring[i] - ring[last], ring[i + 1] - ring[last + 1]];
      const share = Math.min(1, Math.max(0, -(fromX * alongX + fromY * alongY) / (alongX ** 2 + alongY ** 2) || 0));
      nearest = Math.min(nearest, Math.hypot(fromX + share * alongX, fromY + share * alongY));
      if (fromY > 0 !== ring[i + 1] - y > 0 && fromX - (fromY / alongY) * alongX > 0) inside = !inside;
    }
  }
  return inside ? -nearest : nearest;
}
