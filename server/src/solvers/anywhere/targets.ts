// Placing a disk over points is piercing the disks of its radius around them. So all placing is piercing of targets.
import type { Relation } from "../../geometry/shapes/family";
import { upTo } from "../../numeric/lists";
import { BoxTree } from "./box-tree";
import { slackAt } from "./ground";
import type { Box, Ground, Patch, Position } from "./ground";

/** Closed sets of positions, each with an id. */
export abstract class Targets {
  /** About how many steps all queries have taken. */
  work = 0;
  /** Those that may hold positions outside `boxOf` with which no position in it compares. Nearly always none. */
  outlying: readonly number[] = [];
  /** A box around the vectors of each. */
  abstract readonly boxes: Float64Array;
  /** Room for the answer of a tree. */
  readonly found: Int32Array;
  private built?: BoxTree;
  private readonly spot = new Float64Array(6);

  constructor(
    readonly ground: Ground,
    readonly count: number,
  ) {
    this.found = new Int32Array(count + 1);
  }

  /** Whether the target holds all, none or perhaps some of the cell. */
  abstract relate(id: number, cell: Patch): Relation;
  /** Sets the position that `holds` asks about. */
  abstract aim(position: Position): void;
  /** Exact, and as a solver would find it for an item that is written there. */
  abstract holds(id: number): boolean;
  /** Holds the target or, of an endless one, all that matters. */
  abstract boxOf(id: number): Box;
  /** Positions of the target, or near it, that are worth trying. */
  abstract landmarks(id: number): Position[];
  /** A position that all hold and that `accepts` takes, if one is quickly found. */
  abstract common(ids: ArrayLike<number>, accepts: (position: Position) => boolean): Position | undefined;
  /** True only if the two have no position in common. */
  abstract areApart(one: number, other: number): boolean;

  get tree(): BoxTree {
    return (this.built ??= new BoxTree(this.boxes, upTo(this.count)));
  }

  treeOf(ids: ArrayLike<number>): BoxTree {
    if (ids.length === this.count) return this.tree;
    this.work += 100 * ids.length;
    return new BoxTree(this.boxes, ids);
  }

  /** The targets that may meet this one, until the next query. */
  near(id: number, tree = this.tree): Int32Array {
    const count = tree.meeting(this.boxes, 6 * id, this.found);
    this.work += 100 + 4 * count;
    return this.found.subarray(0, count);
  }

  /** The targets that hold the position, until the next query. Exact. */
  at(position: Position, tree = this.tree): Int32Array {
    const { spot, found } = this;
    this.ground.embed(position[0], position[1], spot, 3);
    const slack = slackAt(spot[3], spot[4], spot[5], 0);
    for (let axis = 0; axis < 3; axis++) {
      const value = spot[3 + axis];
      spot[2 * axis] = value - slack;
      spot[2 * axis + 1] = value + slack;
    }
    const near = tree.meeting(spot, 0, found);
    this.work += 150 + 8 * near;
    this.aim(position);
    let count = 0;
    for (let i = 0; i < near; i++) if (this.holds(found[i])) found[count++] = found[i];
    return found.subarray(0, count);
  }

  allHold(ids: ArrayLike<number>, position: Position): boolean {
    this.aim(position);
    let i = 0;
    while (i < ids.length && this.holds(ids[i])) i++;
    this.work += 30 + 4 * i;
    return i === ids.length;
  }

  /** Holds all that the targets have in common, and may be empty. */
  boxWithin(ids: ArrayLike<number>): Box {
    let [west, east, south, north] = this.boxOf(ids[0]);
    for (let i = 1; i < ids.length; i++) {
      const box = this.boxOf(ids[i]);
      south = Math.max(south, box[2]);
      north = Math.min(north, box[3]);
      // Longitudes compare only where the two cannot also overlap a turn apart.
      if (this.ground.isEarth && Math.max(east, box[1]) - Math.min(west, box[0]) >= 360) continue;
      west = Math.max(west, box[0]);
      east = Math.min(east, box[1]);
    }
    return [west, east, south, north];
  }

  boxAround(ids: ArrayLike<number>): Box {
    let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let i = 0; i < ids.length; i++) {
      const box = this.boxOf(ids[i]);
      west = Math.min(west, box[0]);
      east = Math.max(east, box[1]);
      south = Math.min(south, box[2]);
      north = Math.max(north, box[3]);
    }
    return this.ground.isEarth && east - west > 360 ? [-180, 180, south, north] : [west, east, south, north];
  }
}
