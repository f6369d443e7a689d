import { lowerBound } from "../../numeric/sorted";
import type { Distances } from "../instance";

/** The table's distance for a pair, if it lists one. */
export function listedLength(
  { offsets, points, lengths }: Distances,
  shape: number,
  point: number,
): number | undefined {
  const end = offsets[shape + 1];
  const at = lowerBound(points, point, offsets[shape], end);
  return at < end && points[at] === point ? lengths[at] : undefined;
}
