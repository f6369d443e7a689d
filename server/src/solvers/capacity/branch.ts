// Exact solving of small problems: branch and bound on the sites, with prices for bounds and flows for the last word.
import { joined, keep, sumOf } from "../../numeric/lists";
import type { Allowance } from "../search/allowance";
import { ascend } from "./ascent";
import { Flow } from "./flow";
import { maximise } from "./max-flow";
import { Pricing } from "./pricing";
import type { Standing } from "./standing";

const STEPS = 30;
const NODE_WORK = 30_000;

/** Proves the standing answer the best, or one that it finds, unless the allowance runs out. */
export function branch(standing: Standing, firstPrices: Float64Array, allowance: Allowance): void {
  const { problem } = standing;
  const { cost, kind, network } = problem;
  const pricing = new Pricing(problem);
  const [least, most] = [new Flow(network), new Flow(network)];
  const unservedBy = (flow: Flow, sites: Int32Array): number => {
    flow.become(sites);
    maximise(flow);
    return flow.unserved;
  };
  const isEnough = (unserved: number): boolean =>
    kind === "budget" ? unserved < standing.loss : unserved <= problem.mostUnserved;

  /** Returns whether it got to the end. */
  const explore = (open: Int32Array, options: Int32Array, start: Float64Array): boolean => {
    allowance.spend(NODE_WORK + pricing.work + least.work + most.work + 20 * cost.length);
    pricing.work = least.work = most.work = 0;
    if (allowance.isOver()) return false;
    const spent = sumOf(cost, open);
    const isPayable = (total: number): boolean => (kind === "budget" ? total <= problem.budget : total < standing.loss);
    if (!isPayable(spent)) return true;
    if (isEnough(unservedBy(least, open))) standing.offer(open);
    const undecided = keep(options, (site) => isPayable(spent + cost[site]));
    if (undecided.length === 0 || !isEnough(unservedBy(most, joined(open, undecided)))) return true;

    const isDone = (bound: number): boolean => standing.rulesOut(bound);
    const climb = { open, undecided, target: standing.loss, steps: STEPS, isDone };
    const { prices, taken } = ascend(problem, pricing, [start], climb);
    const bound = pricing.measure(prices, open, undecided);
    if (standing.rulesOut(bound)) return true;
    // Earnings are upper estimates, and the bound was made of the same ones.
    const { earning, rate, worth } = pricing;
    const isSettled = (site: number): boolean => {
      const change = Math.abs(earning[site] - rate * cost[site]) - 1e-9 * (earning[site] + rate * cost[site]);
      return rate > 0 && standing.rulesOut(bound + worth * change);
    };
    const rest = keep(undecided, (site) => !isSettled(site));
    if (rest.length < undecided.length) {
      const needed = keep(undecided, (site) => isSettled(site) && earning[site] > rate * cost[site]);
      return explore(joined(open, needed), rest, prices);
    }
    const doubt = (site: number): number => (1e-3 + taken[site] * (1.2 - taken[site])) * cost[site];
    const site = rest.reduce((best, other) => (doubt(other) > doubt(best) ? other : best));
    const others = keep(rest, (other) => other !== site);
    return explore(joined(open, [site]), others, prices) && explore(open, others, prices);
  };
  if (explore(problem.fixed, problem.options, firstPrices)) standing.prove(standing.loss);
}
