// How a datum lies against WGS 84, and how well that is known without the correction grids of its country.
import { libraries } from "../libraries";
import type { Datum } from "./definition";
import { entriesOnDatum } from "./register";

export interface DatumShift {
  /** As proj4's `towgs84`. Absent where there is nothing to shift, or nothing is known. */
  readonly parameters?: string;
  /** "close" is within 5 m. */
  readonly quality: "close" | "rough" | "unknown";
}

/** The datums that nearly all files use, which need no look at the register. */
const MODERN = /^(D_)?(WGS_?(19)?84|World.Geodetic.System.1984.*|ETRS_?(19)?89|North_American_(Datum_)?1983)$/i;

/** EPSG's shifts, by geographic system, where proj4 has none or one made for a small part of the area. */
const SHIFTS = new Map<number, string>([
  //SHIFTS
]);

/** The geographic systems whose one shift is within 5 m throughout their area. docs/data.md says how that was found. */
const CLOSE = new Set<number>([
  //CLOSE
]);

/** Datums on the ellipsoid of the satellite age that still lie apart from WGS 84, by a shift that proj4 lacks. */
const APART = new Set<number>([
  //APART
]);

export function shiftOf(datum: Datum): DatumShift {
  const isGlobal = Math.abs(datum.radius - 6378137) < 1 && Math.abs(datum.inverseFlattening - 298.257) < 0.01;
  if (isGlobal && MODERN.test(datum.name)) return { quality: "close" };
  const codes = entriesOnDatum(datum.name, datum.systemName, datum.systemCode).map(({ latestWkid }) => latestWkid);
  const listed = codes.map((code) => SHIFTS.get(code) ?? shiftInProj4(code)).find((shift) => shift !== undefined);
  if (listed && codes.some((code) => CLOSE.has(code))) return { parameters: listed, quality: "close" };
  if (datum.shift) return { parameters: unlessZero(datum.shift), quality: "close" };
  if (listed && !(isGlobal && isSlight(listed))) return { parameters: listed, quality: "rough" };
  // Maps on a sphere keep the latitudes and longitudes of WGS 84.
  const centred = (isGlobal || datum.inverseFlattening === 0) && !codes.some((code) => APART.has(code));
  return { quality: centred ? "close" : "unknown" };
}

function shiftInProj4(code: number): string | undefined {
  const { Proj } = libraries.proj4();
  const projection = new Proj(`+proj=longlat +datum=EPSG_${code}`) as { datum_params?: string[] | null };
  return projection.datum_params?.join();
}

function unlessZero(shift: string): string | undefined {
  return /[1-9]/.test(shift) ? shift : undefined;
}

function isSlight(shift: string): boolean {
  return Math.hypot(...shift.split(",", 3).map(Number)) < 3;
}
