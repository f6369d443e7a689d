import { chosenSide, type Instance, otherSide, type Side } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import type { Links } from "./links";

/** One request on one instance, in file order. As in the solvers, elements are chosen and ranges hold them. */
export interface Setting {
  readonly instance: Instance;
  readonly request: SolveRequest;
  readonly links: Links;
  readonly elements: Side;
  readonly ranges: Side;
  /** Of each element. In a packing, its weight. */
  readonly cost: Float64Array;
  /** Of each range. */
  readonly demand: Float64Array;
  readonly weight: Float64Array;
  /** 1 or 0 for each element. */
  readonly required: Float64Array;
  readonly allowed: Float64Array;
}

export function settingOf(instance: Instance, request: SolveRequest, links: Links): Setting {
  const elements = chosenSide(request.problem);
  const ranges = otherSide(elements);
  const valuesOf = (side: Side, name: "cost" | "demand" | "weight"): Float64Array =>
    instance[side][name] ?? new Float64Array(instance[side].count).fill(1);
  const required = new Float64Array(instance[elements].count);
  const allowed = new Float64Array(required.length).fill(1);
  for (const rule of instance.rules) {
    for (const element of rule[elements]) {
      if (rule.kind === "require") required[element] = 1;
      else allowed[element] = 0;
    }
  }
  const cost = valuesOf(elements, request.problem === "independent-set" ? "weight" : "cost");
  const [demand, weight] = [valuesOf(ranges, "demand"), valuesOf(ranges, "weight")];
  return { instance, request, links, elements, ranges, cost, demand, weight, required, allowed };
}

/** A vector as long as `like`. */
export function vector(like: ArrayLike<number>, valueAt: (item: number) => number): Float64Array {
  const values = new Float64Array(like.length);
  for (let item = 0; item < values.length; item++) values[item] = valueAt(item);
  return values;
}

/** The indices of `like` that pass. */
export function where(like: ArrayLike<number>, passes: (item: number) => boolean): Int32Array {
  const items: number[] = [];
  for (let item = 0; item < like.length; item++) if (passes(item)) items.push(item);
  return new Int32Array(items);
}

/** 1 for these items, in a vector as long as `like`. */
export function marks(like: ArrayLike<number>, items: Int32Array): Float64Array {
  const values = new Float64Array(like.length);
  for (let at = 0; at < items.length; at++) values[items[at]] = 1;
  return values;
}

/** The `count` items with the least keys. */
export function leastBy(items: Int32Array, count: number, keyOf: (item: number, at: number) => number): number[] {
  const best: { item: number; key: number }[] = [];
  for (let at = 0; at < items.length; at++) {
    const key = keyOf(items[at], at);
    if (best.length === count && !(key < best[count - 1].key)) continue;
    best.splice(best.findLastIndex((other) => other.key <= key) + 1, 0, { item: items[at], key });
    if (best.length > count) best.pop();
  }
  return best.map(({ item }) => item);
}
