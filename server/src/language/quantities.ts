// What each kind of number may be, whether typed or read from a column.
import { LIMITS } from "./limits";
import { isTries, MOST_TRIES } from "./request";
import { isTravelUnit, METRES_PER_UNIT, SECONDS_PER_UNIT, type AnyAttribute, type ReachUnit } from "./vocabulary";
import { withCommas } from "./quoting";

export type Quantity =
  AnyAttribute | "radius" | "size" | "count" | "step" | "seed" | "budget" | "time" | "crs" | "tries";

/** What the value must be instead, or nothing if it is allowed. */
export function quantityProblem(quantity: Quantity, value: number): string | undefined {
  switch (quantity) {
    case "demand":
      return wholeProblem(value, LIMITS.demand);
    case "seed":
      return wholeProblem(value, Number.MAX_SAFE_INTEGER);
    case "crs":
      return Number.isInteger(value) && value > 0 && value < 1e9 ? undefined : "an EPSG code, such as 27700";
    case "tries":
      return isTries(value) ? undefined : `a whole number from 1 to ${withCommas(MOST_TRIES)}`;
    case "count":
      return Number.isInteger(value) && value >= 0 ? undefined : "a whole number, 0 or more";
    case "step":
      return value > 0 ? undefined : "more than 0";
    case "cost":
    case "weight":
    case "capacity":
      if (value > LIMITS.costOrWeight) return `at most ${LIMITS.costOrWeight}, so that totals cannot overflow`;
      return value >= 0 ? undefined : "0 or more";
    default:
      return value >= 0 ? undefined : "0 or more";
  }
}

function wholeProblem(value: number, most: number): string | undefined {
  return Number.isInteger(value) && value >= 0 && value <= most
    ? undefined
    : `a whole number from 0 to ${withCommas(most)}`;
}

/** The product without binary noise: 1.1 × 1000 is 1100. */
export function scaled(value: number, factor: number): number {
  const product = value * factor;
  if (factor === 1 || Number.isSafeInteger(product)) return product;
  // The same as below, but quick enough for a table of distances.
  const short = Math.round(product * 1e6) / 1e6;
  return product < 1e8 && Math.abs(short - product) < 3e-16 * product ? short : Number(product.toPrecision(15));
}

function sizeOf(unit: ReachUnit): number {
  return isTravelUnit(unit) ? SECONDS_PER_UNIT[unit] : METRES_PER_UNIT[unit];
}

/** Without a unit, the value itself. A travel time gives seconds. */
export function inMetres(value: number, unit: ReachUnit | undefined): number {
  return unit ? scaled(value, sizeOf(unit)) : value;
}

/** A length or a time in another unit of its kind. */
export function converted(value: number, from: ReachUnit, to: ReachUnit): number {
  return scaled(value, sizeOf(from) / sizeOf(to));
}
