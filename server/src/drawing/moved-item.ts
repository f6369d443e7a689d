// An item as it would be after a drag.
import { type Geometry, ShapeKind } from "../instance/instance";
import { DecimalSum } from "../numeric/decimal";
import { withinHalfTurn } from "../numeric/longitudes";
import type { Change, Item } from "../preview-protocol";
import { numbersOf } from "../report/problems/excerpt";
import { clamp } from "./pen";

export interface MovedItem extends Item {
  /** A point's coordinates, or a shape's parameters. */
  readonly numbers: Float64Array;
}

/** In 2D or on the earth. */
export function movedItem(geometry: Geometry, { side, index }: Item, change: Change): MovedItem {
  const old = numbersOf(geometry, side, index);
  const kind = side === "shapes" ? geometry.shapes.kinds[index] : undefined;
  const numbers = old.slice();
  if ("radius" in change) {
    numbers[2] = change.radius;
  } else if (kind === ShapeKind.Halfspace) {
    numbers[2] += old[0] * change.move[0] + old[1] * change.move[1];
  } else {
    const isCentred = kind === undefined || kind === ShapeKind.Ball;
    for (let at = 0; at < (isCentred ? 2 : old.length); at++) {
      numbers[at] = sum(old[at], change.move[at % 2]);
      if (geometry.space === "earth" && at % 2) numbers[at] = clamp(numbers[at], -90, 90);
    }
    if (geometry.space === "earth" && isCentred) numbers[0] = withinHalfTurn(numbers[0]);
  }
  return { side, index, numbers };
}

export function withMoved<Whole extends Geometry>(whole: Whole, { side, index, numbers }: MovedItem): Whole {
  const { points, shapes } = whole;
  const list = (side === "points" ? points.coordinates : shapes.parameters).slice();
  list.set(numbers, side === "points" ? index * whole.dimension : shapes.offsets[index]);
  return side === "points"
    ? { ...whole, points: { ...points, coordinates: list } }
    : { ...whole, shapes: { ...shapes, parameters: list } };
}

/** Whether these are the four corners of an upright rectangle, which stays one when a corner is dragged. */
export function isRectangle(corners: ArrayLike<number>): boolean {
  const isUpright = (at: number): boolean => [0, 1].some((axis) => corners[at + axis] === corners[(at + 2 + axis) % 8]);
  return corners.length === 8 && [0, 2, 4, 6].every(isUpright);
}

/** Without binary noise: 0.1 + 0.2 is 0.3. */
export function sum(a: number, b: number): number {
  return new DecimalSum().add(a).add(b).value();
}
