import type { Instance } from "../../instance/instance";
import type { Result } from "../../solvers/result";
import { achievement, chosenCount, chosenItems, isPriced, packingAchievement, verbOf } from "./achievement";
import { formatGap, formatValue } from "./bound";
import { formatAmount, formatPercent, formatShare } from "./numbers";
import { gapsInWords, obstacles, SEPARATOR } from "./summary";

const LONGEST_ACHIEVEMENT = 50;

/** What matters most, for where there is little room: "72.8% covered by 50 disks · within 0.4%". */
export function headline(instance: Instance, result: Result): string {
  return headlineParts(instance, result).join(SEPARATOR);
}

function headlineParts(instance: Instance, result: Result): string[] {
  const { problem, budget, share, status } = result;
  const chosen = chosenItems(instance, result);
  if (problem === "independent-set") return [packingAchievement(instance, result), closeness(result)];
  if (problem === "smallest-radius") {
    if (status === "partial") return ["No cover found at any radius"];
    return [`Radius ${formatValue(result, instance)} with ${chosen}`, closeness(result)];
  }
  const met = `${formatShare(result.metWeight, result.totalWeight)} ${verbOf(result).past} by ${chosen}`;
  if (budget !== undefined) return [met, closeness(result)];
  const parts =
    share === undefined
      ? coverInBrief(instance, result)
      : [met, ...(status === "partial" ? [`${formatPercent(share)} is out of reach`] : [])];
  if (isPriced(instance, result)) parts.push(`cost ${formatAmount(result.cost)}`);
  return status === "partial" && result.bound === result.value ? parts : [...parts, closeness(result)];
}

/** The names of areas can fill a line, so they give way to the gaps, and go where they are long. */
function coverInBrief(instance: Instance, result: Result): string[] {
  const done = achievement(instance, result);
  const [chosen, s] = [chosenItems(instance, result), chosenCount(instance, result) === 1 ? "s" : ""];
  const rest = obstacles(instance, { ...result, gaps: undefined });
  if (result.gaps) return [`${chosen} leave${s} ${gapsInWords(instance, result.gaps)}`, ...rest];
  if (!instance.areas || done.length <= LONGEST_ACHIEVEMENT) return [done, ...rest];
  return [`${chosen} cover${s} ${rest.length > 0 ? "what can be reached" : "everything"}`, ...rest];
}

function closeness(result: Result): string {
  if (result.bound === result.value) return "optimal";
  if (result.details.cutShort) return "a stand-in";
  return result.bound === 0 ? "no bound" : `within ${formatGap(result).replace("<", "")}`;
}
