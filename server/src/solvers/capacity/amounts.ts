// Weights and capacities as whole numbers of one decimal unit, in which a flow is exact.
import { integerScale } from "../../numeric/decimal";
import { sumOf } from "../../numeric/lists";
import { sumsOver } from "../matrix/program";
import type { Lists } from "../matrix/program";

/** Below 10^15, so that every amount is a decimal that a double keeps. */
const MOST_UNITS = 9e14;
/** Where amounts have to be rounded, a load may pass its capacity by this share at the very most. */
export const MOST_OVERLOAD = 1e-6;

export interface Amounts {
  readonly weight: Float64Array;
  readonly capacity: Float64Array;
  /** The unit is 10^-`places`. */
  readonly places: number;
  /** Otherwise weights were rounded down and capacities up, so that no answer is lost. */
  readonly isExact: boolean;
}

function exponentOf(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}

/** The value times 10^`places`. */
export function shifted(value: number, places: number): number {
  if (places === 0 || value === Infinity) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Nothing if some capacity is too small beside the total weight to be kept to. */
export function amountsOf(weight: Float64Array, given: Float64Array, clientsOf: Lists): Amounts | undefined {
  const reached = sumsOver(clientsOf, weight);
  const capacity = given.map((most, site) => (most >= reached[site] * (1 + 1e-6) ? Infinity : most));
  const total = Math.min(sumOf(weight), Number.MAX_VALUE);
  const scales = [weight, capacity.filter(Number.isFinite)].map((values) => integerScale(values, MOST_UNITS));
  const scale = Math.max(...scales.map((one) => one ?? Infinity));
  if (total * scale <= MOST_UNITS) {
    const inUnits = (values: Float64Array): Float64Array => values.map((value) => Math.round(value * scale));
    return { weight: inUnits(weight), capacity: inUnits(capacity), places: exponentOf(scale), isExact: true };
  }

  const places = 13 - exponentOf(total);
  const fine = weight.map((value) => shifted(value, places));
  // A weight below one unit still counts as one, and its sites get room for that.
  const isRaised = weight.map((value, client) => +(value > 0 && fine[client] < 1));
  const raised = sumsOver(clientsOf, isRaised);
  const room = capacity.map((most, site) => most && Math.ceil(shifted(most, places)) + raised[site]);
  const { starts } = clientsOf;
  if (room.some((most, site) => most > 0 && 2 * (starts[site + 1] - starts[site] + 1) > MOST_OVERLOAD * most)) return;
  return { weight: fine.map((value, i) => Math.floor(value) + isRaised[i]), capacity: room, places, isExact: false };
}
