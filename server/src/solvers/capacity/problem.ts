// What is left to decide of a request, once the rules and the minimum cut are applied.
import { onCommonScale, sumAt } from "../../numeric/decimal";
import type { SolveRequest } from "../../language/request";
import { flagsOf, joined, keep, upTo } from "../../numeric/lists";
import { listAt, sizeAt } from "../matrix/program";
import { Units } from "../units";
import { condensed } from "./network";
import type { Network } from "./network";
import type { Supply } from "./supply";

/** Each kind has a loss to make least: the cost or, under a budget, the weight that is not served. */
export interface Problem {
  readonly kind: "cover" | "share" | "budget";
  readonly network: Network;
  /** The sites to decide on. */
  readonly options: Int32Array;
  /** The sites that are always open, and those among them that only are so because they cost nothing. */
  readonly fixed: Int32Array;
  readonly free: Int32Array;
  /** By site, in `costUnits`, and 0 for a fixed one. */
  readonly cost: Float64Array;
  readonly costUnits: Units;
  /** The most that an answer may cost, and leave unserved. Infinite where that is its loss. */
  readonly budget: number;
  readonly mostUnserved: number;
  /** What even all sites together leave unserved. */
  readonly leastUnserved: number;
  readonly hasWholeLoss: boolean;
  /** Whether no answer does all that is asked. */
  readonly isPartial: boolean;
  /** The clients of the supply that this is about. */
  readonly clients: Int32Array;
  /** Whether the budget pays for these sites, in the file's own decimals. */
  affords(sites: Int32Array): boolean;
}

/** How many units of the network's weight a share can do without. Negative if it needs more than there is. */
function spareUnits({ rangeWeight, demand, network, places }: Supply, share: number): number {
  const weights = Array.from(network.weight, (_, client) => rangeWeight?.[client] ?? 1);
  const { integers, exponent } = onCommonScale(weights);
  const part = onCommonScale([share]);
  let [total, attainable] = [0n, 0n];
  integers.forEach((weight, client) => {
    total += weight;
    if (demand?.[client] === 0 || sizeAt(network.sitesOf, client) > 0) attainable += weight;
  });
  const spare = attainable * 10n ** BigInt(-part.exponent) - total * part.integers[0];
  if (spare < 0n) return -1;
  const power = exponent + part.exponent + places;
  const units = power < 0 ? spare / 10n ** BigInt(-power) : spare * 10n ** BigInt(power);
  return Math.min(Number(units), network.totalWeight);
}

export function problemOf(supply: Supply, { budget: limit, share }: SolveRequest): Problem {
  const { network: whole, shortages, unservable, required, cost: price, limits } = supply;
  const count = whole.capacity.length;
  const spare = share === undefined ? 0 : spareUnits(supply, share);
  const kind = limit !== undefined ? "budget" : spare > unservable ? "share" : "cover";
  const mustReach = limit === undefined && share === undefined;

  // To serve all that can be served, each site of a shortage must be full of the shortage's own clients.
  const isSpent = (site: number): boolean =>
    kind === "cover" && shortages.partOfSite[site] >= 0 && whole.capacity[site] > 0;
  const isRequired = flagsOf(required, count);
  const forced = keep(upTo(count), (site) => isRequired[site] === 1 || isSpent(site));
  const isForced = flagsOf(forced, count);
  const room = limit === undefined ? Infinity : -sumAt(price, required).add(-limit).value();
  const isUseful = (site: number): boolean =>
    (mustReach ? sizeAt(whole.clientsOf, site) : whole.capacity[site]) > 0 && !isSpent(site);
  const usable = keep(upTo(count), (site) => isUseful(site) && (isForced[site] === 1 || (price?.[site] ?? 1) <= room));
  const clients = keep(supply.clients, (client) => {
    if (whole.weight[client] > 0) return kind !== "cover" || shortages.partOfClient[client] < 0;
    return mustReach && !listAt(whole.sitesOf, client).some((site) => isForced[site]);
  });
  const network = condensed(whole, clients, flagsOf(usable, count));

  const undecided = keep(usable, (site) => !isForced[site] && sizeAt(network.clientsOf, site) > 0);
  const free = keep(undecided, (site) => price?.[site] === 0);
  const options = keep(undecided, (site) => price?.[site] !== 0);
  const costUnits = new Units(price, options, count);
  const spent = Array.from(required, (site) => price?.[site] ?? 1);
  const leftOut = whole.totalWeight - network.totalWeight;
  const isShort = limits.unreachable.length > 0 || unservable > 0;
  return {
    kind,
    network,
    options,
    fixed: joined(forced, free),
    free,
    cost: costUnits.amounts,
    costUnits,
    budget: limit === undefined ? Infinity : costUnits.unitsLeft(limit, spent),
    mostUnserved: { cover: 0, share: spare - leftOut, budget: Infinity }[kind],
    leastUnserved: kind === "cover" ? 0 : Math.max(0, unservable - leftOut),
    hasWholeLoss: kind === "budget" || costUnits.whole,
    isPartial: mustReach ? isShort : limit === undefined && spare < unservable,
    clients,
    affords: (sites) => limit === undefined || costUnits.whole || !sumAt(price, sites).exceeds(limit),
  };
}
