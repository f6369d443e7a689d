// Judges answers with placed items, by brute force and by the tests of given items.
import assert from "node:assert/strict";
import { withPlaced } from "../../server/src/instance/derived";
import { zoneTest } from "../../server/src/instance/zones";
import { membersOf } from "./solving";

const squared = ([a, b], [x, y]) => (a - x) ** 2 + (b - y) ** 2;

/** The squared radius of the smallest circle around three lattice points. */
function squaredRadiusOf(p, q, r) {
  const [a, b, c] = [squared(p, q), squared(q, r), squared(p, r)].sort((x, y) => x - y);
  const cross = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  return a + b <= c ? c / 4 : (a * b * c) / (4 * cross * cross);
}

export const bitsOf = (mask, count) => Array.from({ length: count }, (_, i) => i).filter((i) => (mask >> i) & 1);

/** For each subset of the points, by its bits. By Helly's theorem some three of them decide it. */
export function squaredRadii(points) {
  return Array.from({ length: 2 ** points.length }, (_, mask) => {
    const own = bitsOf(mask, points.length).map((i) => points[i]);
    return Math.max(0, ...own.flatMap((p) => own.flatMap((q) => own.map((r) => squaredRadiusOf(p, q, r)))));
  });
}

/** The optimum over items `{ members, cost, isOnce }`, where all targets can be met. */
export function optimumOver(items, { demands, weights }, { budget, share }) {
  let states = new Map([[demands.map(() => 0).join(""), 0]]);
  for (const { members, cost, isOnce, isRequired } of items) {
    for (let copy = 0; copy < (isOnce ? 1 : Math.max(...demands)); copy++) {
      const next = new Map(isRequired ? [] : states);
      for (const [state, spent] of states) {
        const key = demands.map((demand, i) => Math.min(demand, +state[i] + +members.includes(i))).join("");
        next.set(key, Math.min(next.get(key) ?? Infinity, spent + cost));
      }
      states = next;
    }
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const all = [...states].map(([state, cost]) => {
    const isMet = demands.map((demand, i) => +state[i] === demand);
    return { cost, isWhole: !isMet.includes(false), won: weights.reduce((sum, w, i) => sum + w * isMet[i], 0) };
  });
  if (budget !== undefined) return Math.max(...all.filter(({ cost }) => cost <= budget).map(({ won }) => won));
  return Math.min(...all.filter((one) => (share ? one.won >= share * total : one.isWhole)).map(({ cost }) => cost));
}

/** Checks the result's figures, with its placed items written into the instance as given ones. */
export function assertAsPrinted(instance, result) {
  const { placed, problem, budget, share } = result;
  const [side, other] = problem === "hitting-set" ? ["points", "shapes"] : ["shapes", "points"];
  const written = withPlaced(instance, placed);
  const members = membersOf(written);
  const chosen = [...result.chosen, ...Array.from(placed.kinds, (_, i) => instance[side].count + i)];
  placed.kinds.forEach((kind, i) =>
    assert.ok(zoneTest(instance, instance.anywhere[kind])(placed.coordinates[2 * i], placed.coordinates[2 * i + 1])),
  );
  const meets = (item, target) => (side === "shapes" ? members[item].includes(target) : members[target].includes(item));
  const { count, demand } = instance[other];
  const unmet = Array.from({ length: count }, (_, target) => target).filter(
    (target) => chosen.filter((item) => meets(item, target)).length < (demand?.[target] ?? 1),
  );
  assert.deepEqual([...result.unmet], unmet);
  const cost = chosen.reduce((sum, item) => sum + (written[side].cost?.[item] ?? 1), 0);
  assert.equal(result.cost, cost);
  if (budget !== undefined) assert.ok(cost <= budget);
  else if (share === undefined) assert.deepEqual(unmet, [...result.unreachable]);
  else assert.ok(result.status === "partial" || result.metWeight >= share * result.totalWeight);
}
