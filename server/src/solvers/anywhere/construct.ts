// Answers made greedily, from nothing or from what is left of another.
import { MaxHeap } from "../../numeric/heap";
import { keep, sortedBy, sumOf, thinned, upTo } from "../../numeric/lists";
import { dropUnneeded } from "./free";
import type { Site } from "./offers";
import { supplyFrom } from "./siting";
import type { Siting } from "./siting";
import { bestThrough, realize } from "./through";
import type { Proposal } from "./through";

/** How many of the given items at a target are weighed. */
const MOST_GIVEN = 24;
/** About the work of weighing the targets that a budget's items may be built around. */
const ANCHOR_WORK = 4e7;

class Construction {
  readonly sites: Site[] = [];
  readonly supply: Int32Array;
  /** What one more item is worth to each target. */
  readonly stake: Float64Array;
  private readonly isTaken: Uint8Array;
  spent = 0;
  won = 0;

  constructor(
    private readonly siting: Siting,
    private readonly isHurried: () => boolean,
  ) {
    const { worth, left, count, offers } = siting;
    this.supply = new Int32Array(count);
    this.stake = worth.map((amount, target) => amount && amount / left[target]);
    this.isTaken = new Uint8Array(offers.givenCount);
  }

  affords(offer: number): boolean {
    return this.spent + this.siting.cost[offer] <= this.siting.budget && !this.isTaken[offer];
  }

  add(site: Site): void {
    const { left, worth, cost } = this.siting;
    this.sites.push(site);
    this.spent += cost[site.offer];
    if (!site.position) this.isTaken[site.offer] = 1;
    for (const target of site.members) {
      if (++this.supply[target] !== left[target]) continue;
      this.stake[target] = 0;
      this.won += worth[target];
    }
  }

  /** The item that meets this target and gains the most for its cost. */
  propose(target: number): Proposal | undefined {
    const { kinds, givenAt, offers, cost } = this.siting;
    const { stake } = this;
    if (stake[target] === 0) return undefined;
    const given = thinned(
      keep(givenAt.meeting(target), (offer) => this.affords(offer)),
      MOST_GIVEN,
    );
    const proposals: Proposal[] = Array.from(given, (offer) => {
      const { members } = offers.given(offer);
      this.siting.charge(20 + 2 * members.length);
      return { offer, members, gain: sumOf(stake, members) };
    });
    for (const kind of kinds)
      if (kind.reaches[target] && this.affords(kind.offer)) proposals.push(bestThrough(kind, target, stake));
    const rate = ({ gain, offer }: Proposal): number => gain / cost[offer];
    return proposals.length > 0 ? proposals.reduce((best, one) => (rate(one) > rate(best) ? one : best)) : undefined;
  }

  /** From one side to the other, so that what is left to meet stays in one piece. */
  sweep(): void {
    const { offers, open, need } = this.siting;
    const { boxes } = offers.kinds[0].placer.targets;
    const lacking = keep(open, (target) => this.stake[target] > 0);
    const ends = new Float64Array(this.stake.length);
    for (const target of lacking) ends[target] = Math.min(boxes[6 * target + 1], Number.MAX_VALUE);
    for (const target of sortedBy(lacking, ends)) {
      for (let proposal; this.won < need && (proposal = this.propose(target));) this.add(realize(offers, proposal));
    }
  }

  /** The best first, of the items around a sample of the targets. Tells whether it added any. */
  spend(): boolean {
    const { siting, stake } = this;
    const { offers, need, cost } = siting;
    const lacking = keep(offers.kinds[0].placer.targets.tree.ids, (target) => stake[target] > 0);
    const rateAt = (target: number): [number, Proposal?] => {
      const proposal = this.propose(target);
      return [proposal ? proposal.gain / cost[proposal.offer] : 0, proposal];
    };
    const { work } = siting;
    const probes = thinned(lacking, 8);
    for (const target of probes) rateAt(target);
    const most = Math.ceil((probes.length * ANCHOR_WORK) / (siting.work - work + 1));
    const anchors = thinned(lacking, this.isHurried() ? 16 : Math.max(32, most));
    const rates = Float64Array.from(anchors, (target) => rateAt(target)[0]);
    const heap = new MaxHeap(upTo(anchors.length), rates);
    const before = this.sites.length;
    // Anchors that are met drop out, so the rest of a sample is soon worse than a fresh one.
    const least = anchors.length < lacking.length ? rates[heap.top] / 2 : 0;
    for (let top; (top = heap.top) >= 0 && rates[top] > least && this.won < need;) {
      const [rate, proposal] = rateAt(anchors[top]);
      const isFresh = rate >= rates[top];
      rates[top] = rate;
      heap.sinkTop();
      if (proposal && (isFresh || heap.top === top)) this.add(realize(offers, proposal));
    }
    return this.sites.length > before;
  }
}

/** Drops the sites that lose the least for their cost, as long as `mayDrop` says so. */
function shed(siting: Siting, sites: readonly Site[], mayDrop: (spent: number, wonAfter: number) => boolean): Site[] {
  const { left, worth, cost, count } = siting;
  const supply = supplyFrom(sites, count);
  const lossOf = ({ members }: Site): number =>
    members.reduce((sum, target) => (supply[target] === left[target] ? sum + worth[target] : sum), 0);
  const keys = Float64Array.from(sites, (site) => -lossOf(site) / cost[site.offer]);
  const heap = new MaxHeap(upTo(sites.length), keys);
  const isGone = new Uint8Array(sites.length);
  let [spent, won] = [siting.costOf(sites), siting.wonBy(supply)];
  for (let top; (top = heap.top) >= 0;) {
    const site = sites[top];
    const loss = lossOf(site);
    if (-loss / cost[site.offer] < keys[top]) {
      keys[top] = -loss / cost[site.offer];
      heap.sinkTop();
      continue;
    }
    heap.pop();
    if (loss > 0 && !mayDrop(spent, won - loss)) continue;
    isGone[top] = 1;
    [spent, won] = [spent - cost[site.offer], won - loss];
    for (const target of site.members) supply[target]--;
  }
  return sites.filter((_, i) => !isGone[i]);
}

/** A valid answer that keeps what it can of `kept`, and is no worse if that is valid. */
export function mend(siting: Siting, kept: readonly Site[], isHurried: () => boolean): Site[] {
  const { goal, budget, need, left, cost } = siting;
  const construction = new Construction(siting, isHurried);
  const isOverBudget = siting.costOf(kept) > budget;
  for (const site of isOverBudget ? shed(siting, kept, (spent) => spent > budget) : kept)
    if (cost[site.offer] > 0 && construction.affords(site.offer)) construction.add(site);
  if (goal === "budget") while (construction.spend());
  else if (goal === "share") while (construction.won < need && !isHurried() && construction.spend());
  if (goal !== "budget") construction.sweep();
  const { sites, supply } = construction;
  if (goal !== "cover") return shed(siting, sites, (_, won) => won >= need);
  return dropUnneeded(
    sites.reverse().sort((a, b) => cost[b.offer] - cost[a.offer]),
    supply,
    left,
  );
}
