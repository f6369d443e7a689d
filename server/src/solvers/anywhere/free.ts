// Items without a cost are taken as read during a search, and only those of use are in the answer.
import { bestThrough, realize } from "./through";
import type { Site } from "./offers";
import { supplyFrom } from "./siting";
import type { Siting } from "./siting";

/** Drops each of the sites in turn that no target needs. `supply` counts them, and is kept up to date. */
export function dropUnneeded(sites: readonly Site[], supply: Int32Array, need: Int32Array): Site[] {
  return sites.filter(({ members }) => {
    if (members.some((target) => supply[target] <= need[target])) return true;
    for (const target of members) supply[target]--;
    return false;
  });
}

export function withFreeSites(siting: Siting, sites: Site[]): Site[] {
  const { offers, free, reachable, demand, count } = siting;
  if (free.kinds.length + free.given.length === 0) return sites;
  const added = Array.from(free.given, (offer) => offers.given(offer));
  const supply = supplyFrom([...sites, ...added], count);
  const stake = Float64Array.from(reachable, (wanted, target) => +(supply[target] < wanted));
  for (const kind of free.kinds) {
    const { work } = kind.placer.targets;
    for (let target = 0; target < count; target++) {
      while (kind.reaches[target] && stake[target] > 0) {
        const site = realize(offers, bestThrough(kind, target, stake));
        added.push(site);
        for (const member of site.members) stake[member] = +(++supply[member] < reachable[member]);
      }
    }
    kind.placer.targets.work = work;
  }
  const need =
    siting.goal === "cover" ? reachable : demand.map((wanted, target) => wanted * +(supply[target] >= wanted));
  return [...sites, ...dropUnneeded(added, supply, need)];
}
