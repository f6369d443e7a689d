// The moves of the local search. It keeps within a limit on the cost, and makes the penalties small.
import { IndexSet } from "../../numeric/index-set";
import { sumOf } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { sizeAt } from "../matrix/program";
import { TOLERANCES } from "../search/heat";
import { SLIDE_COUNT, Slides } from "../search/slides";
import { Exchange } from "./exchange";
import type { Problem } from "./problem";

/** The shares of the steps that start at a client in need, that close a site far off, and that only weigh one. */
const FOCUSED = 0.5;
const FAR = 0.05;
const WEIGHING = 0.02;
/** The weakest site is the weakest of so many drawn ones. */
const DRAWN = 40;
const RATE = 0.9;

export class Walk extends Exchange {
  spent: number;
  /** The open sites that may be closed. */
  readonly chosen: IndexSet;
  private readonly isOption: Uint8Array;
  /** By site: what closing it lost for each unit of cost, when last tried. */
  private readonly strength: Float64Array;
  /** What a unit of cost is worth in penalties. */
  private rate = 0;
  private readonly slides: Slides;
  private readonly shared: Int32Array;
  private readonly dropped: number[] = [];

  constructor(
    private readonly problem: Problem,
    sites: Int32Array,
    private readonly random: Random,
  ) {
    super(problem, sites);
    const { cost, options, network } = problem;
    this.spent = sumOf(cost, sites);
    this.chosen = new IndexSet(cost.length);
    this.isOption = new Uint8Array(cost.length);
    for (const site of options) this.isOption[site] = 1;
    for (const site of sites) if (this.isOption[site]) this.chosen.add(site);
    this.strength = new Float64Array(cost.length);
    this.shared = new Int32Array(cost.length);
    const worth = network.weight.map(() => 1);
    this.slides = new Slides({
      rows: network.sitesOf,
      columns: network.clientsOf,
      cost,
      worth,
      demand: new Int32Array(0),
      budget: Infinity,
      wholeValues: false,
    });
  }

  /** A client in need, or -1. */
  drawNeedy(): number {
    const { needy, flow, random } = this;
    while (needy.size > 0) {
      const client = needy.members[random.below(needy.size)];
      if (flow.lack[client] > 0) return client;
      needy.remove(client);
    }
    return -1;
  }

  /** Tries one move. Returns the client that it was made for, or -1. */
  step(limit: number, temperature: number): number {
    const { random, chosen, flow } = this;
    const { sitesOf } = flow.network;
    const tolerance = temperature * TOLERANCES[random.bits() & 4095];
    const draw = random.next();
    flow.work += 40;
    const client = draw < FOCUSED || chosen.size === 0 ? this.drawNeedy() : -1;
    if (client >= 0) {
      const site = sitesOf.entries[sitesOf.starts[client] + random.below(sizeAt(sitesOf, client))];
      if (!this.isOption[site]) return client;
      if (chosen.has(site)) this.tryMove(this.slideFrom(site), site, client, limit, tolerance);
      else this.tryMove(site, draw < FAR ? -1 : this.rivalOf(site), client, limit, tolerance);
    } else if (chosen.size > 0) {
      const site = chosen.members[random.below(chosen.size)];
      if (draw > 1 - WEIGHING) this.weigh(site);
      else this.tryMove(this.slideFrom(site), site, -1, limit, tolerance);
    }
    return client;
  }

  /** Closes weak sites until the rest cost at most so much. */
  shedTo(limit: number): void {
    while (this.spent > limit && this.chosen.size > 0) {
      const site = this.drawWeakest();
      this.begin();
      this.close(site);
      this.reroute(-1);
      this.keep();
      this.chosen.remove(site);
      this.spent -= this.problem.cost[site];
    }
  }

  weigh(site: number): void {
    this.begin();
    this.strength[site] = (this.close(site) - this.reroute(-1)) / this.problem.cost[site];
    this.flow.takeBack();
  }

  /** Opens a site in place of `removed`, if that is not -1, and of as many weak ones as the limit asks. */
  private tryMove(added: number, removed: number, client: number, limit: number, tolerance: number): void {
    const { flow, chosen, dropped } = this;
    const { cost } = this.problem;
    if (!this.isOption[added] || chosen.has(added) || cost[added] > limit) return;
    let more = cost[added] - (removed < 0 ? 0 : cost[removed]);
    if (removed >= 0 && this.guess(added, removed) + this.rate * more > tolerance) return;
    this.begin();
    let loss = -this.open(added);
    dropped.length = 0;
    for (let site = removed; site >= 0 || (this.spent + more > limit && chosen.size > 0); site = -1) {
      if (site < 0) more -= cost[(site = this.drawWeakest())];
      loss += this.close(site);
      chosen.remove(site);
      dropped.push(site);
    }
    if (loss - this.reroute(client) + this.rate * more > tolerance) {
      flow.takeBack();
      for (const site of dropped) chosen.add(site);
      if (removed < 0 && dropped.length > 0) this.weigh(dropped[0]);
      return;
    }
    this.keep();
    chosen.add(added);
    this.spent += more;
    this.strength[added] = removed < 0 ? this.rate / RATE : this.strength[removed];
  }

  private slideFrom(site: number): number {
    const record = this.slides.recordOf(site);
    return this.slides.records[record + 3 * this.random.below(SLIDE_COUNT)];
  }

  /** The chosen site that serves the most of this one's clients, or -1. */
  private rivalOf(site: number): number {
    const { flow, shared, isOption, dropped: met } = this;
    const { clientsOf, sitesOf, siteOfLink } = flow.network;
    let best = -1;
    met.length = 0;
    for (let link = clientsOf.starts[site]; link < clientsOf.starts[site + 1]; link++) {
      const client = clientsOf.entries[link];
      for (let at = sitesOf.starts[client], end = at + flow.openCount[client]; at < end; at++) {
        const rival = siteOfLink[flow.openLinks[at]];
        if (!isOption[rival]) continue;
        if (shared[rival]++ === 0) met.push(rival);
        if (best < 0 || shared[rival] > shared[best]) best = rival;
      }
      flow.work += 1 + 2 * flow.openCount[client];
    }
    for (const rival of met) shared[rival] = 0;
    return best;
  }

  private drawWeakest(): number {
    const { chosen, random, strength } = this;
    let weakest = chosen.members[random.below(chosen.size)];
    for (let i = Math.min(DRAWN, chosen.size >> 1); i > 0; i--) {
      const site = chosen.members[random.below(chosen.size)];
      if (strength[site] < strength[weakest]) weakest = site;
    }
    this.flow.work += 3 * DRAWN;
    if (strength[weakest] < Infinity) this.rate += 0.02 * (RATE * Math.max(0, strength[weakest]) - this.rate);
    return weakest;
  }
}
