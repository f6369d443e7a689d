// Rectangles and triangles of a size in metres. Lengths are measured along the centre's parallel and meridian.
import { cosLatitude } from "../numeric/arithmetic";
import { withinHalfTurn } from "../numeric/longitudes";
import { degreesOfArc } from "../spaces/earth";

/** No edge of a triangle gets as long as half a turn, beyond which a typed one would go the other way round. */
const MOST_TRIANGLE_DEGREES = 89;

/** The low corner, then the high corner. It stops at a pole, and goes round the earth at most once. */
export function earthRectangle(longitude: number, latitude: number, width: number, height: number): number[] {
  const [east, north] = inDegrees(latitude, width / 2, height / 2, 180);
  const [left, right] = east === 180 ? [-180, 180] : longitudesAround(longitude, [-east, east]);
  return [left, upToPole(latitude - north), right, upToPole(latitude + north)];
}

/** Each corner is given as metres east and north of the centre. */
export function earthTriangle(longitude: number, latitude: number, corners: readonly number[][]): number[] {
  const steps = corners.map(([east, north]) => inDegrees(latitude, east, north, MOST_TRIANGLE_DEGREES));
  const eastward = steps.map(([east]) => east);
  return longitudesAround(longitude, eastward).flatMap((each, i) => [each, upToPole(latitude + steps[i][1])]);
}

function inDegrees(latitude: number, east: number, north: number, mostEast: number): [number, number] {
  const across = east === 0 ? 0 : degreesOfArc(east) / cosLatitude(latitude);
  return [Math.max(-mostEast, Math.min(mostEast, across)), degreesOfArc(north)];
}

/** Across the date line they are rounded, so that they can be turned by 360 degrees exactly. */
function longitudesAround(centre: number, steps: readonly number[]): number[] {
  const longitudes = steps.map((step) => withinHalfTurn(centre) + step);
  const crosses = longitudes.some((longitude) => Math.abs(longitude) > 180);
  return crosses ? longitudes.map((longitude) => Math.round(longitude * 1e12) / 1e12 + 0) : longitudes;
}

function upToPole(latitude: number): number {
  return Math.max(-90, Math.min(90, latitude));
}
