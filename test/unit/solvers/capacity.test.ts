import assert from "node:assert/strict";
import fc from "fast-check";
import { ShapeKind } from "../../../server/src/instance/instance";
import { Random } from "../../../server/src/numeric/random";
import { proveByHighs } from "../../../server/src/solvers/capacity/highs";
import { improve } from "../../../server/src/solvers/capacity/improve";
import { Outcome } from "../../../server/src/solvers/capacity/outcome";
import { problemOf } from "../../../server/src/solvers/capacity/problem";
import { Standing } from "../../../server/src/solvers/capacity/standing";
import { supplyOf } from "../../../server/src/solvers/capacity/supply";
import { Allowance } from "../../../server/src/solvers/search/allowance";
import { Solver } from "../../../server/src/solvers/solve";
import { assertSound, capacityProblemOf, optimumOf, valueOf } from "../../support/capacity-referee";
import { instanceOf } from "../../support/exact-geometry";
import { loadClean } from "../../support/loading";
import { inlineEnvironment, membersOf, solve } from "../../support/solving";

const MOST = 9;
const DECIMALS = [0, 0.1, 0.2, 0.3, 1, 1, 2.5, 7];
const CAPACITIES = [0, 0.3, 0.5, 1, 1, 2, 2.5, 3, 4, 7.1, Infinity];

const list = (values) => fc.array(fc.constantFrom(...values), { minLength: MOST, maxLength: MOST });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const spot = fc.tuple(fc.nat(6), fc.nat(6));
const some = (item) => fc.array(item, { minLength: 1, maxLength: MOST, size: "max" });

function instances(amounts, capacities) {
  const attributes = fc.record({
    cost: maybe(list(amounts)),
    weight: maybe(list(amounts)),
    demand: maybe(list([1, 1, 1, 1, 0])),
    capacity: list(capacities),
  });
  const rules = list(["", "", "", "", "", "", "", "", "require", "forbid"]);
  const disk = fc.tuple(spot, fc.integer({ min: 1, max: 6 }));
  return fc.tuple(some(spot), some(disk), attributes, rules).map(([points, disks, given, kinds]) => {
    const shapes = disks.map(([centre, radius]) => ({ kind: ShapeKind.Ball, numbers: [...centre, radius] }));
    const plain = instanceOf(points, shapes);
    const sized = (items) => ({
      ...items,
      ...Object.fromEntries(
        Object.entries(given).map(([name, values]) => [
          name,
          values && Float64Array.from(values.slice(0, items.count)),
        ]),
      ),
    });
    const ruled = (kind, { count }) =>
      Int32Array.from(kinds.flatMap((k, id) => (k === kind && id < count ? [id] : [])));
    const rule = (kind) => ({ kind, points: ruled(kind, plain.points), shapes: ruled(kind, plain.shapes) });
    return {
      ...plain,
      points: sized(plain.points),
      shapes: sized(plain.shapes),
      rules: ["require", "forbid"].map(rule),
    };
  });
}

const problems = fc.constantFrom("set-cover", "hitting-set");
const QUESTIONS = {
  "a cover": fc.record({ problem: problems }),
  "a budget": fc.record({ problem: problems, budget: fc.constantFrom(0, 0.3, 0.6, 1, 2, 3, 4.2, 9) }),
  "a share": fc.record({ problem: problems, share: fc.constantFrom(0.1, 0.25, 1 / 3, 0.5, 0.6, 0.9, 1) }),
};

/** Runs `test` on each drawn instance that has an answer. */
function forAll(drawn, questions, numRuns, test) {
  const property = fc.asyncProperty(drawn, questions, list([0, 1]), async (instance, request, flags) => {
    const p = capacityProblemOf(instance, membersOf(instance), request);
    const optimum = optimumOf(p);
    const subset = flags.flatMap((flag, id) => (flag && id < p.count ? [id] : []));
    if (optimum !== undefined) await test({ instance, request, p, optimum, subset });
  });
  return fc.assert(property, { seed: 16, numRuns });
}

/** The poorest answer, for one part of the solver to go on from, and a function that checks what it then holds. */
function startedWithAll(instance, request, { minimises }) {
  const solving = new Solver(instance, inlineEnvironment());
  const supply = supplyOf(solving, request.problem === "set-cover" ? "shapes" : "points");
  const problem = problemOf(supply, request);
  const settings = { seed: 1, deadline: Infinity, effort: 1, suffices: () => false };
  const standing = new Standing(problem, solving.environment, settings);
  standing.offer(Int32Array.of(...problem.fixed, ...(minimises ? problem.options : [])));
  return { standing, result: () => new Outcome(solving, request, supply, problem).verified(standing, 0) };
}

