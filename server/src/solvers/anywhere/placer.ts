import { CROSSING, INSIDE, OUTSIDE } from "../../geometry/shapes/family";
import type { Relation } from "../../geometry/shapes/family";
import { ShapeKind } from "../../instance/instance";
import type { Instance, Zone } from "../../instance/instance";
import { isRestricted, zoneBox, zoneTest } from "../../instance/zones";
import type { ZoneTest } from "../../instance/zones";
import { NumberList } from "../../numeric/number-list";
import { DiskTargets } from "./disk-targets";
import type { Box, Patch, Position } from "./ground";
import { heaviest } from "./heaviest";
import type { Heaviest } from "./heaviest";
import { ShapeProbe } from "./shape-probe";
import type { Targets } from "./targets";

type Setting = Pick<Instance, "space" | "dimension" | "regions">;

/** How many cells are split in search of one position, where the zone rules out the obvious one. */
const MOST_SPLITS = 2000;

/** Where items of one kind may stand. */
export class Allowed {
  readonly holds: ZoneTest;
  private readonly regions: ShapeProbe;
  private readonly box?: Box;

  constructor(
    private readonly setting: Setting,
    private readonly zone: Zone,
  ) {
    this.holds = zoneTest(setting, zone);
    const box = zoneBox(setting, zone);
    if (box) this.box = [box[0], box[2], box[1], box[3]];
    const outlines = [...zone.outside, ...(box ? [zone.inside!] : [])].map(
      (region) => setting.regions![region].outline,
    );
    const parameters = new NumberList(Float64Array);
    const offsets = Uint32Array.from([
      0,
      ...outlines.map((outline) => (parameters.append(outline), parameters.length)),
    ]);
    const kinds = new Uint8Array(outlines.length).fill(ShapeKind.Multipolygon);
    this.regions = new ShapeProbe(setting, { count: kinds.length, kinds, offsets, parameters: parameters.finish() });
  }

  relate({ box }: Patch): Relation {
    const { length } = this.zone.outside;
    let relation = this.box ? this.regions.relateOutline(length, box) : INSIDE;
    for (let region = 0; region < length && relation !== OUTSIDE; region++) {
      const barred = this.regions.relateOutline(region, box);
      if (barred !== OUTSIDE) relation = barred === INSIDE ? OUTSIDE : CROSSING;
    }
    return relation;
  }

  /** A box with all the allowed positions of this one. */
  clip(box: Box): Box {
    const own = this.box;
    if (!own) return box;
    const [south, north] = [Math.max(box[2], own[2]), Math.min(box[3], own[3])];
    if (this.setting.space !== "earth") return [Math.max(box[0], own[0]), Math.min(box[1], own[1]), south, north];
    return box[1] - box[0] < 360 ? [box[0], box[1], south, north] : [own[0], own[1], south, north];
  }
}

/** One kind of item to place: what it can hit, and where it may stand. */
export class Placer<Of extends Targets = Targets> {
  readonly zone?: Allowed;

  constructor(
    readonly targets: Of,
    setting: Setting,
    zone: Zone,
  ) {
    if (isRestricted(zone)) this.zone = new Allowed(setting, zone);
  }

  readonly allows = (position: Position): boolean => this.zone?.holds(position[0], position[1]) ?? true;

  /** An allowed position in short decimals that these one or more targets all hold, by the exact test. */
  positionFor(ids: ArrayLike<number>, splits = MOST_SPLITS): Position | undefined {
    const { targets } = this;
    const quick = targets.common(ids, this.allows);
    if (quick || splits === 0 || (!this.zone && targets instanceof DiskTargets)) return quick;
    return heaviest(this, ids, undefined, { box: targets.boxWithin(ids), floor: ids.length - 0.5, splits }).position;
  }

  /** An allowed position that the target holds. Without one, `upper` is below 1 if it is sure that there is none. */
  reach(id: number): Pick<Heaviest, "position" | "upper"> {
    const { targets } = this;
    const position = targets.landmarks(id).find((spot) => this.allows(spot) && targets.allHold([id], spot));
    if (position) return { position, upper: 1 };
    return heaviest(this, [id], undefined, { box: targets.boxOf(id), floor: 0.5, splits: MOST_SPLITS });
  }
}

/** For disks of this radius over points with these coordinates, whose order gives the ids. */
export function diskPlacer(
  setting: Setting,
  coordinates: Float64Array,
  radius: number,
  zone: Zone,
): Placer<DiskTargets> {
  return new Placer(new DiskTargets(setting, coordinates, radius), setting, zone);
}
