// A covering question over every position, once its rules are applied. Costs and worths are in units.
import type { Among } from "../../geometry/incidence";
import { otherSide } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { onCommonScale, sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep, sumOf, upTo } from "../../numeric/lists";
import { Units } from "../units";
import type { Kind, Offers, Site } from "./offers";

/** A demand above the count of any instance. */
const ENDLESS_DEMAND = 0x3fffffff;

/** Of the decimals, so that 0.7 of 10 is 7. */
export function productOf(one: number, other: number): number {
  const { integers, exponent } = onCommonScale([one, other]);
  return Number(`${integers[0] * integers[1]}e${2 * exponent}`);
}

export function supplyFrom(sites: readonly Pick<Site, "members">[], count: number): Int32Array {
  const supply = new Int32Array(count);
  for (const { members } of sites) for (let i = 0; i < members.length; i++) supply[members[i]]++;
  return supply;
}

export class Siting {
  /** The cheapest that meets all, the cheapest that wins `need`, or the most worth within `budget`. */
  readonly goal: "cover" | "share" | "budget";
  readonly sense: 1 | -1;
  readonly count: number;
  readonly demand: Int32Array;
  /** Each target's demand, or all that it can have. */
  readonly reachable: Int32Array;
  /** What each target lacks of that once the required and the free items are taken, if it is worth meeting. */
  readonly left: Int32Array;
  readonly open: Int32Array;
  /** The targets that those items meet already. */
  readonly met: Int32Array;
  /** What costs nothing, and what is left to decide on. */
  readonly free: { readonly kinds: Kind[]; readonly given: Int32Array };
  readonly kinds: Kind[];
  readonly given: Int32Array;
  readonly givenAt: Among;
  readonly costUnits: Units;
  readonly worthUnits: Units;
  readonly budget: number = Infinity;
  readonly need: number = Infinity;
  /** Whether the question cannot be answered in full. */
  readonly isPartial: boolean;

  constructor(
    readonly offers: Offers,
    readonly request: SolveRequest,
  ) {
    const { cost, required, optional, instance } = offers;
    const { demand, weight } = instance[otherSide(offers.side)];
    const { budget, share } = request;
    const count = (this.count = offers.targetCount);
    this.goal = budget !== undefined ? "budget" : share !== undefined ? "share" : "cover";
    this.sense = this.goal === "budget" ? -1 : 1;
    this.demand = upTo(count).map((target) => Math.min(demand?.[target] ?? 1, ENDLESS_DEMAND));

    const room = budget === undefined ? Infinity : -sumAt(cost, required).add(-budget).value();
    const isPriced = (offer: number): boolean => cost[offer] > 0 && cost[offer] <= room;
    this.kinds = offers.kinds.filter(({ offer }) => isPriced(offer));
    this.given = keep(optional, isPriced);
    this.givenAt = offers.among(this.given);
    this.free = {
      kinds: offers.kinds.filter(({ offer }) => cost[offer] === 0),
      given: keep(optional, (offer) => cost[offer] === 0),
    };
    this.costUnits = new Units(
      cost,
      joined(
        this.given,
        this.kinds.map(({ offer }) => offer),
      ),
      cost.length,
    );
    if (budget !== undefined)
      this.budget = this.costUnits.unitsLeft(
        budget,
        Array.from(required, (id) => cost[id]),
      );

    const reaches = (kinds: Kind[], target: number): boolean => kinds.some((kind) => kind.reaches[target] === 1);
    const allowed = offers.among(joined(required, optional));
    this.reachable = this.demand.map((wanted, target) =>
      reaches(offers.kinds, target) ? wanted : Math.min(wanted, allowed.meeting(target).length),
    );
    const settled = supplyFrom(
      Array.from(joined(required, this.free.given), (id) => offers.given(id)),
      count,
    );
    const left = this.reachable.map((wanted, target) =>
      reaches(this.free.kinds, target) ? 0 : Math.max(0, wanted - settled[target]),
    );
    const isReachable = (target: number): boolean => this.reachable[target] === this.demand[target];
    const isWorthMeeting = (target: number): boolean =>
      isReachable(target) &&
      weight?.[target] !== 0 &&
      (reaches(this.kinds, target) || this.givenAt.meeting(target).length >= left[target]);
    this.met = keep(upTo(count), (target) => left[target] === 0 && isReachable(target));
    this.open = keep(upTo(count), (target) => left[target] > 0 && (this.goal === "cover" || isWorthMeeting(target)));
    const isOpen = flagsOf(this.open, count);
    this.left = left.map((wanted, target) => wanted * isOpen[target]);
    this.worthUnits = new Units(this.goal === "cover" ? undefined : weight, this.open, count);

    this.isPartial = this.goal === "cover" && !this.reachable.every((_, target) => isReachable(target));
    if (share === undefined) return;
    const wanted = productOf(share, sumAt(weight, upTo(count)).value());
    const attainable = sumAt(weight, joined(this.met, this.open)).value();
    this.isPartial = attainable < wanted;
    const spare = this.isPartial ? 0 : this.worthUnits.unitsLeft(attainable, [wanted]);
    this.need = sumOf(this.worth, this.open) - spare;
  }

  /** By offer, and by target. */
  get cost(): Float64Array {
    return this.costUnits.amounts;
  }

  get worth(): Float64Array {
    return this.worthUnits.amounts;
  }

  get valueUnits(): Units {
    return this.goal === "budget" ? this.worthUnits : this.costUnits;
  }

  /** About how many steps all queries have taken. */
  get work(): number {
    return this.offers.allTargets.reduce((sum, targets) => sum + targets.work, 0);
  }

  /** Counts steps that were taken elsewhere. */
  charge(work: number): void {
    this.offers.kinds[0].placer.targets.work += work;
  }

  /** The part of every answer's value that is not decided on, in the file's terms. */
  settledValue(): number {
    const { instance, side, cost, required } = this.offers;
    return (this.goal === "budget" ? sumAt(instance[otherSide(side)].weight, this.met) : sumAt(cost, required)).value();
  }

  costOf(sites: readonly Pick<Site, "offer">[]): number {
    return sites.reduce((sum, { offer }) => sum + this.cost[offer], 0);
  }

  wonBy(supply: Int32Array): number {
    const { worth, left } = this;
    return this.open.reduce((sum, target) => (supply[target] >= left[target] ? sum + worth[target] : sum), 0);
  }

  /** Of sites that are valid, and otherwise the worst there is. */
  valueOf(sites: readonly Site[]): number {
    const [cost, won] = [this.costOf(sites), this.wonBy(supplyFrom(sites, this.count))];
    if (this.goal === "budget") return cost <= this.budget ? won : -Infinity;
    return won >= Math.min(this.need, sumOf(this.worth, this.open)) ? cost : Infinity;
  }
}
