// The positions of `random` and `grid`. Each is counted before any is made.
import { coordinatesOf } from "../language/check/space";
import { LIMITS } from "../language/limits";
import { inMetres } from "../language/quantities";
import type { GridSource, PluralStatement, RandomSource } from "../language/syntax";
import { onCommonScale, POWERS_OF_TEN } from "../numeric/decimal";
import { cosLatitude, plusHalf, wrapLongitude } from "../numeric/arithmetic";
import { degreesOfArc } from "../spaces/earth";
import type { Space } from "../spaces/space";
import { COORDINATE_DIGITS, streamFor, uniform } from "./draws";
import type { Box } from "./zones";

export interface Generator {
  /** Above the limit on items, this may stop short of the true count. */
  readonly count: number;
  make(): Float64Array;
}

/** `high` is above the limit of an axis where it crosses its seam, such as the date line. */
interface Bounds {
  readonly low: number[];
  readonly high: number[];
}

function boundsOf({ corners }: RandomSource | GridSource, space: Space): Bounds {
  const [first, second] = corners.map(coordinatesOf);
  const { wrap, limit } = space.axes[0];
  const back = first[0] - second[0];
  if (wrap && back > limit && back < 2 * limit) second[0] = plusHalf(second[0], 4 * limit);
  return {
    low: first.map((value, axis) => Math.min(value, second[axis])),
    high: first.map((value, axis) => Math.max(value, second[axis])),
  };
}

/**
 * What a statement's random numbers depend on. The size and the attributes are left out, so that changing a radius
 * moves nothing. So are the group and the path, so that renaming changes nothing.
 */
export function drawKey({ keyword, source, seed }: PluralStatement, space: Space): string {
  const parts: unknown[] = [keyword.word, source?.kind, seed?.value ?? 1];
  if (source && "corners" in source) {
    const { low, high } = source.corners.length > 0 ? boundsOf(source, space) : { low: [], high: [] };
    parts.push(
      source.kind === "random" ? source.count.value : inMetres(source.step.value, source.step.unit?.word),
      ...low,
      ...high,
    );
  }
  return parts.join(" ");
}

export function generatorOf(source: RandomSource | GridSource, space: Space, key: string, box?: Box): Generator {
  const bounds = box ? { low: box.slice(0, 2), high: box.slice(2) } : boundsOf(source, space);
  if (source.kind === "random") {
    const count = source.count.value;
    return { count, make: () => scatter(bounds, count, key, space) };
  }
  const { value, unit } = source.step;
  return unit ? gridInMetres(bounds, inMetres(value, unit.word)) : grid(bounds, value, space);
}

/** Uniform by area: where the space narrows, a second coordinate is kept in proportion to the width there. */
function scatter({ low, high }: Bounds, count: number, key: string, space: Space): Float64Array {
  const random = streamFor(key);
  const draws = low.map((_, axis) => uniform(random, low[axis], high[axis], COORDINATE_DIGITS));
  const coordinates = new Float64Array(count * draws.length);
  const { narrowing } = space;
  if (!narrowing) return coordinates.map((_, at) => draws[at % draws.length]());
  const { wrap } = space.axes[0];
  const widest = narrowing(Math.max(low[1], Math.min(high[1], 0)));
  for (let at = 0; at < coordinates.length; at += 2) {
    const first = draws[0]();
    coordinates[at] = wrap ? wrap(first) : first;
    do coordinates[at + 1] = draws[1]();
    while (random.next() * widest > narrowing(coordinates[at + 1]));
  }
  return coordinates;
}

/** The multiples of `step` from `low` up to `high`, counted and added in decimal. */
function ticks(low: number, high: number, step: number): Generator {
  const { integers, exponent } = onCommonScale([low, high, step]);
  const [first, last, stride] = integers;
  const count = Number((last - first) / stride) + 1;
  const small = -exponent < POWERS_OF_TEN.length && integers.every((value) => Math.abs(Number(value)) < 4e15);
  const [start, gap, scale] = [Number(first), Number(stride), POWERS_OF_TEN[-exponent]];
  const tick = small
    ? (i: number) => (start + i * gap) / scale
    : (i: number) => Number(`${first + BigInt(i) * stride}e${exponent}`);
  return { count, make: () => new Float64Array(count).map((_, i) => tick(i)) };
}

/** The first axis varies fastest. */
function grid({ low, high }: Bounds, step: number, space: Space): Generator {
  const axes = low.map((_, axis) => ticks(low[axis], high[axis], step));
  const count = axes.reduce((product, axis) => product * axis.count, 1);
  const make = (): Float64Array => {
    const coordinates = new Float64Array(count * axes.length);
    let repeats = 1;
    axes.forEach((axis, index) => {
      const { wrap } = space.axes[index];
      const values = wrap ? axis.make().map(wrap) : axis.make();
      for (let i = 0; i < count; i++)
        coordinates[i * axes.length + index] = values[Math.floor(i / repeats) % axis.count];
      repeats *= axis.count;
    });
    return coordinates;
  };
  return { count, make };
}

/** On the earth, where alone a step has a unit. Rows lie `metres` apart, and so do the places along each row. */
function gridInMetres({ low, high }: Bounds, metres: number): Generator {
  const step = degreesOfArc(metres);
  if (!(step > 0)) return { count: Infinity, make: () => new Float64Array() };
  const rows = Math.floor((high[1] - low[1]) / step) + 1;
  const latitudeOf = (row: number): number => Math.min(high[1], low[1] + row * step);
  const lengthOf = (row: number): number => Math.floor(((high[0] - low[0]) * cosLatitude(latitudeOf(row))) / step) + 1;
  const tidy = (degrees: number): number => Math.round(degrees * 1e12) / 1e12 + 0;
  let count = rows;
  for (let row = 0; row < rows && count <= LIMITS.items; row++) count += lengthOf(row) - 1;
  const make = (): Float64Array => {
    const coordinates = new Float64Array(2 * count);
    for (let row = 0, at = 0; row < rows; row++) {
      const gap = step / cosLatitude(latitudeOf(row));
      for (let i = 0, length = lengthOf(row); i < length; i++) {
        coordinates[at++] = wrapLongitude(i === 0 ? low[0] : tidy(low[0] + i * gap));
        coordinates[at++] = tidy(latitudeOf(row));
      }
    }
    return coordinates;
  };
  return { count, make };
}
