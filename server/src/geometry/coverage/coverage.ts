// Whether shapes cover every point of a zone. Lines and single points of the zone that bound no area are not part of it.
import type { Instance, Zone } from "../../instance/instance";
import { boundsOf, partsOf, signedArea } from "../../instance/rings";
import type { Regions } from "../../instance/zones";
import { ShapeKind } from "../../instance/instance";
import { cosLatitude, RADIANS_PER_DEGREE } from "../../numeric/arithmetic";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import { Borders, Role } from "./borders";
import type { Box } from "./borders";
import { survey } from "./survey";
import type { Extent } from "./survey";
import { trace } from "./trace";

export interface Hole {
  readonly at: readonly [number, number];
  /** False for one so thin that no double can be shown to lie in it. */
  readonly isWitnessed: boolean;
  /** The label of a spare that holds it, or -1. */
  readonly spare: number;
}

export interface Opening {
  readonly at: readonly [number, number];
  /** In square metres on the earth. */
  readonly size: number;
  /** An anticlockwise ring, then a clockwise one for each island. */
  readonly rings: number[][];
}

export function boxOfRegion({ outline }: NonNullable<Instance["regions"]>[number]): Box {
  return boundsOf(partsOf(ShapeKind.Multipolygon, outline).flat());
}

/** Of a ring of longitudes and latitudes, by Simpson's rule along each edge. */
function earthArea(ring: readonly number[]): number {
  const rise = (latitude: number): number => {
    const half = (latitude - ring[1]) / 2;
    const sine = Math.abs(half) < 1e-3 ? half * RADIANS_PER_DEGREE : Math.sign(half) * cosLatitude(90 - Math.abs(half));
    return 2 * cosLatitude(ring[1] + half) * sine;
  };
  let sum = 0;
  for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
    const [start, end] = [ring[from + 1], ring[to + 1]];
    sum += ((ring[from] - ring[to]) * (rise(start) + 4 * rise((start + end) / 2) + rise(end))) / 6;
  }
  return sum * RADIANS_PER_DEGREE * EARTH_RADIUS_METRES * EARTH_RADIUS_METRES;
}

function surrounds(ring: readonly number[], [x, y]: readonly number[]): boolean {
  let isOdd = false;
  for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
    if (ring[from + 1] <= y === ring[to + 1] <= y) continue;
    const share = (y - ring[from + 1]) / (ring[to + 1] - ring[from + 1]);
    if (ring[from] + share * (ring[to] - ring[from]) > x) isOdd = !isOdd;
  }
  return isOdd;
}

/** A zone, to which shapes are added in the roles `Cover` and `Spare`. */
export class Coverage extends Borders {
  /** Whether only what a spare holds needs cover. */
  hasSpares = false;

  /** Only what lies in `box` is looked at. A zone without an `inside` needs one. */
  constructor({ space, regions }: Regions, { inside, outside }: Zone, box = boxOfRegion(regions![inside!])) {
    super(space === "earth", box);
    if (inside === undefined) this.addOutline(Role.Inside, Float64Array.from(box), ShapeKind.Box);
    else this.addOutline(Role.Inside, regions![inside].outline);
    for (const region of outside) this.addOutline(Role.Outside, regions![region].outline);
  }

  /** Places that fewer than `demand` shapes cover. None, if there is no such place. */
  holes(demand: number, extent: Extent): Hole[] {
    return survey(this, demand, this.hasSpares, extent).map(({ at, isWitnessed, spare }) => ({
      at,
      isWitnessed: isWitnessed === true,
      spare: this.labels[spare] ?? -1,
    }));
  }

  /** The connected parts that fewer than `demand` shapes cover, largest first. */
  openings(demand: number): Opening[] {
    const pieces = survey(this, demand, this.hasSpares);
    const rings = trace(pieces).map((ring) => {
      const flat = signedArea(ring.corners) + ring.bulge;
      return { ...ring, flat, size: this.isEarth ? earthArea(ring.corners) : flat, box: boundsOf([ring.corners]) };
    });
    // Rounding leaves slivers, which are far smaller than the pieces that they come from.
    const outers = rings
      .filter(({ flat, piece }) => piece.isWitnessed && flat > piece.size / 1000)
      .sort((one, other) => one.flat - other.flat)
      .map(({ corners, piece, size, box, flat }) => ({ at: piece.at, size, rings: [corners], box, flat }));
    for (const { corners, piece, size, flat } of rings) {
      if (flat >= 0) continue;
      const [x, y] = piece.at;
      const around = outers.find(
        ({ box, ...outer }) =>
          outer.flat > -flat &&
          x > box[0] &&
          x < box[2] &&
          y > box[1] &&
          y < box[3] &&
          surrounds(outer.rings[0], piece.at),
      );
      if (!around) continue;
      around.rings.push(corners);
      around.size += size;
    }
    if (outers.length === 0 && pieces.length > 0) {
      const { at } = pieces.find((piece) => piece.isWitnessed) ?? pieces[0];
      return [{ at, size: 0, rings: [[...at, ...at, ...at]] }];
    }
    return outers.map(({ at, size, rings }) => ({ at, size, rings })).sort((one, other) => other.size - one.size);
  }
}

/** As the parameters of a multipolygon. */
export function outlineOf(openings: readonly Opening[]): Float64Array {
  return Float64Array.from(
    openings.flatMap(({ rings }) => rings.flatMap((ring, i) => [ring.length / 2, +(i === 0)].concat(ring))),
  );
}
