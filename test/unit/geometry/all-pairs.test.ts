import assert from "node:assert/strict";
import fc from "fast-check";
import { AllPairs } from "../../../server/src/geometry/tree/all-pairs";
import { ListedWeights } from "../../../server/src/geometry/tree/listed-weights";
import { RangeSpace } from "../../../server/src/geometry/range-space";
import { buildScene } from "../../../server/src/geometry/scene";
import { ShapeKind } from "../../../server/src/instance/instance";
import { Random } from "../../../server/src/numeric/random";
import { play } from "../../../server/src/solvers/paper/play";
import { preprocess } from "../../../server/src/solvers/paper/residual";
import { arbitraryScene, KINDS } from "../../support/exact-geometry";
import { randomInstance, spaceOf } from "../../support/solving";

/** Checks the count of each range, then scales by each and compares with a plain array. */
function assertListed({ allPairs, elements, ranges }, holds, random) {
  const plain = new Float64Array(elements.side.count);
  for (const id of elements.ids) plain[id] = random.below(4);
  const weights = new ListedWeights(elements, allPairs.leafListsIn(elements), plain);
  for (const range of ranges.ids) {
    const members = elements.ids.filter((id) => holds(range, id));
    assert.equal(allPairs.countsIn(elements)[range], members.length);
    for (const factor of [2, 0.5]) {
      weights.scale(range, factor);
      for (const id of members) plain[id] *= factor;
      assert.deepEqual(weights.toArray(), plain);
      assert.equal(
        weights.total,
        plain.reduce((sum, weight) => sum + weight, 0),
      );
    }
  }
}

describe("all pairs against a scan in exact arithmetic", () => {
  for (const dimension of [2, 3]) {
    for (const kinds of [...KINDS[dimension].map((kind) => [kind]), KINDS[dimension]]) {
      it(`${kinds.map((kind) => ShapeKind[kind]).join(", ")} in ${dimension}D, primal and dual, whole and in part`, () => {
        const property = fc.property(arbitraryScene(dimension, kinds, 260), fc.nat(), ({ instance, members }, seed) => {
          const { indexes, fileIndex } = buildScene(instance);
          const whole = new RangeSpace(indexes.points, indexes.shapes, "log", "log");
          const sets = members.map((points) => new Set(points));
          const holds = (shape, point) => sets[fileIndex.shapes[shape]].has(fileIndex.points[point]);
          const random = new Random(seed);
          const some = ({ ids }) => {
            const share = random.next() ** 2;
            return ids.filter(() => random.next() < share);
          };
          for (const space of [whole, whole.restricted(some(whole.elements), some(whole.ranges))]) {
            assertListed(space, holds, random);
            assertListed(space.dual(), (point, shape) => holds(shape, point), random);
          }
        });
        fc.assert(property, { seed: 23, numRuns: 5, endOnFailure: true });
      });
    }
  }
});

describe("a game", () => {
  const withRoomFor = ({ elements, ranges }, entries) =>
    new RangeSpace(elements, ranges, "log", "log", new AllPairs(elements, ranges, entries));
  const entriesOf = (space) =>
    [space.elements, space.ranges].map((index) =>
      space.allPairs.leafListsIn(index)?.spans.reduce((a, b) => Math.max(a, b)),
    );

  for (const [count, load, rounds] of [
    [4000, 12, 4000],
    [4000, 200, 4000],
    [200, 20, 40_000],
  ]) {
    it(`on ${count} ranges of ${load} is the same whether both sides are listed, one is, or none`, () => {
      const roomy = spaceOf(randomInstance(ShapeKind.Ball, count, load));
      const [fewer, more] = entriesOf(roomy).sort((a, b) => a - b);
      const spaces = [more, fewer, fewer - 1].map((entries) => withRoomFor(roomy, entries));
      assert.deepEqual(
        spaces.map((space) => entriesOf(space).filter(Boolean).length),
        [2, 1, 0],
      );
      const [listed, ...others] = spaces.map((space) => {
        const residual = preprocess(space, new Random(1), (1.4 * load) / count, count / load / 1.4);
        assert.ok(residual.taken.length > 0 && residual.ranges.length > 0);
        const { alice, bob, weights } = play(space, residual, rounds, new Random(2));
        return { alice, bob, weights: weights.map((side) => side.toArray()) };
      });
      for (const game of others) assert.deepEqual(game, listed);
    });
  }
});
