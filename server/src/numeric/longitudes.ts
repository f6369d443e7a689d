// Outlines on the earth. One that crosses the date line is kept whole, with longitudes beyond ±180.
import { plusHalf } from "./arithmetic";

/** The same meridian, so many whole turns further east. Exact for up to twelve decimal places. */
export function turned(longitude: number, turns: number): number {
  return turns === 0 ? longitude : plusHalf(longitude, 720 * turns);
}

/** The same meridian from -180 to 180. */
export function withinHalfTurn(longitude: number): number {
  return Math.abs(longitude) <= 180 ? longitude : turned(longitude, -Math.round(longitude / 360));
}

/** 1 if the shorter way leads east over the date line, -1 if west, else 0. From 180W to 180E is the whole way round. */
function dateLineCrossing(from: number, to: number): number {
  const length = Math.abs(plusHalf(to, -2 * from));
  return length > 180 && length < 360 ? Math.sign(from - to) : 0;
}

/** Typed corners, with each edge going the shorter way. A ring that would then circle a pole stays as it is. */
export function unwrapRing(corners: readonly number[]): number[] {
  const unwrapped = [...corners];
  let turns = 0;
  for (let at = 0; at < corners.length; at += 2) {
    unwrapped[at] = turned(corners[at], turns);
    turns += dateLineCrossing(corners[at], corners[(at + 2) % corners.length]);
  }
  return turns === 0 ? unwrapped : [...corners];
}

/** Two typed corners of a rectangle. It crosses the date line if the shorter way from the first leads east over it. */
export function unwrapCorners([from, first, to, second]: readonly number[]): number[] {
  return [from, first, dateLineCrossing(from, to) > 0 ? turned(to, 1) : to, second];
}
