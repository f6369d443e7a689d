import assert from "node:assert/strict";
import fc from "fast-check";
import { withRadius } from "../../../server/src/instance/derived";
import { ShapeKind } from "../../../server/src/instance/instance";
import { justBelow } from "../../../server/src/numeric/doubles";
import { optimumOf, problemOf, valueOf } from "../../support/brute-force";
import { arbitraryScene, exactlyContains } from "../../support/exact-geometry";
import { bothSides, DECIMALS, listedMembers, MOST, tables, withAttributes } from "../../support/small-instances";
import { inlineEnvironment, membersOf, randomInstance, solve } from "../../support/solving";

const problem = "smallest-radius";
const budgets = fc.constantFrom(0, 0.3, 1, 1, 2, 2, 3, 4.2, 9);
const FAR = 1e308;

function straightMembers({ points, shapes, dimension }, radius) {
  const at = (numbers, from) => [...numbers.subarray(from, from + dimension)];
  const ids = Array.from({ length: points.count }, (_, id) => id);
  return Array.from({ length: shapes.count }, (_, shape) => {
    const ball = { kind: ShapeKind.Ball, numbers: [...at(shapes.parameters, shapes.offsets[shape]), radius] };
    return ids.filter((point) => exactlyContains(ball, at(points.coordinates, dimension * point)));
  });
}

const onEarth = (instance) => ({ ...instance, space: "earth" });
const flat = fc.oneof(...[2, 3].map((dimension) => arbitraryScene(dimension, [ShapeKind.Ball], MOST - 2)));
const CASES = [
  ["in the plane and in 3D", flat.map(({ instance }) => instance), straightMembers],
  [
    "on the earth",
    arbitraryScene(2, [ShapeKind.Ball], MOST - 2, [
      [0, 0],
      [-3, 50_000],
    ]).map(({ instance }) => onEarth(instance)),
    (instance, radius) => membersOf(withRadius(instance, radius)),
  ],
  ["by listed distances", tables, listedMembers],
];

describe("the smallest radius", () => {
  for (const [where, instances, membersAt] of CASES) {
    it(`${where} matches brute force`, async () => {
      const property = fc.asyncProperty(instances, bothSides(DECIMALS), budgets, async (bare, attributes, budget) => {
        const instance = withAttributes(bare, attributes);
        const endless = problemOf(instance, membersAt(instance, FAR), { problem: "set-cover" });
        const spending = problemOf(instance, membersAt(instance, FAR), { problem: "set-cover", budget });
        fc.pre(valueOf(spending, spending.required) !== undefined);
        const coverAt = (radius) => ({ ...endless, rows: problemOf(instance, membersAt(instance, radius), {}).rows });
        const isEnough = (radius) => optimumOf(coverAt(radius)) <= budget;
        for (const algorithm of ["auto", "greedy", "exact"]) {
          const { value, bound, chosen, status, unmet } = await solve(instance, { problem, algorithm, budget });
          assert.notEqual(valueOf(spending, [...chosen]), undefined, "the answer is not allowed");
          if (unmet.length > endless.unreachable.length || valueOf(coverAt(FAR), [...chosen]) === undefined) {
            assert.deepEqual([status, bound], ["partial", 0]);
            assert.ok(algorithm === "greedy" || !isEnough(FAR));
            continue;
          }
          assert.notEqual(valueOf(coverAt(value), [...chosen]), undefined, "the radius gives no cover");
          assert.ok(bound === 0 || !isEnough(justBelow(bound)), "the bound is false");
          if (algorithm !== "greedy") assert.equal(bound, value);
          assert.equal(status, unmet.length > 0 ? "partial" : bound === value ? "optimal" : "feasible");
        }
      });
      await fc.assert(property, { seed: 19, numRuns: 100 });
    });
  }

  it("is a cover, and near its bound, where it must work on samples", async function () {
    this.timeout(60_000);
    const instance = randomInstance(ShapeKind.Ball, 6000, 5);
    const { value, bound, chosen } = await solve(instance, { problem, budget: 4 }, { effort: 0.1 });
    const check = await solve(
      withRadius(instance, value),
      { problem: "set-cover", budget: 4, withinMs: 0 },
      { start: { chosen } },
    );
    assert.equal(check.value, 6000);
    // Four disks cover the unit square at a radius of 0.3536.
    assert.ok(value < 0.36 && bound > 0.3 && bound <= value, `${bound} to ${value}`);
  });

  it("streams ever smaller radii, and gives the last when stopped", async () => {
    const values = [];
    const environment = inlineEnvironment({ shouldStop: () => new Set(values).size >= 2 });
    const onImprove = ({ value }) => values.push(value);
    const result = await solve(
      randomInstance(ShapeKind.Ball, 2000, 5),
      { problem, budget: 50 },
      { onImprove },
      environment,
    );
    assert.deepEqual(
      values,
      values.toSorted((a, b) => b - a),
    );
    assert.deepEqual([result.value, result.status], [values.at(-1), "feasible"]);
  });
});
