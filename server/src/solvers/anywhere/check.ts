// The last word on an answer: each item is tested again as it will be printed.
import { otherSide } from "../../instance/instance";
import type { Placed } from "../../instance/instance";
import { DecimalSum, sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep, nonZero, upTo } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { insist } from "../verify";
import type { Verified } from "../verify";
import { withFreeSites } from "./free";
import type { Offers, Site } from "./offers";
import { productOf, supplyFrom } from "./siting";
import type { Siting } from "./siting";

/** An answer and a bound, in units. */
interface Claim {
  readonly siting: Siting;
  readonly sites: readonly Site[];
  readonly bound: number;
  readonly isOptimal: boolean;
  readonly certificate?: { readonly weights: Float64Array };
}

export function unreachableOf({ reachable, demand, count }: Siting): Int32Array {
  return keep(upTo(count), (target) => reachable[target] < demand[target]);
}

function placedOf({ givenCount, instance }: Offers, sites: readonly Site[]): Placed {
  const placed = sites
    .filter(({ position }) => position)
    .sort((a, b) => a.offer - b.offer || a.position![0] - b.position![0] || a.position![1] - b.position![1]);
  const kinds = Uint32Array.from(placed, ({ offer }) => offer - givenCount);
  return {
    kinds,
    coordinates: Float64Array.from(placed.flatMap(({ position }) => position!)),
    radii: Float64Array.from(kinds, (kind) => instance.anywhere![kind].radius),
  };
}

function retested(offers: Offers, { offer, position }: Site): Site {
  const kind = offers.kindOf(offer);
  if (!kind) return offers.given(offer);
  insist(position !== undefined && kind.placer.allows(position), "an item stands where it may not");
  // Showing an answer must not use up the search's work.
  const { work } = kind.placer.targets;
  const site = offers.place(kind, position!);
  kind.placer.targets.work = work;
  return site;
}

function boundOf({ siting, bound: units }: Claim): number {
  const { valueUnits, sense } = siting;
  const lowered = sense > 0 ? Math.max(0, units - valueUnits.excess) : units;
  const bound = new DecimalSum().add(siting.settledValue()).add(valueUnits.toNumber(lowered)).value();
  return valueUnits.whole && bound < 1e15 ? bound : Number((bound * (1 - sense * ROUNDING_MARGIN)).toPrecision(10));
}

export function check(claim: Claim): Verified {
  const { siting, certificate } = claim;
  const { offers, request, count, demand, reachable, goal, sense } = siting;
  const { problem, algorithm, seed, budget, share } = request;
  const { weight } = offers.instance[otherSide(offers.side)];
  const required = Array.from(offers.required, (offer) => offers.given(offer));
  const costOf = (sites: readonly Site[]): DecimalSum =>
    sumAt(
      offers.cost,
      sites.map(({ offer }) => offer),
    );
  const decided = [...claim.sites];
  // Costs that are not whole units were added in doubles, which may have let the last one in by a hair.
  while (budget !== undefined && decided.length > 0 && costOf([...required, ...decided]).exceeds(budget)) decided.pop();
  const sites = withFreeSites(siting, [...required, ...decided]).map((site) => retested(offers, site));

  const chosen = Int32Array.from(sites.flatMap(({ offer, position }) => (position ? [] : [offer]))).sort();
  const isAllowed = flagsOf(joined(offers.required, offers.optional), offers.givenCount);
  insist(new Set(chosen).size === chosen.length, "an item was chosen twice");
  insist(
    chosen.every((offer) => isAllowed[offer] === 1),
    "a forbidden item was chosen",
  );
  const supply = supplyFrom(sites, count);
  const isMet = (target: number): boolean => supply[target] >= demand[target];
  const metWeight = sumAt(weight, keep(upTo(count), isMet)).value();
  const totalWeight = sumAt(weight, upTo(count)).value();
  const spent = costOf(sites);
  insist(budget === undefined || !spent.exceeds(budget), "it is over the budget");
  insist(goal !== "cover" || reachable.every((wanted, target) => supply[target] >= wanted), "a demand is not met");
  const isShort =
    share !== undefined && metWeight < productOf(share, totalWeight) * (1 - 1e-12 * +!siting.worthUnits.whole);
  insist(!isShort || siting.isPartial, "the share is not met");

  const value = goal === "budget" ? metWeight : spent.value();
  const proved = boundOf(claim);
  const isClosed = claim.isOptimal && decided.length === claim.sites.length && siting.valueUnits.excess === 0;
  insist(sense * (proved - value) <= 1e-15 * value, "it beats its own bound");
  const bound = !isClosed && sense * proved < sense * value ? proved : value;
  const indices = nonZero(certificate?.weights ?? []);
  const weights = Float64Array.from(indices, (target) => siting.valueUnits.toNumber(certificate!.weights[target]));
  return {
    ...{ problem, algorithm, seed, ...(budget !== undefined && { budget }), ...(share !== undefined && { share }) },
    status: siting.isPartial ? "partial" : bound === value ? "optimal" : "feasible",
    ...{ value, bound, chosen, placed: placedOf(offers, sites), required: offers.required.slice() },
    unreachable: unreachableOf(siting),
    unmet: keep(upTo(count), (target) => !isMet(target)),
    ...{ cost: spent.value(), metWeight, totalWeight },
    ...(certificate && { certificate: { indices, weights } }),
  };
}
