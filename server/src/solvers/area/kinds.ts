// The kinds of disks that may be placed, and where one may stand.
import type { Instance, Placeable, Zone } from "../../instance/instance";
import { isRestricted, zoneTest } from "../../instance/zones";
import type { ZoneTest } from "../../instance/zones";
import { cosLatitude } from "../../numeric/arithmetic";
import { withinHalfTurn } from "../../numeric/longitudes";
import { degreesOfArc, EARTH, EARTH_RADIUS_METRES } from "../../spaces/earth";
import { placesWithin, rounded } from "../anywhere/ground";
import type { Position } from "../anywhere/ground";
import type { Disk } from "./answer";

/** Twelve ways out of a position, none along a line that anyone would type. */
const WAYS = [
  [0.99137, 0.13109],
  [0.79301, 0.60921],
  [0.38217, 0.92409],
].flatMap(([x, y]) => [
  [x, y],
  [-y, x],
  [-x, -y],
  [y, -x],
]);

/** A length in the units of a position's y. */
export function spanOf({ space }: Pick<Instance, "space">, length: number): number {
  return space === "earth" ? Math.min(180, degreesOfArc(length)) : length;
}

export function diskArea({ space }: Pick<Instance, "space">, radius: number): number {
  const chord = space === "earth" ? Math.min(2, EARTH.embedRadius(radius)) * EARTH_RADIUS_METRES : radius;
  return Math.PI * chord * chord;
}

/** Positions about `span` away from this one. */
export function around({ space }: Pick<Instance, "space">, [x, y]: Position, span: number): Position[] {
  const across = space === "earth" ? span / Math.max(cosLatitude(y), span / 90) : span;
  const all = WAYS.map(([right, up]): Position => [x + across * right, y + span * up]);
  return space === "earth" ? all.filter(([, latitude]) => Math.abs(latitude) <= 90) : all;
}

export class Kind {
  readonly allows: ZoneTest;
  readonly radius: number;
  readonly cost: number;
  /** The radius in the units of a position's y. */
  readonly span: number;

  constructor(
    private readonly instance: Instance,
    readonly index: number,
    readonly zone: Placeable,
  ) {
    this.allows = zoneTest(instance, zone);
    this.radius = zone.radius;
    this.cost = zone.cost;
    this.span = spanOf(instance, zone.radius);
  }

  get isFenced(): boolean {
    return isRestricted(this.zone);
  }

  /** True only if it may stand anywhere in that zone. */
  isFreeIn({ inside, outside }: Zone): boolean {
    return (this.zone.inside ?? inside) === inside && this.zone.outside.every((region) => outside.includes(region));
  }

  hasZoneOf(zone: Zone): boolean {
    return this.isFreeIn(zone) && this.zone.inside === zone.inside && this.zone.outside.length === zone.outside.length;
  }

  /**
   * An allowed disk in short decimals, as near the position as is quickly found: within about `precision` radii if
   * that is allowed, and otherwise within `leeway` radii.
   */
  near(position: Position, precision: number, leeway: number): Disk | undefined {
    const own = this.roundedAt(position, precision * this.span);
    if (own) return own;
    for (let share = precision / 4; share <= leeway; share *= 1.5) {
      for (const other of around(this.instance, position, share * this.span)) {
        const disk = this.roundedAt(other, Math.max(precision, share / 8) * this.span);
        if (disk) return disk;
      }
    }
    return this.at(...position);
  }

  at(x: number, y: number): Disk | undefined {
    if (this.instance.space === "earth") [x, y] = [withinHalfTurn(x), Math.max(-90, Math.min(90, y))];
    return Number.isFinite(x) && Number.isFinite(y) && this.allows(x, y)
      ? { kind: this.index, x: x + 0, y: y + 0 }
      : undefined;
  }

  private roundedAt([x, y]: Position, step: number): Disk | undefined {
    const places = placesWithin(step);
    return this.at(rounded(x, places), rounded(y, places));
  }
}

/** Those that cover the most for their cost come first. */
export function byYield(kinds: readonly Kind[]): Kind[] {
  const price = ({ cost, radius }: Kind): number => Math.sqrt(cost) / radius;
  return kinds.filter(({ radius }) => radius > 0).sort((a, b) => price(a) - price(b) || b.radius - a.radius);
}
