import assert from "node:assert/strict";
import fc from "fast-check";
import { withRadius } from "../../../../server/src/instance/derived";
import { Random } from "../../../../server/src/numeric/random";
import { mend } from "../../../../server/src/solvers/anywhere/construct";
import { honeycombOver } from "../../../../server/src/solvers/anywhere/honeycomb";
import { Offers } from "../../../../server/src/solvers/anywhere/offers";
import { raiseBound } from "../../../../server/src/solvers/anywhere/prices";
import { Search } from "../../../../server/src/solvers/anywhere/search";
import { Siting } from "../../../../server/src/solvers/anywhere/siting";
import { Standing } from "../../../../server/src/solvers/anywhere/standing";
import { Solver } from "../../../../server/src/solvers/solve";
import { assertAsPrinted, bitsOf, optimumOver, squaredRadii } from "../../../support/anywhere-referee";
import { load } from "../../../support/loading";
import { inlineEnvironment, membersOf, solve } from "../../../support/solving";

const spot = fc.tuple(fc.nat(8), fc.nat(8));
const some = (item, most, least = 1) => fc.array(item, { minLength: least, maxLength: most, size: "max" });
const target = { weight: fc.constantFrom(1, 1, 2, 5, 0), demand: fc.constantFrom(1, 1, 1, 1, 2, 0) };
const disk = { radius: fc.constantFrom(0.5, 1, 1.5, 2, 2.5, 3.3), cost: fc.constantFrom(1, 1, 1.5, 2, 3) };
const rule = fc.constantFrom("", "", "require", "forbid");
const questions = fc.constantFrom(
  {},
  {},
  { budget: 1 },
  { budget: 3 },
  { budget: 4.5 },
  { share: 0.5 },
  { share: 0.75 },
);
const forAll = (drawn, numRuns, test) => fc.assert(fc.asyncProperty(fc.record(drawn), test), { seed: 17, numRuns });
const fileOf = (...lines) => {
  const { instance, diagnostics } = load(lines.flat().join("\n"));
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
  );
  return instance;
};

/** Runs only what is meant for sets that are too many to list. */
function solveUnlisted(instance, question) {
  const request = { algorithm: "auto", seed: 1, ...question };
  const siting = new Siting(new Offers(instance, request.problem === "set-cover" ? "shapes" : "points"), request);
  const standing = new Standing(new Solver(instance, inlineEnvironment()), siting, { startedAt: 0, effort: 1 });
  standing.offer(mend(siting, [], () => false));
  if (!standing.isOptimal) raiseBound(standing, standing.stage(1, 2e5));
  if (!standing.isOptimal) new Search(standing).run(standing.stage(1, 3e5));
  return standing.result();
}

/** Every way of solving, each checked as printed and against the value of a known answer. Returns that of `exact`. */
async function solveAllWays(instance, request, known) {
  const sense = request.budget === undefined ? 1 : -1;
  const check = (result) => {
    assertAsPrinted(instance, result);
    assert.ok(sense * result.bound <= sense * known, `bound ${result.bound} beside ${known}`);
    return result;
  };
  const unlisted = check(solveUnlisted(instance, request));
  const greedy = check(await solve(instance, { ...request, algorithm: "greedy" }));
  const resumed = check(await solve(instance, { ...request, algorithm: "greedy" }, { start: unlisted }));
  assert.ok(sense * resumed.value <= sense * unlisted.value);
  const exact = check(await solve(instance, { ...request, algorithm: "exact" }, { onImprove: check }));
  for (const { bound } of [unlisted, greedy]) assert.ok(sense * bound <= sense * exact.value);
  assert.ok(sense * exact.value <= sense * known, `${exact.value} beside ${known}`);
  return exact;
}

