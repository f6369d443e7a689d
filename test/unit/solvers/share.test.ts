import assert from "node:assert/strict";
import fc from "fast-check";
import { ShapeKind } from "../../../server/src/instance/instance";
import { assertSound, optimumOf, problemOf } from "../../support/brute-force";
import { instanceOf } from "../../support/exact-geometry";
import { AWKWARD, bothSides, DECIMALS, scenes, withAttributes } from "../../support/small-instances";
import { randomInstance, solve, withDrawn } from "../../support/solving";

const shares = fc.constantFrom(0.01, 0.25, 0.3, 1 / 3, 0.5, 0.6, 0.75, 0.9, 0.99, 1);

describe("a share", () => {
  for (const problem of ["set-cover", "hitting-set"]) {
    for (const amounts of [DECIMALS, AWKWARD]) {
      it(`of a ${problem} with ${amounts === DECIMALS ? "decimal" : "awkward"} attributes matches brute force`, async () => {
        const property = fc.asyncProperty(scenes, bothSides(amounts), shares, async (scene, attributes, share) => {
          const instance = withAttributes(scene.instance, attributes);
          const p = problemOf(instance, scene.members, { problem, share });
          const optimum = optimumOf(p);
          for (const algorithm of ["auto", "greedy", "exact"]) {
            const result = await solve(instance, { problem, algorithm, share });
            assertSound(p, result, optimum);
            if (algorithm !== "greedy" && amounts === DECIMALS) assert.equal(result.bound, result.value);
          }
        });
        await fc.assert(property, { seed: 17, numRuns: 120 });
      });
    }
  }

  it("counts in decimals, where doubles would ask for one point more", async () => {
    const points = Array.from({ length: 100 }, (_, i) => [i, 0]);
    const disks = points.map((point) => ({ kind: ShapeKind.Ball, numbers: [...point, 0.1] }));
    assert.ok(0.07 * 100 > 7);
    const { value, status } = await solve(instanceOf(points, disks), { problem: "set-cover", share: 0.07 });
    assert.deepEqual([value, status], [7, "optimal"]);
  });

  it("agrees with the budgets on either side of it", async () => {
    const instance = withDrawn(randomInstance(ShapeKind.Ball, 150, 8), { weight: [1, 2, 5], cost: [1, 2, 3] });
    const request = { problem: "set-cover", algorithm: "exact" };
    const { value, totalWeight, status } = await solve(instance, { ...request, share: 0.8 });
    assert.equal(status, "optimal");
    assert.ok((await solve(instance, { ...request, budget: value })).value >= 0.8 * totalWeight);
    assert.ok((await solve(instance, { ...request, budget: value - 1 })).value < 0.8 * totalWeight);
    const quick = await solve(instance, { problem: "set-cover", share: 0.8 }, { effort: 0.01 });
    assert.ok(quick.bound <= value && quick.bound >= 0.9 * value && quick.value <= 1.05 * value);
  });
});
