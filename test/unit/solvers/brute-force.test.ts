import assert from "node:assert/strict";
import fc from "fast-check";
import { ALGORITHMS } from "../../../server/src/language/request";
import { refusal } from "../../../server/src/solvers/support";
import { assertSound, optimumOf, problemOf, provedBy, valueOf } from "../../support/brute-force";
import { AWKWARD, bothSides, DECIMALS, scenes, withAttributes } from "../../support/small-instances";
import { solve } from "../../support/solving";

const RUNS = 150;

const proves = (algorithm) => algorithm === "auto" || algorithm === "exact";

describe("every algorithm against brute force", () => {
  for (const problem of ["hitting-set", "set-cover", "independent-set"]) {
    it(`${problem} on degenerate geometry`, async () => {
      const property = fc.asyncProperty(scenes, fc.nat(99), async ({ instance, members }, seed) => {
        const p = problemOf(instance, members, { problem });
        const optimum = optimumOf(p);
        for (const algorithm of ALGORITHMS.filter((algorithm) => !refusal(instance, { problem, algorithm }))) {
          const result = await solve(instance, { problem, algorithm, seed });
          assertSound(p, result, optimum);
          const proved = provedBy(p, result.certificate, 1e-6);
          assert.ok(p.packs ? proved >= result.bound : proved <= result.bound);
          const boldly = provedBy(p, result.certificate, -1e-6);
          if (proves(algorithm)) assert.equal(result.bound, result.value);
          else assert.ok(result.bound === proved || result.bound === boldly, "the bound is not the certificate's");
        }
      });
      await fc.assert(property, { seed: 11, numRuns: RUNS });
    });

    for (const hasBudget of problem === "independent-set" ? [false] : [false, true]) {
      for (const amounts of [DECIMALS, AWKWARD]) {
        const title = `${problem}${hasBudget ? " under a budget" : ""}`;
        it(`${title} with rules and ${amounts === DECIMALS ? "decimal" : "awkward"} attributes`, async () => {
          const given = bothSides(amounts);
          const budgets = hasBudget ? fc.constantFrom(0, 0.3, 0.6, 1, 1 / 3, 2, 3, 4.2, 9) : fc.constant(undefined);
          const property = fc.asyncProperty(scenes, given, budgets, async (scene, chosenAttributes, budget) => {
            const instance = withAttributes(scene.instance, chosenAttributes);
            const p = problemOf(instance, scene.members, { problem, budget });
            fc.pre(p.minimises || valueOf(p, p.required) !== undefined);
            const optimum = optimumOf(p);
            for (const algorithm of ALGORITHMS) {
              if (refusal(instance, { problem, algorithm, budget })) continue;
              const result = await solve(instance, { problem, algorithm, budget });
              assertSound(p, result, optimum);
              if (proves(algorithm) && amounts === DECIMALS) assert.equal(result.bound, result.value);
            }
          });
          await fc.assert(property, { seed: 13, numRuns: RUNS });
        });
      }
    }
  }
});
