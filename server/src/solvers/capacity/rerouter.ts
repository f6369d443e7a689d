// Finding room for one client nearby, by moving others aside. It costs only what it looks at.
import type { Flow } from "./flow";

const HOPELESS = -1;

export class Rerouter {
  private readonly queue: Int32Array;
  /** For each site of a search: the link that would gain, and the link that its client would leave, or -1. */
  private readonly gains: Int32Array;
  private readonly loses: Int32Array;
  /** The search that last met each site. */
  private readonly metIn: Int32Array;
  private readonly hopeless: number[] = [];
  private search = 0;

  /** A search gives up once it has looked at the clients of `mostSites` sites. */
  constructor(
    private readonly flow: Flow,
    private readonly mostSites: number,
  ) {
    [this.queue, this.gains, this.loses, this.metIn] = [0, 0, 0, 0].map(() => new Int32Array(flow.room.length));
  }

  /** Sites where a search has failed are passed over until this is called, as it must be once any site has changed. */
  forget(): void {
    for (const site of this.hopeless) this.metIn[site] = 0;
    this.hopeless.length = 0;
    if (this.search < 1e9) return;
    this.metIn.fill(0);
    this.search = 0;
  }

  /** Serves as much of the client as it finds room for. Nobody else gets less. */
  serve(client: number): void {
    const { flow, gains, loses } = this;
    const { lack, room, amount } = flow;
    const { siteOfLink } = flow.network;
    while (lack[client] > 0) {
      const roomy = this.findRoom(client);
      if (roomy < 0) return;
      let most = Math.min(lack[client], room[roomy]);
      for (let link = loses[roomy]; link >= 0; link = loses[siteOfLink[link]]) most = Math.min(most, amount[link]);
      for (let site = roomy; ; site = siteOfLink[loses[site]]) {
        flow.send(gains[site], most);
        if (loses[site] < 0) break;
        flow.send(loses[site], -most);
      }
    }
  }

  /** Gives the site's room to clients in need, its own or those of sites whose clients it can take over. */
  fill(site: number): void {
    const { flow, gains, loses } = this;
    const { lack, room, amount } = flow;
    const { siteOfLink, clientsOf } = flow.network;
    while (room[site] > 0 && flow.unserved > 0) {
      const needy = this.findNeed(site);
      if (needy < 0) return;
      let most = Math.min(room[site], lack[clientsOf.entries[needy]]);
      for (let at = siteOfLink[needy]; at !== site; at = siteOfLink[gains[at]])
        most = Math.min(most, amount[loses[at]]);
      flow.send(needy, most);
      for (let at = siteOfLink[needy]; at !== site; at = siteOfLink[gains[at]]) {
        flow.send(loses[at], -most);
        flow.send(gains[at], most);
      }
    }
  }

  /** A link to a client in need. Each site on the way from it would hand a client to the one before. */
  private findNeed(first: number): number {
    const { flow, queue, gains, loses, metIn } = this;
    const { lack, amount, openLinks, openCount } = flow;
    const { clientsOf, sitesOf, siteOfLink } = flow.network;
    const search = (metIn[(queue[0] = first)] = ++this.search);
    for (let head = 0, end = 1; head < end && head < this.mostSites; head++) {
      const [start, last] = [clientsOf.starts[queue[head]], clientsOf.starts[queue[head] + 1]];
      for (let link = start; link < last; link++) {
        const client = clientsOf.entries[link];
        flow.work += 1 + openCount[client];
        if (lack[client] > 0) return link;
        for (let at = sitesOf.starts[client], stop = at + openCount[client]; at < stop; at++) {
          const server = siteOfLink[openLinks[at]];
          if (metIn[server] === search || amount[openLinks[at]] === 0 || flow.room[server] > 0) continue;
          metIn[(queue[end++] = server)] = search;
          gains[server] = link;
          loses[server] = openLinks[at];
        }
      }
    }
    return -1;
  }

  private findRoom(first: number): number {
    const { flow, queue, gains, loses, metIn } = this;
    const { room, amount, openLinks, openCount } = flow;
    const { clientsOf, sitesOf, siteOfLink } = flow.network;
    const search = ++this.search;
    let client = first;
    let link = -1;
    let lastLink = -1;
    let head = 0;
    let end = 0;
    for (;;) {
      flow.work += 2 * openCount[client];
      for (let from = sitesOf.starts[client], at = from + openCount[client] - 1; at >= from; at--) {
        const site = siteOfLink[openLinks[at]];
        if (metIn[site] === search || metIn[site] === HOPELESS) continue;
        gains[site] = openLinks[at];
        loses[site] = link;
        if (room[site] > 0) return site;
        metIn[site] = search;
        queue[end++] = site;
      }
      do {
        link++;
        while (link >= lastLink) {
          if (head === end || head === this.mostSites) return this.giveUp(head);
          link = clientsOf.starts[queue[head]];
          lastLink = clientsOf.starts[queue[head++] + 1];
          flow.work += lastLink - link;
        }
        client = clientsOf.entries[link];
      } while (amount[link] === 0 || openCount[client] === 1);
    }
  }

  private giveUp(count: number): number {
    for (let i = 0; i < count; i++) {
      this.metIn[this.queue[i]] = HOPELESS;
      this.hopeless.push(this.queue[i]);
    }
    return -1;
  }
}