describe("disks anywhere against exhaustive candidates", () => {
  const drawn = {
    points: some(fc.record({ at: spot, ...target }), 6),
    given: some(fc.record({ at: spot, ...disk, rule }), 2, 0),
    kinds: some(fc.record(disk), 2),
  };
  const instanceOf = ({ points, given, kinds }) =>
    fileOf(
      points.map(({ at, weight, demand }) => `point (${at.join(", ")}) weight ${weight} demand ${demand}`),
      given.map(({ at, radius, cost }, i) => `disk d${i} (${at.join(", ")}) radius ${radius} cost ${cost}`),
      given.flatMap(({ rule }, i) => (rule ? [`${rule} d${i}`] : [])),
      kinds.map(({ radius, cost }) => `disks anywhere radius ${radius} cost ${cost}`),
    );
  function optimumOf({ points, given, kinds }, question, squaredRadius?) {
    const radii = squaredRadii(points.map(({ at }) => at));
    const fits = (square, radius) => square <= (squaredRadius ?? radius * radius);
    const items = [
      ...given
        .filter(({ rule }) => rule !== "forbid")
        .map(({ at: [x, y], radius, cost, rule }) => ({
          members: points.flatMap(({ at }, i) => (fits((at[0] - x) ** 2 + (at[1] - y) ** 2, radius) ? [i] : [])),
          ...{ cost, isOnce: true, isRequired: rule === "require" },
        })),
      ...kinds.flatMap(({ radius, cost }) =>
        radii.flatMap((square, mask) => (fits(square, radius) ? [{ members: bitsOf(mask, points.length), cost }] : [])),
      ),
    ];
    const [demands, weights] = ["demand", "weight"].map((name) => points.map((point) => point[name]));
    return optimumOver(items, { demands, weights }, question);
  }

  it("are the best there are, with kinds, costs, demands, rules, budgets and shares", () =>
    forAll({ ...drawn, question: questions }, 200, async ({ question, ...file }) => {
      const optimum = optimumOf(file, question);
      if (optimum === -Infinity) return;
      const { value, status } = await solveAllWays(instanceOf(file), { problem: "set-cover", ...question }, optimum);
      assert.deepEqual([value, status], [optimum, "optimal"]);
    }));

  it("have the smallest radius, to its last digit", () =>
    forAll({ ...drawn, budget: fc.constantFrom(1, 2, 3, 4.5) }, 60, async ({ budget, ...file }) => {
      if (optimumOf(file, { budget }, 0) === -Infinity) return;
      const squares = [...new Set([...squaredRadii(file.points.map(({ at }) => at)), ...Array(129).keys()])];
      const least = Math.sqrt(squares.sort((a, b) => a - b).find((square) => optimumOf(file, {}, square) <= budget));
      const instance = instanceOf(file);
      for (const algorithm of ["greedy", "auto"]) {
        const result = await solve(instance, { problem: "smallest-radius", budget, algorithm });
        assertAsPrinted(withRadius(instance, result.value), result);
        assert.equal(result.status === "partial", Number.isNaN(least));
        if (result.status === "partial") continue;
        assert.ok(result.bound <= least && least <= result.value, `${result.bound}..${result.value} for ${least}`);
        if (algorithm === "auto")
          assert.ok(result.value - result.bound <= 2e-6 * least, `${result.bound}..${result.value}`);
      }
    }));
});

