// Open sites and what they serve, with changes that can be taken back.
import { IndexSet } from "../../numeric/index-set";
import { flagsOf } from "../../numeric/lists";
import { NumberList } from "../../numeric/number-list";
import { sizeAt } from "../matrix/program";
import type { Network } from "./network";

export class Flow {
  readonly opened: IndexSet;
  /** By link. */
  readonly amount: Float64Array;
  /** What each site can still take: 0 while it is closed. */
  readonly room: Float64Array;
  /** What each client still lacks. One of weight 0 lacks 1 until it is reached, if it can be. */
  readonly lack: Float64Array;
  /** The links of each client to open sites: `openCount` of them, from the start of its list of sites. */
  readonly openLinks: Int32Array;
  readonly openCount: Int32Array;
  /** The sum of `lack`. */
  unserved = 0;
  work = 0;
  /** Pairs of a link and an amount, or of the complement of a site and 0. */
  private readonly journal = new NumberList(Float64Array);
  private isOnTrial = false;

  constructor(readonly network: Network) {
    const { weight, capacity, siteOfLink, sitesOf } = network;
    this.opened = new IndexSet(capacity.length);
    this.amount = new Float64Array(siteOfLink.length);
    this.room = new Float64Array(capacity.length);
    this.lack = weight.map((amount, client) => amount || Math.min(1, sizeAt(sitesOf, client)));
    this.openLinks = new Int32Array(siteOfLink.length);
    this.openCount = new Int32Array(weight.length);
    for (const amount of this.lack) this.unserved += amount;
  }

  /** The client's links to open sites. */
  linksOf(client: number): Int32Array {
    const start = this.network.sitesOf.starts[client];
    return this.openLinks.subarray(start, start + this.openCount[client]);
  }

  /** It serves nobody yet. */
  open(site: number): void {
    const { openLinks, openCount } = this;
    const { clientsOf, sitesOf, weight, capacity } = this.network;
    const [start, end] = [clientsOf.starts[site], clientsOf.starts[site + 1]];
    for (let link = start; link < end; link++) {
      const client = clientsOf.entries[link];
      openLinks[sitesOf.starts[client] + openCount[client]++] = link;
      if (openCount[client] === 1 && weight[client] === 0) this.unserved -= this.lack[client]--;
    }
    this.room[site] = capacity[site];
    this.opened.add(site);
    this.work += end - start;
    this.note(~site, 0);
  }

  /** Its clients lack what it gave them. */
  close(site: number): void {
    const { openLinks, openCount, amount } = this;
    const { clientsOf, sitesOf, weight } = this.network;
    const [start, end] = [clientsOf.starts[site], clientsOf.starts[site + 1]];
    for (let link = start; link < end; link++) {
      if (amount[link] > 0) this.send(link, -amount[link]);
      const client = clientsOf.entries[link];
      const last = sitesOf.starts[client] + --openCount[client];
      let at = last;
      while (openLinks[at] !== link) at--;
      openLinks[at] = openLinks[last];
      if (openCount[client] === 0 && weight[client] === 0) this.unserved += ++this.lack[client];
    }
    this.room[site] = 0;
    this.opened.remove(site);
    this.work += 2 * (end - start);
    this.note(~site, 0);
  }

  /** Opens these sites and closes all others. */
  become(sites: Int32Array): void {
    const isWanted = flagsOf(sites, this.room.length);
    for (const site of this.opened.toList()) if (!isWanted[site]) this.close(site);
    for (const site of sites) if (!this.opened.has(site)) this.open(site);
  }

  /** Serves so much more along a link, or less. */
  send(link: number, more: number): void {
    this.amount[link] += more;
    this.room[this.network.siteOfLink[link]] -= more;
    this.lack[this.network.clientsOf.entries[link]] -= more;
    this.unserved -= more;
    this.work += 3;
    this.note(link, more);
  }

  /** Starts changes that end in `keep` or `takeBack`. */
  beginTrial(): void {
    this.journal.length = 0;
    this.isOnTrial = true;
  }

  /** What the trial has served so far, at a worth for each unit of each client. */
  gainAt(worth: Float64Array): number {
    const { values, length } = this.journal;
    const { entries } = this.network.clientsOf;
    let gain = 0;
    for (let at = 0; at < length; at += 2) if (values[at] >= 0) gain += values[at + 1] * worth[entries[values[at] | 0]];
    return gain;
  }

  keep(): void {
    this.isOnTrial = false;
  }

  takeBack(): void {
    this.isOnTrial = false;
    const { values, length } = this.journal;
    for (let at = length - 2; at >= 0; at -= 2) {
      const subject = values[at] | 0;
      if (subject >= 0) this.send(subject, -values[at + 1]);
      else if (this.opened.has(~subject)) this.close(~subject);
      else this.open(~subject);
    }
  }

  private note(subject: number, more: number): void {
    if (!this.isOnTrial) return;
    this.journal.push(subject);
    this.journal.push(more);
  }
}
