// What the goals share whose ranges have demands.
import { sumAt } from "../../numeric/decimal";
import { upTo } from "../../numeric/lists";
import { type Setting, vector, where } from "../setting";
import type { Ledger, Standing } from "../upkeep";

/** How many elements each range could have, and how many it has at no further cost. */
export function suppliesOf(
  { allowed, required, cost }: Setting,
  ledger: Ledger,
): Record<"most" | "given", Float64Array> {
  const given = vector(cost, (element) => required[element] || +(cost[element] === 0) * allowed[element]);
  return { most: ledger("allowed", "elements", allowed).totals, given: ledger("given", "elements", given).totals };
}

export function tallyRanges(
  { instance, ranges, demand }: Setting,
  supply: Float64Array,
  most: Float64Array,
): Omit<Standing, "value"> {
  const { weight } = instance[ranges];
  const unmet = where(demand, (range) => supply[range] < demand[range]);
  const total = sumAt(weight, upTo(demand.length));
  const totalWeight = total.value();
  for (const range of unmet) total.add(-(weight?.[range] ?? 1));
  const unreachable = unmet.filter((range) => most[range] < demand[range]);
  return { metWeight: total.value(), totalWeight, unmet, unreachable };
}
