import type { Geometry } from "../instance/instance";

/** How far a listed distance exceeds the radius: at most 0 within reach, and infinite for a pair that is not listed. */
export function listedGap({ distances, shapes }: Geometry, shape: number, point: number): number {
  const { offsets, points, lengths } = distances!;
  let [low, high] = [offsets[shape], offsets[shape + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (points[middle] < point) low = middle + 1;
    else high = middle;
  }
  const isListed = low < offsets[shape + 1] && points[low] === point;
  return isListed ? lengths[low] - shapes.parameters[shapes.offsets[shape + 1] - 1] : Infinity;
}
