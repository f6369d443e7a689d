// How a datum lies against WGS 84, and how well that is known without the correction grids of its country.
import { libraries } from "../libraries";
import type { Datum } from "./definition";
import { entriesOnDatum } from "./register";
import type { Area } from "./system";

export type Region = Area & { readonly parameters: string };

export interface DatumShift {
  /** As proj4's `towgs84`. Absent where there is nothing to shift, or nothing is known. */
  readonly parameters?: string;
  readonly regions?: readonly Region[];
  /** "close" is within 5 m. */
  readonly quality: "close" | "rough" | "unknown";
}

/** The datums that nearly all files use, which need no look at the register. */
const MODERN = /^(D_)?(WGS_?(19)?84|World.Geodetic.System.1984.*|ETRS_?(19)?89|North_American_(Datum_)?1983)$/i;

/** EPSG's shifts, by geographic system, where proj4 has none or one made for a small part of the area. */
const SHIFTS = new Map<number, string>([
  [3906, "682,-203,480"],
  [4162, "-115.8,474.99,674.11,1.16,-2.31,-1.63,6.43"],
  [4202, "-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29"],
  [4230, "-87,-98,-121"],
  [4265, "-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68"],
  [4267, "-8,160,176"],
  [4272, "59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993"],
  [4314, "598.1,73.7,418.2,0.202,0.045,-2.455,6.7"],
  [6990, "23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262"],
]);

/** Where the register lets a datum reach further than its shift holds. */
const HOMES = new Map<number, Area[]>([
  // From Romania to Poland.
  [4179, [{ slat: 45, nlat: 54.9, llon: 14.1, rlon: 29.8 }]],
  // Austria.
  [4312, [{ slat: 46.4, nlat: 49.02, llon: 9.53, rlon: 17.17 }]],
]);

/** Parts of a datum's area that have a shift of their own. */
const REGIONS = new Map<number, Region[]>([
  // Czechia, then Slovakia.
  [
    4156,
    [
      { slat: 48.58, nlat: 51.06, llon: 12.09, rlon: 18.86, parameters: "570.8,85.7,462.8,4.998,1.587,5.261,3.56" },
      { slat: 47.7, nlat: 49.61, llon: 16.84, rlon: 22.6, parameters: "485,169.5,483.8,7.786,4.398,4.103,0" },
    ],
  ],
  // Poland.
  [4179, [{ slat: 49, nlat: 54.9, llon: 14.1, rlon: 24.2, parameters: "33.4,-146.6,-76.3,-0.359,-0.053,0.844,-0.84" }]],
  // Sardinia and Sicily.
  [
    4265,
    [
      { slat: 38.8, nlat: 41.31, llon: 8, rlon: 9.9, parameters: "-168.6,-34,38.6,-0.374,-0.679,-1.379,-9.48" },
      { slat: 36.5, nlat: 37.86, llon: 12.3, rlon: 15.71, parameters: "-50.2,-50.4,84.8,-0.69,-2.012,0.459,-28.08" },
    ],
  ],
]);

/** The geographic systems whose shift is within 5 m throughout their area. docs/data.md says how that was found. */
const CLOSE = new Set<number>([
  4121, 4123, 4124, 4134, 4135, 4139, 4141, 4143, 4146, 4147, 4149, 4150, 4153, 4155, 4156, 4158, 4161, 4162, 4164,
  4165, 4169, 4175, 4178, 4179, 4181, 4182, 4183, 4184, 4188, 4191, 4192, 4193, 4194, 4200, 4201, 4202, 4203, 4205,
  4207, 4212, 4213, 4216, 4222, 4223, 4225, 4232, 4236, 4237, 4238, 4239, 4242, 4244, 4245, 4246, 4250, 4257, 4259,
  4261, 4262, 4265, 4266, 4271, 4274, 4277, 4281, 4285, 4289, 4292, 4293, 4297, 4299, 4300, 4302, 4304, 4307, 4310,
  4311, 4312, 4313, 4314, 4315, 4316, 4317, 4318, 4319, 4322, 4324, 4475, 4601, 4602, 4603, 4604, 4605, 4606, 4607,
  4611, 4614, 4615, 4616, 4621, 4622, 4623, 4625, 4626, 4628, 4629, 4632, 4633, 4636, 4637, 4638, 4639, 4641, 4642,
  4643, 4644, 4646, 4658, 4660, 4662, 4663, 4664, 4665, 4672, 4673, 4682, 4683, 4688, 4689, 4690, 4691, 4692, 4698,
  4699, 4701, 4706, 4710, 4720, 4721, 4723, 4726, 4728, 4729, 4743, 4744, 4745, 4746, 4750, 4754, 4756, 4801, 4803,
  4804, 4807, 4817, 4818, 5233, 5527, 5561, 5681, 6311, 6892, 6989, 6990, 8351, 9248, 9251, 9253, 9403, 9893,
]);

/** `areas` are those of the system that stands on the datum, if they are known. */
export function shiftOf(datum: Datum, areas: readonly Area[] = []): DatumShift {
  const isGlobal = Math.abs(datum.radius - 6378137) < 1 && Math.abs(datum.inverseFlattening - 298.257) < 0.01;
  if (isGlobal && MODERN.test(datum.name)) return { quality: "close" };
  const entries = entriesOnDatum(datum.name, datum.systemName, datum.systemCode);
  const codes = entries.map(({ latestWkid }) => latestWkid);
  const listed = codes.map((code) => SHIFTS.get(code) ?? shiftInProj4(code)).find((shift) => shift !== undefined);
  const regions = codes.flatMap((code) => REGIONS.get(code) ?? []);
  // A datum may have been carried into other countries, where its shift is another.
  const homes = HOMES.get(codes[0]) ?? entries[0]?.extent ?? [];
  const isAtHome = areas.every(({ slat, nlat, llon, rlon }) =>
    homes.some((home) => llon > rlon || contains(home, (llon + rlon) / 2, (slat + nlat) / 2)),
  );
  if (listed && isAtHome && codes.some((code) => CLOSE.has(code)))
    return { parameters: listed, regions, quality: "close" };
  if (datum.shift) return { parameters: unlessZero(datum.shift), quality: "close" };
  if (listed && !(isGlobal && isSlight(listed))) return { parameters: listed, regions, quality: "rough" };
  // Maps on a sphere keep the latitudes and longitudes of WGS 84.
  return { quality: isGlobal || datum.inverseFlattening === 0 ? "close" : "unknown" };
}

export function contains({ slat, nlat, llon, rlon }: Area, longitude: number, latitude: number): boolean {
  const [pastLeft, beforeRight] = [longitude >= llon, longitude <= rlon];
  return latitude >= slat && latitude <= nlat && (llon <= rlon ? pastLeft && beforeRight : pastLeft || beforeRight);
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
