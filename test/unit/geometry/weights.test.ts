import assert from "node:assert/strict";
import fc from "fast-check";
import { GrowingSubset } from "../../../server/src/geometry/tree/growing-subset";
import { RangeSpace } from "../../../server/src/geometry/range-space";
import { buildScene } from "../../../server/src/geometry/scene";
import { ShapeKind } from "../../../server/src/instance/instance";
import { Random } from "../../../server/src/numeric/random";
import { arbitraryScene, KINDS } from "../../support/exact-geometry";
import { randomInstance, scan, spaceOf } from "../../support/solving";

const total = (weights, ids) => ids.reduce((sum, id) => sum + weights[id], 0);

/** Random operations on a weighted tree and on a plain array, which must agree. Weights stay exact in doubles. */
function exercise(space, ranges, random) {
  const { elements } = space;
  const plain = Array.from(elements.ids, () => random.below(4));
  const weights = space.weighElements(plain);
  const marks = new GrowingSubset(elements);
  const marked = new Set();
  const loads = plain.map(() => 0);
  const asked = [];
  for (let step = 0; step < 40 && ranges.length > 0 && plain.length > 0; step++) {
    const range = random.below(ranges.length);
    const members = ranges[range];
    const weight = total(plain, members);
    const operations = [
      () => assert.equal(weights.weightOf(range), weight),
      () => assert.equal(elements.count(range), members.length),
      () => assert.ok(members.length === 0 ? elements.findAny(range) < 0 : members.includes(elements.findAny(range))),
      () => assert.ok(weights.weightAtMost(range, random.below(6)) >= weight),
      () => assert.ok(weights.reaches(range, weight, weight) && !weights.reaches(range, weight + 1e-6, weight + 1e-6)),
      () => {
        const low = random.next() * 2 * weight;
        assert.ok(weights.reaches(range, low, 2 * low) ? weight >= low : weight < 2 * low);
      },
      () => {
        const drawn = new Int32Array(4);
        assert.equal(weights.sampleIn(range, random, drawn), weight > 0);
        if (weight > 0) assert.ok(drawn.every((id) => members.includes(id) && plain[id] > 0));
        if (weight > 0) assert.ok(plain[weights.sample(random)] > 0);
      },
      () => {
        const id = random.below(plain.length);
        marks.add(id);
        marked.add(id);
        assert.equal(
          marks.meets(range),
          members.some((member) => marked.has(member)),
        );
      },
    ];
    operations[random.below(operations.length)]();
    const factor = [2, 2, 2, 0.5, 0.5, 0.5, 1, 1, 0][random.below(9)];
    if (random.below(3) === 0) weights.update(range, (_, old) => old * factor);
    else weights.scale(range, factor);
    for (const id of members) [plain[id], loads[id]] = [plain[id] * factor, loads[id] + step];
    asked.push(range);
    assert.equal(weights.total, total(plain, [...plain.keys()]));
  }
  assert.deepEqual([...weights.toArray()], plain);
  assert.deepEqual([...elements.loads(Int32Array.from(asked), Float64Array.from(asked.keys()))], loads);
}

describe("weighted queries against a scan in exact arithmetic", () => {
  for (const dimension of [2, 3]) {
    for (const kinds of [...KINDS[dimension].map((kind) => [kind]), KINDS[dimension]]) {
      it(`${kinds.map((kind) => ShapeKind[kind]).join(", ")} in ${dimension}D, primal and dual`, () => {
        const property = fc.property(arbitraryScene(dimension, kinds, 260), fc.nat(), ({ instance, members }, seed) => {
          const { indexes, fileIndex } = buildScene(instance);
          const space = new RangeSpace(indexes.points, indexes.shapes, "log", "log");
          const [points, shapes] = [[...indexes.points.ids], [...indexes.shapes.ids]];
          const holds = (shape, point) => members[fileIndex.shapes[shape]].includes(fileIndex.points[point]);
          const random = new Random(seed);
          exercise(
            space,
            shapes.map((shape) => points.filter((point) => holds(shape, point))),
            random,
          );
          exercise(
            space.dual(),
            points.map((point) => shapes.filter((shape) => holds(shape, point))),
            random,
          );
        });
        fc.assert(property, { seed: 17, numRuns: 6, endOnFailure: true });
      });
    }
  }

  it("draws in proportion to weight", () => {
    const space = spaceOf(randomInstance(ShapeKind.Ball, 400, 120));
    const weights = space.weighElements();
    for (const range of [0, 1, 40]) weights.scale(range, 4);
    const [members, byId, random] = [scan(space)[20], weights.toArray(), new Random(1)];
    const heavy = [...byId.keys()].filter((id) => byId[id] > 1);
    const drawn = new Int32Array(20_000);
    const shareOfHeavy = () => drawn.filter((id) => byId[id] > 1).length / drawn.length;
    weights.sampleIn(20, random, drawn);
    assert.ok(
      Math.abs(
        shareOfHeavy() -
          total(
            byId,
            members.filter((id) => byId[id] > 1),
          ) /
            total(byId, members),
      ) < 0.015,
    );
    drawn.forEach((_, i) => (drawn[i] = weights.sample(random)));
    assert.ok(Math.abs(shareOfHeavy() - total(byId, heavy) / weights.total) < 0.015);
  });
});
