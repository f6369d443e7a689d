// A referee for capacities, in integers, that shares no code with the solvers.
import assert from "node:assert/strict";
import { problemOf } from "./brute-force";

const ONE = 10n ** 18n;
const ENDLESS = ONE * ONE * ONE;

function exact(value) {
  if (value === Infinity) return ENDLESS;
  const [, whole, fraction = "", power] = /^(\d)(?:\.(\d+))?e(.*)$/.exec(value.toExponential());
  return (BigInt(whole + fraction) * ONE * 10n ** 30n) / 10n ** BigInt(30 + fraction.length - Number(power));
}
const toNumber = (scaled) => Number(`${scaled}e-18`);
const total = (ids, values) => ids.reduce((sum, id) => sum + values[id], 0n);
const upTo = (count) => Array.from({ length: count }, (_, id) => id);

/** The most weight that the sites can serve, by augmenting paths on a table. */
export function servedBy(p, sites) {
  const room = new Map(sites.map((site) => [site, p.capacity[site]]));
  const given = p.rows.map(() => new Map());
  const push = (row, most, seen) => {
    for (const site of p.rows[row]) {
      if (!room.has(site) || seen.has(site)) continue;
      seen.add(site);
      let sent = room.get(site) < most ? room.get(site) : most;
      room.set(site, room.get(site) - sent);
      for (let other = 0; other < given.length && sent === 0n; other++) {
        const held = given[other].get(site) ?? 0n;
        if (held === 0n || other === row) continue;
        sent = push(other, held < most ? held : most, seen);
        given[other].set(site, given[other].get(site) - sent);
      }
      given[row].set(site, (given[row].get(site) ?? 0n) + sent);
      if (sent > 0n) return sent;
    }
    return 0n;
  };
  return p.weight.reduce((served, weight, row) => {
    let left = p.demand[row] === 0 ? 0n : weight;
    for (let sent; left > 0n && (sent = push(row, left, new Set())) > 0n;) left -= sent;
    return served + weight - left;
  }, 0n);
}

export function capacityProblemOf(instance, members, request) {
  const side = request.problem === "hitting-set" ? "points" : "shapes";
  const p = { ...problemOf(instance, members, request), capacity: Array.from(instance[side].capacity, exact) };
  const allowed = upTo(p.count).filter((site) => !p.forbidden.includes(site));
  const [most, all] = [servedBy(p, allowed), total(upTo(p.rows.length), p.weight)];
  const asked = request.share === undefined ? all : (all * exact(request.share) + ONE - 1n) / ONE;
  const isPlain = request.share === undefined && p.minimises;
  const isPartial = p.minimises && (most < asked || (isPlain && p.unreachable.length > 0));
  return { ...p, allowed, most, all, need: most < asked ? most : asked, isPlain, isPartial };
}

/** The exact value of an answer, or nothing if it is not allowed. */
export function valueOf(p, chosen) {
  if (p.required.some((id) => !chosen.includes(id)) || p.forbidden.some((id) => chosen.includes(id))) return undefined;
  const cost = total(chosen, p.cost);
  if (!p.minimises) return cost > p.budget ? undefined : servedBy(p, chosen);
  const isLeftOut = (sites, row) =>
    p.weight[row] === 0n && p.demand[row] > 0 && p.available[row] > 0 && !sites.some((id) => chosen.includes(id));
  return (p.isPlain && p.rows.some(isLeftOut)) || servedBy(p, chosen) < p.need ? undefined : cost;
}

export function optimumOf(p) {
  let best;
  for (let mask = 0; mask < 2 ** p.count; mask++) {
    const chosen = upTo(p.count).filter((id) => (mask >> id) & 1);
    if (p.minimises && best !== undefined && total(chosen, p.cost) >= best) continue;
    const value = valueOf(p, chosen);
    if (value !== undefined && (best === undefined || (p.minimises ? value < best : value > best))) best = value;
  }
  return best;
}

/** Checks all that a result says, to the last digit. `optimum` may be unknown. */
export function assertSound(p, result, optimum) {
  const chosen = [...result.chosen];
  const value = valueOf(p, chosen);
  assert.notEqual(value, undefined, "the answer is not allowed");
  assert.equal(result.value, toNumber(value));
  const best = toNumber(optimum ?? value);
  assert.ok(p.minimises ? result.bound <= best : result.bound >= best, `${result.bound} is no bound on ${best}`);
  assert.equal(result.status, p.isPartial ? "partial" : result.bound === result.value ? "optimal" : "feasible");

  const got = p.weight.map((weight, row) => (p.demand[row] === 0 ? weight : undefined));
  const loads = p.capacity.map(() => 0n);
  const { served, chosen: servers, weights } = result.assignment;
  served.forEach((row, at) => {
    assert.ok(p.rows[row].includes(servers[at]) && chosen.includes(servers[at]));
    assert.ok(at === 0 || (served[at - 1] - row || servers[at - 1] - servers[at]) < 0, "out of order");
    got[row] = (got[row] ?? 0n) + exact(weights[at]);
    loads[servers[at]] += exact(weights[at]);
  });
  assert.ok(loads.every((load, site) => load <= p.capacity[site]));
  assert.ok(got.every((amount, row) => (amount ?? 0n) <= p.weight[row]));
  const met = got.reduce((sum, amount) => sum + (amount ?? 0n), 0n);
  assert.equal(met, servedBy(p, chosen));
  assert.deepEqual([result.metWeight, result.totalWeight], [toNumber(met), toNumber(p.all)]);
  assert.deepEqual(
    [...result.unmet],
    upTo(got.length).filter((row) => got[row] !== p.weight[row]),
  );

  assert.deepEqual([...result.unreachable], p.unreachable);
  let short = total(p.unreachable, p.weight);
  for (const shortfall of result.shortfalls ?? []) {
    const items = [...shortfall.items];
    const reaching = p.allowed.filter((site) => items.some((row) => p.rows[row].includes(site)));
    assert.deepEqual([...shortfall.servers], reaching);
    const [weight, capacity] = [total(items, p.weight), total(reaching, p.capacity)];
    assert.deepEqual([shortfall.weight, shortfall.capacity], [toNumber(weight), toNumber(capacity)]);
    assert.ok(weight > capacity);
    short += weight - capacity;
  }
  assert.equal(short, p.all - p.most, "the shortfalls do not add up to what cannot be served");
}
