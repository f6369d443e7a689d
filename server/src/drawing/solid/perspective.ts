import { ShapeKind } from "../../instance/instance";
import { cross, dot, mean, normalized, plus, type Vector } from "../../numeric/vector";
import type { Item } from "../../preview-protocol";
import { diskOutline, ringsOutline } from "../outlines";
import type { Outline, Position, Size } from "../pen";
import { cornersOf, type Solids } from "./solids";

/** The angle from the top of the stage to its bottom, in degrees, and the depths between which things are seen. */
export const SIGHT = { angle: 24, near: 0.01, far: 1000 };
const SLOPE = Math.tan((SIGHT.angle * Math.PI) / 360);
const FIRST_DIRECTION = normalized([0.55, -0.72, 0.42]);

/** Where the things of a 3D scene fall on the stage, for an eye that looks at `target` with z upward. */
export class Perspective {
  private readonly forward: Vector;
  private readonly right: Vector;
  private readonly up: Vector;

  constructor(
    readonly solids: Solids,
    readonly eye: Vector,
    readonly target: Vector,
    readonly size: Size,
  ) {
    this.forward = normalized(plus(target, eye, -1));
    this.right = normalized(cross(this.forward, [0, 0, 1]));
    this.up = cross(this.right, this.forward);
  }

  /** Shows the whole room, with space for the numbers around it. */
  static fitting(solids: Solids, size: Size): Perspective {
    const target = mean(solids.room);
    const from = (distance: number): Perspective =>
      new Perspective(solids, plus(target, FIRST_DIRECTION, distance), target, size);
    const { right, up } = from(1);
    const slope = (pixels: number, margin: number): number =>
      (SLOPE * Math.max(pixels / 2, pixels - margin)) / size.height;
    const distances = cornersOf(solids.room).map((corner) => {
      const [x, y, z] = [right, up, FIRST_DIRECTION].map((axis) => dot(plus(corner, target, -1), axis));
      return z + Math.max(Math.abs(x) / slope(size.width, 100), Math.abs(y) / slope(size.height, 60));
    });
    return from(Math.max(...distances));
  }

  /** Nothing for what lies behind the eye. */
  project(position: Vector): Position | undefined {
    const ray = plus(position, this.eye, -1);
    const depth = dot(ray, this.forward);
    if (!(depth >= SIGHT.near && depth <= SIGHT.far)) return undefined;
    const { width, height } = this.size;
    const scale = height / 2 / SLOPE / depth;
    return [width / 2 + scale * dot(ray, this.right), height / 2 - scale * dot(ray, this.up)];
  }

  /** As x, y, x, y, … or nothing if one of the corners lies behind the eye. */
  ring(corners: readonly Vector[]): number[] | undefined {
    const places = corners.map((corner) => this.project(corner));
    return places.every((place) => place !== undefined) ? places.flat() : undefined;
  }

  locate(item: Item): Position | undefined {
    return this.project(this.solids.centre(item));
  }

  point(index: number): Position | undefined {
    return this.locate({ side: "points", index });
  }

  /** Its silhouette. */
  shape(index: number): Outline | undefined {
    const { solids, size } = this;
    if (solids.kind(index) !== ShapeKind.Ball) {
      const corners = solids.corners(index).map((corner) => this.project(corner));
      if (!corners.every((corner) => corner !== undefined)) return undefined;
      return ringsOutline([convexHull(corners).flat()], size);
    }
    const centre = solids.centre({ side: "shapes", index });
    const [away, radius] = [Math.hypot(...plus(centre, this.eye, -1)), solids.radius(index)];
    const at = this.project(centre);
    if (!at || away <= radius) return undefined;
    const rim = this.project(plus(centre, this.up, (radius * away) / Math.sqrt(away ** 2 - radius ** 2)));
    return rim && diskOutline(at[0], at[1], Math.hypot(rim[0] - at[0], rim[1] - at[1]), size);
  }
}

function convexHull(positions: Position[]): Position[] {
  const half = (sorted: Position[]): Position[] => {
    const chain: Position[] = [];
    const turnsBack = ([x, y]: Position, [ax, ay]: Position, [bx, by]: Position): boolean =>
      (bx - ax) * (y - ay) <= (by - ay) * (x - ax);
    for (const next of sorted) {
      while (chain.length > 1 && turnsBack(next, chain[chain.length - 2], chain[chain.length - 1])) chain.pop();
      chain.push(next);
    }
    return chain.slice(0, -1);
  };
  const sorted = positions.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.reverse())];
}
