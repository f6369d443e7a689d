// Making any sites into an answer: closing what the budget cannot pay, opening greedily, closing what is not needed.
import { MaxHeap } from "../../numeric/heap";
import { flagsOf, joined, keep, sortedBy, sumOf } from "../../numeric/lists";
import { listAt } from "../matrix/program";
import type { Flow } from "./flow";
import { maximise, shortagesOf } from "./max-flow";
import type { Problem } from "./problem";
import { Rerouter } from "./rerouter";

/** A round of openings ends once they earn less than this share of its first, since moving clients may then do as well. */
const ROUND_SHARE = 0.75;
/** After this many rounds, or in a hurry, each goes on to the end. */
const MOST_CAREFUL_ROUNDS = 40;
const SITES_SEARCHED = 100;

/** Opens sites by what they would take from the shortages for their cost. Returns whether it opened any. */
function openRound(problem: Problem, flow: Flow, leastShare: number): boolean {
  const { cost, options, mostUnserved, kind } = problem;
  const { clientsOf, weight, capacity } = flow.network;
  const { partOfClient, lack } = shortagesOf(flow);
  const wanted = weight.map((amount, client) => (partOfClient[client] < 0 ? 0 : amount || 1));
  const taken = new Float64Array(lack.length);
  let missing = flow.unserved - (kind === "budget" ? 0 : mostUnserved);
  let money = problem.budget - sumOf(cost, flow.opened.toList());
  const gainOf = (site: number, isOpened: boolean): number => {
    const [start, end] = [clientsOf.starts[site], clientsOf.starts[site + 1]];
    let [gain, room] = [0, capacity[site]];
    for (let link = start; link < end; link++) {
      const client = clientsOf.entries[link];
      if (wanted[client] === 0) continue;
      const part = partOfClient[client];
      const amount = weight[client] === 0 ? 1 : Math.min(wanted[client], lack[part] - taken[part], room);
      if (weight[client] > 0) room -= amount;
      gain += amount;
      if (isOpened) wanted[client] -= amount;
      if (isOpened) lack[part] -= amount;
      else taken[part] += amount;
    }
    for (let link = start; link < end && gain > 0; link++)
      taken[Math.max(0, partOfClient[clientsOf.entries[link]])] = 0;
    flow.work += 3 * (end - start);
    return Math.min(gain, missing);
  };

  const closed = keep(options, (site) => !flow.opened.has(site) && cost[site] <= money);
  const yields = new Float64Array(cost.length);
  for (const site of closed) yields[site] = gainOf(site, false) / cost[site];
  const heap = new MaxHeap(closed, yields);
  let first = 0;
  for (let site = heap.top; site >= 0 && missing > 0 && yields[site] > leastShare * first; site = heap.top) {
    const now = cost[site] > money ? 0 : gainOf(site, false) / cost[site];
    if (now < yields[site]) {
      yields[site] = now;
      heap.sinkTop();
      continue;
    }
    heap.pop();
    if (!problem.costUnits.whole && kind === "budget" && !problem.affords(joined(flow.opened.toList(), [site])))
      continue;
    first ||= now;
    missing -= gainOf(site, true);
    money -= cost[site];
    flow.open(site);
  }
  return first > 0;
}

/** The open options, from the one that serves the least for its cost. */
function leastUsefulFirst({ cost, options }: Problem, flow: Flow): Int32Array {
  const yields = flow.room.map((room, site) => (flow.network.capacity[site] - room) / cost[site]);
  return sortedBy(
    keep(options, (site) => flow.opened.has(site)),
    yields,
  );
}

/** Closes each of the sites in turn whose clients find room elsewhere, but for `mostUnserved`. */
export function closeUnneeded(flow: Flow, sites: Int32Array, mostUnserved: number, isOver: () => boolean): void {
  const rerouter = new Rerouter(flow, SITES_SEARCHED);
  for (let i = 0; i < sites.length && (i % 64 < 63 || !isOver()); i++) {
    const clients = listAt(flow.network.clientsOf, sites[i]);
    let unserved = flow.unserved;
    const lacked = sumOf(flow.lack, clients);
    flow.beginTrial();
    flow.close(sites[i]);
    rerouter.forget();
    unserved -= lacked;
    for (let at = 0; at < clients.length && unserved <= mostUnserved; at++) {
      rerouter.serve(clients[at]);
      unserved += flow.lack[clients[at]];
    }
    if (flow.unserved <= mostUnserved) flow.keep();
    else flow.takeBack();
  }
}

/** Makes the flow's sites an answer, and returns it. Even in a hurry it is a valid one. */
export function mend(problem: Problem, flow: Flow, isOver: () => boolean): Int32Array {
  const { cost, budget, kind } = problem;
  for (const site of problem.fixed) if (!flow.opened.has(site)) flow.open(site);
  maximise(flow);
  if (kind === "budget") {
    const order = leastUsefulFirst(problem, flow);
    const paid = new Float64Array(order.length + 1);
    for (let i = order.length - 1; i >= 0; i--) paid[i] = paid[i + 1] + cost[order[i]];
    for (let i = 0; i < order.length && (paid[i] > budget || !problem.affords(flow.opened.toList())); i++)
      flow.close(order[i]);
    maximise(flow);
  }
  const goal = kind === "budget" ? problem.leastUnserved : problem.mostUnserved;
  for (let round = 0; flow.unserved > goal; round++) {
    if (!openRound(problem, flow, round < MOST_CAREFUL_ROUNDS && !isOver() ? ROUND_SHARE : 0)) break;
    maximise(flow);
  }
  if (kind !== "budget") closeUnneeded(flow, leastUsefulFirst(problem, flow), goal, isOver);
  return flow.opened.toList();
}

/** The problem's fixed sites, and its options among the given ones. */
export function sitesAmong({ fixed, options, cost }: Problem, sites: Int32Array): Int32Array {
  const isGiven = flagsOf(sites, cost.length);
  return joined(
    fixed,
    keep(options, (site) => isGiven[site] === 1),
  );
}
