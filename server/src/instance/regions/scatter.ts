// Random positions in a zone. It is cut into trapezoids, so that a few islands in a wide sea take no longer.
import { cosLatitude, placesFor } from "../../numeric/arithmetic";
import { POWERS_OF_TEN } from "../../numeric/decimal";
import { upTo } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { COORDINATE_DIGITS } from "../draws";
import type { Zone } from "../instance";
import { sweepZone, zoneArea, zoneBox, zoneTest, type Regions } from "../zones";
import type { Trapezoid } from "./swept-area";

/** After so many misses a piece is taken to be too thin for short decimals, and after twice as many for any. */
const MOST_MISSES = 20;

/** Uniform by area, in a zone that has one. */
export function scatterInZone(regions: Regions, zone: Zone, count: number, random: Random): Float64Array {
  const total = zoneArea(regions, zone);
  const marks = new Float64Array(count).map(() => random.next() * total).sort();
  const order = upTo(count);
  for (let i = 1; i < count; i++) {
    const other = random.below(i + 1);
    order[i] = order[other];
    order[other] = i;
  }
  const holds = zoneTest(regions, zone);
  const [left, low, right, high] = zoneBox(regions, zone)!;
  const scale = POWERS_OF_TEN[Math.max(0, placesFor(Math.max(right - left, high - low), COORDINATE_DIGITS))];
  const coordinates = new Float64Array(2 * count);
  let placed = 0;
  const visit = (piece: Trapezoid, area: number): void => {
    for (let misses = 0; placed < count && marks[placed] <= area;) {
      let [x, y] = drawIn(piece, regions.space === "earth", random);
      if (misses < MOST_MISSES) [x, y] = [Math.round(x * scale) / scale + 0, Math.round(y * scale) / scale + 0];
      if (!holds(x, y) && ++misses <= 2 * MOST_MISSES) continue;
      coordinates[2 * order[placed]] = x;
      coordinates[2 * order[placed++] + 1] = y;
      misses = 0;
    }
  };
  sweepZone(regions, zone, { visit });
  return coordinates;
}

function drawIn(piece: Trapezoid, onEarth: boolean, random: Random): [x: number, y: number] {
  const { low, high, lowLeft, lowRight, highLeft, highRight } = piece;
  const narrowing = (y: number): number => (onEarth ? cosLatitude(y) : 1);
  const widest = Math.max(lowRight - lowLeft, highRight - highLeft) * narrowing(Math.max(low, Math.min(high, 0)));
  for (;;) {
    const up = random.next();
    const y = low + up * (high - low);
    const left = lowLeft + up * (highLeft - lowLeft);
    const width = lowRight + up * (highRight - lowRight) - left;
    if (!(random.next() * widest > width * narrowing(y))) return [left + random.next() * width, y];
  }
}
