// Outlines with fewer corners, to guide a search by. The check never sees them.
import type { Region } from "../../instance/instance";
import { forEachRing } from "../../instance/rings";

/** A region with fewer numbers is quick enough as it is. */
const MANY_NUMBERS = 10_000;

/** By Douglas and Peucker's method. A ring that would lose all its area stays whole. */
function simplifiedRing(ring: Float64Array, tolerance: number): number[] {
  const kept = [ring[0], ring[1]];
  for (let from = 0, ends = [ring.length]; ends.length > 0;) {
    const to = ends[ends.length - 1] % ring.length;
    const [across, up] = [ring[to] - ring[from], ring[to + 1] - ring[from + 1]];
    let [farthest, most] = [-1, tolerance * tolerance];
    for (let at = from + 2; at < ends[ends.length - 1]; at += 2) {
      const x = ring[at] - ring[from];
      const y = ring[at + 1] - ring[from + 1];
      const t = Math.max(0, Math.min(1, (x * across + y * up) / (across * across + up * up) || 0));
      const squared = (x - t * across) * (x - t * across) + (y - t * up) * (y - t * up);
      if (squared > most) [farthest, most] = [at, squared];
    }
    if (farthest >= 0) ends.push(farthest);
    else if ((from = ends.pop()!) < ring.length) kept.push(ring[from], ring[from + 1]);
  }
  return kept.length >= 6 ? kept : Array.from(ring);
}

/** No border moves further than `tolerance`, in the units of the coordinates. */
export function simplified(region: Region, tolerance: number): Region {
  const { outline } = region;
  if (outline.length < MANY_NUMBERS) return region;
  const rings: number[][] = [];
  forEachRing(outline, 0, outline.length, (start, end, startsPart) => {
    const ring = simplifiedRing(outline.subarray(start, end), tolerance);
    rings.push([ring.length / 2, +startsPart], ring);
  });
  return { ...region, outline: Float64Array.from(rings.flat()) };
}
