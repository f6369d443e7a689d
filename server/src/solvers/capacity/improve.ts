// Local search. Under a budget or a share it anneals the weight served. In a cover, clients that stay in need count more.
import { sumOf } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import type { Allowance } from "../search/allowance";
import { WORK_BETWEEN_LOOKS } from "../search/task";
import type { Standing } from "./standing";
import { Walk } from "./walk";

/** Temperatures of annealing, as shares of what a site serves. */
const FIRST_HEAT = 0.04;
const LAST_HEAT = 0.003;
/** In a cover, where a client of mean weight starts at a penalty of 1. */
const COVER_HEAT = 0.3;
const RAISE = 0.4;
const FADING = 0.02;
const NONE = 1;
/** The moves get this many times the work of the maximum flows between them. */
const MOVES_TO_FLOWS = 6;

export function improve(standing: Standing, random: Random, allowance: Allowance): void {
  const { problem } = standing;
  const { kind, network, cost, mostUnserved } = problem;
  const walk = new Walk(problem, standing.sites, random);
  const { flow, perUnit, forNone } = walk;
  const isCover = kind === "cover";
  const unit = network.weight.length / (network.totalWeight || 1);
  const siteWorth = (unit * (network.totalWeight - flow.unserved)) / Math.max(1, flow.opened.size);
  perUnit.fill(unit);
  forNone.fill(isCover ? NONE : 0);
  for (const site of walk.chosen.toList()) walk.weigh(site);

  let [best, least] = [standing.sites, standing.loss];
  const limit = (): number =>
    kind === "budget" ? problem.budget : problem.hasWholeLoss ? least - 1 : least * (1 - 1e-9);
  const takeNote = (): void => {
    if (kind === "budget" ? flow.unserved >= least : flow.unserved > mostUnserved) return;
    const sites = flow.opened.toList();
    // Added afresh, because the running total drifts where costs are not whole.
    walk.spent = sumOf(cost, sites);
    const loss = kind === "budget" ? flow.unserved : walk.spent;
    if (loss < least && walk.spent <= problem.budget) [best, least] = [sites, loss];
    flow.work += 2 * sites.length;
    walk.shedTo(limit());
  };

  let raised = 0;
  for (let offered = best, flowWork = 0, moveWork = 0; !allowance.isOver();) {
    const cooled = allowance.progress;
    const temperature = isCover ? COVER_HEAT : siteWorth * (FIRST_HEAT + (LAST_HEAT - FIRST_HEAT) * cooled);
    while (flow.work < WORK_BETWEEN_LOOKS) {
      takeNote();
      const client = walk.step(limit(), temperature);
      if (!isCover || client < 0 || flow.lack[client] === 0) continue;
      if (flow.openCount[client] === 0) forNone[client] += RAISE;
      else perUnit[client] += RAISE * unit;
      raised++;
    }
    moveWork += flow.work;
    if (moveWork > MOVES_TO_FLOWS * flowWork) {
      const before = flow.work;
      walk.settle();
      takeNote();
      if (isCover) {
        const kept = 1 / (1 + (FADING * raised) / perUnit.length);
        for (let i = 0; i < perUnit.length; i++) {
          perUnit[i] = unit + kept * (perUnit[i] - unit);
          forNone[i] = NONE + kept * (forNone[i] - NONE);
        }
        raised = 0;
      }
      if (offered !== best && standing.offer((offered = best))) allowance.noteGain();
      [flowWork, moveWork] = [flow.work - before + 2 * perUnit.length, 0];
    }
    allowance.spend(flow.work);
    flow.work = 0;
  }
  standing.offer(best);
}