describe("placing against dense sampling", () => {
  const PLANE = { head: [], at: (x, y) => `(${x}, ${y})`, length: (r) => `${r}` };
  const EARTH = {
    head: ["space earth"],
    at: (x, y) => `(${60 + y}N, ${x < 2 ? `${176 + 2 * x}E` : `${184 - 2 * x}W`})`,
    length: (r) => `${Math.round(r * 100)}km`,
  };
  const settings = fc.constantFrom(PLANE, EARTH);
  const zones = fc.constantFrom("", "", "in zone", "outside zone");
  const SAMPLES = Array.from({ length: 25 * 25 }, (_, i) => [(i % 25) / 2 - 2, Math.floor(i / 25) / 2 - 2]);
  const zoneIn = ({ at }) => `region zone ${at(3, 1)} ${at(8, 2)} ${at(4, 7)}`;
  const shape = fc.record({ at: spot, size: fc.constantFrom(1, 1.5, 2, 3), kind: fc.nat(3), ...target });
  const equal = fc.constantFrom({}, {}, { kind: 0, size: 1.5 });
  const shapeIn = (setting, { at: [x, y], size, kind }) => {
    const { at, length } = setting;
    if (kind === 1) return `rect ${at(x, y)} ${at(x + size, y + 1)}`;
    if (kind === 2) return `triangle ${at(x, y)} ${at(x + size, y + 1)} ${at(x + 1, y + 2 * size)}`;
    if (kind === 3 && setting === PLANE && size > 1.5) return `halfspace (${x - 4.5}, ${y - 4}) >= ${5 * size}`;
    return `disk ${at(x, y)} radius ${length(size)}`;
  };

  /** Solves over the samples as given items, twice each for the demands, and then anywhere. */
  async function compare(lines, sampleAt, anywhere, zone, request) {
    const instance = fileOf(lines, `${anywhere} ${zone}`);
    const { allows } = new Offers(instance, instance.anywhere[0].side).kinds[0].placer;
    const { coordinates } = fileOf(
      lines[0],
      SAMPLES.map(([x, y]) => `point ${sampleAt(x, y).match(/\(.*\)/)[0]}`),
    ).points;
    const samples = SAMPLES.filter((_, i) => allows([coordinates[2 * i], coordinates[2 * i + 1]]));
    const sampled = await solve(
      fileOf(
        lines,
        [...samples, ...samples].map(([x, y]) => sampleAt(x, y)),
      ),
      request,
    );
    const unknown = request.budget === undefined && sampled.status === "partial";
    const exact = await solveAllWays(instance, request, unknown ? Infinity : sampled.value);
    assert.ok(exact.unreachable.length <= sampled.unreachable.length);
  }

  it("holds for disks, in a zone and on the earth", () => {
    const points = some(fc.record({ at: spot, ...target }), 9);
    return forAll({ points, radius: disk.radius, setting: settings, zone: zones, question: questions }, 60, (drawn) => {
      const { setting, zone, question } = drawn;
      const radius = `radius ${setting.length(drawn.radius)}`;
      const own = drawn.points.map(
        ({ at, weight, demand }) => `point ${setting.at(...at)} weight ${weight} demand ${demand}`,
      );
      const sampleAt = (x, y) => `disk ${setting.at(x, y)} ${radius}`;
      const request = { problem: "set-cover", ...question };
      return compare([setting.head, zoneIn(setting), ...own], sampleAt, `disks anywhere ${radius}`, zone, request);
    });
  });

  it("holds for points that pierce shapes of every kind", () =>
    forAll({ shapes: some(shape, 7), setting: settings, zone: zones, question: questions, equal }, 80, (drawn) => {
      const { setting, zone, question } = drawn;
      const own = drawn.shapes.map(
        (one) => `${shapeIn(setting, { ...one, ...drawn.equal })} weight ${one.weight} demand ${one.demand}`,
      );
      const sampleAt = (x, y) => `point ${setting.at(x, y)}`;
      const request = { problem: "hitting-set", ...question };
      return compare([setting.head, zoneIn(setting), ...own], sampleAt, "points anywhere", zone, request);
    }));

  it("holds for shapes of which no two may meet", () =>
    forAll({ shapes: some(shape, 7), setting: settings, zone: zones }, 80, async ({ shapes, setting, zone }) => {
      const head = [...setting.head, zoneIn(setting)];
      const own = shapes.map((one) => `${shapeIn(setting, one)} weight ${one.weight}`);
      const anywhere = `points anywhere ${zone}`;
      const instance = fileOf(head, own, anywhere);
      // Two shapes meet where one point, checked as printed, pierces both.
      const apart = new Set<string>();
      for (const [i, one] of own.entries()) {
        for (const [k, other] of own.slice(0, i).entries()) {
          const { value, unmet } = await solve(fileOf(head, one, other, anywhere), { problem: "hitting-set" });
          if (value > 1 || unmet.length > 0) apart.add(`${i} ${k}`);
        }
      }
      const isValid = (ids) => ids.every((i) => ids.every((k) => k >= i || apart.has(`${i} ${k}`)));
      const subsets = Array.from({ length: 2 ** own.length }, (_, mask) => bitsOf(mask, own.length)).filter(isValid);
      const optimum = Math.max(...subsets.map((ids) => ids.reduce((sum, i) => sum + shapes[i].weight, 0)));
      const held = membersOf(
        fileOf(
          head,
          own,
          SAMPLES.map(([x, y]) => `point ${setting.at(x, y)}`),
        ),
      );
      for (const algorithm of ["greedy", "auto"]) {
        const { chosen, value, bound } = await solve(instance, { problem: "independent-set", algorithm });
        assert.ok(isValid([...chosen]) && value <= bound);
        const points = [...chosen].flatMap((id) => held[id]);
        if (!zone) assert.equal(new Set(points).size, points.length);
        if (algorithm === "auto" && !zone) assert.deepEqual([value, bound], [optimum, optimum]);
        assert.ok(bound >= optimum);
      }
    }));
});

