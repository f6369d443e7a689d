// The check of an answer against the whole instance, in the file's own decimals. It trusts no network and no flow.
import { chosenSide, otherSide } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { DecimalSum, sumAt } from "../../numeric/decimal";
import { flagsOf, keep, nonZero, pickInts, upTo } from "../../numeric/lists";
import type { Solving } from "../approaches/approach";
import type { Assignment, Limits, Result } from "../result";
import { insist } from "../verify";
import { MOST_OVERLOAD } from "./amounts";

export interface Claim extends Limits {
  readonly chosen: Int32Array;
  readonly assignment: Assignment;
  readonly isPartial: boolean;
  /** Otherwise the amounts had too many digits, and are checked to a tolerance. */
  readonly isExact: boolean;
}

/** What each rounded amount may be off by, as a share of the weight that can be reached. */
const ROUNDING = 2e-13;

function inverse(fileIndex: Int32Array): Int32Array {
  const ids = new Int32Array(fileIndex.length);
  for (let id = 0; id < ids.length; id++) ids[fileIndex[id]] = id;
  return ids;
}

export function check(
  { instance, scene }: Solving,
  { problem, budget, share }: SolveRequest,
  { chosen, assignment, unreachable, shortfalls = [], isPartial, isExact }: Claim,
): Pick<Result, "cost" | "metWeight" | "totalWeight" | "unmet"> {
  const side = chosenSide(problem);
  const other = otherSide(side);
  const { cost, capacity, count: siteCount } = instance[side];
  const { weight, demand, count } = instance[other];
  const [siteIds, clientIds] = [inverse(scene.fileIndex[side]), inverse(scene.fileIndex[other])];
  const isChosen = flagsOf(chosen, siteCount);
  const isForbidden = new Uint8Array(siteCount);
  insist(nonZero(isChosen).length === chosen.length, "an item was chosen twice");
  for (const rule of instance.rules) {
    insist(
      rule[side].every((site) => isChosen[site] === +(rule.kind === "require")),
      "a rule is broken",
    );
    if (rule.kind === "forbid") for (const site of rule[side]) isForbidden[site] = 1;
  }
  const spent = sumAt(cost, chosen);
  insist(budget === undefined || !spent.exceeds(budget), "it is over the budget");

  const loads = new Map(Array.from(chosen, (site) => [site, new DecimalSum()]));
  const met = new DecimalSum();
  const isMet = new Uint8Array(count);
  for (let item = 0, at = 0; item < count; item++) {
    const whole = weight?.[item] ?? 1;
    const first = at;
    for (; assignment.served[at] === item; at++) {
      const [site, part] = [assignment.chosen[at], assignment.weights[at]];
      const reaches = isChosen[site] === 1 && scene.indexes[side].side.meets(clientIds[item], siteIds[site]);
      insist(reaches && part >= 0 && demand?.[item] !== 0, "an item is served by one that may not serve it");
      loads.get(site)?.add(part);
    }
    const parts = assignment.weights.subarray(first, at);
    const got = parts.length > 1 ? sumAt(parts, upTo(parts.length)).value() : parts[0];
    const slack = isExact ? 0 : 1e-15 * whole;
    insist(!(got > whole + slack), "an item is served more than it weighs");
    isMet[item] = +(demand?.[item] === 0 || got >= whole - slack);
    met.add(isMet[item] ? whole : (got ?? 0));
    insist(item < count - 1 || at === assignment.served.length, "the assignment is out of order");
  }
  for (const [site, load] of loads) {
    const most = (capacity?.[site] ?? Infinity) * (isExact ? 1 : 1 + MOST_OVERLOAD);
    insist(most === Infinity || !load.exceeds(most), "a capacity is exceeded");
  }

  const unmet = keep(upTo(count), (item) => !isMet[item]);
  const totals = {
    cost: spent.value(),
    metWeight: met.value(),
    totalWeight: sumAt(weight, upTo(count)).value(),
    unmet,
  };
  if (budget !== undefined) return totals;
  const tolerance = isExact ? 0 : ROUNDING * count * totals.totalWeight;
  if (share !== undefined && !isPartial) {
    insist(totals.metWeight + tolerance >= share * totals.totalWeight * (1 - 1e-15), "the share is not met");
    return totals;
  }

  // All must be served but what is out of reach, and what the shortfalls show that nobody can serve.
  const isExcused = flagsOf(unreachable, count);
  const found = new Int32Array(siteCount);
  const isServedOnlyBy = (item: number, servers: ReadonlySet<number>): boolean =>
    pickInts(scene.fileIndex[side], found.subarray(0, scene.indexes[side].report(clientIds[item], found))).every(
      (site) => isForbidden[site] === 1 || servers.has(site),
    );
  for (const item of unreachable) insist(isServedOnlyBy(item, new Set()), "an item is wrongly out of reach");
  for (const { items, servers } of shortfalls) {
    const known = new Set(servers);
    for (const item of items) isExcused[item] = +isServedOnlyBy(item, known);
    const isFull = (site: number): boolean => (loads.get(site)?.value() ?? 0) + tolerance >= (capacity?.[site] ?? 0);
    insist(servers.every(isFull), "there is room where capacity is short");
  }
  const isShort = flagsOf(
    shortfalls.flatMap(({ servers }) => Array.from(servers)),
    siteCount,
  );
  insist(
    assignment.served.every(
      (item, at) => isExcused[item] || !isShort[assignment.chosen[at]] || !assignment.weights[at],
    ),
    "capacity that is short goes to others",
  );
  insist(
    unmet.every((item) => isExcused[item] === 1 || (share !== undefined && weight?.[item] === 0)),
    "a demand is not met",
  );
  return totals;
}
