import { type Role, ROLES, rolesOf } from "../drawing/layers";
import { chosenSide, type Instance, nameOf, otherSide, type Side } from "../instance/instance";
import { loadsOf, serverFinder } from "../report/sites";
import { radiusUnit } from "../report/text/measures";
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
  /** The chosen items that meet this one, or with capacities that serve it, by label and by number. */
  readonly servedBy?: readonly string[];
  readonly servedByIndex?: readonly number[];
  /** With capacities: how much each of them serves. */
  readonly servedWeight?: readonly number[];
  readonly capacity?: number;
  readonly load?: number;
  readonly placed?: boolean;
}

/**
 * The side that is chosen from comes first, since that is what a reader looks for. Here and below, the instance and the
 * result are those of `asSolved`.
 */
export function* records(instance: Instance, result: Result): Generator<ItemRecord> {
  const candidates = chosenSide(result.problem);
  const packing = result.problem === "independent-set";
  const codes = rolesOf({ scene: instance, solve: result, answer: result });
  const serversOf = serverFinder(instance, result);
  const loads = new Map(Array.from(loadsOf(result) ?? [], (load, at) => [result.chosen[at], load]));
  const firstPlaced = instance[candidates].count - (result.placed?.kinds.length ?? 0);
  for (const side of [candidates, otherSide(candidates)]) {
    const items = instance[side];
    const isCandidate = side === candidates;
    const groupOf = groupFinder(instance, side);
    for (let index = 0; index < items.count; index++) {
      const status = ROLES[codes[side][index]];
      const service = isCandidate ? undefined : serversOf(index);
      const servers = service && Array.from(service.servers);
      const capacity = isCandidate && result.assignment ? items.capacity?.[index] : undefined;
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
        servedWeight: service?.weights && Array.from(service.weights),
        capacity: capacity === Infinity ? undefined : capacity,
        load: isCandidate ? loads.get(index) : undefined,
        placed: isCandidate && result.placed ? index >= firstPlaced : undefined,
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

/** The export's own columns, in order. The last few are there only where the question has them. */
export function fieldNames(instance: Instance, { assignment, placed }: Result): string[] {
  const place = [...spaceOf(instance).axes.map(({ name }) => name), radiusField(instance), "shape"];
  return [
    ...["kind", "index", "name", "group", "chosen", "status"],
    ...[...place, "cost", "demand", "weight", "served", "served_by", "served_by_index"],
    ...(assignment ? ["served_weight", "capacity", "load"] : []),
    ...(placed ? ["placed"] : []),
    ...(instance.regions ? [areaField(instance)] : []),
  ];
}

/** What a radius is called among an item's fields: with its unit, where it has one. */
export function radiusField(instance: Instance): string {
  const unit = radiusUnit(instance);
  return unit ? `radius_${unit}` : "radius";
}

export function areaField({ space }: Instance): string {
  return space === "earth" ? "area_m2" : "area";
}

/** An item's facts under the names of the columns, but for its place. */
export function fieldsOf(record: ItemRecord): Record<string, Field> {
  const { index, kind, name, group, status, chosen, cost, demand, weight, servedBy, capacity, load, placed } = record;
  return {
    ...{ index, kind, name, group, status, chosen, cost, demand, weight },
    ...{ served: servedBy?.length, served_by: servedBy, served_by_index: record.servedByIndex },
    ...{ served_weight: record.servedWeight, capacity, load, placed },
  };
}

export type Field = string | number | boolean | readonly (string | number)[] | undefined;
