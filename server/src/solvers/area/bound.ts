// What counting proves: all the disks together must have the area of what they cover.
import { ShapeKind } from "../../instance/instance";
import { boundsOf, hasCorners, partsOf } from "../../instance/rings";
import { zoneBox } from "../../instance/zones";
import { DecimalSum } from "../../numeric/decimal";
import { joined, upTo } from "../../numeric/lists";
import { Units } from "../units";
import { diskArea } from "./kinds";
import type { Question } from "./question";

/** A regular hexagon's share of the disk around it, rounded up. */
const HEXAGON_SHARE = 0.826994;

/** The areas are measured in doubles, whose error grows with the size of the coordinates beside that of the area. */
function surelyAtLeast({ instance, areas, sizes }: Question, area: number): number {
  const [left, low, right, high] = zoneBox(instance, areas[area])!;
  const largest = Math.max(-left, right, -low, high);
  const blur = 1e-12 * largest * (right - left + high - low) * (instance.space === "earth" ? 1.3e10 : 1);
  return sizes[area] * (1 - 1e-6) - blur;
}

/** At most this much of any area lies in the shape. */
function sizeOf({ instance }: Question, shape: number): number {
  const { kinds, offsets, parameters } = instance.shapes;
  if (kinds[shape] === ShapeKind.Ball) return diskArea(instance, parameters[offsets[shape] + 2]);
  if (!hasCorners(kinds[shape]) || instance.space === "earth") return Infinity;
  const rings = partsOf(kinds[shape], parameters.subarray(offsets[shape], offsets[shape + 1])).flat();
  const [left, low, right, high] = boundsOf(rings);
  const blur = 1e-15 * Math.max(-left, right, -low, high);
  return (right - left + blur) * (high - low + blur);
}

/** By Fejes Tóth's theorem, equal disks that cover a rectangle each give it no more than their inscribed hexagon. */
function usefulShare({ instance, areas, kinds, required, optional }: Question, area: number): number {
  const { inside, outside, demand } = areas[area];
  const isRectangle = instance.space === "flat" && instance.regions![inside].isBox && outside.length === 0;
  const areEqual = required.length + optional.length === 0 && kinds.every(({ radius }) => radius === kinds[0].radius);
  return isRectangle && areEqual && demand === 1 ? HEXAGON_SHARE : 1;
}

/** No answer costs less. */
export function boundByArea(question: Question): number {
  const { instance, kinds, required, optional } = question;
  const { count, cost } = instance.shapes;
  const costs = Float64Array.from([...(cost ?? new Float64Array(count).fill(1)), ...kinds.map((kind) => kind.cost)]);
  const offers = joined(
    optional,
    upTo(kinds.length).map((kind) => count + kind),
  ).filter((offer) => offer < count || kinds[offer - count].radius > 0);
  const settled = question.costOf({ chosen: required, disks: [] });
  if (offers.some((offer) => costs[offer] === 0)) return settled;
  const units = new Units(costs, offers, costs.length);
  let most = 0;
  question.areas.forEach((_, area) => {
    if (question.reaches[area]?.isPartial) return;
    const whole = question.sizes[area];
    const held = (offer: number): number =>
      Math.min(
        whole * (1 + 1e-6) + (whole - surelyAtLeast(question, area)),
        usefulShare(question, area) *
          (offer < count ? sizeOf(question, offer) : diskArea(instance, kinds[offer - count].radius)),
      );
    const left =
      question.demandOf(area) * surelyAtLeast(question, area) - required.reduce((sum, shape) => sum + held(shape), 0);
    const price = offers.reduce((least, offer) => Math.min(least, units.amounts[offer] / held(offer)), Infinity);
    if (left * price < Infinity) most = Math.max(most, left * price - units.excess);
  });
  const spent = new DecimalSum().add(settled).add(units.toNumber(units.whole ? Math.ceil(most) : most));
  return units.whole ? spent.value() : spent.value() * (1 - 1e-12);
}
