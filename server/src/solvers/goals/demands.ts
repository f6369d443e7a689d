// What the goals share whose ranges have demands to be met.
import type { RangeSpace } from "../../geometry/range-space";
import { sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep } from "../../numeric/lists";
import { dropUnneeded } from "../finish";
import type { Pass } from "../matrix/pass";
import { supplyUpToDemand } from "../posed";
import type { Given, Posed, Tally } from "../posed";
import { Units } from "../units";

export interface Ruled {
  readonly posed: Omit<Posed, "model" | "valueUnits" | "settledValue">;
  /** Without the forbidden elements. */
  readonly allowed: RangeSpace;
  /** The elements that are still to be decided. */
  readonly priced: Int32Array;
  readonly costUnits: Units;
  /** What each range still lacks of all that it can have. */
  readonly left: Int32Array;
}

/** Takes the required and the free elements, and drops those that are forbidden or cost more than `room`. */
export function applyRules(whole: RangeSpace, given: Given, room = Infinity): Ruled {
  const { cost, demand, required, forbidden } = given;
  const elementCount = whole.elements.ids.length;
  const isForbidden = flagsOf(forbidden, elementCount);
  const allowed = whole.restricted(
    keep(whole.elements.ids, (id) => isForbidden[id] === 0),
    whole.ranges.ids,
  );
  const reachableDemand = supplyUpToDemand(allowed.elements, whole.ranges, demand);
  const unreachable = keep(whole.ranges.ids, (range) => reachableDemand[range] !== (demand ? demand[range] : 1));

  const isRequired = flagsOf(required, elementCount);
  const optional = keep(allowed.elements.ids, (id) => isRequired[id] === 0);
  const free = keep(optional, (id) => cost?.[id] === 0);
  const priced = keep(optional, (id) => !cost || (cost[id] > 0 && cost[id] <= room));
  const supplied = whole.ranges.loads(joined(required, free));
  return {
    posed: { ...given, whole, free, reachableDemand, unreachable },
    allowed,
    priced,
    costUnits: new Units(cost, priced, elementCount),
    left: reachableDemand.map((wanted, range) => Math.max(0, wanted - supplied[range])),
  };
}

/** The ranges with a weight that are still to be met and that the elements of `space` can meet, and those that are met. */
export function winnableRanges(
  { whole, unreachable, rangeWeight }: Ruled["posed"],
  space: RangeSpace,
  left: Int32Array,
): { space: RangeSpace; worthUnits: Units; metAtStart: Int32Array } {
  const isUnreachable = flagsOf(unreachable, left.length);
  const reachable = keep(whole.ranges.ids, (range) => isUnreachable[range] === 0);
  const attainable = supplyUpToDemand(space.elements, whole.ranges, Float64Array.from(left));
  const open = keep(reachable, (id) => left[id] > 0 && attainable[id] === left[id] && rangeWeight?.[id] !== 0);
  return {
    space: space.restricted(space.elements.ids, open),
    worthUnits: new Units(rangeWeight, open, left.length),
    metAtStart: keep(reachable, (range) => left[range] === 0),
  };
}

/** The free elements that help to meet a range. */
export function usefulFree({ whole, free, reachableDemand }: Posed, others: Int32Array): Int32Array {
  if (free.length === 0) return free;
  const supply = whole.ranges.loads(joined(others, free));
  const need = reachableDemand.map((wanted, range) => (supply[range] >= wanted ? wanted : -1));
  return dropUnneeded(whole.ranges, free, supply, need);
}

export function tallyRanges(
  { whole, demand, rangeWeight }: Posed,
  supply: Float64Array,
): Omit<Tally, "value" | "isPartial"> {
  const { ids } = whole.ranges;
  const isMet = (range: number): boolean => supply[range] >= (demand ? demand[range] : 1);
  return {
    metWeight: sumAt(rangeWeight, keep(ids, isMet)).value(),
    totalWeight: sumAt(rangeWeight, ids).value(),
    unmet: keep(ids, (range) => !isMet(range)),
  };
}

/** A column is not needed if others do all it does for no more, as many of them as its rows could ask for. */
export function dropOutdoneColumns(pass: Pass): void {
  const { program, demand, columnIsGone } = pass;
  const { columns, cost } = program;
  pass.judgeColumns((column, supersets) => {
    let wanted = 0;
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++)
      wanted = Math.max(wanted, demand[columns.entries[i]]);
    const isNoDearer = (other: number): boolean => cost[other] <= cost[column];
    columnIsGone[column] = +(wanted === 0 || supersets.find(column, wanted, isNoDearer) === wanted);
  });
}
