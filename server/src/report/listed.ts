import { listedLength } from "../instance/distances/listed-length";
import type { Geometry } from "../instance/instance";

/** How far a listed distance exceeds the radius: at most 0 within reach, and infinite for a pair that is not listed. */
export function listedGap({ distances, shapes }: Geometry, shape: number, point: number): number {
  const length = listedLength(distances!, shape, point);
  return length === undefined ? Infinity : length - shapes.parameters[shapes.offsets[shape + 1] - 1];
}
