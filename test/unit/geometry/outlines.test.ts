import assert from "node:assert/strict";
import fc from "fast-check";
import { Incidence } from "../../../server/src/geometry/incidence";
import { buildScene } from "../../../server/src/geometry/scene";
import { ALGORITHMS } from "../../../server/src/language/request";
import { Random } from "../../../server/src/numeric/random";
import { refusal } from "../../../server/src/solvers/support";
import { assertSound, optimumOf, problemOf } from "../../support/brute-force";
import { instanceOf } from "../../support/exact-geometry";
import { arbitraryEarth, arbitraryOutlines, exactMembers, multipolygon } from "../../support/exact-outlines";
import { solve } from "../../support/solving";

/** Asks both trees, in the file's order and in the solvers'. */
function assertQueries({ instance, members }) {
  const holders = Array.from({ length: instance.points.count }, () => []);
  members.forEach((points, shape) => points.forEach((point) => holders[point].push(shape)));
  const incidence = new Incidence(instance);
  const { indexes, fileIndex } = buildScene(instance);
  for (const [side, other, expected] of [
    ["shapes", "points", members],
    ["points", "shapes", holders],
  ]) {
    const found = new Int32Array(instance[other].count);
    fileIndex[side].forEach((index, id) => {
      assert.deepEqual([...incidence.meeting(side, index)], expected[index]);
      const reported = found.slice(0, indexes[other].report(id, found)).map((each) => fileIndex[other][each]);
      assert.deepEqual([...reported.sort()], expected[index]);
      assert.equal(indexes[other].findAny(id) >= 0, reported.length > 0);
    });
  }
}

function sceneOf(space, points, shapes) {
  const members = shapes.map((parts) => exactMembers(parts, points, space === "earth"));
  return { instance: { ...instanceOf(points, shapes.map(multipolygon)), space }, members };
}

const square = (x, y, side) => [x, y, x + side, y, x + side, y + side, x, y + side];

describe("polygons with holes and parts", () => {
  it("hold their edges and overlaps, and not their holes", () => {
    const parts = [[square(0, 0, 6), square(1, 1, 2)], [square(4, 4, 4)], [square(1.5, 1.5, 0.5)]];
    const inside = [0.5, 1, 1.75, 3, 5, 7, 8].map((each) => [each, each]);
    const outside = [1.25, 2.5, 8.5].map((each) => [each, each]);
    const { instance } = sceneOf("flat", [...inside, ...outside], [parts]);
    assertQueries({ instance, members: [[0, 1, 2, 3, 4, 5, 6]] });
  });

  it("take the date line's two sides, and all of a pole, as one place", () => {
    const points = [180, -180, -175, 185, 175, -169].map((longitude) => [longitude, 5]);
    const shapes = [[[square(170, 0, 20)]], [[square(170, 0, 10)]], [[[0, 80, 10, 80, 5, 90]]]];
    const { instance } = sceneOf("earth", [...points, [-120, 90], [5, -90]], shapes);
    assertQueries({ instance, members: [[0, 1, 2, 3, 4], [0, 1, 4], [6]] });
  });

  it("tell apart places that are too close for their unit vectors to differ", () => {
    const points = Array.from({ length: 400 }, (_, i) => [(i % 2 ? 1 : -1) * 1e-30, 0]);
    assertQueries(sceneOf("earth", points, [[[square(0, -1, 2)]]]));
  });

  for (const [space, scenes] of Object.entries({ flat: arbitraryOutlines, earth: arbitraryEarth })) {
    it(`agree with exact arithmetic in ${space} space`, () => {
      fc.assert(fc.property(scenes(400, 40), assertQueries), { seed: 21, numRuns: 24, endOnFailure: true });
    });

    it(`agree with it for long outlines with many holes and islands in ${space} space`, () => {
      const random = new Random(8);
      const snapped = (value) => Math.round(value * 100) / 100;
      const blob = (x, y, reach, corners) =>
        Array.from({ length: corners }, (_, i) => {
          const [angle, far] = [(2 * Math.PI * i) / corners, reach * (0.9 + 0.1 * random.next())];
          return [snapped(x + far * Math.cos(angle)), snapped(y + far * Math.sin(angle))];
        }).flat();
      const place = () => [snapped(175 + 10 * random.next()), snapped(60 + 10 * random.next())];
      const specks = () => Array.from({ length: 12 }, () => blob(...place(), 0.5, 6));
      const shapes = [178, 181].map((x) => [[blob(x, 65, 4, 300), ...specks()], ...specks().map((ring) => [ring])]);
      const corners = shapes.flat(2).map((ring) => ring.slice(0, 2));
      const points = [...Array.from({ length: 1200 }, place), ...corners];
      const written = points.map(([x, y]) => [space === "earth" && x > 180 ? snapped(x - 360) : x, y]);
      assertQueries(sceneOf(space, written, shapes));
    });

    for (const problem of ["hitting-set", "set-cover", "independent-set"]) {
      it(`give every algorithm a sound ${problem} in ${space} space`, async () => {
        const property = fc.asyncProperty(scenes(10, 10), fc.nat(3), async ({ instance, members }, spend) => {
          const budget = problem === "independent-set" || spend === 0 || spend === 3 ? undefined : spend;
          const posed = problemOf(instance, members, { problem, budget });
          const optimum = optimumOf(posed);
          for (const algorithm of ALGORITHMS) {
            if (refusal(instance, { problem, algorithm, budget })) continue;
            const result = await solve(instance, { problem, algorithm, budget });
            assertSound(posed, result, optimum);
            if (algorithm === "auto" || algorithm === "exact") assert.equal(result.bound, result.value);
          }
        });
        await fc.assert(property, { seed: 22, numRuns: 25 });
      });
    }
  }
});
