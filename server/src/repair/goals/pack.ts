import { sumAt } from "../../numeric/decimal";
import { nonZero, upTo } from "../../numeric/lists";
import { marks, vector, where } from "../setting";
import type { UpkeepMaker } from "../upkeep";

const NOTHING = new Int32Array(0);

export const keepPacking: UpkeepMaker = (setting, ledger) => {
  const { links, cost: worth, demand, allowed, required } = setting;

  /** The allowed elements that are not among these and share no range with them. */
  const compatibleWith = (name: string, elements: Float64Array): Int32Array => {
    const used = ledger(name, "elements", elements).totals;
    const blocked = ledger(`blocked by ${name}`, "ranges", used).totals;
    return where(worth, (element) => allowed[element] > elements[element] && blocked[element] === 0);
  };

  return {
    repricesWindows: true,

    window(chosen, freed) {
      const supply = ledger("kept", "elements", chosen).totals;
      const clashes = links.spread(
        setting.ranges,
        vector(supply, (range) => +(supply[range] > 1)),
      );
      const kept = vector(chosen, (at) => required[at] || +(chosen[at] > freed[at] && clashes[at] === 0));
      const elements = compatibleWith("kept", kept);
      const uses = links.spread(setting.elements, marks(worth, elements));
      return { elements, ranges: nonZero(uses), dropped: where(chosen, (element) => chosen[element] > kept[element]) };
    },

    openPart() {
      const elementIds = compatibleWith("required", required);
      const ones = new Int32Array(demand.length).fill(1);
      const numbers = { cost: worth, demand: ones, worth: new Float64Array(0), budget: Infinity, wholeValues: false };
      const terms = { ...numbers, elementIds, rangeIds: upTo(ones.length) };
      return { terms, values: [worth, elementIds], settled: sumAt(worth, nonZero(required)) };
    },

    standing(chosen, supply) {
      if (where(supply, (range) => supply[range] > 1).length > 0) return undefined;
      const value = sumAt(worth, chosen).value();
      const totalWeight = sumAt(worth, upTo(worth.length)).value();
      return { value, metWeight: value, totalWeight, unmet: NOTHING, unreachable: NOTHING };
    },
  };
};
