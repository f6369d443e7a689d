import { CROSSING, INSIDE, OUTSIDE } from "../../geometry/shapes/family";
import type { Relation } from "../../geometry/shapes/family";
import { ShapeKind } from "../../instance/instance";
import type { Instance } from "../../instance/instance";
import { boundsOf, hasCorners, partsOf } from "../../instance/rings";
import type { Ring } from "../../instance/rings";
import { upTo } from "../../numeric/lists";
import { boxOfDisk, greatestSize, relateDisk } from "./disk-targets";
import { Ground, shortestBetween } from "./ground";
import type { Box, Patch, Position } from "./ground";
import { halfplaneRoom } from "./halfplanes";
import { shapesMeet } from "./meeting";
import type { Shape } from "./meeting";
import { ShapeProbe } from "./shape-probe";
import { Targets } from "./targets";

/** How many corners of a shape, and of how many shapes, are tried as a common position. */
const MOST_LANDMARKS = 12;

/** The shapes of an instance, to be pierced. */
export class ShapeTargets extends Targets {
  readonly boxes: Float64Array;
  private readonly probe: ShapeProbe;
  private readonly kinds: Uint8Array;
  /** Of a disk: the vector of its centre, then its chord. */
  private readonly disks: Float64Array;
  private readonly bounds: Box[];

  constructor(private readonly instance: Instance) {
    const { count, kinds, parameters } = instance.shapes;
    super(new Ground(instance, greatestSize(parameters)), count);
    const { ground } = this;
    this.kinds = kinds;
    this.probe = new ShapeProbe(instance, instance.shapes);
    this.boxes = new Float64Array(6 * count);
    this.disks = new Float64Array(4 * count);
    const box = new Float64Array(6);
    const bounds = Array.from(upTo(count), (id): Box | undefined => {
      const numbers = this.numbersOf(id);
      if (kinds[id] === ShapeKind.Halfspace) box.set([-Infinity, Infinity, -Infinity, Infinity, 0, 0]);
      else this.probe.side.writeQueryBox(id, box);
      for (let i = 0; i < 6; i++) this.boxes[6 * id + i] = box[i] * ground.zoom;
      if (kinds[id] === ShapeKind.Halfspace) return undefined;
      if (kinds[id] !== ShapeKind.Ball) return boxAround(this.ringsOf(id));
      ground.embed(numbers[0], numbers[1], this.disks, 4 * id);
      this.disks[4 * id + 3] = ground.chordOf(numbers[2]);
      return boxOfDisk(ground, numbers[0], numbers[1], numbers[2]);
    });
    const halfplanes = Array.from(upTo(count)).filter((id) => !bounds[id]);
    const regions = (instance.regions ?? []).map(({ outline }) =>
      boxAround(partsOf(ShapeKind.Multipolygon, outline).flat()),
    );
    const room = halfplaneRoom(
      halfplanes.map((id) => this.numbersOf(id)),
      [...bounds.flatMap((own) => (own ? [own] : [])), ...regions],
    );
    if (!room.holdsAllCrossings) this.outlying = halfplanes;
    this.bounds = bounds.map((own) => own ?? room.box);
  }

  relate(id: number, cell: Patch): Relation {
    const kind = this.kinds[id];
    if (kind === ShapeKind.Ball) return relateDisk(this.disks, 4 * id, this.disks[4 * id + 3], cell);
    if (kind !== ShapeKind.Halfspace) return this.probe.relateOutline(id, cell.box);
    const [a, b, limit] = this.numbersOf(id);
    const [west, east, south, north] = cell.box;
    const least = Math.min(a * west, a * east) + Math.min(b * south, b * north);
    const greatest = Math.max(a * west, a * east) + Math.max(b * south, b * north);
    const size = Math.abs(a) * Math.max(-west, east) + Math.abs(b) * Math.max(-south, north) + Math.abs(limit);
    const slack = 1e-14 * size + 1e-300;
    return least > limit + slack ? OUTSIDE : greatest < limit - slack ? INSIDE : CROSSING;
  }

  aim(position: Position): void {
    this.probe.aim(position);
  }

  holds(id: number): boolean {
    return this.probe.holds(id);
  }

  boxOf(id: number): Box {
    return this.bounds[id];
  }

  landmarks(id: number): Position[] {
    const numbers = this.numbersOf(id);
    if (this.kinds[id] === ShapeKind.Halfspace) return [];
    const ring = hasCorners(this.kinds[id]) ? this.ringsOf(id)[0] : numbers.subarray(0, 2);
    const length = Math.min(MOST_LANDMARKS, ring.length / 2);
    return Array.from({ length }, (_, i) => this.ground.written(ring[2 * i], ring[2 * i + 1]));
  }

  /** The middle of what their boxes share, or a corner or a centre. */
  common(ids: ArrayLike<number>, accepts: (position: Position) => boolean): Position | undefined {
    const [west, east, south, north] = this.boxWithin(ids);
    this.work += 200 + 10 * ids.length;
    if (west > east || south > north) return undefined;
    const isGood = (position: Position): boolean => this.allHold(ids, position) && accepts(position);
    const inner = (low: number, high: number): number =>
      shortestBetween(0.7 * low + 0.3 * high, 0.3 * low + 0.7 * high);
    const middle = this.ground.written(
      west < east ? inner(west, east) : west,
      south < north ? inner(south, north) : south,
    );
    let found = isGood(middle) ? middle : undefined;
    for (let i = 0; !found && i < Math.min(ids.length, MOST_LANDMARKS); i++)
      found = this.landmarks(ids[i]).find(isGood);
    return found;
  }

  areApart(one: number, other: number): boolean {
    return this.meet(one, other) === false;
  }

  /** Exact, or nothing where that cannot be told. */
  meet(one: number, other: number): boolean | undefined {
    this.work += 300;
    const shapeOf = (id: number): Shape => ({
      kind: this.kinds[id],
      numbers: this.numbersOf(id),
      holds: (at: Position) => this.allHold([id], at),
    });
    return shapesMeet(this.ground, shapeOf(one), shapeOf(other));
  }

  private numbersOf(id: number): Float64Array {
    const { offsets, parameters } = this.instance.shapes;
    return parameters.subarray(offsets[id], offsets[id + 1]);
  }

  private ringsOf(id: number): Ring[] {
    return partsOf(this.kinds[id], this.numbersOf(id)).flat();
  }
}

function boxAround(rings: readonly Ring[]): Box {
  const [west, south, east, north] = boundsOf(rings);
  return [west, east, south, north];
}
