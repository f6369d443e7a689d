import { Balls } from "../../geometry/shapes/balls";
import { CROSSING, INSIDE, OUTSIDE } from "../../geometry/shapes/family";
import type { Layout, Relation } from "../../geometry/shapes/family";
import { cosLatitude } from "../../numeric/arithmetic";
import { keep } from "../../numeric/lists";
import type { Vector } from "../../numeric/vector";
import { degreesOfArc } from "../../spaces/earth";
import type { SpaceTag } from "../../spaces/space";
import { smallestCircle } from "./circle";
import { Ground, shortPosition, slackAt } from "./ground";
import type { Box, Patch, Position } from "./ground";
import { Targets } from "./targets";

export function boxOfDisk({ isEarth }: Ground, x: number, y: number, radius: number): Box {
  const length = isEarth ? degreesOfArc(radius) : radius;
  const reach = length + slackAt(x, y, isEarth ? 1000 : 0, length);
  const within = (value: number): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
  if (!isEarth) return [within(x - reach), within(x + reach), within(y - reach), within(y + reach)];
  const across = Math.abs(y) + reach < 90 ? reach / cosLatitude(Math.abs(y) + reach) : 180;
  const [south, north] = [Math.max(-90, y - reach), Math.min(90, y + reach)];
  return across < 180 ? [x - across, x + across, south, north] : [-180, 180, south, north];
}

/** How the disk with this chord around the vector at `at` lies against a cell. */
export function relateDisk(vectors: Float64Array, at: number, chord: number, cell: Patch): Relation {
  const x = vectors[at] - cell.x;
  const y = vectors[at + 1] - cell.y;
  const z = vectors[at + 2] - cell.z;
  const squared = x * x + y * y + z * z;
  const doubt = cell.reach + 1e-14 * chord;
  if (squared > (chord + doubt) * (chord + doubt)) return OUTSIDE;
  return squared < (chord - doubt) * Math.abs(chord - doubt) ? INSIDE : CROSSING;
}

export function greatestSize(numbers: Float64Array): number {
  let size = 0;
  for (let i = 0; i < numbers.length; i++) size = Math.max(size, Math.abs(numbers[i]));
  return size;
}

/** For each point, the centres of the disks of one radius that hold it. */
export class DiskTargets extends Targets {
  readonly vectors: Float64Array;
  readonly chord: number;
  readonly boxes: Float64Array;
  /** The disk that is aimed, for the test that has the last word. */
  private readonly disk = new Float64Array(4);
  private readonly exact: Balls;
  private readonly pair = new Float64Array(2);

  constructor(
    tag: SpaceTag,
    readonly coordinates: Float64Array,
    readonly radius: number,
  ) {
    super(new Ground(tag, Math.max(greatestSize(coordinates), radius)), coordinates.length / 2);
    const vectors = (this.vectors = this.ground.vectorsOf(coordinates));
    this.chord = this.ground.chordOf(radius);
    this.boxes = new Float64Array(6 * this.count);
    for (let at = 0; at < vectors.length; at += 3) {
      const reach = this.chord + 4 * slackAt(vectors[at], vectors[at + 1], vectors[at + 2], this.chord);
      for (let i = at; i < at + 3; i++) {
        this.boxes[2 * i] = vectors[i] - reach;
        this.boxes[2 * i + 1] = vectors[i] + reach;
      }
    }
    this.disk[3] = this.ground.space.embedRadius(radius);
    const points = this.ground.zoom === 1 ? vectors : new Ground(tag).vectorsOf(coordinates);
    this.exact = new Balls({ points, offsets: Uint32Array.of(0, 4), parameters: this.disk } as unknown as Layout);
  }

  relate(id: number, cell: Patch): Relation {
    return relateDisk(this.vectors, 3 * id, this.chord, cell);
  }

  aim(position: Position): void {
    this.pair[0] = position[0];
    this.pair[1] = position[1];
    this.ground.space.embed(this.pair, 0, this.disk, 0);
  }

  holds(id: number): boolean {
    return this.exact.contains(0, id) === 1;
  }

  boxOf(id: number): Box {
    return boxOfDisk(this.ground, this.coordinates[2 * id], this.coordinates[2 * id + 1], this.radius);
  }

  landmarks(id: number): Position[] {
    return [this.ground.written(this.coordinates[2 * id], this.coordinates[2 * id + 1])];
  }

  /** A short decimal near the centre of the smallest circle around the points. */
  common(ids: ArrayLike<number>, accepts: (position: Position) => boolean): Position | undefined {
    const { ground, radius } = this;
    const { x, y, z, chord } = smallestCircle(ground, this.vectors, ids);
    this.work += 200 + 30 * ids.length;
    if (chord > this.chord * (1 + 1e-11) + slackAt(x, y, z, chord)) return undefined;
    const isGood = (position: Position): boolean => this.allHold(ids, position) && accepts(position);
    const step = (ground.isEarth ? degreesOfArc(radius) : radius) / 4;
    const ideal = chord > 1e-15 * this.chord ? ground.positionOf(x, y, z) : this.landmarks(ids[0])[0];
    return shortPosition(ground, ideal, step, isGood) ?? this.landmarks(ids[0]).find(isGood);
  }

  /** The points, of these, that a disk with this centre holds. It is not exact, and takes those in doubt. */
  around([x, y, z]: Vector, ids: Int32Array): Int32Array {
    const { vectors } = this;
    const reach = this.chord * (1 + 1e-8) + 4 * slackAt(x, y, z, this.chord);
    this.work += 100 + 4 * ids.length;
    return keep(ids, (id) => {
      const [a, b, c] = [vectors[3 * id] - x, vectors[3 * id + 1] - y, vectors[3 * id + 2] - z];
      return a * a + b * b + c * c <= reach * reach;
    }).slice();
  }

  areApart(one: number, other: number): boolean {
    const { vectors: v, chord } = this;
    const [x, y, z] = [v[3 * one], v[3 * one + 1], v[3 * one + 2]];
    const reach = 2 * chord + 4 * slackAt(x, y, z, chord);
    return (x - v[3 * other]) ** 2 + (y - v[3 * other + 1]) ** 2 + (z - v[3 * other + 2]) ** 2 > reach * reach;
  }
}
