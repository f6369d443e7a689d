// What an answer has to cover, and the exact check that it does.
import { Role } from "../../geometry/coverage/borders";
import type { Box } from "../../geometry/coverage/borders";
import { Coverage } from "../../geometry/coverage/coverage";
import type { Hole, Opening } from "../../geometry/coverage/coverage";
import type { Extent } from "../../geometry/coverage/survey";
import { Incidence } from "../../geometry/incidence";
import { withPlaced, withRadius } from "../../instance/derived";
import type { Area, Instance, Region } from "../../instance/instance";
import { zoneArea } from "../../instance/zones";
import { sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep, nonZero, upTo } from "../../numeric/lists";
import { powerOfTwoBelow } from "../../numeric/logarithm";
import { placedOf } from "./answer";
import type { Answer, Disk } from "./answer";
import { boxesWithin } from "./boxes";
import { Kind } from "./kinds";
import { simplified } from "./simplify";

/** How far, in radii, the outline that guides a search may stray from a detailed one. */
const ROUGHNESS = 1e-3;

/** An allowed disk, which is relied on for this share of its radius. */
export interface Spare {
  readonly disk: Disk;
  readonly share: number;
}

/** Where not all of an area is open to one kind of disk. */
export interface Reach {
  /** Whether some of it is let off: then only what the stock or an allowed shape holds needs cover. */
  readonly isPartial: boolean;
  /** With the allowed shapes, these cover all that needs it. */
  readonly stock: readonly Spare[];
}

export interface AreaHole extends Hole {
  readonly area: number;
}

/** The label of a spare from the stock, and the other way round. */
export function stockLabel(index: number): number {
  return -2 - index;
}

export function withoutAreas(instance: Instance): Instance {
  return { ...instance, areas: undefined };
}

export class Question {
  readonly areas: readonly Area[];
  readonly kinds: readonly Kind[];
  readonly required: Int32Array;
  readonly optional: Int32Array;
  /** How often each of the file's points must be covered. */
  readonly needs: Int32Array;
  readonly reaches: (Reach | undefined)[] = [];
  private measured?: number[];
  /** The openings of areas with nothing in them. */
  private bare = new Map<string, Opening[]>();
  private rough = new Map<number, Region[]>();

  constructor(
    readonly instance: Instance,
    readonly mostDemand = 0x3fffffff,
  ) {
    const { areas = [], anywhere = [], rules, shapes, points } = instance;
    this.areas = areas;
    this.kinds = anywhere.map((line, index) => new Kind(instance, index, line));
    const [isRequired, isForbidden] = ["require", "forbid"].map((kind) =>
      flagsOf(joined(...rules.filter((rule) => rule.kind === kind).map((rule) => rule.shapes)), shapes.count),
    );
    this.required = nonZero(isRequired);
    this.optional = keep(upTo(shapes.count), (shape) => !isRequired[shape] && !isForbidden[shape]);
    this.needs = upTo(points.count).map((point) => Math.min(points.demand?.[point] ?? 1, mostDemand));
  }

  get sizes(): number[] {
    return (this.measured ??= this.areas.map((area) => zoneArea(this.instance, area)));
  }

  /** The same with one radius for all disks. */
  at(radius: number): Question {
    const question = new Question(withRadius(this.instance, radius), this.mostDemand);
    [question.measured, question.bare, question.rough] = [this.sizes, this.bare, this.rough];
    return question;
  }

  demandOf(area: number): number {
    return Math.min(this.areas[area].demand, this.mostDemand);
  }

  costOf({ chosen, disks }: Answer): number {
    const cost = sumAt(this.instance.shapes.cost, chosen);
    for (const { kind } of disks) cost.add(this.kinds[kind].cost);
    return cost.value();
  }

  /** As far as the rules allow it. */
  lawful({ chosen, disks }: Answer): Answer {
    const isOptional = flagsOf(this.optional, this.instance.shapes.count);
    const kept = keep(Int32Array.from(new Set(chosen)), (shape) => isOptional[shape] === 1);
    return {
      chosen: joined(this.required, kept).sort(),
      disks: disks.filter(({ kind, x, y }) => this.kinds[kind]?.allows(x, y)),
    };
  }

  coverage(
    area: number,
    { chosen, disks }: Answer,
    box?: Box,
    spares = this.reaches[area]?.isPartial,
    regions = this.instance.regions,
  ): Coverage {
    const { instance, kinds } = this;
    const coverage = new Coverage({ space: instance.space, regions }, this.areas[area], box);
    for (const shape of chosen) coverage.addShape(Role.Cover, instance.shapes, shape);
    for (const { kind, x, y } of disks) coverage.addDisk(Role.Cover, x, y, kinds[kind].radius);
    const reach = this.reaches[area];
    if (!spares || !reach) return coverage;
    coverage.hasSpares = true;
    const isChosen = flagsOf(chosen, instance.shapes.count);
    for (const shape of this.optional) if (!isChosen[shape]) coverage.addShape(Role.Spare, instance.shapes, shape);
    reach.stock.forEach(({ disk: { kind, x, y }, share }, i) =>
      coverage.addDisk(Role.Spare, x, y, share * kinds[kind].radius, stockLabel(i)),
    );
    return coverage;
  }

  /** About the parts of an area within the box that fewer than `depth` shapes of the answer hold. */
  openings(area: number, answer: Answer, box: Box, depth: number): Opening[] {
    const least = Math.min(...this.kinds.map(({ span }) => span || Infinity));
    const tolerance = powerOfTwoBelow(ROUGHNESS * least);
    if (!this.rough.has(tolerance))
      this.rough.set(
        tolerance,
        this.instance.regions!.map((region) => simplified(region, tolerance)),
      );
    const find = (): Opening[] =>
      this.coverage(area, answer, box, undefined, this.rough.get(tolerance)).openings(depth);
    if (answer.chosen.length + answer.disks.length > 0) return find();
    const key = `${area} ${box.join()} ${tolerance}`;
    if (!this.bare.has(key)) this.bare.set(key, find());
    return this.bare.get(key)!;
  }

  /** None if, and only if, the answer covers all that it must of the areas, or of their part within the window. */
  holes(answer: Answer, extent: Extent, window?: Box): AreaHole[] {
    return this.areas.flatMap((zone, area) =>
      (window ? boxesWithin(this.instance, zone, window) : [undefined]).flatMap((box) =>
        this.coverage(area, answer, box)
          .holes(this.demandOf(area), extent)
          .map((hole) => ({ ...hole, area })),
      ),
    );
  }

  /** How many shapes of the answer hold each of the file's points. */
  supplyOf({ chosen, disks }: Answer): Int32Array {
    const { instance } = this;
    const supply = new Int32Array(instance.points.count);
    if (supply.length === 0) return supply;
    const incidence = new Incidence(withPlaced(instance, placedOf(instance, disks)));
    for (const shape of joined(
      chosen,
      disks.map((_, i) => instance.shapes.count + i),
    ))
      for (const point of incidence.meeting("shapes", shape)) supply[point]++;
    return supply;
  }

  meetsPoints(answer: Answer): boolean {
    return this.supplyOf(answer).every((supply, point) => supply >= this.needs[point]);
  }

  isMetBy(answer: Answer, window?: Box): boolean {
    return this.holes(answer, { most: 1 }, window).length === 0 && this.meetsPoints(answer);
  }
}
