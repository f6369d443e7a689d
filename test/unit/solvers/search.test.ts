import assert from "node:assert/strict";
import { ShapeKind } from "../../../server/src/instance/instance";
import { upTo } from "../../../server/src/numeric/lists";
import { answerAtOnce } from "../../../server/src/solvers/auto";
import { COVER } from "../../../server/src/solvers/goals/cover";
import { valueIn } from "../../../server/src/solvers/goals/goal";
import { bestSubset, branchAndBound } from "../../../server/src/solvers/matrix/branch";
import { listPart } from "../../../server/src/solvers/matrix/program";
import { Allowance } from "../../../server/src/solvers/search/allowance";
import { Selection } from "../../../server/src/solvers/search/selection";
import { searchWorkingSets } from "../../../server/src/solvers/dense/working-set";
import { assertSound, problemOf, valueOf } from "../../support/brute-force";
import { optimumByHighs } from "../../support/plain-model";
import {
  inlineEnvironment,
  membersOf,
  randomInstance,
  solve,
  startRun,
  VARIANTS,
  withDrawn,
} from "../../support/solving";

const never = () => false;
const programOf = ({ model }) => listPart(model, model.space.elements, model.space.ranges.ids, never).program;

for (const [title, request, attributes] of VARIANTS) {
  describe(title, () => {
    const instanceOf = (count, load, seed) =>
      withDrawn(randomInstance(ShapeKind.Ball, count, load, seed), attributes, seed);

    it("auto and exact reach the optimum of the plain model, and no search claims too much", async () => {
      for (const seed of [1, 2]) {
        const instance = instanceOf(130, 9, seed);
        const p = problemOf(instance, membersOf(instance), request);
        const optimum = await optimumByHighs(p);
        const auto = await solve(instance, request);
        assertSound(p, auto, optimum);
        assert.equal(auto.value, optimum);
        // With next to no effort, HiGHS has to find the optimum as well as prove it.
        const exact = await solve(instance, { ...request, algorithm: "exact" }, { effort: 1e-6 });
        assertSound(p, exact, optimum);
        assert.equal(exact.bound, exact.value);

        const { run, result } = startRun(instance, request, { effort: 0.005 });
        answerAtOnce(run);
        await searchWorkingSets(run);
        assertSound(p, result(), optimum);
      }
    });

    it("branching proves what listing every subset finds", () => {
      for (let seed = 1; seed <= 12; seed++) {
        const { run } = startRun(instanceOf(15, 5, seed), { ...request, budget: request.budget && request.budget / 2 });
        const program = programOf(run);
        const { goal } = run;
        const start = goal === COVER ? upTo(program.cost.length) : new Int32Array(0);
        const { best, isProved } = branchAndBound(goal, program, start, Infinity, never);
        assert.ok(isProved);
        assert.equal(valueIn(goal, program, best), valueIn(goal, program, bestSubset(goal, program)));
      }
    });

    it("windows give a valid answer that beats greedy and does not depend on the number of threads", async () => {
      const instance = instanceOf(5000, request.budget ? 7 : 22, 3);
      const large = { ...request, budget: request.budget && request.budget * 105 };
      let delegated = 0;
      const { delegate } = inlineEnvironment();
      const several = inlineEnvironment({
        threads: 3,
        delegate: (...given) => ((delegated += given[1].length), delegate(...given)),
      });
      const [one, three] = [
        await solve(instance, large, { effort: 0.15 }),
        await solve(instance, large, { effort: 0.15 }, several),
      ];
      assert.ok(delegated > 0, "no other thread was used");
      assert.deepEqual([three.chosen, three.bound], [one.chosen, one.bound]);
      const p = problemOf(instance, membersOf(instance), large);
      assert.notEqual(valueOf(p, [...one.chosen]), undefined);
      const greedy = await solve(instance, { ...large, algorithm: "greedy" });
      assert.ok(p.minimises ? one.value < greedy.value : one.value > greedy.value, "greedy was as good");
    });

    if (request.problem === "independent-set") return;

    it("greedy on samples of a dense model is valid, and near greedy on all of it", () => {
      const { run, result } = startRun(instanceOf(3000, 150, 5), request);
      run.offer(run.goal.greedyAnswer(run.model, 60_000));
      const whole = startRun(instanceOf(3000, 150, 5), request);
      whole.run.offer(run.goal.greedyAnswer(whole.run.model));
      assert.ok(Math.abs(result().value / whole.result().value - 1) < 0.25);
    });

    if (request.budget) return;

    it("gains and losses stay what a recount gives", () => {
      const { run } = startRun(instanceOf(60, 9, 4), request);
      const program = programOf(run);
      const { rows, demand } = program;
      const weights = Float64Array.from(demand, () => 1 + run.random.below(9));
      const selection = new Selection(program, weights, new Int32Array(0));
      const penalty = (flipped) =>
        demand.reduce((sum, wanted, row) => {
          const columns = rows.entries.subarray(rows.starts[row], rows.starts[row + 1]);
          const lack = Math.max(0, wanted - columns.filter((j) => selection.chosen.has(j) !== (j === flipped)).length);
          return sum + weights[row] * lack;
        }, 0);
      for (let step = 0; step < 300; step++) {
        const column = run.random.below(program.cost.length);
        if (selection.chosen.has(column)) {
          assert.equal(selection.loss[column], penalty(column) - penalty(-1));
          selection.remove(column);
        } else {
          assert.equal(selection.gain[column], penalty(-1) - penalty(column));
          if (selection.chosen.size < 15) selection.add(column);
        }
        if (selection.unmet.size > 0) selection.raiseWeight(selection.unmet.members[0]);
      }
    });
  });
}

