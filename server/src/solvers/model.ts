import type { ItemIndex } from "../geometry/tree/item-index";
import { GrowingSubset } from "../geometry/tree/growing-subset";
import { RangeSpace } from "../geometry/range-space";
import type { Scene } from "../geometry/scene";
import { chosenSide, otherSide } from "../instance/instance";
import type { Instance, Side } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { sumAt } from "../numeric/decimal";
import { flagsOf, joined, keep, pickFloats } from "../numeric/lists";
import { Units } from "./units";

/**
 * `cover`: the cheapest elements that give each range its demand.
 * `budget`: the most worth of ranges that get their demand, at a limited cost.
 * `pack`: the most worth of elements with no two in a range.
 */
export type Goal = "cover" | "budget" | "pack";

/** What is left to decide once the rules are applied. All amounts are positive, in units, and by id. */
export interface Model {
  readonly goal: Goal;
  readonly space: RangeSpace;
  /** Of each element. In a packing, its worth. */
  readonly cost: Float64Array;
  /** Of each range. Each can be met. */
  readonly demand: Int32Array;
  /** Of each range, under a budget. */
  readonly worth: Float64Array;
  readonly budget: number;
  /** Whether every answer's value is a whole number. */
  readonly wholeValues: boolean;
  readonly wholeCosts: boolean;
}

/** A request in the ids of a scene: the model, and what is needed to turn its answers into the file's. */
export interface Posed {
  readonly model: Model;
  readonly side: Side;
  readonly valueUnits: Units;
  /** The file's own attributes, by id. */
  readonly cost?: Float64Array;
  readonly demand?: Float64Array;
  /** Of the ranges, or in a packing of the elements. */
  readonly weight?: Float64Array;
  readonly required: Int32Array;
  readonly forbidden: Int32Array;
  /** Elements that are taken at no loss: those without a cost, or in a packing without a point. */
  readonly free: Int32Array;
  readonly unreachable: Int32Array;
  /** How many chosen elements each range must get without a budget: its demand, or all it can have. */
  readonly reachableDemand: Int32Array;
  /** The ranges that `required` and `free` meet already, under a budget. */
  readonly metAtStart: Int32Array;
}

/** A demand above the count of any instance. */
const ENDLESS_DEMAND = 0x3fffffff;
const NONE = new Int32Array(0);

function ruledIds(instance: Instance, scene: Scene, side: Side, kind: "require" | "forbid"): Int32Array {
  const flags = new Uint8Array(instance[side].count);
  for (const rule of instance.rules) if (rule.kind === kind) for (const index of rule[side]) flags[index] = 1;
  return keep(scene.indexes[side].ids, (id) => flags[scene.fileIndex[side][id]] === 1);
}

/** For each of the queries, by id, how many members meet it, counted no further than its demand. */
function supplyOf(members: ItemIndex, queries: ItemIndex, demand: Float64Array | undefined): Int32Array {
  const supply = new Int32Array(queries.side.count);
  const space = new RangeSpace(members, queries, "log", "log");
  const weights = demand && space.weighElements();
  let witness = -1;
  for (const query of queries.ids) {
    const wanted = Math.min(demand ? demand[query] : 1, ENDLESS_DEMAND);
    if (wanted === 0) continue;
    if (weights && wanted > 1) supply[query] = weights.reaches(query, wanted, wanted) ? wanted : members.count(query);
    else {
      if (witness < 0 || !members.side.meets(query, witness)) witness = members.findAny(query);
      supply[query] = +(witness >= 0);
    }
  }
  return supply;
}

export function pose(instance: Instance, scene: Scene, request: Pick<SolveRequest, "problem" | "budget">): Posed {
  const side = chosenSide(request.problem);
  const other = otherSide(side);
  const byId = (of: Side, name: "cost" | "demand" | "weight"): Float64Array | undefined => {
    const values = instance[of][name];
    return values && pickFloats(values, scene.fileIndex[of]);
  };
  const whole = new RangeSpace(
    scene.indexes[side],
    scene.indexes[other],
    scene.netGrowth[side],
    scene.netGrowth[other],
  );
  const given = {
    side,
    cost: byId(side, "cost"),
    required: ruledIds(instance, scene, side, "require"),
    forbidden: ruledIds(instance, scene, side, "forbid"),
  };
  if (request.problem === "independent-set") return posePacking(whole, { ...given, weight: byId(side, "weight") });
  return poseCover(whole, { ...given, demand: byId(other, "demand"), weight: byId(other, "weight") }, request.budget);
}

