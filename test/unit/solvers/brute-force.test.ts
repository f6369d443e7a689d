import assert from "node:assert/strict";
import fc from "fast-check";
import { ALGORITHMS } from "../../../server/src/language/request";
import { refusal } from "../../../server/src/solvers/support";
import { assertSound, optimumOf, problemOf, provedBy, valueOf } from "../../support/brute-force";
import { arbitraryScene, KINDS } from "../../support/exact-geometry";
import { solve } from "../../support/solving";

const RUNS = 150;
const MOST = 10;
const scenes = fc.oneof(arbitraryScene(2, KINDS[2], MOST), arbitraryScene(3, KINDS[3], MOST));

const DECIMALS = [0, 0.1, 0.2, 0.3, 1, 1, 2.5, 7];
const AWKWARD = [0, 1 / 3, 2 / 3, Math.PI, 1, 1e-7, 1e9];
const list = (values) => fc.array(fc.constantFrom(...values), { minLength: MOST, maxLength: MOST });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const attributes = (amounts) =>
  fc.record({
    cost: maybe(list(amounts)),
    weight: maybe(list(amounts)),
    demand: maybe(list([1, 1, 2, 2, 0, 3])),
    rules: maybe(list(["", "", "", "", "", "require", "forbid"])),
  });

function withAttributes(instance, given) {
  const sides = ["points", "shapes"].map((side) => {
    const sized = (values) => values && Float64Array.from(values.slice(0, instance[side].count));
    const { cost, weight, demand } = given[side];
    return [side, { ...instance[side], cost: sized(cost), weight: sized(weight), demand: sized(demand) }];
  });
  const ruled = (side, kind) =>
    Int32Array.from(
      (given[side].rules ?? []).flatMap((rule, id) => (rule === kind && id < instance[side].count ? [id] : [])),
    );
  const rules = ["require", "forbid"].map((kind) => ({
    kind,
    points: ruled("points", kind),
    shapes: ruled("shapes", kind),
  }));
  return { ...instance, ...Object.fromEntries(sides), rules };
}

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
          const given = fc.record({ points: attributes(amounts), shapes: attributes(amounts) });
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
