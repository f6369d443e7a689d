import { ShapeKind } from "../../instance/instance";
import { AXES, cross, dot, mean, normalized, plus, type Vector, vectorOf } from "../../numeric/vector";
import type { Item, Scene } from "../../preview-protocol";

export type Box = readonly [low: Vector, high: Vector];

/** Corner i of a box is high on each axis whose bit is set in i. These pairs of corners are its edges. */
const BOX_EDGES = AXES.flatMap((axis) =>
  [0, 1, 2, 3, 4, 5, 6, 7].filter((corner) => !(corner & (1 << axis))).map((corner) => [corner, corner | (1 << axis)]),
);

export function cornersOf(box: Box): Vector[] {
  return Array.from({ length: 8 }, (_, i) => vectorOf((axis) => box[(i >> axis) & 1][axis]));
}

/** A 3D scene moved and scaled into the cube from -1 to 1, where single precision is enough. */
export class Solids {
  /** What is drawn around the items. Halfspaces are shown where they cut it. */
  readonly room: Box;
  readonly origin: Vector;
  readonly unit: number;

  constructor(
    readonly scene: Scene,
    previous?: Solids,
  ) {
    const [least, greatest] = boundsOf(scene);
    const size = plus(greatest, least, -1);
    const longest = Math.max(...size) || 2;
    const margin = vectorOf((axis) => Math.max(0.02 * longest, 0.1 * longest - size[axis] / 2));
    const [low, high] = [plus(least, margin, -1), plus(greatest, margin)];
    // Keeping the former frame keeps the camera's meaning, and so the view.
    const isInside = previous?.origin.every((value, axis) => low[axis] <= value && value <= high[axis]);
    const kept = previous && isInside && longest > previous.unit && longest < 3 * previous.unit;
    this.origin = kept ? previous.origin : mean([low, high]);
    this.unit = kept ? previous.unit : longest / 2;
    this.room = [this.scaled(low, 0), this.scaled(high, 0)];
  }

  kind(shape: number): ShapeKind {
    return this.scene.shapes.kinds[shape];
  }

  centre({ side, index }: Item): Vector {
    const { points, shapes } = this.scene;
    if (side === "points") return this.scaled(points.coordinates, 3 * index);
    if (this.kind(index) === ShapeKind.Ball) return this.scaled(shapes.parameters, shapes.offsets[index]);
    const corners = this.corners(index);
    return mean(corners.length > 0 ? corners : this.room);
  }

  radius(ball: number): number {
    const { parameters, offsets } = this.scene.shapes;
    return parameters[offsets[ball] + 3] / this.unit;
  }

  /** Of a box, all eight. Of a halfspace, those of its cut through the room, in order. */
  corners(shape: number): Vector[] {
    const { parameters, offsets } = this.scene.shapes;
    const start = offsets[shape];
    if (this.kind(shape) === ShapeKind.Box)
      return cornersOf([this.scaled(parameters, start), this.scaled(parameters, start + 3)]);
    const normal = this.normal(shape);
    const limit = parameters[start + 3] / Math.hypot(...parameters.subarray(start, start + 3));
    const room = cornersOf(this.room);
    const excess = room.map((corner) => dot(normal, corner) + (dot(normal, this.origin) - limit) / this.unit);
    const cuts = BOX_EDGES.filter(([from, to]) => excess[from] <= 0 !== excess[to] <= 0).map(([from, to]) =>
      plus(room[from], plus(room[to], room[from], -1), excess[from] / (excess[from] - excess[to])),
    );
    if (cuts.length < 3) return [];
    const middle = mean(cuts);
    const across = plus(cuts[0], middle, -1);
    const up = cross(across, normal);
    const angle = (cut: Vector): number =>
      Math.atan2(dot(plus(cut, middle, -1), up), dot(plus(cut, middle, -1), across));
    return cuts.sort((a, b) => angle(a) - angle(b));
  }

  /** The two ends of each edge. A halfspace also has a whisker at each corner, on the side that it holds. */
  edges(shape: number): Vector[][] {
    if (this.kind(shape) === ShapeKind.Ball) return [];
    const corners = this.corners(shape);
    if (this.kind(shape) === ShapeKind.Box) return BOX_EDGES.map((ends) => ends.map((corner) => corners[corner]));
    return corners.flatMap((corner, i) => [
      [corner, corners[(i + 1) % corners.length]],
      [corner, plus(corner, this.normal(shape), -0.1)],
    ]);
  }

  /** It points out of the halfspace. */
  private normal(halfspace: number): Vector {
    const { parameters, offsets } = this.scene.shapes;
    return normalized(vectorOf((axis) => parameters[offsets[halfspace] + axis]));
  }

  private scaled(numbers: ArrayLike<number>, start: number): Vector {
    return vectorOf((axis) => (numbers[start + axis] - this.origin[axis]) / this.unit);
  }
}

function boundsOf({ points, shapes: { count, kinds, offsets, parameters } }: Scene): Box {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  const include = (numbers: Float64Array, start: number, reach: number): void => {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], numbers[start + axis] - reach);
      high[axis] = Math.max(high[axis], numbers[start + axis] + reach);
    }
  };
  for (let point = 0; point < points.count; point++) include(points.coordinates, 3 * point, 0);
  for (let shape = 0; shape < count; shape++) {
    const start = offsets[shape];
    if (kinds[shape] === ShapeKind.Ball) include(parameters, start, parameters[start + 3]);
    else if (kinds[shape] === ShapeKind.Box) for (const corner of [start, start + 3]) include(parameters, corner, 0);
  }
  if (low[0] > high[0]) include(new Float64Array(3), 0, 1);
  return [low, high];
}
