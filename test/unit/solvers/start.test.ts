import assert from "node:assert/strict";
import fc from "fast-check";
import { ShapeKind } from "../../../server/src/instance/instance";
import { assertSound, optimumOf, problemOf, valueOf } from "../../support/brute-force";
import {
  bothSides,
  DECIMALS,
  listedMembers,
  MOST,
  scenes,
  tables,
  withAttributes,
} from "../../support/small-instances";
import { randomInstance, solve } from "../../support/solving";

const QUESTIONS = [
  { problem: "set-cover" },
  { problem: "hitting-set" },
  { problem: "independent-set" },
  { problem: "set-cover", budget: 3 },
  { problem: "hitting-set", share: 0.6 },
];
const listed = tables.map((instance) => ({ instance, members: listedMembers(instance, 3) }));

describe("a start", () => {
  for (const question of QUESTIONS) {
    it(`is mended, and never made worse, for ${JSON.stringify(question)}`, async () => {
      const starts = fc.uniqueArray(fc.nat(MOST - 1));
      const property = fc.asyncProperty(
        fc.oneof(scenes, listed),
        bothSides(DECIMALS),
        starts,
        async (scene, attributes, ids) => {
          const instance = withAttributes(scene.instance, attributes);
          const p = problemOf(instance, scene.members, question);
          fc.pre(p.minimises || valueOf(p, p.required) !== undefined);
          const start = { chosen: Int32Array.from(ids.filter((id) => id < p.count)).sort() };
          const before = valueOf(p, [...start.chosen]);
          const optimum = optimumOf(p);
          for (const more of [{ withinMs: 0 }, { algorithm: "greedy" }, {}]) {
            const result = await solve(instance, { ...question, ...more }, { start });
            assertSound(p, result, optimum);
            const after = valueOf(p, [...result.chosen]);
            assert.ok(before === undefined || (p.minimises ? after <= before : after >= before));
            assert.equal(result.changes.added - result.changes.removed, result.chosen.length - start.chosen.length);
          }
          assert.equal((await solve(instance, question)).value, optimum);
        },
      );
      await fc.assert(property, { seed: 29, numRuns: 100 });
    });
  }

  const instance = randomInstance(ShapeKind.Ball, 120, 8);
  for (const question of [...QUESTIONS, { problem: "smallest-radius", budget: 6 }]) {
    it(`stays put where it is as good as any, for ${JSON.stringify(question)}`, async () => {
      const { chosen } = await solve(instance, { ...question, algorithm: "exact" });
      const { changes } = await solve(instance, { ...question, seed: 7 }, { start: { chosen }, effort: 0.05 });
      assert.deepEqual([changes.added, changes.removed], [0, 0]);
    });

    it(`keeps an earlier result's answer and bound, for ${JSON.stringify(question)}`, async () => {
      const earlier = await solve(instance, { ...question, algorithm: "exact" });
      const later = await solve(instance, { ...question, withinMs: 0 }, { earlier });
      assert.deepEqual([later.value, later.bound, later.chosen], [earlier.value, earlier.bound, earlier.chosen]);
    });
  }
});
