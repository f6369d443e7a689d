// Questions whose answer would be too large, or does not exist.
import { edgesOf } from "../../instance/regions/edges";
import { zoneArea } from "../../instance/zones";
import { cosLatitude } from "../../numeric/arithmetic";
import { sortedBy } from "../../numeric/lists";
import { onCommonScale, sumAt } from "../../numeric/decimal";
import { byYield, diskArea } from "./kinds";
import type { Kind } from "./kinds";
import type { Question } from "./question";

/** The exact check holds each disk as an object, so this is below the limit on items. */
const MOST_PLACED = 1_000_000;
const MOST_IN_WORDS = "1,000,000";
/** A honeycomb's disks have this many times the area that they cover. */
const OVERLAP = 1.21;

/** About how many disks of this kind alone the areas would take. */
function countOf(question: Question, kind: Kind): number {
  const { instance, areas, sizes } = question;
  const own = diskArea(instance, kind.radius);
  const counts = areas.map((zone, area) => {
    const isFree = kind.isFreeIn(zone);
    const size = isFree ? sizes[area] : Math.min(sizes[area], zoneArea(instance, kind.zone) + own);
    // A long, thin part takes more than its area says.
    const { partBoxes } = edgesOf(instance.regions![zone.inside].outline);
    let longest = 0;
    for (let at = 0; isFree && zone.outside.length === 0 && at < partBoxes.length; at += 4) {
      const [left, low, right, high] = partBoxes.subarray(at, at + 4);
      const narrowing = instance.space === "earth" ? cosLatitude(Math.max(-low, high)) : 1;
      longest = Math.max(longest, (right - left) * narrowing, high - low);
    }
    return zone.demand * Math.max(1, (OVERLAP * size) / own || 0, longest / kind.span / 2);
  });
  return Math.max(...counts);
}

export function isTooSmall(question: Question, kind: Kind): boolean {
  return countOf(question, kind) > MOST_PLACED;
}

export function refusalOfCover(question: Question): string | undefined {
  const kinds = byYield(question.kinds);
  const isOpen = question.areas.every((area) => kinds[0]?.isFreeIn(area));
  const kind = kinds.slice(0, isOpen ? 1 : undefined).find((each) => isTooSmall(question, each));
  const advice = question.areas.some(({ demand }) => demand > 1) ? ", a lower demand" : "";
  return (
    kind &&
    `It would take more than ${MOST_IN_WORDS} of the disks of line ${kind.zone.span.line + 1} to cover this, and no more ` +
      `can be placed in an area. Give them a larger radius${advice} or a smaller region.`
  );
}

/** The most disks that a budget buys, the required ones too: the given ones among them, and how many of which kind. */
export function mostBought(question: Question, budget: number): { chosen: number[]; kind?: Kind; count: number } {
  const { required, optional, kinds, instance } = question;
  const { cost } = instance.shapes;
  const [kind] = [...kinds].sort((a, b) => a.cost - b.cost || +a.isFenced - +b.isFenced) as (Kind | undefined)[];
  const chosen = [...required];
  const spent = sumAt(cost, required);
  for (const shape of cost ? sortedBy(optional, cost) : optional) {
    const price = cost?.[shape] ?? 1;
    if (price >= (kind?.cost ?? Infinity)) break;
    if (spent.add(price).exceeds(budget)) {
      spent.add(-price);
      break;
    }
    chosen.push(shape);
  }
  if (!kind || kind.cost === 0) return { chosen, kind, count: kind ? Infinity : 0 };
  const { integers } = onCommonScale([budget, spent.value(), kind.cost]);
  return { chosen, kind, count: Math.max(0, Number((integers[0] - integers[1]) / integers[2])) };
}

export function refusalOfRadius(question: Question, budget: number): string | undefined {
  const { chosen, kind, count } = mostBought(question, budget);
  if (kind?.cost === 0)
    return `The disks of line ${kind.zone.span.line + 1} cost nothing, so any radius would do. Give them a cost above 0.`;
  if (count > MOST_PLACED)
    return `This budget buys more than ${MOST_IN_WORDS} disks, and no more can be placed in an area. Give a smaller one.`;
  const demand = Math.max(...question.areas.map((area) => area.demand));
  const bought = chosen.length + count;
  if (bought >= demand || (!kind && bought === question.required.length + question.optional.length)) return undefined;
  return `This budget buys ${bought} ${bought === 1 ? "disk" : "disks"}, and the region needs ${demand} at any radius. Give a larger one.`;
}
