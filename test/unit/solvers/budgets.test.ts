import assert from "node:assert/strict";
import { ShapeKind } from "../../../server/src/instance/instance";
import { log2, powerOfTwoBelow } from "../../../server/src/numeric/logarithm";
import { sumOf } from "../../../server/src/numeric/lists";
import { Random } from "../../../server/src/numeric/random";
import { valueIn } from "../../../server/src/solvers/goals/goal";
import { listPart } from "../../../server/src/solvers/matrix/program";
import { Spending } from "../../../server/src/solvers/search/spending";
import { problemOf } from "../../support/brute-force";
import { optimumByHighs } from "../../support/plain-model";
import { inlineEnvironment, membersOf, randomInstance, solve, startRun, withDrawn } from "../../support/solving";

const MIXED = { cost: [0.7, 1, 1.3, 2.9], demand: [1, 2, 2, 3], weight: [1, 2, 5] };
const instanceOf = (count, load, attributes, seed) =>
  withDrawn(randomInstance(ShapeKind.Ball, count, load, seed), attributes, seed);

describe("annealing under a budget", () => {
  for (const attributes of [{}, { weight: MIXED.weight, cost: MIXED.cost }, MIXED]) {
    it(`counts what a recount gives, with ${Object.keys(attributes).join(", ") || "no attributes"}`, () => {
      const { run } = startRun(instanceOf(200, 12, attributes, 4), { problem: "set-cover", budget: 9.5 });
      const { model, goal, random } = run;
      const { program } = listPart(model, model.space.elements, model.space.ranges.ids, () => false);
      const spending = new Spending(program, random);
      const values = new Set();
      for (let trial = 0; trial < 60; trial++) {
        const chosen = spending.chosen();
        spending.begin(chosen.subarray(trial % 3), chosen.subarray(0, trial % 3));
        for (let round = 0; round < 20; round++) spending.round(trial % 5);
        const best = spending.bestFound();
        if (!best) continue;
        assert.equal(new Set(best.chosen).size, best.chosen.length);
        assert.ok(sumOf(program.cost, best.chosen) <= program.budget);
        assert.equal(best.value, valueIn(goal, program, best.chosen));
        values.add(best.value);
      }
      assert.ok(values.size > 5);
    });
  }

  it("finds the optimum where costs, demands and weights all vary", async () => {
    const request = { problem: "set-cover", budget: 7.5 };
    for (let seed = 1; seed <= 4; seed++) {
      const instance = instanceOf(60, 6, MIXED, seed);
      const optimum = await optimumByHighs(problemOf(instance, membersOf(instance), request));
      assert.equal((await solve(instance, request)).value, optimum);
    }
  });

  it("breeds the same answer on any number of threads", async () => {
    const [instance, request] = [
      instanceOf(700, 25, { weight: MIXED.weight }, 2),
      { problem: "set-cover", budget: 20 },
    ];
    const { delegate } = inlineEnvironment();
    let pools = 0;
    const counting = (helper, tasks) => ((pools += tasks.filter((task) => task.pool).length), delegate(helper, tasks));
    const one = await solve(instance, request, { effort: 0.5 });
    const two = await solve(instance, request, { effort: 0.5 }, inlineEnvironment({ threads: 2, delegate: counting }));
    assert.ok(pools > 0, "no pool went to another thread");
    assert.deepEqual(two.chosen, one.chosen);
  });
});

describe("logarithms that every engine rounds alike", () => {
  it("agree with the engine's own, and are exact for powers of two", () => {
    const random = new Random(1);
    for (let power = -1070; power <= 1020; power += 7) {
      const value = 2 ** power * (1 + random.next() / 2);
      assert.equal(log2(2 ** power), power);
      assert.equal(powerOfTwoBelow(value), 2 ** power);
      assert.ok(Math.abs(log2(value) - Math.log2(value)) <= 1e-15 * Math.max(1, Math.abs(power)));
    }
  });
});
