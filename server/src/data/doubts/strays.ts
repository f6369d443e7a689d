// Rows that lie far from the rest because of a slip. Lying far away is not enough: Hawaii does.
import { EARTH } from "../../spaces/earth";

export interface Stray {
  readonly item: number;
  readonly slip: "longitude sign" | "latitude sign" | "both signs" | "swap";
  /** Where it lies without the slip. */
  readonly mended: Float64Array;
  /** To the nearest sound row, in metres. */
  readonly distance: number;
}

const SLIPS: readonly [Stray["slip"], (x: number, y: number) => [number, number]][] = [
  ["longitude sign", (x, y) => [-x, y]],
  ["latitude sign", (x, y) => [x, -y]],
  ["swap", (x, y) => [y, x]],
  ["both signs", (x, y) => [-x, -y]],
];

const LEAST_DISTANCE = 50_000;
const OTHER_CONTINENT = 8_000_000;
/** So few rows show a core only if it is tight. */
const FEW_ROWS = 8;
const CORE_SAMPLE = 101;
const NEIGHBOUR_SAMPLE = 4000;
const MOST_EXAMINED = 100;
/** With more of the sound rows as far out as a suspect, the data is simply widespread. */
const MOST_SHARE_AS_FAR = 0.01;

function evenSample(count: number, most: number): number[] {
  const size = Math.min(count, most);
  return Array.from({ length: size }, (_, i) => Math.floor((i * count) / size));
}

/** The row with the smallest circle around it that holds half the rows. */
function findCore(coordinates: Float64Array, items: readonly number[]): { centre: number; radius: number } {
  const half = Math.max(1, Math.ceil(items.length / 2) - 1);
  const cores = items.map((centre) => {
    const distances = Float64Array.from(items, (item) =>
      EARTH.distance(coordinates, 2 * centre, coordinates, 2 * item),
    );
    return { centre, radius: distances.sort()[half] };
  });
  return cores.reduce((best, core) => (core.radius < best.radius ? core : best));
}

/** Rows far outside the core of the data, which one slip undone would put beside other rows. */
export function findStrays(coordinates: Float64Array): Stray[] {
  const count = coordinates.length / 2;
  const isPlaced = (item: number): boolean => coordinates[2 * item] !== 0 || coordinates[2 * item + 1] !== 0;
  const sample = evenSample(count, CORE_SAMPLE).filter(isPlaced);
  if (sample.length < 3) return [];
  const { centre, radius } = findCore(coordinates, sample);
  const fromCentre = (positions: Float64Array, item = 0): number =>
    EARTH.distance(coordinates, 2 * centre, positions, 2 * item);
  const far = Math.max(LEAST_DISTANCE, (sample.length < FEW_ROWS ? 20 : 4) * radius);
  const mendsOf = (item: number, distance: number): Pick<Stray, "slip" | "mended">[] =>
    SLIPS.map(([slip, undo]) => ({
      slip,
      mended: Float64Array.from(undo(coordinates[2 * item], coordinates[2 * item + 1])),
    })).filter(({ mended }) => Math.abs(mended[1]) <= 90 && fromCentre(mended) < distance / 3);
  const isSuspect = (item: number, distance: number): boolean => distance > far && mendsOf(item, distance).length > 0;

  const suspects: number[] = [];
  const farDegrees = far / EARTH.leastDistance(1);
  const [centreX, centreY] = coordinates.subarray(2 * centre);
  for (let item = 0; item < count && suspects.length < MOST_EXAMINED; item++) {
    if (Math.abs(coordinates[2 * item] - centreX) + Math.abs(coordinates[2 * item + 1] - centreY) <= farDegrees)
      continue;
    if (isSuspect(item, fromCentre(coordinates, item))) suspects.push(item);
  }
  if (suspects.length === 0) return [];
  const sound = evenSample(count, NEIGHBOUR_SAMPLE)
    .map((item) => ({ item, out: fromCentre(coordinates, item) }))
    .filter(({ item, out }) => isPlaced(item) && !isSuspect(item, out));
  const nearest = (positions: Float64Array, at = 0): number =>
    sound.reduce(
      (least, { item }) => Math.min(least, EARTH.distance(coordinates, 2 * item, positions, 2 * at)),
      Infinity,
    );

  return suspects.flatMap((item) => {
    const out = fromCentre(coordinates, item);
    if (
      sound.filter((other) => other.out > Math.min(0.75 * out, OTHER_CONTINENT)).length >
      MOST_SHARE_AS_FAR * sound.length
    )
      return [];
    const distance = nearest(coordinates, item);
    // Near Greenwich and the equator, the mirror image of an honest row is close by chance more often.
    const most = distance / (distance < 1e6 ? 20 : 8);
    // Towns on one parallel often mirror each other, while a swap hardly ever lands near anything by chance.
    const beside = (slip: Stray["slip"]): number =>
      slip === "swap" ? most : Math.min(most, Math.max(2 * radius, distance / 40));
    const mend = mendsOf(item, out).find(({ slip, mended }) => nearest(mended) <= beside(slip));
    return mend && distance > LEAST_DISTANCE ? { item, distance, ...mend } : [];
  });
}
