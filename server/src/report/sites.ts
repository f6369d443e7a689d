// The chosen items, with what each serves.
import { Incidence } from "../geometry/incidence";
import { chosenSide, type Instance, otherSide } from "../instance/instance";
import { DecimalSum } from "../numeric/decimal";
import { asSolved } from "../solvers/as-solved";
import type { Result } from "../solvers/result";
import { maskOf } from "./rule-mask";
import { formatRadius } from "./text/measures";
import { notation } from "./text/notation";
import { itemLabel } from "./text/nouns";
import { formatAmount, toDigits } from "./text/numbers";

export interface Site {
  /** In the instance that `asSolved` gives, where placed items follow the given ones. */
  readonly index: number;
  readonly label: string;
  /** As the language writes it. */
  readonly where: string;
  readonly note?: "required" | "placed";
  readonly cost: number;
  /** How many items of the other side it meets, or with capacities, is assigned. */
  readonly serves: number;
  /** How many of those no other chosen item serves. */
  readonly alone: number;
  /** The weight of those that it serves. With capacities, its load. */
  readonly weight: number;
  readonly capacity?: number;
}

/** Takes the instance and the result as given, not as solved. It visits every item of the other side. */
export function chosenSites(given: Instance, answer: Result): Site[] {
  const { instance, result } = asSolved(given, answer);
  const side = chosenSide(result.problem);
  const { count, cost, capacity } = instance[side];
  const [serves, alone, weights] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  const serversOf = serverFinder(instance, result);
  const other = instance[otherSide(side)];
  for (let item = 0; item < other.count; item++) {
    const servers = serversOf(item).servers;
    if (servers.length === 1) alone[servers[0]]++;
    for (const server of servers) {
      serves[server]++;
      weights[server] += other.weight?.[item] ?? 1;
    }
  }
  const loads = loadsOf(result);
  const required = maskOf(result.required, count);
  return Array.from(result.chosen, (index, at) => ({
    index,
    label: itemLabel(instance, side, index),
    where: notation(instance, side, index, formatRadius),
    note: required[index] ? "required" : index >= given[side].count ? "placed" : undefined,
    cost: cost?.[index] ?? 1,
    serves: serves[index],
    alone: alone[index],
    weight: loads?.[at] ?? toDigits(weights[index], 14),
    capacity: capacity && capacity[index] < Infinity ? capacity[index] : undefined,
  }));
}

/** The weight that each chosen item serves, beside `chosen`. Nothing without capacities. */
export function loadsOf({ assignment, chosen }: Pick<Result, "assignment" | "chosen">): Float64Array | undefined {
  if (!assignment) return undefined;
  const sums = new Map(Array.from(chosen, (index) => [index, new DecimalSum()]));
  assignment.chosen.forEach((server, at) => sums.get(server)?.add(assignment.weights[at]));
  return Float64Array.from(sums.values(), (sum) => sum.value());
}

/** "120 of 150", or "120" where there is no limit. */
export function formatLoad(load: number, capacity = Infinity): string {
  return formatAmount(load) + (capacity < Infinity ? ` of ${formatAmount(capacity)}` : "");
}

/** Who serves an item of the other side, and with capacities how much of it each does. To be asked in rising order. */
export function serverFinder(
  instance: Instance,
  { problem, chosen, assignment }: Result,
): (item: number) => { servers: Int32Array; weights?: Float64Array } {
  if (!assignment) {
    const among = new Incidence(instance).among(chosenSide(problem), chosen);
    return (item) => ({ servers: among.meeting(item) });
  }
  let end = 0;
  return (item) => {
    while (assignment.served[end] < item) end++;
    const first = end;
    while (assignment.served[end] === item) end++;
    return { servers: assignment.chosen.subarray(first, end), weights: assignment.weights.subarray(first, end) };
  };
}
