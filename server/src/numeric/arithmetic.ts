// Arithmetic for generated items. It uses only operations that every JavaScript engine rounds alike.
import { onCommonScale, POWERS_OF_TEN } from "./decimal";

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** The most decimal places that keep `magnitude` within `digits` digits. Negative where it has more already. */
export function placesFor(magnitude: number, digits: number): number {
  let places = POWERS_OF_TEN.length - 1;
  while (places >= 0 && magnitude * POWERS_OF_TEN[places] >= POWERS_OF_TEN[digits]) places--;
  return places;
}

/** `value + length / 2` in decimal, so that an edge falls where the user would compute it: 0.3 − 0.2 / 2 is 0.2. */
export function plusHalf(value: number, length: number): number {
  const magnitude = Math.max(Math.abs(value), Math.abs(length));
  if (magnitude >= 1e15 || magnitude < 1e-7) {
    const { integers, exponent } = onCommonScale([value, length]);
    return Number(`${10n * integers[0] + 5n * integers[1]}e${exponent - 1}`);
  }
  const scale = POWERS_OF_TEN[placesFor(magnitude, 15)];
  const a = Math.round(value * scale);
  const b = Math.round(length * scale);
  // With more than 15 digits between them, no double need stand for the exact result.
  return a / scale === value && b / scale === length ? (2 * a + b) / (2 * scale) + 0 : value + length / 2;
}

/** Brings a longitude of up to 540 degrees into the range from -180 to 180. */
export function wrapLongitude(degrees: number): number {
  return degrees > 180 ? plusHalf(degrees, -720) : degrees;
}

/** The cosine of a latitude in degrees, by its series, since `Math.cos` differs between engines. */
export function cosLatitude(degrees: number): number {
  const radians = degrees * RADIANS_PER_DEGREE;
  let sum = 1;
  for (let n = 24; n > 0; n -= 2) sum = 1 - (sum * radians * radians) / (n * (n - 1));
  return Math.max(0, sum);
}
