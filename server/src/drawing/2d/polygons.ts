// Shapes with holes and parts, from a projection's plane to the stage.
import { boundsOf, type Part, type Ring, signedArea } from "../../instance/rings";
import { ringsOutline } from "../outlines";
import { type Outline, type Position, rectangle } from "../pen";
import type { Camera } from "./camera";

/** A corner that lies within so many pixels of the last one is left out. */
const FINEST = 0.5;

export function partsOutline(parts: readonly Part[], camera: Camera): Outline | undefined {
  const paths = parts.flatMap((part) => ringsOutline(ringsOnScreen(part, camera), camera) ?? []);
  return paths.length > 1 ? { parts: paths } : paths[0];
}

/** Holes wind against the outer ring, as shading needs. A part too small to see becomes a speck. */
function ringsOnScreen(part: Part, camera: Camera): readonly (readonly number[])[] {
  const outward = part.length > 1 && signedArea(part[0]) > 0;
  const rings = part
    .map((ring, at) => thinned(ring, at > 0 && signedArea(ring) > 0 === outward, camera))
    .filter((ring) => ring.length > 2);
  if (rings.length > 0) return rings;
  const [x, y] = [camera.screenX(part[0][0]), camera.screenY(part[0][1])];
  return rectangle(x - FINEST, y - FINEST, x + FINEST, y + FINEST).rings;
}

function thinned(ring: Ring, reversed: boolean, camera: Camera): number[] {
  const kept: number[] = [];
  let [lastX, lastY] = [Infinity, Infinity];
  for (let step = 0; step < ring.length; step += 2) {
    const at = reversed ? ring.length - 2 - step : step;
    const x = camera.screenX(ring[at]);
    const y = camera.screenY(ring[at + 1]);
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST) continue;
    kept.push((lastX = x), (lastY = y));
  }
  return kept;
}

/** A place inside the largest part, and in none of its holes. */
export function innerPlace(parts: readonly Part[]): Position {
  const sizes = parts.map(([outer]) => Math.abs(signedArea(outer)));
  const part = parts[sizes.reduce((best, size, at) => (size > sizes[best] ? at : best), 0)];
  const [left, low, right, high] = boundsOf(part);
  const [outer] = part;
  const y = outer.length === 6 ? outer[1] / 3 + outer[3] / 3 + outer[5] / 3 : low / 2 + high / 2;
  return [widestStretch(part, y) ?? left / 2 + right / 2, y];
}

/** The middle of the longest stretch of a part at this height, if it has one. */
export function widestStretch(part: Part, y: number): number | undefined {
  const crossings: number[] = [];
  for (const ring of part) {
    for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
      if (ring[last + 1] > y === ring[i + 1] > y) continue;
      crossings.push(ring[last] + ((y - ring[last + 1]) / (ring[i + 1] - ring[last + 1])) * (ring[i] - ring[last]));
    }
  }
  crossings.sort((a, b) => a - b);
  let [middle, widest]: [number | undefined, number] = [undefined, 0];
  for (let i = 0; i < crossings.length; i += 2) {
    if (crossings[i + 1] - crossings[i] > widest)
      [middle, widest] = [(crossings[i] + crossings[i + 1]) / 2, crossings[i + 1] - crossings[i]];
  }
  return middle;
}
