import { Incidence } from "../../geometry/incidence";
import { type Instance, otherSide, ShapeKind, type Side } from "../../instance/instance";
import { gap } from "./distance";
import { listedGap } from "../listed";
import { ruleMask } from "../rule-mask";

/** How many numbers all scans of one side may read between them: a few tenths of a second. */
const SCAN_BUDGET = 15_000_000;
/** A scan may overdraw the budget, but a polygon of thousands of corners against every point would take minutes. */
const LONGEST_SCAN = 4 * SCAN_BUDGET;

export interface Nearest {
  readonly index: number;
  readonly gap: number;
}

/** What lies around an unreachable item, on the other side. */
export interface Surroundings {
  /** How many items meet it and may be chosen. */
  readonly allowed: number;
  readonly forbidden: number;
  /** Of those that do not meet it and may be chosen. */
  readonly nearest?: Nearest;
  /** The same among the disks that have a line of their own. */
  readonly nearestTypedDisk?: Nearest;
}

/** Looks around single items by scanning the other side, which for a few of them is cheaper than a tree. */
export class Surveyor {
  private readonly incidence: Incidence;
  private readonly forbidden?: Uint8Array;
  private spent = 0;

  constructor(
    private readonly instance: Instance,
    private readonly side: Side,
    private readonly typedShapes: Uint8Array,
  ) {
    this.incidence = new Incidence(instance);
    this.forbidden = ruleMask(instance, otherSide(side), "forbid");
  }

  /** Gives nothing once the budget is spent, or for an item that would take too long. */
  around(item: number): Surroundings | undefined {
    if (this.spent > SCAN_BUDGET) return undefined;
    const { instance, side } = this;
    const { count } = instance[otherSide(side)];
    const { offsets, kinds, parameters } = instance.shapes;
    const work = side === "points" ? parameters.length : count * (offsets[item + 1] - offsets[item]);
    if (work > LONGEST_SCAN) return undefined;
    this.spent += work;

    let [allowed, forbidden] = [0, 0];
    let nearest: Nearest | undefined;
    let nearestTypedDisk: Nearest | undefined;
    for (let other = 0; other < count; other++) {
      const shape = side === "points" ? other : item;
      const point = side === "points" ? item : other;
      if (this.incidence.contains(shape, point)) {
        if (this.forbidden?.[other]) forbidden++;
        else allowed++;
      } else if (!this.forbidden?.[other]) {
        const growable = kinds[shape] === ShapeKind.Ball && this.typedShapes[shape] === 1;
        const limit = (growable ? nearestTypedDisk : nearest)?.gap ?? Infinity;
        const distance = instance.distances ? listedGap(instance, shape, point) : gap(instance, shape, point, limit);
        if (!(distance < limit)) continue;
        const found = { index: other, gap: distance };
        if (growable) nearestTypedDisk = found;
        if (!nearest || distance < nearest.gap) nearest = found;
      }
    }
    return { allowed, forbidden, nearest, nearestTypedDisk };
  }
}
