// A request in the ids of a scene, before and after a goal has made a model of it.
import { RangeSpace } from "../geometry/range-space";
import type { Scene } from "../geometry/scene";
import type { ItemIndex } from "../geometry/tree/item-index";
import { otherSide } from "../instance/instance";
import type { Instance, Side } from "../instance/instance";
import type { DecimalSum } from "../numeric/decimal";
import { keep, pickFloats } from "../numeric/lists";
import type { Model } from "./model";
import type { Units } from "./units";

/** The file's own attributes and rules, by id. */
export interface Given {
  /** The side that is chosen from. */
  readonly side: Side;
  readonly cost?: Float64Array;
  readonly demand?: Float64Array;
  readonly elementWeight?: Float64Array;
  readonly rangeWeight?: Float64Array;
  readonly required: Int32Array;
  readonly forbidden: Int32Array;
}

/** The model, and what is needed to turn its answers into the file's. */
export interface Posed extends Given {
  /** All elements and ranges. */
  readonly whole: RangeSpace;
  readonly model: Model;
  readonly valueUnits: Units;
  /** Elements that are taken at no loss: those without a cost, or in a packing without a point. */
  readonly free: Int32Array;
  readonly unreachable: Int32Array;
  /** Each range's demand, or all that it can have. */
  readonly reachableDemand: Int32Array;
  /** The part of every answer's value that lies outside the model. */
  settledValue(): DecimalSum;
}

export interface Tally {
  readonly value: number;
  readonly metWeight: number;
  readonly totalWeight: number;
  readonly unmet: Int32Array;
  /** Whether the question could not be answered in full. */
  readonly isPartial: boolean;
}

/** A demand above the count of any instance. */
const ENDLESS_DEMAND = 0x3fffffff;

function ruledIds(instance: Instance, scene: Scene, side: Side, kind: "require" | "forbid"): Int32Array {
  const flags = new Uint8Array(instance[side].count);
  for (const rule of instance.rules) if (rule.kind === kind) for (const index of rule[side]) flags[index] = 1;
  return keep(scene.indexes[side].ids, (id) => flags[scene.fileIndex[side][id]] === 1);
}

/** For each of the queries, by id, how many members meet it, counted no further than its demand. */
export function supplyUpToDemand(members: ItemIndex, queries: ItemIndex, demand: Float64Array | undefined): Int32Array {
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

export function wholeSpaceOf({ indexes, netGrowth }: Scene, side: Side): RangeSpace {
  const other = otherSide(side);
  return new RangeSpace(indexes[side], indexes[other], netGrowth[side], netGrowth[other]);
}

export function givenBy(instance: Instance, scene: Scene, side: Side): Given {
  const byId = (of: Side, name: "cost" | "demand" | "weight"): Float64Array | undefined => {
    const values = instance[of][name];
    return values && pickFloats(values, scene.fileIndex[of]);
  };
  return {
    side,
    cost: byId(side, "cost"),
    demand: byId(otherSide(side), "demand"),
    elementWeight: byId(side, "weight"),
    rangeWeight: byId(otherSide(side), "weight"),
    required: ruledIds(instance, scene, side, "require"),
    forbidden: ruledIds(instance, scene, side, "forbid"),
  };
}
