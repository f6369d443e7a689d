import assert from "node:assert/strict";
import fc from "fast-check";
import { ShapeKind } from "../../../server/src/instance/instance";
import { resultAt } from "../../../server/src/solvers/as-solved";
import { assertSound, optimumOf, problemOf, valueOf } from "../../support/brute-force";
import { bothSides, DECIMALS, scenes, withAttributes } from "../../support/small-instances";
import { inlineEnvironment, randomInstance, solve } from "../../support/solving";

const range = (budgets) => ({ budgets, budget: budgets.at(-1) });
const TEN = range([1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((step) => 4 * step));
const medium = randomInstance(ShapeKind.Ball, 600, 12);

function assertRises({ curve }) {
  curve.slice(1).forEach(({ value, bound }, i) => assert.ok(value >= curve[i].value && bound >= curve[i].bound));
  for (const { value, bound, cost, budget } of curve) assert.ok(value <= bound && cost <= budget);
}

describe("a range of budgets", () => {
  for (const problem of ["set-cover", "hitting-set"]) {
    it(`of a ${problem} matches brute force at each`, async () => {
      const ranges = fc.constantFrom([0, 1, 2, 3], [1, 3, 5], [2.5], [0.3, 0.6, 0.9], [7, 8]);
      const property = fc.asyncProperty(scenes, bothSides(DECIMALS), ranges, async (scene, attributes, budgets) => {
        const instance = withAttributes(scene.instance, attributes);
        const problems = budgets.map((budget) => problemOf(instance, scene.members, { problem, budget }));
        fc.pre(valueOf(problems[0], problems[0].required) !== undefined);
        const optima = problems.map(optimumOf);
        for (const algorithm of ["auto", "greedy", "exact"]) {
          const result = await solve(instance, { problem, algorithm, ...range(budgets) });
          assertRises(result);
          assertSound(problems.at(-1), result, optima.at(-1));
          result.curve.forEach((point, i) => assertSound(problems[i], resultAt(result, point), optima[i]));
          if (algorithm !== "greedy") assert.ok(result.curve.every(({ status }) => status === "optimal"));
        }
      });
      await fc.assert(property, { seed: 23, numRuns: 80 });
    });
  }

  it("has the radii that each budget has alone", async () => {
    const instance = randomInstance(ShapeKind.Ball, 60, 5);
    const { curve } = await solve(instance, { problem: "smallest-radius", ...range([0, 1, 2, 3, 4]) });
    for (const { budget, value, status } of curve) {
      const alone = await solve(instance, { problem: "smallest-radius", budget });
      assert.deepEqual([value, status], [alone.value, budget === 0 ? "partial" : "optimal"]);
    }
  });

  it("is whole and never falls, whenever it is stopped", async () => {
    for (const looks of [0, 3, 30, 300]) {
      let left = looks;
      const environment = inlineEnvironment({ shouldStop: () => left-- <= 0 });
      const result = await solve(medium, { problem: "set-cover", ...TEN }, { onImprove: assertRises }, environment);
      assert.equal(result.curve.length, 10);
      assertRises(result);
    }
  });

  it("gains on greedy in the one sweep that a large instance gets", async () => {
    const large = randomInstance(ShapeKind.Ball, 25_000, 8);
    const request = { problem: "set-cover", ...range([1000, 1500, 2000]) };
    const result = await solve(large, request, { effort: 0.3 });
    const greedy = await solve(large, { ...request, algorithm: "greedy" });
    assertRises(result);
    result.curve.forEach(({ value, bound }, i) => {
      assert.ok(value > greedy.curve[i].value && bound < greedy.curve[i].bound);
    });
  });

  it("goes on from an earlier curve, and is nowhere worse", async () => {
    const request = { problem: "set-cover", ...TEN };
    const earlier = await solve(medium, request, { effort: 0.3 });
    const later = await solve(medium, { ...request, seed: 2, withinMs: 0 }, { earlier });
    assert.deepEqual(later.curve, earlier.curve);
  });
});
