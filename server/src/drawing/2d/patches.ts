// A pen can only shear and scale a picture, so on a map it is laid in patches that each bend too little to see.
import type { Patch, Position, Size } from "../pen";

const TOLERANCE = 0.35;
const MOST_DEPTH = 6;

/** `place` gives the pixel of a spot of the picture, which runs from 0 to 1 across and down. It is drawn `bleed` pixels larger, to meet a neighbour without a seam. */
export function patchesOf(
  place: (across: number, down: number) => Position,
  { width, height }: Size,
  bleed = 0,
): Patch[] {
  const split = (left: number, top: number, depth: number): Patch[] => {
    const side = 2 ** -depth;
    const at = (across: number, down: number): Position => place(left + across * side, top + down * side);
    const [origin, east, south, ...others] = [at(0, 0), at(1, 0), at(0, 1), at(1, 1), at(0.5, 0.5), at(0.5, 0)];
    const [across, down] = [east, south].map(([x, y]) => [x - origin[0], y - origin[1]]);
    const errorAt = (spot: Position, u: number, v: number): number =>
      Math.hypot(...[0, 1].map((axis) => origin[axis] + u * across[axis] + v * down[axis] - spot[axis]));
    const error = Math.max(errorAt(others[0], 1, 1), errorAt(others[1], 0.5, 0.5), errorAt(others[2], 0.5, 0));
    const spots = [origin, east, south, ...others];
    const isBeyond = (axis: number, size: number): boolean =>
      spots.every((spot) => spot[axis] < -error) || spots.every((spot) => spot[axis] > size + error);
    if (!Number.isFinite(error) || isBeyond(0, width) || isBeyond(1, height)) return [];
    if (error > TOLERANCE && depth < MOST_DEPTH)
      return [0, 1, 2, 3].flatMap((i) => split(left + ((i % 2) * side) / 2, top + ((i >> 1) * side) / 2, depth + 1));
    const length = Math.min(Math.hypot(...across), Math.hypot(...down));
    // One that still bends this much lies across the edge of the world.
    if (error > length) return [];
    // Patches overlap by a pixel, or their seams would show.
    const reach = side * (1 + 1 / Math.max(1, length));
    const growth = 1 + (bleed * side) / Math.max(1, length);
    const [a, b, c, d] = [...across, ...down].map((value) => (growth * value) / side);
    const part = { left, top, right: Math.min(1, left + reach), bottom: Math.min(1, top + reach) };
    return [{ part, matrix: [a, b, c, d, origin[0] - a * left - c * top, origin[1] - b * left - d * top] }];
  };
  return split(0, 0, 0);
}
