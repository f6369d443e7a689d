// A referee for small instances, in integers, that shares no code with the solvers.
import assert from "node:assert/strict";

/** Attributes in tests are multiples of this, unless a test asks for awkward ones. */
const SCALE = 10n ** 18n;

function exact(value) {
  const [, whole, fraction = "", power] = /^(\d)(?:\.(\d+))?e(.*)$/.exec(value.toExponential());
  return (BigInt(whole + fraction) * SCALE * 10n ** 30n) / 10n ** BigInt(30 + fraction.length - Number(power));
}

const toNumber = (scaled) => Number(`${scaled}e-18`);

/** The problem as plain lists. `members` gives the points of each shape. */
export function problemOf(instance, members, { problem, budget, share }) {
  const [side, other] = problem === "hitting-set" ? ["points", "shapes"] : ["shapes", "points"];
  const ids = (of) => Array.from({ length: instance[of].count }, (_, id) => id);
  const attribute = (of, name) => ids(of).map((id) => instance[of][name]?.[id] ?? 1);
  const ruled = (kind) => [...new Set(instance.rules.filter((r) => r.kind === kind).flatMap((r) => [...r[side]]))];
  const rows = side === "points" ? members : ids(other).map((p) => ids(side).filter((s) => members[s].includes(p)));
  const forbidden = ruled("forbid");
  const demand = attribute(other, "demand");
  const available = rows.map((row) => row.filter((id) => !forbidden.includes(id)).length);
  const packs = problem === "independent-set";
  return {
    packs,
    budget: budget === undefined ? undefined : exact(budget),
    share: share === undefined ? undefined : exact(share),
    minimises: !packs && budget === undefined,
    count: instance[side].count,
    rows,
    demand,
    available,
    cost: attribute(side, "cost").map(exact),
    weight: attribute(packs ? side : other, "weight").map(exact),
    required: ruled("require"),
    forbidden,
    unreachable: packs ? [] : ids(other).filter((row) => available[row] < demand[row]),
  };
}

const weightMetBy = (p, supply) =>
  supply.reduce((sum, count, row) => sum + (count >= p.demand[row] ? p.weight[row] : 0n), 0n);

const reachesShare = (p, weight) => weight * SCALE >= p.share * p.weight.reduce((sum, each) => sum + each, 0n);

/** The exact value of an answer, or nothing if it is not allowed. */
export function valueOf(p, chosen) {
  const has = new Set(chosen);
  if (p.required.some((id) => !has.has(id)) || p.forbidden.some((id) => has.has(id))) return undefined;
  const supply = p.rows.map((row) => row.filter((id) => has.has(id)).length);
  const total = (values) => chosen.reduce((sum, id) => sum + values[id], 0n);
  if (p.packs) return supply.every((count) => count <= 1) ? total(p.weight) : undefined;
  if (p.share !== undefined) {
    const won = weightMetBy(p, supply);
    return won === weightMetBy(p, p.available) || reachesShare(p, won) ? total(p.cost) : undefined;
  }
  if (p.minimises) {
    return supply.every((count, row) => count >= Math.min(p.demand[row], p.available[row])) ? total(p.cost) : undefined;
  }
  if (total(p.cost) > p.budget) return undefined;
  return weightMetBy(p, supply);
}

function* subsetsOf(count) {
  const ids = Array.from({ length: count }, (_, id) => id);
  for (let mask = 0; mask < 2 ** count; mask++) yield ids.filter((id) => (mask >> id) & 1);
}

export function optimumOf(p) {
  let best;
  for (const chosen of subsetsOf(p.count)) {
    const value = valueOf(p, chosen);
    if (value !== undefined && (best === undefined || (p.minimises ? value < best : value > best))) best = value;
  }
  return best === undefined ? undefined : toNumber(best);
}

/** Holds every claim of a result against the problem and its optimum. */
export function assertSound(p, result, optimum) {
  const value = valueOf(p, [...result.chosen]);
  assert.notEqual(value, undefined, "the answer is not allowed");
  assert.equal(result.value, toNumber(value));
  assert.ok(p.minimises ? result.bound <= optimum : result.bound >= optimum, `bound ${result.bound} for ${optimum}`);
  assert.deepEqual([...result.unreachable], p.unreachable);
  const isPartial =
    p.share === undefined ? p.minimises && p.unreachable.length > 0 : !reachesShare(p, weightMetBy(p, p.available));
  assert.equal(result.status, isPartial ? "partial" : result.bound === result.value ? "optimal" : "feasible");
}

/** What the certificate proves for a problem without attributes or rules. */
export function provedBy(p, { indices, weights }, tolerance) {
  const loads = new Array(p.count).fill(0);
  indices.forEach((row, i) => p.rows[row].forEach((id) => (loads[id] += weights[i])));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (p.packs) return Math.floor(loads.reduce((sum, load) => sum + Math.max(0, 1 - load), total) + tolerance);
  return Math.ceil(loads.reduce((sum, load) => sum - Math.max(0, load - 1), total) - tolerance) + 0;
}
