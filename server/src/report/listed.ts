import type { Geometry } from "../instance/instance";
import { lowerBound } from "../numeric/sorted";

/** How far a listed distance exceeds the radius: at most 0 within reach, and infinite for a pair that is not listed. */
export function listedGap({ distances, shapes }: Geometry, shape: number, point: number): number {
  const { offsets, points, lengths } = distances!;
  const pair = lowerBound(points, point, offsets[shape], offsets[shape + 1]);
  const isListed = pair < offsets[shape + 1] && points[pair] === point;
  return isListed ? lengths[pair] - shapes.parameters[shapes.offsets[shape + 1] - 1] : Infinity;
}