describe("shapes of which no two may meet", () => {
  const request = { problem: "independent-set", algorithm: "auto", seed: 1 };

  it("meet where they touch, though no decimal lies in both", async () => {
    const touching = fileOf("points anywhere", "disk (0, 0) radius 1", "disk (5, 12) radius 12");
    assert.equal((await solve(touching, request)).value, 1);
    const near = fileOf("points anywhere", "disk (0, 0) radius 1", "disk (5, 12) radius 11.999999999999");
    assert.equal((await solve(near, request)).value, 2);
  });

  it("keep to rules, and are refused where two required ones meet", async () => {
    const lines = ["points anywhere", ...[0, 2, 4, 6].map((x) => `disk d${x} (${x}, 0) radius 1`)];
    assert.deepEqual([...(await solve(fileOf(lines, "require d2", "forbid d6"), request)).chosen], [1]);
    const { refusal } = new Solver(fileOf(lines, "require d2", "require d4"), inlineEnvironment()).limits(request);
    assert.match(refusal, /lines 3 and 4, meet/);
  });
});

describe("a demand that would take too many placed items", () => {
  it("is refused at once", () => {
    const solver = new Solver(fileOf("point (0, 0) demand 1000000", "disks anywhere radius 1"), inlineEnvironment());
    assert.match(solver.limits({ problem: "set-cover", algorithm: "auto", seed: 1 }).refusal, /at most 100,000/);
  });
});

describe("the search over many points", () => {
  const instance = fileOf("points random 1500 in (0, 0) (100, 100)", "disks anywhere radius 8");

  for (const question of [{}, { budget: 20 }, { share: 0.9 }]) {
    it(`beats disks around the points, with the same answer whatever is shown: ${JSON.stringify(question)}`, async () => {
      const request = { problem: "set-cover", ...question };
      const around = fileOf("points p random 1500 in (0, 0) (100, 100)", "disks around p radius 8");
      const known = await solve(around, request, { effort: 0.03 });
      const result = await solve(instance, request, { effort: 0.1 });
      assertAsPrinted(instance, result);
      assert.ok(question.budget ? result.value > known.value : result.value < known.value);
      assert.deepEqual((await solve(instance, request, { effort: 0.1, onImprove() {} })).placed, result.placed);
    });
  }
});

describe("points that lie thick", () => {
  const request = { problem: "set-cover", algorithm: "auto", seed: 1 };
  const honeycombOf = (instance) => honeycombOver(new Siting(new Offers(instance, "shapes"), request), new Random(1));

  for (const lines of [
    ["points random 20000 in (0, 0) (100, 100)", "disks anywhere radius 7"],
    ["space earth", "points random 20000 in (50N, 10E) (51N, 11.5E)", "disks anywhere radius 7.5 km"],
  ]) {
    it(`begin from a honeycomb, which beats the sweep: ${lines.at(-1)}`, async () => {
      const instance = fileOf(lines);
      const result = await solve(instance, request, { effort: 0.001 });
      assertAsPrinted(instance, result);
      assert.ok(result.value <= honeycombOf(instance).length);
      assert.ok(result.value < (await solve(instance, { ...request, algorithm: "greedy" })).value);
    });
  }

  it("get none where they are thin", () => {
    assert.deepEqual(honeycombOf(fileOf("points random 2000 in (0, 0) (100, 100)", "disks anywhere radius 7")), []);
  });
});
