import { type Geometry, type Instance, nameOf, ShapeKind, type Side } from "../../instance/instance";
import { listOf, safeText, withCommas } from "../../language/quoting";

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

/** With thousands separators and every digit. Written out because loading `Intl` takes tens of milliseconds. */
export function formatNumber(value: number): string {
  return String(value).replace(/^-?\d{4,}/, (whole) => withCommas(Number(whole)));
}

export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The nearest number of so many significant digits that is not below (1) or not above (-1) a positive value. */
export function roundTowards(value: number, digits: number, direction: 1 | -1): number {
  const nearest = toDigits(value, digits);
  if ((nearest - value) * direction >= 0) return nearest;
  const exponent = Number(value.toExponential().split("e")[1]);
  return toDigits(nearest + direction * 10 ** (exponent - digits + 1), digits);
}

/** A percentage that reads 0% or 100% only when it is. */
export function formatShare(part: number, whole: number): string {
  if (part >= whole) return "100%";
  if (part <= 0) return "0%";
  const percent = (100 * part) / whole;
  return percent < 0.1 ? "<0.1%" : percent > 99.9 ? ">99.9%" : `${Number(percent.toFixed(1))}%`;
}

/** A share that was asked for, with all its digits: "99.95%". */
export function formatPercent(share: number): string {
  return `${toDigits(100 * share, 15)}%`;
}

/** A cost or a weight. Those drawn from a range have more digits than anyone reads. */
export function formatAmount(value: number): string {
  return formatNumber(Number.isInteger(value) ? value : toDigits(value, 12));
}

export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.max(1, Math.round(ms))} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** To three digits. On the earth a distance is given in metres, and shown in m or km. */
export function formatDistance(distance: number, space: Geometry["space"]): string {
  const rounded = toDigits(distance, 3);
  if (space === "flat") return formatNumber(rounded);
  return rounded < 1000 ? `${rounded} m` : `${formatNumber(toDigits(rounded / 1000, 3))} km`;
}
