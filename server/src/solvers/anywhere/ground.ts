import { angleOf, arcSine } from "../../numeric/angles";
import { RADIANS_PER_DEGREE } from "../../numeric/arithmetic";
import { POWERS_OF_TEN } from "../../numeric/decimal";
import { powerOfTwoBelow } from "../../numeric/logarithm";
import { withinHalfTurn } from "../../numeric/longitudes";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import type { Space, SpaceTag } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";

/** x and y, or longitude and latitude. */
export type Position = readonly [number, number];
/** The least and greatest x, then y. On the earth, longitudes may pass ±180. */
export type Box = readonly [west: number, east: number, south: number, north: number];

/** A box, the vector of its middle, and a chord from there that reaches all of it whatever the rounding. */
export interface Patch {
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly reach: number;
}

/** Far more than a distance of about `length` from this vector can be off by, as a double or against its decimals. */
export function slackAt(x: number, y: number, z: number, length: number): number {
  return 1e-14 * (Math.abs(x) + Math.abs(y) + Math.abs(z) + length) + 1e-150;
}

/** The plane or the earth as vectors of three numbers, between which all distances are straight chords. */
export class Ground {
  readonly space: Space;
  readonly isEarth: boolean;
  /** A power of two that keeps squares and cubes of flat vectors within the doubles. */
  readonly zoom: number;
  private readonly pair = new Float64Array(2);

  /** `size` is about the greatest coordinate or radius. */
  constructor(tag: SpaceTag, size = 1) {
    this.space = spaceOf(tag);
    this.isEarth = tag.space === "earth";
    const isUsual = this.isEarth || size === 0 || (size > 1e-30 && size < 1e30);
    this.zoom = isUsual ? 1 : 1 / powerOfTwoBelow(Math.min(Math.max(size, 1e-300), 1e300));
  }

  embed(x: number, y: number, vectors: Float64Array, at: number): void {
    this.pair[0] = x * this.zoom;
    this.pair[1] = y * this.zoom;
    this.space.embed(this.pair, 0, vectors, at);
  }

  vectorsOf(coordinates: Float64Array): Float64Array {
    const vectors = new Float64Array(1.5 * coordinates.length);
    for (let i = 0; 2 * i < coordinates.length; i++)
      this.embed(coordinates[2 * i], coordinates[2 * i + 1], vectors, 3 * i);
    return vectors;
  }

  /** Not exact. */
  positionOf(x: number, y: number, z: number): Position {
    if (!this.isEarth) return [x / this.zoom, y / this.zoom];
    const across = Math.sqrt(x * x + y * y);
    const latitude = angleOf(across, z, Math.sqrt(x * x + y * y + z * z)) / RADIANS_PER_DEGREE;
    return [angleOf(x, y, across) / RADIANS_PER_DEGREE, Math.max(-90, Math.min(90, latitude))];
  }

  chordOf(radius: number): number {
    return this.space.embedRadius(radius) * this.zoom;
  }

  /** Not exact. */
  radiusOf(chord: number): number {
    return this.isEarth ? 2 * EARTH_RADIUS_METRES * arcSine(Math.min(1, chord / 2)) : chord / this.zoom;
  }

  /** As a file would hold it. */
  written(x: number, y: number): Position {
    return this.isEarth ? [withinHalfTurn(x) + 0, Math.max(-90, Math.min(90, y)) + 0] : [x + 0, y + 0];
  }
}

/** To so many decimal places, which may be fewer than none. */
export function rounded(value: number, places: number): number {
  const power = POWERS_OF_TEN[Math.abs(places)];
  if (power !== undefined) return places < 0 ? Math.round(value / power) * power : Math.round(value * power) / power;
  const [digits, exponent] = value.toExponential().split("e");
  const whole = Math.round(Number(`${digits}e${Number(exponent) + places}`));
  return Math.abs(whole) < 1e16 ? Number(`${whole}e${-places}`) : value;
}

/** The fewest decimal places whose step is at most this positive length. */
export function placesWithin(length: number): number {
  if (!(length > 1e-20 && length < 1e20)) return -Number(Math.min(length, 1e308).toExponential().split("e")[1]);
  let places = 0;
  if (length >= 1) while (POWERS_OF_TEN[1 - places] <= length) places--;
  else while (length * POWERS_OF_TEN[places] < 1) places++;
  return places;
}

/** A decimal from `low` to `high` that has as few digits as any. */
export function shortestBetween(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  if (!(high > low)) return middle;
  const places = placesWithin(high - low);
  const coarse = rounded(middle, places - 1);
  if (coarse >= low && coarse <= high) return coarse;
  const fine = rounded(middle, places);
  return fine >= low && fine <= high ? fine : middle;
}

/**
 * The first that `accepts` takes of ever finer roundings of `ideal`, from steps of `step` on. A position that a tie
 * leaves alone is among them, if it has a short decimal form.
 */
export function shortPosition(
  ground: Ground,
  ideal: Position,
  step: number,
  accepts: (position: Position) => boolean,
): Position | undefined {
  const size = Math.max(Math.abs(ideal[0]), Math.abs(ideal[1]), step);
  if (!(size < Infinity)) return undefined;
  const last = placesWithin(size || 1) + 14;
  for (let places = step > 0 ? placesWithin(step) : last - 14; places <= last; places++) {
    const position = ground.written(rounded(ideal[0], places), rounded(ideal[1], places));
    if (accepts(position)) return position;
  }
  const position = ground.written(ideal[0], ideal[1]);
  return accepts(position) ? position : undefined;
}
