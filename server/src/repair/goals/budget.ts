import { sumAt } from "../../numeric/decimal";
import { keep, nonZero } from "../../numeric/lists";
import { leastBy, marks, vector, where } from "../setting";
import type { UpkeepMaker } from "../upkeep";
import { suppliesOf, tallyRanges } from "./demands";

/** Money may move far: each window takes in this many of the best unchosen elements, wherever they lie. */
const BEST_ELSEWHERE = 6;

export const keepBudget: UpkeepMaker = (setting, ledger) => {
  const { links, cost, demand, weight, allowed, required } = setting;
  const budget = setting.request.budget!;
  const { most, given } = suppliesOf(setting, ledger);
  const roomAfter = (elements: Int32Array): number => 0 - sumAt(cost, elements).add(-budget).value();

  /** The chosen element that is the least loss for its cost, if there is one. */
  const weakest = (chosen: Float64Array): number[] => {
    const supply = ledger("kept", "elements", chosen).totals;
    const atStake = vector(demand, (range) => (supply[range] === demand[range] ? weight[range] : 0));
    const loss = ledger("loss", "ranges", atStake).totals;
    const optional = keep(nonZero(chosen), (element) => !required[element] && cost[element] > 0);
    return leastBy(optional, 1, (element) => loss[element] / cost[element]);
  };

  return {
    repricesWindows: false,
    gainsGradually: true,

    window(chosen, freed) {
      const kept = vector(chosen, (element) => chosen[element] - freed[element]);
      for (const element of weakest(chosen)) kept[element] = 0;
      const room = roomAfter(nonZero(kept));
      if (room < 0) return undefined;
      const supply = ledger("kept", "elements", kept).totals;
      const lacking = vector(demand, (range) => (most[range] < demand[range] ? 0 : demand[range] - supply[range]));
      const stakes = vector(demand, (range) => (lacking[range] > 0 ? weight[range] / lacking[range] : 0));
      const gain = ledger("gain", "ranges", stakes).totals;
      const opened = links.spread(
        setting.elements,
        vector(chosen, (element) => chosen[element] - kept[element]),
      );
      const isNear = links.spread(
        setting.ranges,
        vector(opened, (range) => +(opened[range] > 0 && stakes[range] > 0)),
      );
      const open = where(cost, (element) => allowed[element] > kept[element]);
      const far = keep(open, (element) => isNear[element] === 0 && gain[element] > 0 && cost[element] <= room);
      for (const element of leastBy(far, BEST_ELSEWHERE, (each) => cost[each] / gain[each])) isNear[element] = 1;
      const elements = keep(open, (element) => isNear[element] > 0 || chosen[element] > 0);
      const reached = links.spread(setting.elements, marks(cost, elements));
      const ranges = where(demand, (range) => reached[range] > 0 && stakes[range] > 0);
      return { elements, ranges, demand: lacking, budget: room };
    },

    openPart() {
      const room = roomAfter(nonZero(required));
      const isOpen = (range: number): boolean => given[range] < demand[range] && demand[range] <= most[range];
      const left = new Int32Array(vector(demand, (range) => (isOpen(range) ? demand[range] - given[range] : 0)));
      const isPriced = (element: number): boolean => cost[element] > 0 && cost[element] <= room;
      const elementIds = where(cost, (element) => allowed[element] > required[element] && isPriced(element));
      const rangeIds = nonZero(left);
      const terms = { cost, demand: left, worth: weight, budget: room, wholeValues: false, elementIds, rangeIds };
      const met = where(demand, (range) => given[range] >= demand[range]);
      return { terms, values: [weight, rangeIds], settled: sumAt(weight, met) };
    },

    standing(chosen, supply) {
      if (sumAt(cost, chosen).exceeds(budget)) return undefined;
      const ranges = tallyRanges(setting, supply, most);
      return { ...ranges, value: ranges.metWeight };
    },
  };
};
