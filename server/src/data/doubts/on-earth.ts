// Doubts about positions on the earth.
import { counted, withCommas } from "../../language/quoting";
import { EARTH } from "../../spaces/earth";
import type { Area } from "../crs/system";
import type { DataReport } from "../data-report";
import type { Reference } from "../rows/choose-system";
import { ANTARCTIC } from "../rows/find-position";
import type { RowPlan } from "../rows/plan";
import { doubtfulData, WHOLE_FILE } from "../table";
import { itemsAt, warnOfZeros } from "./zeros";
import { findStrays, type Stray } from "./strays";

const QUESTIONS: Record<Stray["slip"], string> = {
  "longitude sign": "Is the sign of its longitude wrong?",
  "latitude sign": "Is the sign of its latitude wrong?",
  "both signs": "Are the signs of its coordinates wrong?",
  swap: "Are its longitude and latitude swapped?",
};
const LEAST_FROM_ZERO = 30_000;

/** `coordinates` holds a position for each item, and for an outline its first corner. */
export function warnOnEarth(
  coordinates: Float64Array,
  places: Uint32Array,
  reference: Reference | undefined,
  plan: RowPlan,
  report: DataReport,
): void {
  const convert = reference?.conversion?.convert;
  const zero = Float64Array.from(convert ? (convert(0, 0) ?? [NaN, NaN]) : [0, 0]);
  const zeros = itemsAt(coordinates, zero);
  if (zeros.length > 0 && isAlone(coordinates, zero)) warnOfZeros(zeros, places, plan, report);
  if (reference && !reference.system.described.geographic) {
    warnOutsideArea(coordinates, places, reference, new Set(zeros), report);
    return;
  }
  if (isAllAntarctic(coordinates)) {
    const fix = plan.chooser.swapFix(plan.position);
    const message = `The rows lie in Antarctica, this one at ${written(coordinates, 0)}. Are the longitude and the latitude swapped?`;
    report.add(doubtfulData("swapped-columns", places[0], message), fix && [fix]);
    return;
  }
  for (const { item, slip, mended, distance } of findStrays(coordinates)) {
    const cause = `This row is at ${written(coordinates, item)}, ${withCommas(Math.round(distance / 1000))} km from the rest.`;
    const message = `${cause} ${QUESTIONS[slip]} At ${written(mended, 0)} it would be among them.`;
    report.add(doubtfulData("stray-row", places[item], message));
  }
}

function written(coordinates: Float64Array, item: number): string {
  return EARTH.writePosition(
    [0, 1].map((axis) => Number(coordinates[2 * item + axis].toFixed(6))),
    0,
  );
}

/** Whether other rows exist and keep away from a place, without being the nodes of a grid that simply includes it. */
function isAlone(coordinates: Float64Array, place: Float64Array): boolean {
  let [others, onGrid] = [0, 0];
  for (let at = 0; at < coordinates.length; at += 2) {
    const distance = EARTH.distance(place, 0, coordinates, at);
    if (distance === 0) continue;
    if (distance < LEAST_FROM_ZERO) return false;
    others++;
    // Real places are hardly ever due north or east of it.
    if (coordinates[at] === place[0] || coordinates[at + 1] === place[1]) onGrid++;
  }
  return others > 1 && onGrid * onGrid < others / 2;
}

/** Research stations lie all around the pole. Swapped rows from America lie in one empty sector. */
function isAllAntarctic(coordinates: Float64Array): boolean {
  let inSector = 0;
  for (let at = 0; at < coordinates.length; at += 2) {
    if (coordinates[at + 1] < ANTARCTIC && coordinates[at] > -56 && coordinates[at] < 62) inSector++;
  }
  return inSector > 0.9 * (coordinates.length / 2) && inSector > 1;
}

/** Whole countries are kept in the zone of their middle, so an area counts with a wide margin. */
function isNear({ slat, nlat, llon, rlon }: Area, longitude: number, latitude: number): boolean {
  const width = rlon - llon + (rlon < llon ? 360 : 0);
  const east = Math.abs(((((longitude - llon - width / 2) % 360) + 540) % 360) - 180);
  const north = Math.abs(latitude - (slat + nlat) / 2);
  return east <= width / 2 + Math.max(3, 3 * width) && north <= (nlat - slat) / 2 + Math.max(3, (nlat - slat) / 2);
}

function warnOutsideArea(
  coordinates: Float64Array,
  places: Uint32Array,
  { system: { areas, described } }: Reference,
  told: ReadonlySet<number>,
  report: DataReport,
): void {
  if (!areas?.length) return;
  const isOutside = (item: number): boolean =>
    !told.has(item) && !areas.some((area) => isNear(area, coordinates[2 * item], coordinates[2 * item + 1]));
  const outside = places.map((_, item) => item).filter(isOutside);
  const cause = `far outside the area of ${described.name}`;
  if (2 * outside.length > places.length) {
    const rows = `${counted(outside.length, "row")} would lie ${cause}, the first at ${written(coordinates, outside[0])}.`;
    const advice = 'Check that the easting comes first, or give the right EPSG code with "crs N".';
    report.add(doubtfulData("doubtful-crs", WHOLE_FILE, `${rows} ${advice}`));
    return;
  }
  for (const item of outside) {
    const message = `This row is at ${written(coordinates, item)}, ${cause}. Check its coordinates.`;
    report.add(doubtfulData("stray-row", places[item], message));
  }
}
