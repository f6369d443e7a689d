// What was chosen and what it does. The instance and the result may be as given, or as `asSolved` makes them.
import { chosenSide, type Instance, otherSide, type Zone } from "../../instance/instance";
import { safeText } from "../../language/quoting";
import type { Result } from "../../solvers/result";
import { counted, isUniform, listed, plural, sideNoun } from "./nouns";
import { formatNumber } from "./numbers";

const MOST_NAMED_AREAS = 2;

export function placedCount({ placed }: Result): number {
  return placed?.kinds.length ?? 0;
}

/** Given and placed items together. */
export function chosenCount(instance: Instance, result: Result): number {
  return result.chosen.length + (instance.anywhere ? placedCount(result) : 0);
}

/** "12 disks", or "12 placed disks" where none of them is given. */
export function chosenItems(instance: Instance, result: Result): string {
  const count = chosenCount(instance, result);
  const noun = sideNoun(instance, chosenSide(result.problem));
  return counted(count, count > 0 && count === placedCount(result) ? `placed ${noun}` : noun);
}

/** Whether choosing an item can cost anything but 1. */
export function isPriced(instance: Instance, { problem }: Pick<Result, "problem">): boolean {
  const side = chosenSide(problem);
  return (
    instance[side].cost !== undefined || !!instance.anywhere?.some((kind) => kind.side === side && kind.cost !== 1)
  );
}

export function verbOf({ problem, assignment }: Result): { present: string; past: string } {
  if (assignment) return { present: "serve", past: "served" };
  return problem === "hitting-set" ? { present: "hit", past: "hit" } : { present: "cover", past: "covered" };
}

/** "city outside lake and park". `show` makes a region's name fit for the place where it is shown. */
export function zoneLabel(
  { regions = [] }: Instance,
  { inside, outside }: Zone,
  show = (name: string) => safeText(name),
): string {
  const name = (region: number): string => show(regions[region].name);
  const excluded = outside.length > 0 ? [`outside ${listed(outside.map(name))}`] : [];
  return [...(inside === undefined ? [] : [name(inside)]), ...excluded].join(" ");
}

/** "12 points hit all 340 disks", "5 disks cover 9 of 12 points twice", "48 placed disks cover all of city". */
export function achievement(instance: Instance, result: Result): string {
  const other = otherSide(chosenSide(result.problem));
  const { count, demand } = instance[other];
  const noun = sideNoun(instance, other);
  const subject = chosenItems(instance, result);
  const verb = verbOf(result).present;
  const s = chosenCount(instance, result) === 1 ? "s" : "";
  const area = coveredArea(instance, result);
  if (count === 0)
    return area ? `${subject} ${verb}${s} ${area}` : `${subject} chosen, with no ${plural(noun)} to ${verb}`;

  let object = count === 1 ? `the only ${noun}` : `all ${counted(count, noun)}`;
  if (result.unmet.length > 0) object = `${formatNumber(count - result.unmet.length)} of ${counted(count, noun)}`;
  const times = demand?.[0] ?? 1;
  if (demand && (times === 0 || !isUniform(demand)))
    return `${subject} ${area ? `cover${s} ${area} and ` : ""}meet${s} the demand of ${object}`;
  return `${subject} ${verb}${s} ${area ? `${area} and ` : ""}${object}${howOften(times)}`;
}

/** "3 of 9 disks share no point". */
export function packingAchievement(instance: Instance, { chosen }: Result): string {
  const subject = `${formatNumber(chosen.length)} of ${counted(instance.shapes.count, sideNoun(instance, "shapes"))}`;
  const isOne = chosen.length === 1;
  if (instance.anywhere) return `${subject} ${isOne ? "is chosen" : "do not meet each other"}`;
  return `${subject} ${isOne ? "shares" : "share"} no point`;
}

function coveredArea(instance: Instance, { gaps }: Result): string | undefined {
  const { areas } = instance;
  if (!areas) return undefined;
  const names =
    areas.length > MOST_NAMED_AREAS
      ? counted(areas.length, "area")
      : listed(areas.map((area) => zoneLabel(instance, area) + howOften(area.demand)));
  return `${gaps ? "what can be reached" : "all"} of ${names}`;
}

export function howOften(times: number): string {
  return times === 1 ? "" : times === 2 ? " twice" : ` ${formatNumber(times)} times`;
}
