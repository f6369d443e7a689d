// Who can serve whom. A site is an item that may be chosen, and a client an item of the other side.
import { listAt, sizeAt, transpose } from "../matrix/program";
import type { Lists } from "../matrix/program";

/** Amounts are whole units, so all sums of them are exact. */
export interface Network {
  /** The clients of each site. A link is a position in these lists. */
  readonly clientsOf: Lists;
  readonly sitesOf: Lists;
  readonly siteOfLink: Int32Array;
  /** Of each client. One of weight 0 only has to be reached. */
  readonly weight: Float64Array;
  /** Of each site, and never more than its clients weigh. */
  readonly capacity: Float64Array;
  readonly totalWeight: number;
}

export function networkOf(sitesOf: Lists, weight: Float64Array, capacity: Float64Array): Network {
  const clientsOf = transpose(sitesOf, capacity.length);
  const { starts, entries } = clientsOf;
  const siteOfLink = new Int32Array(entries.length);
  const usable = capacity.map((most, site) => {
    let reached = 0;
    for (let link = starts[site]; link < starts[site + 1]; link++) {
      siteOfLink[link] = site;
      reached += weight[entries[link]];
    }
    return Math.min(most, reached);
  });
  const totalWeight = weight.reduce((sum, amount) => sum + amount, 0);
  return { clientsOf, sitesOf, siteOfLink, weight, capacity: usable, totalWeight };
}

/** The network of these clients and the flagged sites. Sites keep their ids, and clients with equal sites become one. */
export function condensed({ sitesOf, weight, capacity }: Network, clients: Int32Array, isKept: Uint8Array): Network {
  const starts = new Int32Array(clients.length + 1);
  const entries = new Int32Array(sitesOf.entries.length);
  const weights = new Float64Array(clients.length);
  const byHash = new Map<number, number>();
  let count = 0;
  for (const client of clients) {
    const start = starts[count];
    let [end, hash] = [start, 0];
    for (let at = sitesOf.starts[client]; at < sitesOf.starts[client + 1]; at++) {
      const site = sitesOf.entries[at];
      if (!isKept[site]) continue;
      entries[end++] = site;
      hash = Math.imul(hash ^ (hash >>> 15) ^ (site + 1), 0x9e3779b1);
    }
    if (end === start) continue;
    const twin = byHash.get(hash >> 2);
    const isTwin =
      twin !== undefined &&
      starts[twin + 1] - starts[twin] === end - start &&
      entries.subarray(start, end).every((site, i) => site === entries[starts[twin] + i]);
    weights[isTwin ? twin : count] += weight[client];
    if (isTwin) continue;
    byHash.set(hash >> 2, count);
    starts[++count] = end;
  }
  const lists = { starts: starts.slice(0, count + 1), entries: entries.slice(0, starts[count]) };
  return networkOf(lists, weights.slice(0, count), capacity);
}

/** The network with links to the flagged sites only. All ids stay. */
export function restricted({ clientsOf, weight, capacity }: Network, isKept: Uint8Array): Network {
  const starts = new Int32Array(capacity.length + 1);
  for (let site = 0; site < capacity.length; site++)
    starts[site + 1] = starts[site] + (isKept[site] ? sizeAt(clientsOf, site) : 0);
  const entries = new Int32Array(starts[capacity.length]);
  for (let site = 0; site < capacity.length; site++)
    if (isKept[site]) entries.set(listAt(clientsOf, site), starts[site]);
  return networkOf(transpose({ starts, entries }, weight.length), weight, capacity);
}
