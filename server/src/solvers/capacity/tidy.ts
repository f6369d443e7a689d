// Of equally good answers: the one without idle sites, and the one nearer to the start.
import { flagsOf, joined, keep, sortedBy } from "../../numeric/lists";
import { listAt } from "../matrix/program";
import { closeUnneeded } from "./construct";
import { Flow } from "./flow";
import { maximise } from "./max-flow";
import { Rerouter } from "./rerouter";
import type { Standing } from "./standing";

const SITES_SEARCHED = 100;
/** Tidying comes after the search and its deadline, so it is kept short. */
const MOST_WORK = 3e7;

/** Puts each site of the start back in place of a new one nearby, where that loses nothing. */
function swapBack(standing: Standing, flow: Flow, isStart: Uint8Array, mostUnserved: number): void {
  const { cost, options, network } = standing.problem;
  const rerouter = new Rerouter(flow, SITES_SEARCHED);
  for (const site of keep(options, (option) => isStart[option] === 1 && !flow.opened.has(option))) {
    const clients = listAt(network.clientsOf, site);
    const rivals = new Set<number>();
    for (const client of clients) for (const link of flow.linksOf(client)) rivals.add(network.siteOfLink[link]);
    for (const rival of rivals) {
      if (flow.work > MOST_WORK) return;
      if (isStart[rival] || cost[rival] < cost[site]) continue;
      flow.beginTrial();
      flow.open(site);
      flow.close(rival);
      rerouter.forget();
      for (const client of joined(listAt(network.clientsOf, rival), clients)) rerouter.serve(client);
      if (flow.unserved <= mostUnserved) {
        flow.keep();
        break;
      }
      flow.takeBack();
    }
  }
}

export function tidy(standing: Standing, start: Int32Array): void {
  const { kind, cost, free, options, network, mostUnserved } = standing.problem;
  if (kind !== "budget" && free.length + start.length === 0) return;
  const flow = new Flow(network);
  flow.become(standing.sites);
  maximise(flow);
  flow.work = 0;
  const most = kind === "budget" ? flow.unserved : mostUnserved;
  const isStart = flagsOf(start, cost.length);
  swapBack(standing, flow, isStart, most);
  const spare = keep(joined(free, kind === "budget" ? options : []), (site) => flow.opened.has(site) && !isStart[site]);
  const loads = flow.room.map((room, site) => network.capacity[site] - room);
  closeUnneeded(flow, sortedBy(spare, loads), most, () => flow.work > 2 * MOST_WORK);
  standing.offer(flow.opened.toList(), true);
}
