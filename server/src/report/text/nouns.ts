import { type Geometry, type Instance, nameOf, ShapeKind, type Side } from "../../instance/instance";
import { listOf, safeText } from "../../language/quoting";
import { formatNumber } from "./numbers";

const KIND_NOUNS: Record<ShapeKind, readonly [flat: string, solid: string]> = {
  [ShapeKind.Ball]: ["disk", "ball"],
  [ShapeKind.Box]: ["rect", "box"],
  [ShapeKind.Halfspace]: ["halfspace", "halfspace"],
  [ShapeKind.Triangle]: ["triangle", "triangle"],
  [ShapeKind.Polygon]: ["polygon", "polygon"],
  [ShapeKind.Multipolygon]: ["polygon", "polygon"],
};

const shapeNouns = new WeakMap<Geometry["shapes"], string>();

/** The keyword that declares this item, such as "point" or "disk". */
export function itemNoun(geometry: Geometry, side: Side, index: number): string {
  return side === "points" ? "point" : KIND_NOUNS[geometry.shapes.kinds[index] as ShapeKind][geometry.dimension - 2];
}

/** What one item of a side is called: "point", "disk" where all shapes are disks, or else "shape". */
export function sideNoun(geometry: Geometry & Pick<Instance, "anywhere">, side: Side): string {
  if (side === "points") return "point";
  const noun = givenShapeNoun(geometry);
  if (!geometry.anywhere?.some((kind) => kind.side === "shapes")) return noun;
  return geometry.shapes.count === 0 || noun === "disk" ? "disk" : "shape";
}

function givenShapeNoun(geometry: Geometry): string {
  const { shapes } = geometry;
  let noun = shapeNouns.get(shapes);
  if (!noun) {
    const isPolygon = (kind: number): boolean => kind === ShapeKind.Polygon || kind === ShapeKind.Multipolygon;
    const alike = shapes.count > 0 && (isUniform(shapes.kinds) || shapes.kinds.every(isPolygon));
    noun = alike ? itemNoun(geometry, "shapes", 0) : "shape";
    shapeNouns.set(shapes, noun);
  }
  return noun;
}

export function isUniform(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

export function plural(noun: string, count = 2): string {
  return count === 1 ? noun : noun + (noun.endsWith("x") ? "es" : "s");
}

/** "1 point", "1,200 boxes". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${plural(noun, count)}`;
}

/** The item's name, or else its kind and number, such as "disk #3". Numbers count from 0, as in the JSON result. */
export function itemLabel(instance: Instance, side: Side, index: number): string {
  return nameOf(instance[side], index) ?? `${itemNoun(instance, side, index)} #${index}`;
}

/** The label as a message may show it: short, and without control characters. */
export function safeLabel(instance: Instance, side: Side, index: number): string {
  return safeText(itemLabel(instance, side, index));
}

/** "a", "a and b", "a, b and c". */
export function listed(parts: readonly string[], conjunction = "and"): string {
  return listOf(parts, conjunction);
}