type Given = Pick<Posed, "side" | "cost" | "demand" | "weight" | "required" | "forbidden">;

function poseCover(whole: RangeSpace, given: Given, limit: number | undefined): Posed {
  const { cost, demand, weight, required, forbidden } = given;
  const [elementCount, rangeCount] = [whole.elements.ids.length, whole.ranges.ids.length];
  const isForbidden = flagsOf(forbidden, elementCount);
  const allowed = whole.restricted(
    keep(whole.elements.ids, (id) => isForbidden[id] === 0),
    whole.ranges.ids,
  );
  const reachableDemand = supplyOf(allowed.elements, whole.ranges, demand);
  const isReachable = (range: number): boolean => reachableDemand[range] === (demand ? demand[range] : 1);

  const isRequired = flagsOf(required, elementCount);
  const optional = keep(allowed.elements.ids, (id) => isRequired[id] === 0);
  const free = keep(optional, (id) => cost?.[id] === 0);
  // A cost that the budget cannot pay must not set the unit: beside it, those that matter could be too small to count.
  const room = limit === undefined || !cost ? Infinity : -sumAt(cost, required).add(-limit).value();
  const priced = keep(optional, (id) => !cost || (cost[id] > 0 && cost[id] <= room));
  const costUnits = new Units(cost, priced, elementCount);
  const supplied = whole.ranges.loads(joined(required, free));
  const left = reachableDemand.map((wanted, range) => Math.max(0, wanted - supplied[range]));
  const common = { ...given, free, reachableDemand, unreachable: keep(whole.ranges.ids, (id) => !isReachable(id)) };
  const basis = { cost: costUnits.amounts, demand: left, wholeCosts: costUnits.whole };

  if (limit === undefined) {
    const space = allowed.restricted(
      priced,
      keep(whole.ranges.ids, (range) => left[range] > 0),
    );
    const model = { ...basis, space, worth: new Float64Array(0), budget: Infinity, wholeValues: costUnits.whole };
    return { ...common, model: { ...model, goal: "cover" }, valueUnits: costUnits, metAtStart: NONE };
  }

  const spent = Array.from(required, (id) => cost?.[id] ?? 1);
  const budget = costUnits.unitsLeft(limit, spent);
  const affordable = allowed.restricted(
    keep(priced, (id) => costUnits.amounts[id] <= budget),
    whole.ranges.ids,
  );
  const attainable = supplyOf(affordable.elements, whole.ranges, Float64Array.from(left));
  const isOpen = (range: number): boolean => left[range] > 0 && attainable[range] === left[range];
  const open = keep(whole.ranges.ids, (range) => isReachable(range) && isOpen(range) && weight?.[range] !== 0);
  const valueUnits = new Units(weight, open, rangeCount);
  const space = affordable.restricted(affordable.elements.ids, open);
  return {
    ...common,
    model: { ...basis, goal: "budget", space, worth: valueUnits.amounts, budget, wholeValues: valueUnits.whole },
    valueUnits,
    metAtStart: keep(whole.ranges.ids, (range) => isReachable(range) && left[range] === 0),
  };
}

function posePacking(whole: RangeSpace, given: Given): Posed {
  const { weight, required, forbidden } = given;
  const [elementCount, rangeCount] = [whole.elements.ids.length, whole.ranges.ids.length];
  const used = whole.ranges.loads(required);
  const taken = new GrowingSubset(whole.ranges);
  for (const range of whole.ranges.ids) if (used[range] > 0) taken.add(range);
  const isRuled = flagsOf(joined(required, forbidden), elementCount);
  const open = keep(whole.elements.ids, (id) => isRuled[id] === 0 && weight?.[id] !== 0 && !taken.meets(id));
  const holdsAny = supplyOf(whole.ranges, whole.elements, undefined);
  const contested = keep(open, (id) => holdsAny[id] === 1);
  const valueUnits = new Units(weight, contested, elementCount);
  const model: Model = {
    goal: "pack",
    space: whole.restricted(contested, whole.ranges.ids),
    cost: valueUnits.amounts,
    demand: new Int32Array(rangeCount).fill(1),
    worth: new Float64Array(0),
    budget: Infinity,
    wholeValues: valueUnits.whole,
    wholeCosts: valueUnits.whole,
  };
  const free = keep(open, (id) => holdsAny[id] === 0);
  return { ...given, model, valueUnits, free, unreachable: NONE, reachableDemand: model.demand, metAtStart: NONE };
}
