// Serving clients at the least total distance, by successive shortest paths.
import { sortedBy } from "../../numeric/lists";
import type { Flow } from "./flow";
import { maximise } from "./max-flow";

/** Sites by rising key. A site may be in it more than once. */
class SiteQueue {
  private readonly keys: number[] = [];
  private readonly sites: number[] = [];
  size = 0;

  push(site: number, key: number): void {
    const { keys, sites } = this;
    let at = this.size++;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1) {
      keys[at] = keys[up];
      sites[at] = sites[up];
    }
    keys[at] = key;
    sites[at] = site;
  }

  pop(): number {
    const { keys, sites } = this;
    const [top, last] = [sites[0], --this.size];
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      sites[at] = sites[child];
    }
    keys[at] = keys[last];
    sites[at] = sites[last];
    return top;
  }
}

class Router {
  /** What a full site adds to each distance to it, so that every client is at its nearest. Infinite past all room. */
  private readonly toll: Float64Array;
  private readonly detour: Float64Array;
  private readonly gains: Int32Array;
  private readonly loses: Int32Array;
  private readonly isSettled: Uint8Array;
  private readonly met: number[] = [];
  private readonly queue = new SiteQueue();

  constructor(
    private readonly flow: Flow,
    private readonly lengths: Float64Array,
  ) {
    const count = flow.room.length;
    this.toll = new Float64Array(count);
    this.detour = new Float64Array(count).fill(Infinity);
    [this.gains, this.loses] = [new Int32Array(count), new Int32Array(count)];
    this.isSettled = new Uint8Array(count);
  }

  /** Serves some of the client along the shortest way to room, of at most `mostSites` full sites. */
  serve(client: number, mostSites: number): boolean {
    const { flow, lengths, toll, detour, gains, loses, isSettled, met, queue } = this;
    const { clientsOf, siteOfLink } = flow.network;
    this.reachFrom(client, -1, 0);
    let [roomy, settled] = [-1, 0];
    while (queue.size > 0 && roomy < 0 && settled <= mostSites) {
      const site = queue.pop();
      if (isSettled[site]) continue;
      isSettled[site] = 1;
      settled++;
      if (flow.room[site] > 0) roomy = site;
      for (let link = clientsOf.starts[site]; roomy < 0 && link < clientsOf.starts[site + 1]; link++, flow.work++) {
        if (flow.amount[link] > 0)
          this.reachFrom(clientsOf.entries[link], link, detour[site] - lengths[link] - toll[site]);
      }
    }
    const rise = roomy >= 0 ? detour[roomy] : settled <= mostSites ? Infinity : -Infinity;
    for (const site of met) {
      if (isSettled[site]) toll[site] += Math.max(0, rise - detour[site]);
      detour[site] = Infinity;
      isSettled[site] = 0;
    }
    met.length = queue.size = 0;
    if (roomy < 0) return false;
    let most = Math.min(flow.lack[client], flow.room[roomy]);
    for (let link = loses[roomy]; link >= 0; link = loses[siteOfLink[link]]) most = Math.min(most, flow.amount[link]);
    for (let site = roomy; ; site = siteOfLink[loses[site]]) {
      flow.send(gains[site], most);
      if (loses[site] < 0) return true;
      flow.send(loses[site], -most);
    }
  }

  private reachFrom(client: number, left: number, soFar: number): void {
    const { flow, lengths, toll, detour } = this;
    const { sitesOf, siteOfLink } = flow.network;
    for (let at = sitesOf.starts[client], end = at + flow.openCount[client]; at < end; at++) {
      const link = flow.openLinks[at];
      const site = siteOfLink[link];
      const length = soFar + lengths[link] + toll[site];
      if (length >= detour[site] || this.isSettled[site]) continue;
      if (detour[site] === Infinity) this.met.push(site);
      detour[site] = length;
      this.gains[site] = link;
      this.loses[site] = left;
      this.queue.push(site, length);
      flow.work += 10;
    }
    flow.work += 2 * flow.openCount[client];
  }
}

/** Gives a split client wholly to the nearest of its sites that has the room. */
function joinSplits(flow: Flow, lengths: Float64Array, clients: Int32Array): void {
  const { siteOfLink, weight } = flow.network;
  for (const client of clients) {
    const links = flow.linksOf(client).filter((link) => flow.amount[link] > 0);
    if (links.length < 2) continue;
    const served = weight[client] - flow.lack[client];
    const roomy = sortedBy(links, lengths).find((link) => flow.room[siteOfLink[link]] + flow.amount[link] >= served);
    if (roomy === undefined) continue;
    for (const link of links) flow.send(link, -flow.amount[link]);
    flow.send(roomy, served);
  }
}

/** Past its work, a search for room looks at only this many sites. */
const HASTY_SITES = 4;

/** Makes an empty flow a maximum one. Those nearest to a site come first. `lengths` is by link, and finite. */
export function serveNearest(flow: Flow, lengths: Float64Array, clients: Int32Array, work: number): void {
  const nearest = new Float64Array(flow.lack.length);
  for (const client of clients)
    nearest[client] = flow.linksOf(client).reduce((least, link) => Math.min(least, lengths[link]), Number.MAX_VALUE);
  const router = new Router(flow, lengths);
  const end = flow.work + work;
  for (const client of sortedBy(clients, nearest))
    while (flow.lack[client] > 0 && router.serve(client, flow.work < end ? Infinity : HASTY_SITES));
  maximise(flow);
  joinSplits(flow, lengths, clients);
}
