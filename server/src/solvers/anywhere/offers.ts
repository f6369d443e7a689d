// All that can be chosen or placed, in the file's own terms.
import { Incidence } from "../../geometry/incidence";
import type { Among } from "../../geometry/incidence";
import { otherSide, ShapeKind } from "../../instance/instance";
import type { Instance, Side } from "../../instance/instance";
import { keep, upTo } from "../../numeric/lists";
import { DiskTargets } from "./disk-targets";
import type { Position } from "./ground";
import { diskPlacer, Placer } from "./placer";
import { ShapeTargets } from "./shape-targets";
import type { Targets } from "./targets";

/** An `anywhere` line. */
export interface Kind {
  /** Counts on from the given items, so that one list holds the costs of both. */
  readonly offer: number;
  readonly placer: Placer;
  /** For each target, whether an item of this kind can meet it. */
  readonly reaches: Uint8Array;
}

/** An item of an answer: a given one, or one of a kind at a position. */
export interface Site {
  readonly offer: number;
  readonly position?: Position;
  /** All the targets that it meets, by the exact test. */
  readonly members: Int32Array;
}

/** The open targets that an item meets. A placed one without a position may not exist. */
export interface Column {
  readonly offer: number;
  readonly members: Int32Array;
  readonly position?: Position;
}

/** Equal disks are pierced where a disk of that radius holds their centres, which is found far sooner. */
function targetsOfShapes(instance: Instance): Targets {
  const { count, kinds, parameters } = instance.shapes;
  if (count === 0 || !kinds.every((kind, id) => kind === ShapeKind.Ball && parameters[3 * id + 2] === parameters[2]))
    return new ShapeTargets(instance);
  const centres = parameters.subarray(0, 3 * count).filter((_, at) => at % 3 < 2);
  return new DiskTargets(instance, centres, parameters[2]);
}

export class Offers {
  readonly kinds: Kind[] = [];
  readonly givenCount: number;
  /** How many items the other side has. */
  readonly targetCount: number;
  /** By offer. */
  readonly cost: Float64Array;
  readonly required: Int32Array;
  /** The given items that are neither required nor forbidden. */
  readonly optional: Int32Array;
  /** Those of the kinds, each once. */
  readonly allTargets: Targets[];
  private builtIncidence?: Incidence;
  private readonly givenSites = new Map<number, Site>();

  constructor(
    readonly instance: Instance,
    readonly side: Side,
  ) {
    const { anywhere = [], rules } = instance;
    const { count, cost } = instance[side];
    this.givenCount = count;
    this.targetCount = instance[otherSide(side)].count;
    this.cost = new Float64Array(count + anywhere.length).fill(1);
    if (cost) this.cost.set(cost);
    const shapes = side === "points" ? targetsOfShapes(instance) : undefined;
    for (const [index, line] of anywhere.entries()) {
      if (line.side !== side) continue;
      const { coordinates } = instance.points;
      const placer = shapes ? new Placer(shapes, instance, line) : diskPlacer(instance, coordinates, line.radius, line);
      this.cost[count + index] = line.cost;
      this.kinds.push({ offer: count + index, placer, reaches: this.reachOf(placer) });
    }
    this.allTargets = [...new Set(this.kinds.map(({ placer }) => placer.targets))];
    const ruled = { require: new Uint8Array(count), forbid: new Uint8Array(count) };
    for (const rule of rules) for (const index of rule[side]) ruled[rule.kind][index] = 1;
    this.required = keep(upTo(count), (index) => ruled.require[index] === 1);
    this.optional = keep(upTo(count), (index) => !ruled.require[index] && !ruled.forbid[index]);
  }

  private get incidence(): Incidence {
    return (this.builtIncidence ??= new Incidence(this.instance));
  }

  /** Finds those of these given items that meet a target. */
  among(given: Int32Array): Among {
    return given.length > 0 ? this.incidence.among(this.side, given) : { meeting: () => given };
  }

  given(offer: number): Site {
    const site = this.givenSites.get(offer) ?? { offer, members: this.incidence.meeting(this.side, offer) };
    // Dense input must not end up listed in full.
    if (this.givenSites.size * site.members.length > 1e7) this.givenSites.clear();
    this.givenSites.set(offer, site);
    return site;
  }

  place({ offer, placer }: Kind, position: Position): Site {
    return { offer, position, members: placer.targets.at(position).slice() };
  }

  kindOf(offer: number): Kind | undefined {
    return offer < this.givenCount ? undefined : this.kinds.find((kind) => kind.offer === offer);
  }

  private reachOf(placer: Placer): Uint8Array {
    const reaches = new Uint8Array(this.targetCount).fill(1);
    if (!placer.zone && this.side === "shapes") return reaches;
    return reaches.map((_, target) => +(placer.reach(target).position !== undefined));
  }
}
