// Serving all that the open sites can, by Dinic's method, and the minimum cut that says why no more is possible.
import type { Flow } from "./flow";

const FAR = 0x7fffffff;

/** For each client and open site, how many clients must move before room is found. Returns whether any in need has a way. */
function measure(flow: Flow, siteLevel: Int32Array, clientLevel: Int32Array, queue: Int32Array): boolean {
  const { opened, room, lack, amount, openLinks, openCount } = flow;
  const { clientsOf, sitesOf, siteOfLink } = flow.network;
  clientLevel.fill(FAR);
  let end = 0;
  for (let i = 0; i < opened.size; i++) {
    const site = opened.members[i];
    siteLevel[site] = room[site] > 0 ? 0 : FAR;
    if (room[site] > 0) queue[end++] = site;
  }
  let hasWay = false;
  for (let head = 0; head < end; head++) {
    const site = queue[head];
    for (let link = clientsOf.starts[site]; link < clientsOf.starts[site + 1]; link++) {
      const client = clientsOf.entries[link];
      if (clientLevel[client] !== FAR) continue;
      clientLevel[client] = siteLevel[site];
      if (lack[client] > 0) hasWay = true;
      for (let at = sitesOf.starts[client], last = at + openCount[client]; at < last; at++) {
        const server = siteOfLink[openLinks[at]];
        if (siteLevel[server] !== FAR || amount[openLinks[at]] === 0) continue;
        siteLevel[server] = siteLevel[site] + 1;
        queue[end++] = server;
      }
      flow.work += 3 * openCount[client];
    }
  }
  flow.work += clientLevel.length + opened.size;
  return hasWay;
}

export function maximise(flow: Flow): void {
  if (flow.unserved === 0) return;
  const { room, lack, amount, openLinks, openCount } = flow;
  const { clientsOf, sitesOf, siteOfLink } = flow.network;
  const [siteLevel, queue, nextLink] = [0, 0, 0].map(() => new Int32Array(room.length));
  const [clientLevel, tried] = [0, 0].map(() => new Int32Array(lack.length));
  /** Links that gain, at even places, and links that lose, in turn. */
  const path = new Int32Array(2 * flow.opened.size + 1);

  const linkFromClient = (client: number): number => {
    for (; tried[client] < openCount[client]; tried[client]++) {
      const link = openLinks[sitesOf.starts[client] + tried[client]];
      if (siteLevel[siteOfLink[link]] === clientLevel[client]) return link;
    }
    clientLevel[client] = FAR;
    return -1;
  };
  const linkFromSite = (site: number): number => {
    for (; siteLevel[site] > 0 && nextLink[site] < clientsOf.starts[site + 1]; nextLink[site]++) {
      const link = nextLink[site];
      if (amount[link] > 0 && clientLevel[clientsOf.entries[link]] === siteLevel[site] - 1) return link;
    }
    siteLevel[site] = FAR;
    return -1;
  };
  const serve = (client: number): void => {
    for (let length = 0; length >= 0 && lack[client] > 0; flow.work += 4) {
      const site = length & 1 ? siteOfLink[path[length - 1]] : -1;
      if (site >= 0 && room[site] > 0) {
        let most = Math.min(lack[client], room[site]);
        for (let i = 1; i < length; i += 2) most = Math.min(most, amount[path[i]]);
        while (length > 0) flow.send(path[--length], length & 1 ? -most : most);
        continue;
      }
      const link =
        site >= 0 ? linkFromSite(site) : linkFromClient(length > 0 ? clientsOf.entries[path[length - 1]] : client);
      if (link < 0) length--;
      else path[length++] = link;
    }
  };

  while (flow.unserved > 0 && measure(flow, siteLevel, clientLevel, queue)) {
    tried.fill(0);
    nextLink.set(clientsOf.starts.subarray(0, -1));
    for (let client = 0; client < lack.length; client++) if (clientLevel[client] !== FAR) serve(client);
  }
}

/** The clients that compete for sites which are all full, in connected parts. */
export interface Shortages {
  /** By client and by site: its part, or -1. */
  readonly partOfClient: Int32Array;
  readonly partOfSite: Int32Array;
  /** What each part lacks. */
  readonly lack: Float64Array;
}

/** The flow must be a maximum. Which one it is makes no difference. */
export function shortagesOf(flow: Flow): Shortages {
  const { lack, amount, openLinks, openCount } = flow;
  const { clientsOf, sitesOf, siteOfLink } = flow.network;
  const queue = new Int32Array(lack.length);
  const [UNSEEN, SEEN] = [-1, -2];
  const partOfClient = new Int32Array(lack.length).fill(UNSEEN);
  const partOfSite = new Int32Array(flow.room.length).fill(UNSEEN);
  /** Spreads a mark from the first `end` of the queue to what has the mark `old`, and returns what they all lack. */
  const spread = (end: number, old: number, mark: number): number => {
    let total = 0;
    for (let head = 0; head < end; head++) {
      const client = queue[head];
      total += lack[client];
      for (let at = sitesOf.starts[client], last = at + openCount[client]; at < last; at++) {
        const site = siteOfLink[openLinks[at]];
        if (partOfSite[site] !== old) continue;
        partOfSite[site] = mark;
        for (let link = clientsOf.starts[site]; link < clientsOf.starts[site + 1]; link++) {
          const rival = clientsOf.entries[link];
          if (partOfClient[rival] === old && (old === SEEN || amount[link] > 0))
            partOfClient[(queue[end++] = rival)] = mark;
        }
      }
    }
    return total;
  };

  let count = 0;
  for (let client = 0; client < lack.length; client++)
    if (lack[client] > 0) partOfClient[(queue[count++] = client)] = SEEN;
  spread(count, UNSEEN, SEEN);
  const lacks: number[] = [];
  for (let client = 0; client < lack.length; client++) {
    if (partOfClient[client] !== SEEN) continue;
    partOfClient[(queue[0] = client)] = lacks.length;
    lacks.push(spread(1, SEEN, lacks.length));
  }
  return { partOfClient, partOfSite, lack: Float64Array.from(lacks) };
}
