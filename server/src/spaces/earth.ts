import { cosLatitude, RADIANS_PER_DEGREE, wrapLongitude } from "../numeric/arithmetic";
import { withinHalfTurn } from "../numeric/longitudes";
import type { Axis, Space } from "./space";

export const EARTH_RADIUS_METRES = 6371008.8;

export const LONGITUDE = { name: "longitude", limit: 180, hemispheres: "EW", wrap: wrapLongitude } satisfies Axis;
export const LATITUDE = { name: "latitude", limit: 90, hemispheres: "NS" } satisfies Axis;

/** A sphere, with positions in degrees and lengths in metres along its surface. */
export const EARTH: Space = {
  name: "earth",
  tag: { space: "earth", dimension: 2 },
  dimension: 2,
  axes: [LONGITUDE, LATITUDE],
  keyword: "earth",
  lengthUnit: "m",
  shapes: ["disk", "rect", "triangle", "polygon"],
  narrowing: cosLatitude,

  writePosition: (numbers, at) => {
    const longitude = writeDegrees(withinHalfTurn(numbers[at]), LONGITUDE.hemispheres);
    return `(${writeDegrees(numbers[at + 1], LATITUDE.hemispheres)}, ${longitude})`;
  },

  distance(first, firstAt, second, secondAt) {
    const east = (second[secondAt] - first[firstAt]) * RADIANS_PER_DEGREE;
    const north = (second[secondAt + 1] - first[firstAt + 1]) * RADIANS_PER_DEGREE;
    const narrowing =
      Math.cos(second[secondAt + 1] * RADIANS_PER_DEGREE) * Math.cos(first[firstAt + 1] * RADIANS_PER_DEGREE);
    const haversine = Math.sin(north / 2) ** 2 + narrowing * Math.sin(east / 2) ** 2;
    return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(haversine)));
  },

  leastDistance: (degrees) => degrees * RADIANS_PER_DEGREE * EARTH_RADIUS_METRES,

  /** The unit vector. Each place has one vector, also at a pole and on the date line. */
  embed(source, from, target, to) {
    const turn = source[from] - 360 * Math.round(source[from] / 360);
    const latitude = source[from + 1];
    const across = Math.abs(latitude) === 90 ? 0 : cosLatitude(latitude);
    target[to] = across * sine(90 - Math.abs(turn));
    target[to + 1] = across * sine(turn);
    target[to + 2] = sine(latitude);
  },

  /** A disk is cut out by a ball, whose chord keeps short distances precise where a plane would not. */
  embedRadius(metres) {
    const degrees = degreesOfArc(metres);
    return degrees >= 180 ? 3 : 2 * sine(degrees / 2);
  },
};

export function degreesOfArc(metres: number): number {
  return metres / EARTH_RADIUS_METRES / RADIANS_PER_DEGREE;
}

/** For degrees from -180 to 180, and the same on every engine. */
function sine(degrees: number): number {
  return Math.sign(degrees) * cosLatitude(90 - Math.abs(degrees));
}

/** With a letter for the sign, and without an exponent, which would be hard to tell from the E of east. */
function writeDegrees(value: number, hemispheres: string): string {
  const [digits, places] = String(Math.abs(value)).split("e-");
  const unsigned = places ? `0.${"0".repeat(Number(places) - 1)}${digits.replace(".", "")}` : digits;
  return unsigned + hemispheres[value < 0 ? 1 : 0];
}
