import { sumAt } from "../../numeric/decimal";
import { nonZero } from "../../numeric/lists";
import { marks, vector, where } from "../setting";
import type { UpkeepMaker } from "../upkeep";
import { suppliesOf, tallyRanges } from "./demands";

export const keepCover: UpkeepMaker = (setting, ledger) => {
  const { links, cost, demand, allowed, required } = setting;
  const { most, given } = suppliesOf(setting, ledger);
  const wanted = vector(demand, (range) => Math.min(demand[range], most[range]));
  return {
    repricesWindows: true,

    window(chosen, freed) {
      const kept = vector(chosen, (element) => chosen[element] - freed[element]);
      const supply = ledger("kept", "elements", kept).totals;
      const lacking = vector(wanted, (range) => Math.max(0, wanted[range] - supply[range]));
      const ranges = nonZero(lacking);
      const helps = links.spread(setting.ranges, marks(demand, ranges));
      const isOpen = (element: number): boolean => helps[element] > 0 && allowed[element] > kept[element];
      return { elements: where(cost, (element) => freed[element] > 0 || isOpen(element)), ranges, demand: lacking };
    },

    openPart() {
      const left = new Int32Array(vector(wanted, (range) => Math.max(0, wanted[range] - given[range])));
      const elementIds = where(cost, (element) => allowed[element] > required[element] && cost[element] > 0);
      const numbers = { cost, demand: left, worth: new Float64Array(0), budget: Infinity, wholeValues: false };
      const terms = { ...numbers, elementIds, rangeIds: nonZero(left) };
      return { terms, values: [cost, elementIds], settled: sumAt(cost, nonZero(required)) };
    },

    standing(chosen, supply) {
      if (where(wanted, (range) => supply[range] < wanted[range]).length > 0) return undefined;
      return { ...tallyRanges(setting, supply, most), value: sumAt(cost, chosen).value() };
    },
  };
};
