// Points that lie thick are nearly an area, which a honeycomb covers with fewer disks than a sweep does.
import { cosLatitude } from "../../numeric/arithmetic";
import type { Random } from "../../numeric/random";
import { degreesOfArc } from "../../spaces/earth";
import { DiskTargets } from "./disk-targets";
import { placesWithin, type Position, rounded } from "./ground";
import type { Site } from "./offers";
import type { Siting } from "./siting";

/** Points lie thick if a cell that has any has this many on average. */
const THICK = 100;
const SHIFTS = 6;
/** Of the radius, for rounding the centres. */
const SLACK = 0.002;

/** The centres of the cells that have a point, or nothing if they are more than `most`. */
function centresOver(
  coordinates: Float64Array,
  ids: Int32Array,
  [width, height]: Position,
  [along, up]: Position,
  most: number,
): Position[] | undefined {
  const cells = new Map<number, Position>();
  for (const id of ids) {
    const [u, v] = [coordinates[2 * id] / width - along, coordinates[2 * id + 1] / height - up];
    const below = Math.floor(v);
    const [low, high] = [below, below + 1].map((row) => u - row / 2 - Math.round(u - row / 2));
    const row = 4 * (low * low - high * high) > 3 - 6 * (v - below) ? below + 1 : below;
    const column = Math.round(u - row / 2);
    const key = row * 1_000_003 + column;
    if (cells.has(key)) continue;
    if (cells.size >= most) return undefined;
    cells.set(key, [(column + row / 2 + along) * width, (row + up) * height]);
  }
  return [...cells.values()];
}

/** Disks that cover most of the open points, for `mend` to complete. None unless the points lie thick. */
export function honeycombOver({ kinds, offers, open }: Siting, random: Random): Site[] {
  const [kind] = kinds;
  const targets = kind?.placer.targets;
  if (kinds.length !== 1 || !(targets instanceof DiskTargets) || !(targets.radius > 0)) return [];
  const { ground, coordinates } = targets;
  const reach = (1 - SLACK) * (ground.isEarth ? degreesOfArc(targets.radius) : targets.radius);
  const leastLatitude = open.reduce((least, id) => Math.min(least, Math.abs(coordinates[2 * id + 1])), 80);
  const steps = [(Math.sqrt(3) * reach) / (ground.isEarth ? cosLatitude(leastLatitude) : 1), 1.5 * reach] as const;
  let best: Position[] | undefined;
  for (let shift = 0; shift < SHIFTS; shift++) {
    const most = best ? best.length - 1 : open.length / THICK;
    best = centresOver(coordinates, open, steps, [random.next(), random.next()], most) ?? best;
    if (!best) return [];
  }
  const places = placesWithin(SLACK * reach);
  return (best ?? [])
    .map(([x, y]) => ground.written(rounded(x, places), rounded(y, places)))
    .filter((position) => position.every(Number.isFinite) && kind.placer.allows(position))
    .map((position) => offers.place(kind, position));
}
