import type { Instance } from "../../instance/instance";
import type { Result } from "../../solvers/result";
import { achievement, chosenItems, isPriced, packingAchievement, verbOf } from "./achievement";
import { formatGap, formatValue } from "./bound";
import { formatAmount, formatPercent, formatShare } from "./numbers";
import { obstacles, SEPARATOR } from "./summary";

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
      ? [achievement(instance, result), ...obstacles(instance, result)]
      : [met, ...(status === "partial" ? [`${formatPercent(share)} is out of reach`] : [])];
  if (isPriced(instance, result)) parts.push(`cost ${formatAmount(result.cost)}`);
  return status === "partial" && result.bound === result.value ? parts : [...parts, closeness(result)];
}

function closeness(result: Result): string {
  if (result.bound === result.value) return "optimal";
  if (result.details.cutShort) return "a stand-in";
  return result.bound === 0 ? "no bound yet" : `within ${formatGap(result).replace("<", "")}`;
}
