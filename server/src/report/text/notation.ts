import { type Geometry, ShapeKind, type Side } from "../../instance/instance";
import { spaceOf } from "../../spaces/space-of";
import { numbersOf } from "../problems/excerpt";

/** An item's position and size as the language writes them, such as "(1, 2) radius 3". It reads back exactly. */
export function notation(geometry: Geometry, side: Side, index: number): string {
  const numbers = numbersOf(geometry, side, index);
  const { dimension } = geometry;
  const space = spaceOf(geometry);
  const first = space.writePosition(numbers, 0);
  if (side === "points") return first;
  const kind = geometry.shapes.kinds[index];
  if (kind === ShapeKind.Ball) return `${first} radius ${numbers[dimension]}${space.lengthUnit ?? ""}`;
  if (kind === ShapeKind.Halfspace) return `${first} <= ${numbers[dimension]}`;
  const corners = [first];
  for (let at = dimension; at < numbers.length; at += dimension) corners.push(space.writePosition(numbers, at));
  return corners.join(" ");
}