describe("capacities against brute force", () => {
  for (const [title, questions] of Object.entries(QUESTIONS)) {
    it(`answer ${title} with costs, weights, rules and unreachable items`, () =>
      forAll(instances(DECIMALS, CAPACITIES), questions, 300, async ({ instance, request, p, optimum }) => {
        for (const algorithm of ["greedy", "auto", "exact"]) {
          const onImprove = (streamed) => assertSound(p, streamed, optimum);
          const result = await solve(instance, { ...request, algorithm }, { onImprove });
          assertSound(p, result, optimum);
          if (algorithm !== "greedy") assert.equal(result.bound, result.value);
        }
      }));

    it(`mend a start for ${title}, and keep one that is as good as any`, () =>
      forAll(instances(DECIMALS, CAPACITIES), questions, 150, async ({ instance, request, p, optimum, subset }) => {
        const start = { chosen: Int32Array.from(subset) };
        const stopped = await solve(instance, request, { start }, inlineEnvironment({ shouldStop: () => true }));
        assertSound(p, stopped, optimum);
        const [before, after] = [valueOf(p, subset), valueOf(p, [...stopped.chosen])];
        if (before !== undefined) assert.ok(p.minimises ? after <= before : after >= before);
        const best = await solve(instance, request, { start });
        assertSound(p, best, optimum);
        if (before === optimum) assert.ok(best.chosen.every((site) => subset.includes(site)));
      }));

    it(`prove ${title} by HiGHS alone`, () =>
      forAll(instances(DECIMALS, CAPACITIES), questions, 60, async ({ instance, request, p, optimum }) => {
        const { standing, result } = startedWithAll(instance, request, p);
        proveByHighs(await standing.environment.loadHighs(), standing);
        assertSound(p, result(), optimum);
        assert.equal(result().bound, result().value);
      }));

    it(`improve ${title} by moves alone`, () =>
      forAll(instances(DECIMALS, CAPACITIES), questions, 60, async ({ instance, request, p, optimum }) => {
        const { standing, result } = startedWithAll(instance, request, p);
        if (!standing.isOver()) improve(standing, new Random(1), Allowance.of(standing, 3e5));
        assertSound(p, result(), optimum);
        assert.equal(valueOf(p, [...result().chosen]), optimum);
      }));

    it(`answer ${title} to rounding where amounts have too many digits`, () => {
      const drawn = instances([0, Math.PI, Math.E, Math.SQRT2, 1], [0, 1, 4.5, 1e3 / 173, Math.LN10, Infinity]);
      return forAll(drawn, questions, 150, async ({ instance, request, p, optimum }) => {
        const { value, bound, status } = await solve(instance, request);
        const best = Number(`${optimum}e-18`);
        assert.ok(Math.abs(value - best) < 1e-9 && Math.abs(bound - best) < 1e-6, `${value}, ${bound} for ${best}`);
        assert.equal(status === "partial", p.isPartial);
      });
    });
  }
});

describe("capacities", () => {
  it("answer each budget of a range as brute force does", () => {
    const budgets = [1, 2, 3, 4.2];
    const ranges = fc.record({ problem: problems, budget: fc.constant(budgets[0]) });
    return forAll(instances(DECIMALS, CAPACITIES), ranges, 60, async ({ instance, request }) => {
      const { curve } = await solve(instance, { ...request, budget: budgets.at(-1), budgets });
      for (const { budget, chosen, value, bound } of curve) {
        const p = capacityProblemOf(instance, membersOf(instance), { ...request, budget });
        assert.equal(valueOf(p, [...chosen]), optimumOf(p));
        assert.equal(bound, value);
      }
    });
  });

  it("go by listed distances, in who can be served and in who is nearest", async () => {
    const text = [
      ...[
        "solve set-cover",
        "point a (0, 0)",
        "point b (9, 0)",
        'distances from "road.csv" columns (site, point, length)',
      ],
      ...["disk west (0, 0) radius 5 capacity 1", "disk east (9, 0) radius 5 capacity 1", "disk big (4, 0) radius 5"],
    ].join("\n");
    const road = "site,point,length\nwest,a,4\nwest,b,1\neast,a,1\neast,b,4\nbig,a,6\nbig,b,6\n";
    const { chosen, assignment } = await solve(loadClean(text, { "road.csv": road }), { problem: "set-cover" });
    assert.deepEqual(
      [[...chosen], [...assignment.chosen]],
      [
        [0, 1],
        [1, 0],
      ],
    );
  });

  it("count the half-empty sites at the fringe of a cluster in the bound", async () => {
    const clusters = ["points p random 600 in (0, 0) (10, 10)", "points p random 300 in (-15, -15) (25, 25)"];
    const instance = loadClean(["solve set-cover", ...clusters, "disks around p radius 3 capacity 15"].join("\n"));
    const { value, bound } = await solve(instance, { problem: "set-cover" }, { effort: 0.2 });
    assert.ok(bound >= 0.95 * value, `${bound} for ${value}`);
  });
});
