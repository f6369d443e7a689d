import { type Role, ROLES, rolesOf } from "../drawing/layers";
import { Incidence } from "../geometry/incidence";
import { chosenSide, type Instance, nameOf, otherSide, type Side } from "../instance/instance";
import { itemLabel, itemNoun } from "../report/text/nouns";
import type { Result } from "../solvers/result";
import { spaceOf } from "../spaces/space-of";

/** What the tables say of one item. A fact that does not apply to it is absent. */
export interface ItemRecord {
  readonly side: Side;
  readonly index: number;
  readonly kind: string;
  readonly name?: string;
  readonly group?: string;
  readonly status: Role;
  readonly chosen: boolean;
  readonly cost?: number;
  readonly demand?: number;
  readonly weight?: number;
  /** The chosen items that meet this one, by label and by number. */
  readonly servedBy?: readonly string[];
  readonly servedByIndex?: readonly number[];
}

/** The side that is chosen from comes first, since that is what a reader looks for. */
export function* records(instance: Instance, result: Result): Generator<ItemRecord> {
  const candidates = chosenSide(result.problem);
  const packing = result.problem === "independent-set";
  const codes = rolesOf({ scene: instance, solve: result, answer: result });
  const chosen = new Incidence(instance).among(candidates, result.chosen);
  for (const side of [candidates, otherSide(candidates)]) {
    const items = instance[side];
    const isCandidate = side === candidates;
    const groupOf = groupFinder(instance, side);
    for (let index = 0; index < items.count; index++) {
      const status = ROLES[codes[side][index]];
      const servers = isCandidate ? undefined : Array.from(chosen.meeting(index));
      yield {
        side,
        index,
        kind: itemNoun(instance, side, index),
        name: nameOf(items, index),
        group: groupOf(index),
        status,
        chosen: status === "chosen" || status === "required",
        cost: isCandidate && !packing ? (items.cost?.[index] ?? 1) : undefined,
        demand: !isCandidate && !packing ? (items.demand?.[index] ?? 1) : undefined,
        weight: isCandidate === packing ? (items.weight?.[index] ?? 1) : undefined,
        servedBy: servers?.map((server) => itemLabel(instance, candidates, server)),
        servedByIndex: servers,
      };
    }
  }
}

/** To be asked in rising order. */
function groupFinder(instance: Instance, side: Side): (index: number) => string | undefined {
  const batches = instance.batches.filter((batch) => batch.side === side).sort((a, b) => a.first - b.first);
  let at = 0;
  return (index) => {
    while (at < batches.length && batches[at].first + batches[at].count <= index) at++;
    return at < batches.length && batches[at].first <= index ? batches[at].group : undefined;
  };
}

/** The export's own columns, in order. */
export function fieldNames(instance: Instance): string[] {
  const place = [...spaceOf(instance).axes.map(({ name }) => name), radiusField(instance), "shape"];
  const identity = ["kind", "index", "name", "group", "chosen", "status"];
  return [...identity, ...place, "cost", "demand", "weight", "served", "served_by", "served_by_index"];
}

/** What a radius is called among an item's fields: with its unit, where it has one. */
export function radiusField(instance: Instance): string {
  const { lengthUnit } = spaceOf(instance);
  return lengthUnit ? `radius_${lengthUnit}` : "radius";
}