describe("an anytime search", () => {
  const instance = randomInstance(ShapeKind.Ball, 3000, 25);

  it("reports ever better answers, and keeps the best when it is stopped", async () => {
    const seen = [];
    let clock = 0;
    const environment = inlineEnvironment({ now: () => (clock += 10), shouldStop: () => seen.length >= 5 });
    const last = await solve(
      randomInstance(ShapeKind.Ball, 12_000, 25),
      { problem: "set-cover" },
      { onImprove: (result) => seen.push(result) },
      environment,
    );
    assert.equal(seen.length, 5);
    assert.ok(seen[4].value < seen[0].value && last.value <= seen[4].value && last.bound >= seen[4].bound);
  });

  for (const algorithm of ["auto", "exact", "greedy", "rounds", "game", "bronnimann-goodrich"]) {
    it(`${algorithm} finishes a first answer although its time is already up`, async () => {
      const result = await solve(instance, { problem: "hitting-set", algorithm, withinMs: 0 });
      assert.equal(result.unmet.length, 0);
      assert.ok(result.value >= result.bound && result.value < 400);
    });
  }

  const PAPER = [
    ...["rounds", "game", "bronnimann-goodrich"].map((algorithm) => ({ problem: "hitting-set", algorithm })),
    { problem: "independent-set", algorithm: "game" },
  ];
  for (const request of PAPER) {
    it(`${request.algorithm} on ${request.problem} shows a valid answer while it runs, and keeps it when stopped`, async () => {
      const seen = [];
      let looks = 0;
      const environment = inlineEnvironment({ shouldStop: () => seen.length > 0 && ++looks > 0 });
      const last = await solve(instance, request, { onImprove: (result) => seen.push(result) }, environment);
      assert.ok(seen[0].details.cutShort && last.details.cutShort && looks < 5);
      assert.deepEqual(last.chosen, seen[0].chosen);
      assert.notEqual(valueOf(problemOf(instance, membersOf(instance), request), [...last.chosen]), undefined);
    });
  }

  it("ends with the paper's own answer, and not with the one that stood in for it", async () => {
    const seen = [];
    const request = { problem: "hitting-set", algorithm: "rounds" };
    const last = await solve(instance, request, { onImprove: (result) => seen.push(result) });
    assert.equal(last.details.cutShort, undefined);
    assert.notDeepEqual(last.chosen, seen[0].chosen);
    assert.deepEqual(last.chosen, (await solve(instance, request)).chosen);
  });

  it("game plays as often as it is asked to before it gives a k up", async () => {
    const small = randomInstance(ShapeKind.Ball, 400, 12);
    for (const problem of ["hitting-set", "independent-set"]) {
      const [once, often] = await Promise.all(
        [1, 9].map((tries) => solve(small, { problem, algorithm: "game", tries })),
      );
      assert.ok(often.details.games >= once.details.games + 8, `${once.details.games} and ${often.details.games}`);
    }
  });

  it("stops at default effort once it has stalled, and under within does not", async () => {
    const { run } = startRun(instance, { problem: "set-cover" });
    const timed = startRun(instance, { problem: "set-cover" }, { deadline: performance.now() + 1e6 }).run;
    const [counted, clocked] = [run, timed].map((one) => Allowance.of(one, 1000));
    const after = (work) => (counted.take(work).spend(work), counted.hasStalled());
    assert.equal(after(250), false);
    counted.noteGain();
    assert.deepEqual([after(390), after(20)], [false, true]);
    clocked.spend(1e15);
    assert.equal(clocked.hasStalled(), false);
  });
});
