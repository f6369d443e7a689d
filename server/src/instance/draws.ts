// Users' files depend on every number drawn here, so neither the keys nor the formulas may ever change.
import { unitsOfRange } from "../language/parse/value";
import { converted, inMetres } from "../language/quantities";
import type { Value } from "../language/syntax";
import { isTravelUnit, type ReachUnit, type TravelUnit } from "../language/vocabulary";
import { POWERS_OF_TEN } from "../numeric/decimal";
import { Random } from "../numeric/random";
import { placesFor } from "../numeric/arithmetic";

/** Drawn numbers are short decimals, which export well and add up quickly. These are the digits across a range. */
export const COORDINATE_DIGITS = 9;
const LENGTH_DIGITS = 7;
const PRICE_DIGITS = 4;

/** The random numbers that belong to `key`. */
export function streamFor(key: string): Random {
  let [first, second] = [0x811c9dc5, 0x2545f491];
  for (let at = 0; at < key.length; at++) {
    first = Math.imul(first ^ key.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ (second >>> 13) ^ key.charCodeAt(at), 0x5bd1e995);
  }
  return new Random(first >>> 0, second);
}

export function uniform(random: Random, low: number, high: number, digits: number): () => number {
  const places = placesFor(high - low, digits);
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const rounds = places < POWERS_OF_TEN.length - 1 && magnitude * POWERS_OF_TEN[Math.max(0, places)] < 1e15;
  const scale = POWERS_OF_TEN[Math.max(0, places)];
  return () => {
    const share = random.next();
    const value = low * (1 - share) + high * share;
    return Math.min(high, Math.max(low, rounds ? Math.round(value * scale) / scale : value)) + 0;
  };
}

/** A time stays in this unit until that of the table of distances is known. */
export function timeUnitOf(value: Value | undefined): TravelUnit | undefined {
  const unit =
    value?.kind === "range"
      ? (value.high.unit ?? value.low.unit)
      : (value?.kind === "number" ? value.number : value)?.unit;
  return unit && isTravelUnit(unit.word) ? unit.word : undefined;
}

/** Gives a number or a range to one item after another. Each clause draws from a stream of its own. */
export function drawValues(value: Exclude<Value, { kind: "column" }>, clause: string, key: string): () => number {
  const time = timeUnitOf(value);
  const stored = (number: number, unit: ReachUnit | undefined): number =>
    time && unit ? converted(number, unit, time) : inMetres(number, unit);
  if (value.kind === "number") {
    const constant = stored(value.number.value, value.number.unit?.word);
    return () => constant;
  }
  const [lowUnit, highUnit] = unitsOfRange(value.low, value.high);
  const [low, high] = [stored(value.low.value, lowUnit), stored(value.high.value, highUnit)];
  const random = streamFor(`${key} ${clause}`);
  if (clause === "demand") return () => low + random.below(high - low + 1);
  return uniform(random, low, high, clause === "cost" || clause === "weight" ? PRICE_DIGITS : LENGTH_DIGITS);
}

/** A uniform direction in the plane, as a unit vector. */
export function drawDirection(random: Random): [number, number] {
  for (;;) {
    const x = 2 * random.next() - 1;
    const y = 2 * random.next() - 1;
    const length = Math.sqrt(x * x + y * y);
    if (length > 0.01 && length <= 1) return [x / length, y / length];
  }
}
