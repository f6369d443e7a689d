import { CROSSING, INSIDE, OUTSIDE } from "../../geometry/shapes/family";
import type { Relation } from "../../geometry/shapes/family";
import { cosLatitude, RADIANS_PER_DEGREE } from "../../numeric/arithmetic";
import { shortestBetween, slackAt } from "./ground";
import type { Box, Ground, Patch, Position } from "./ground";
import type { Targets } from "./targets";

/** What cells are measured against. */
export interface Terrain {
  readonly targets: Targets;
  readonly zone?: { relate(patch: Patch): Relation; clip(box: Box): Box };
  allows(position: Position): boolean;
}

const vector = new Float64Array(3);
/** Off the middle, so that round numbers, where ties lie, are seldom on a cell's edge. */
const CUT = 0.4937;

/** A closed box of positions, with the targets that hold all of it and those that may hold some. */
export class Cell implements Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly reach: number;
  /** Whether it is too small to be split to any purpose. */
  readonly isTiny: boolean;
  private readonly isWide: boolean;
  /** Those that hold it but not its parent. */
  readonly inside: number[] = [];
  readonly crossing: number[] = [];
  zone: Relation = CROSSING;
  /** For how many splits `crossing` has stayed the same. */
  stalls = 0;
  /** The weight of all that hold it, and of `crossing`. */
  sure = 0;
  doubtful = 0;
  private tried?: Position;

  constructor(
    private readonly ground: Ground,
    readonly box: Box,
    private readonly parent?: Cell,
  ) {
    const [west, east, south, north] = box;
    ground.embed(west / 2 + east / 2, south / 2 + north / 2, vector, 0);
    this.x = vector[0];
    this.y = vector[1];
    this.z = vector[2];
    const unit = ground.isEarth ? RADIANS_PER_DEGREE : ground.zoom;
    const widest = ground.isEarth ? cosLatitude(Math.max(0, south, -north)) + 1e-15 : 1;
    const across = (east / 2 - west / 2) * unit * widest;
    const up = (north / 2 - south / 2) * unit;
    const half = Math.sqrt(across * across + up * up);
    const slack = slackAt(this.x, this.y, this.z, half);
    this.reach = half + slack;
    this.isTiny = half < slack || half === Infinity;
    this.isWide = across > up;
  }

  /** The cell of these targets over the part of the box where items may stand, if there is any. */
  static root(terrain: Terrain, box: Box, ids: ArrayLike<number>, weights?: Float64Array): Cell | undefined {
    const clipped = terrain.zone ? terrain.zone.clip(box) : box;
    if (!(clipped[0] <= clipped[1] && clipped[2] <= clipped[3])) return undefined;
    const cell = new Cell(terrain.targets.ground, clipped);
    return cell.fill(terrain, ids, weights) ? cell : undefined;
  }

  /** Its halves, but for one that lies outside the zone. */
  split(terrain: Terrain, weights?: Float64Array): Cell[] {
    const [west, east, south, north] = this.box;
    const cut = this.isWide ? west * (1 - CUT) + east * CUT : south * (1 - CUT) + north * CUT;
    const low: Box = this.isWide ? [west, cut, south, north] : [west, east, south, cut];
    const high: Box = this.isWide ? [cut, east, south, north] : [west, east, cut, north];
    const halves = [new Cell(this.ground, low, this), new Cell(this.ground, high, this)];
    return halves.filter((half) => half.fill(terrain, this.crossing, weights));
  }

  /** The same cell for the positions that this one of `crossing` does not hold. */
  without(terrain: Terrain, id: number, weights?: Float64Array): Cell {
    const cell = new Cell(this.ground, this.box, this);
    cell.fill(
      terrain,
      this.crossing.filter((other) => other !== id),
      weights,
    );
    cell.stalls = this.stalls;
    return cell;
  }

  /** All that may hold some of it. */
  members(): number[] {
    const members = this.crossing.concat(this.inside);
    for (let cell = this.parent; cell; cell = cell.parent) for (const id of cell.inside) members.push(id);
    return members;
  }

  /** Takes note that weights were lowered. Until then its sums are too high, which is safe. */
  reweigh(weights: Float64Array): void {
    this.sure = this.doubtful = 0;
    for (const id of this.crossing) this.doubtful += weights[id];
    for (const id of this.inside) this.sure += weights[id];
    for (let cell = this.parent; cell; cell = cell.parent) for (const id of cell.inside) this.sure += weights[id];
  }

  /** A position to try: its shortest decimals or, if a larger cell has had those, short ones near its middle. */
  sample(): Position {
    const [west, east, south, north] = this.box;
    const before = this.parent?.tried;
    const [x, y] = (this.tried = [shortestBetween(west, east), shortestBetween(south, north)]);
    if (before?.[0] !== x || before[1] !== y) return this.ground.written(x, y);
    const [across, up] = [0.3 * east - 0.3 * west, 0.3 * north - 0.3 * south];
    return this.ground.written(shortestBetween(west + across, east - across), shortestBetween(south + up, north - up));
  }

  private fill({ targets, zone }: Terrain, ids: ArrayLike<number>, weights?: Float64Array): boolean {
    const { parent, inside, crossing } = this;
    targets.work += 300 + 8 * ids.length;
    this.zone = !zone || parent?.zone === INSIDE ? INSIDE : zone.relate(this);
    if (this.zone === OUTSIDE) return false;
    let sure = parent ? parent.sure : 0;
    let doubtful = 0;
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      const relation = targets.relate(id, this);
      if (relation === INSIDE) {
        inside.push(id);
        sure += weights ? weights[id] : 1;
      } else if (relation === CROSSING) {
        crossing.push(id);
        doubtful += weights ? weights[id] : 1;
      }
    }
    this.sure = sure;
    this.doubtful = doubtful;
    if (parent?.crossing.length === crossing.length) this.stalls = parent.stalls + 1;
    return true;
  }
}
