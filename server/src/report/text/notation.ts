import { type Geometry, ShapeKind, type Side } from "../../instance/instance";
import { type Part, partsOf } from "../../instance/rings";
import type { Space, SpaceTag } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";
import { numbersOf } from "../problems/excerpt";
import { exactRadius } from "./measures";
import { counted, listed } from "./nouns";
import { toDigits } from "./numbers";

/**
 * An item's position and size as the language writes them, such as "(1, 2) radius 3". A polygon from a data file has
 * no such form, and is given as its first corner and a count of the rest. A radius is exact unless `writeRadius`
 * rounds it.
 */
export function notation(geometry: Geometry, side: Side, index: number, writeRadius = exactRadius): string {
  const numbers = numbersOf(geometry, side, index);
  const { dimension } = geometry;
  const space = spaceOf(geometry);
  if (side === "points") return space.writePosition(numbers, 0);
  const kind = geometry.shapes.kinds[index];
  if (kind === ShapeKind.Ball)
    return `${space.writePosition(numbers, 0)} radius ${writeRadius(geometry, numbers[dimension])}`;
  if (kind === ShapeKind.Halfspace) return `${space.writePosition(numbers, 0)} <= ${numbers[dimension]}`;
  if (kind !== ShapeKind.Multipolygon) return writeCorners(space, numbers);
  const parts = partsOf(kind, numbers);
  return `${writeCorners(space, parts[0][0].subarray(0, 2))} ... ${describeParts(parts)}`;
}

/** A position that is only pointed at, in seven digits. */
export function roughPosition(geometry: SpaceTag, position: ArrayLike<number>): string {
  return spaceOf(geometry).writePosition(
    Array.from(position, (value) => toDigits(value, 7)),
    0,
  );
}

export function writeCorners(space: Space, numbers: Float64Array): string {
  const corners: string[] = [];
  for (let at = 0; at < numbers.length; at += space.dimension) corners.push(space.writePosition(numbers, at));
  return corners.join(" ");
}

/** "1,200 corners, 2 parts and 1 hole". */
export function describeParts(parts: readonly Part[]): string {
  const rings = parts.flat();
  const corners = rings.reduce((sum, ring) => sum + ring.length / 2, 0);
  const holes = rings.length - parts.length;
  return listed([
    counted(corners, "corner"),
    ...(parts.length > 1 ? [counted(parts.length, "part")] : []),
    ...(holes > 0 ? [counted(holes, "hole")] : []),
  ]);
}
