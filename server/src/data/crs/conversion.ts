// From the coordinates of a reference system to longitude and latitude in WGS 84.
import { libraries } from "../libraries";
import { contains, shiftOf, type DatumShift } from "./datums";
import type { Terms } from "./methods";
import type { System } from "./system";

export interface Conversion {
  readonly quality: DatumShift["quality"];
  /** Absent where the coordinates are those of WGS 84 already. Gives nothing for a position that is not on the earth. */
  readonly convert?: (x: number, y: number) => [number, number] | undefined;
}

/** A tenth of a millimetre. Rounding also hides the last digits, in which engines differ. */
const STEPS_A_DEGREE = 1e9;
/** Beyond its range, the inverse of a projection may give a place that does not project back. */
const MOST_METRES_ASTRAY = 5;

/** Gives nothing where the system cannot be converted. */
export function conversionOf({ definition, areas }: System): Conversion | undefined {
  if (!definition) return undefined;
  const { terms, datum, geographic, unit, meridian, isWebMercator } = definition;
  if (!terms || !datum || !(Math.abs(unit) > 0) || !Number.isFinite(meridian)) return undefined;
  const { parameters, regions = [], quality } = shiftOf(datum, areas);
  if (geographic && !parameters && unit === 1 && meridian === 0) return { quality };

  const proj4 = libraries.proj4();
  const { radius, inverseFlattening } = datum;
  const ellipsoid = inverseFlattening === 0 ? { a: radius, b: radius } : { a: radius, rf: inverseFlattening };
  const isSpherical = isWebMercator || terms.proj === "moll";
  const surface = isSpherical ? { a: radius, b: radius } : ellipsoid;
  let projection, shifts;
  try {
    projection = geographic
      ? undefined
      : proj4(written({ proj: "longlat", ...surface }), written({ ...terms, ...surface }));
    shifts = [...regions.map((region) => region.parameters), parameters].map(
      (towgs84) => towgs84 && proj4(written({ proj: "longlat", ...ellipsoid, towgs84 }), "WGS84"),
    );
  } catch {
    return undefined;
  }

  const unproject = (x: number, y: number): number[] | undefined => {
    if (!projection) return Math.abs(x) <= 360 ? [x + meridian, y] : undefined;
    const place = projection.inverse([x, y]);
    const [backX, backY] = projection.forward(place);
    // A web map that is panned across the date line goes on counting, up to one turn.
    const turns =
      isWebMercator && Math.abs(x) < 2 * Math.PI * radius ? Math.round((x - backX) / radius / (2 * Math.PI)) : 0;
    return Math.hypot(backX + turns * 2 * Math.PI * radius - x, backY - y) <= MOST_METRES_ASTRAY ? place : undefined;
  };
  const convert: Conversion["convert"] = (x, y) => {
    try {
      const local = unproject(x * unit, y * unit);
      if (!local || !(Math.abs(local[1]) <= 90)) return undefined;
      const shift = shifts.at(regions.findIndex((region) => contains(region, local[0], local[1])));
      const [longitude, latitude] = shift ? shift.forward(local) : local;
      const wrapped = Math.abs(longitude) > 180.000000001 ? longitude - 360 * Math.round(longitude / 360) : longitude;
      return Number.isFinite(longitude + latitude) ? [rounded(wrapped), rounded(latitude)] : undefined;
    } catch {
      // proj4 throws on what is not finite.
      return undefined;
    }
  };
  return { quality, convert };
}

function rounded(degrees: number): number {
  return Math.round(degrees * STEPS_A_DEGREE) / STEPS_A_DEGREE + 0;
}

function written(terms: Terms): string {
  const given = Object.entries(terms).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => (value === true ? `+${key}` : `+${key}=${value}`)).join(" ");
}
