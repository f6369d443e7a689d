// A flat picture in which disks are circles, with a radius near 1. On the earth it is the stereographic projection.
import type { Box } from "../../geometry/coverage/borders";
import type { Instance } from "../../instance/instance";
import { EARTH, EARTH_RADIUS_METRES } from "../../spaces/earth";
import { Ground } from "../anywhere/ground";
import type { Position } from "../anywhere/ground";

/** Larger disks would come too near the far side of the earth. */
const MOST_METRES = 0.9 * EARTH_RADIUS_METRES;

export interface Chart {
  /** The length that is drawn as 1. */
  readonly unit: number;
  /** Where a position is drawn or, with a radius, the centre of that disk's circle. */
  draw(x: number, y: number, radius?: number): Position;
  /** The other way round. */
  read(x: number, y: number, radius: number): Position;
  /** The radius of the circle for a disk, by the square of how far its centre is drawn from the origin. */
  rimOf(radius: number): Rim;
}

export interface Rim {
  radiusAt(squared: number): number;
  slopeAt(squared: number): number;
}

function flatChart([left, low, right, high]: Box, unit: number): Chart {
  const [midX, midY] = [left / 2 + right / 2, low / 2 + high / 2];
  return {
    unit,
    draw: (x, y) => [(x - midX) / unit, (y - midY) / unit],
    read: (x, y) => [midX + x * unit, midY + y * unit],
    rimOf: (radius) => ({ radiusAt: () => radius / unit, slopeAt: () => 0 }),
  };
}

function earthChart(longitude: number, latitude: number, unit: number): Chart {
  const ground = new Ground(EARTH.tag);
  const [up, east] = [
    ground.vectorsOf(Float64Array.of(longitude, latitude)),
    ground.vectorsOf(Float64Array.of(longitude + 90, 0)),
  ];
  const north = [0, 1, 2].map((i) => up[(i + 1) % 3] * east[(i + 2) % 3] - up[(i + 2) % 3] * east[(i + 1) % 3]);
  const scale = (2 * EARTH_RADIUS_METRES) / unit;
  const vector = new Float64Array(3);
  const along = (axis: ArrayLike<number>): number => axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2];
  const arcOf = (radius: number): { cosine: number; sine: number } => {
    const chord = EARTH.embedRadius(radius);
    return { cosine: 1 - (chord * chord) / 2, sine: chord * Math.sqrt(1 - (chord * chord) / 4) };
  };
  const rimOf = (radius: number): Rim => {
    const { cosine, sine } = arcOf(radius);
    const root = (squared: number): number => Math.sqrt(1 + (sine * sine * squared) / (scale * scale));
    return {
      radiusAt: (squared) => (sine * (scale + squared / scale)) / (root(squared) + cosine),
      slopeAt: (squared) => sine / (2 * scale * root(squared)),
    };
  };
  return {
    unit,
    rimOf,
    draw(x, y, radius = 0) {
      ground.embed(x, y, vector, 0);
      const factor = scale / (along(up) + (radius > 0 ? arcOf(radius).cosine : 1));
      return [factor * along(east), factor * along(north)];
    },
    read(x, y, radius) {
      const { cosine, sine } = arcOf(radius);
      const factor = scale + (rimOf(radius).radiusAt(x * x + y * y) * sine) / (1 + cosine);
      const [u, v] = [x / factor, y / factor];
      const [a, b, c] = north.map((_, i) => 2 * u * east[i] + 2 * v * north[i] + (1 - u * u - v * v) * up[i]);
      return ground.positionOf(a, b, c);
    },
  };
}

/** Nothing if the box, or the largest radius, takes too much of the earth. */
export function chartOf({ space }: Instance, box: Box, unit: number, largest: number): Chart | undefined {
  if (!(unit > 0 && unit < Infinity)) return undefined;
  if (space !== "earth") return flatChart(box, unit);
  const [left, low, right, high] = box;
  if (largest > MOST_METRES) return undefined;
  if (right - left <= 180) return earthChart((left + right) / 2, (low + high) / 2, unit);
  return low >= 0 || high <= 0 ? earthChart(0, low >= 0 ? 90 : -90, unit) : undefined;
}
