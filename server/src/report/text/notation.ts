import { type Geometry, ShapeKind, type Side } from "../../instance/instance";
import { numbersOf } from "../problems/excerpt";

/** An item's position and size as the language writes them, such as "(1, 2) radius 3". It reads back exactly. */
export function notation(geometry: Geometry, side: Side, index: number): string {
  const numbers = numbersOf(geometry, side, index);
  const { dimension, space } = geometry;
  const first = tuple(numbers, 0, geometry);
  if (side === "points") return first;
  const kind = geometry.shapes.kinds[index];
  if (kind === ShapeKind.Ball) return `${first} radius ${numbers[dimension]}${space === "earth" ? "m" : ""}`;
  if (kind === ShapeKind.Halfspace) return `${first} <= ${numbers[dimension]}`;
  const corners = [first];
  for (let at = dimension; at < numbers.length; at += dimension) corners.push(tuple(numbers, at, geometry));
  return corners.join(" ");
}

export function tuple(numbers: ArrayLike<number>, at: number, { space, dimension }: Geometry): string {
  const x = numbers[at];
  const y = numbers[at + 1];
  if (space === "earth") return `(${degrees(y)}${y < 0 ? "S" : "N"}, ${degrees(x)}${x < 0 ? "W" : "E"})`;
  return dimension === 2 ? `(${x}, ${y})` : `(${x}, ${y}, ${numbers[at + 2]})`;
}

/** Without a sign, and without an exponent, which would be hard to tell from the E of east. */
function degrees(value: number): string {
  const [digits, places] = String(Math.abs(value)).split("e-");
  return places ? `0.${"0".repeat(Number(places) - 1)}${digits.replace(".", "")}` : digits;
}
