import assert from "node:assert/strict";
import { PlaceFinder } from "../../../server/src/geometry/places";
import { ShapeKind } from "../../../server/src/instance/instance";
import { upTo } from "../../../server/src/numeric/lists";
import { Random } from "../../../server/src/numeric/random";
import { answerAtOnce } from "../../../server/src/solvers/auto";
import { boundDensely } from "../../../server/src/solvers/dense/dense-bound";
import { RunRows } from "../../../server/src/solvers/dense/run-matrix";
import { periodicCovers } from "../../../server/src/solvers/lattice/lay-pattern";
import { listPart, sumsOver } from "../../../server/src/solvers/matrix/program";
import { Allowance } from "../../../server/src/solvers/search/allowance";
import { assertSound, problemOf } from "../../support/brute-force";
import { load } from "../../support/loading";
import { optimumByHighs } from "../../support/plain-model";
import { membersOf, randomInstance, solve, spaceOf, startRun, VARIANTS, withDrawn } from "../../support/solving";

const never = () => false;
const SET_COVER = { problem: "set-cover" };

/** A square grid as typed points in no order, each moved by up to `jitter`, with a disk around each. */
function field(side, radius, { jitter = 0, turn = 0, keeps = () => true } = {}) {
  const random = new Random(5);
  const lines = Array.from(random.shuffle(upTo(side * side)), (i) => [i % side, Math.floor(i / side)])
    .filter(([x, y]) => keeps(x, y))
    .map(([x, y]) => [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)])
    .map((place) => `point (${place.map((value) => (value + jitter * (2 * random.next() - 1)).toFixed(4))})`);
  return load(`${lines.map((line) => line.replace(",", ", ")).join("\n")}\ndisks around points radius ${radius}`)
    .instance;
}

function periodicSize(instance, request = SET_COVER) {
  const { run, result } = startRun(instance, request);
  const [chosen] = periodicCovers(run.model, run.random, never);
  if (!chosen) return undefined;
  run.offer(chosen);
  return result().value;
}

describe("a periodic cover", () => {
  // The domination number of an n × n grid is ⌊(n + 2)² / 5⌋ − 4, and the plain pattern has at most 4 more.
  const PATTERN = Math.floor((42 * 42) / 5);

  it("dominates a shuffled grid with a knight's pattern, also as a hitting set", () => {
    assert.ok(periodicSize(field(40, 1)) <= PATTERN);
    assert.ok(periodicSize(field(40, 1), { problem: "hitting-set" }) <= PATTERN);
  });

  it("finds that pattern on a grid that is jittered or turned", () => {
    assert.ok(periodicSize(field(40, 1.2, { jitter: 0.05 })) <= PATTERN + 2);
    assert.ok(periodicSize(field(40, 1.2, { turn: 0.4 })) <= PATTERN + 2);
  });

  it("finds it on the earth", () => {
    const text = "space earth\npoints g grid 100m in (48N, 11E) (48.0352N, 11.0526E)\ndisks around g radius 120m";
    const { instance } = load(text);
    assert.equal(instance.points.count, 1600);
    assert.ok(periodicSize(instance) <= PATTERN + 2);
  });

  it("is no worse than a honeycomb, and goes round a hole", () => {
    // Rows of disks 20 apart, 19 from each other and shifted by 10, leave no gap at radius 12.
    assert.ok(periodicSize(field(121, 12)) <= 4 * 6 + 3 * 7);
    const keeps = (x, y) => Math.hypot(x - 30, y - 30) > 10;
    assert.ok(periodicSize(field(60, 1, { keeps })) < Math.floor((62 * 62) / 5) - 25);
  });

  it("is not tried on scattered points, or where costs differ", () => {
    assert.equal(periodicSize(randomInstance(ShapeKind.Ball, 2000, 20)), undefined);
    assert.equal(periodicSize(withDrawn(field(40, 1), { cost: [1, 2] })), undefined);
  });

  it("leads auto to the optimum of a grid", async () => {
    assert.equal((await solve(field(30, 1), SET_COVER)).value, Math.floor((32 * 32) / 5) - 4);
  });
});

describe("the nearest places", () => {
  it("are those that a scan finds", () => {
    const finder = new PlaceFinder(spaceOf(randomInstance(ShapeKind.Ball, 700, 5)).ranges);
    const random = new Random(2);
    for (const wanted of [1, 1, 2, 9, 60, 256]) {
      const spot = [1.4 * random.next() - 0.2, random.next(), 0];
      const away = (at) => Math.hypot(...finder.placeAt(at).map((value, axis) => value - spot[axis]));
      const nearest = Array.from(upTo(700)).sort((a, b) => away(a) - away(b));
      assert.deepEqual([...finder.found.subarray(0, finder.find(spot, wanted))], nearest.slice(0, wanted));
    }
  });
});

describe("a dense bound", () => {
  for (const kind of [ShapeKind.Ball, ShapeKind.Box, ShapeKind.Triangle, ShapeKind.Halfspace]) {
    it(`multiplies by runs as by the listed matrix, for ${ShapeKind[kind]}`, () => {
      for (const problem of ["set-cover", "hitting-set"]) {
        const { model, random } = startRun(randomInstance(kind, 900, 200), { problem }).run;
        const { elements, ranges } = model.space;
        const rows = new RunRows(ranges);
        const matrix = rows.list(elements.ids, never);
        const { program } = listPart(model, elements, rows.ids, never);
        const [x, y] = [elements, ranges].map(({ ids }) => Float64Array.from(ids, () => random.below(50)));
        assert.deepEqual(matrix.sumColumns(y, x.slice()), sumsOver(program.columns, y));
        assert.deepEqual(matrix.sumRows(x, y.slice()), sumsOver(program.rows, x));
      }
    });
  }

  function bounded(instance, request) {
    const { run, result } = startRun(instance, request);
    answerAtOnce(run);
    const quick = result().bound;
    boundDensely(run, Allowance.of(run, 1e8), Float64Array.from(run.model.demand));
    return { quick, result: result() };
  }

  for (const [title, request, attributes] of VARIANTS) {
    it(`is true, and no worse than the quick one: ${title}`, async () => {
      const instance = withDrawn(randomInstance(ShapeKind.Ball, 130, 9, 3), attributes, 3);
      const p = problemOf(instance, membersOf(instance), request);
      const optimum = await optimumByHighs(p);
      const { quick, result } = bounded(instance, request);
      assertSound(p, result, optimum);
      const [gap, quickGap] = [result.bound, quick].map((bound) => Math.abs(bound - optimum));
      // Under a budget the LP is paid for half a demand, so it proves little there.
      const allowed = request.budget && attributes.demand ? quickGap : Math.min(quickGap, 0.2 * optimum);
      assert.ok(gap <= allowed, `${result.bound} for ${optimum}`);
    });
  }

  it("is close where a few heavy shapes decide a packing", async () => {
    const { instance } = load(
      "points random 9000 in (0, 0) (100, 100)\ndisks around points radius 15\n" +
        "disks random 40 in (0, 0) (100, 100) radius 9 weight 100",
    );
    const { value, bound, details } = await solve(instance, { problem: "independent-set" }, { effort: 0.1 });
    assert.ok(details.workingSets > 0 && bound <= 1.02 * value, `${bound} for ${value}`);
  });

  it("is at least what counting proves, however little work it gets", () => {
    const { run, result } = startRun(field(80, 6), SET_COVER);
    answerAtOnce(run);
    boundDensely(run, Allowance.of(run, 0), Float64Array.from(run.model.demand));
    assert.equal(result().bound, Math.ceil((80 * 80) / 113));
  });
});
