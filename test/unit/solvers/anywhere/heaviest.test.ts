import assert from "node:assert/strict";
import fc from "fast-check";
import { upTo } from "../../../../server/src/numeric/lists";
import { smallestCircle } from "../../../../server/src/solvers/anywhere/circle";
import { heaviest } from "../../../../server/src/solvers/anywhere/heaviest";
import { fitWeights } from "../../../../server/src/solvers/anywhere/heavy-sets";
import { diskPlacer } from "../../../../server/src/solvers/anywhere/placer";
import { loadClean } from "../../../support/loading";

const PLANE = { space: "flat", dimension: 2 };
const EARTH = { space: "earth", dimension: 2 };
const EVERYWHERE = { outside: [] };
const never = () => false;
const ring = (...corners) => ({ outline: Float64Array.of(corners.length / 2, 1, ...corners) });
const lattice = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 5 })), {
  minLength: 1,
  maxLength: 14,
});

/** The same lattice in the plane, across the date line and round a pole, each with a zone and without. */
const SETTINGS = [
  { tag: PLANE, at: (x, y) => [x, y], unit: 1 },
  { tag: EARTH, at: (x, y) => [x > 3 ? x - 183 : x + 177, y - 3], unit: 111_195 },
  { tag: EARTH, at: (x, y) => [60 * x - 180, 84 + y], unit: 111_195 },
];

describe("the heaviest position", () => {
  it("is never above its estimate, nor above the limit that weights were fitted to", () => {
    const radii = fc.constantFrom(0.5, 1, 1.5, 2.5, 70, 120);
    fc.assert(
      fc.property(lattice, radii, fc.constantFrom(...SETTINGS), fc.boolean(), (points, radius, setting, isZoned) => {
        const { tag, at, unit } = setting;
        const regions = [ring(...at(0, 0), ...at(3, 1), ...at(1, 5))];
        const zone = isZoned ? (points.length % 2 ? { inside: 0, outside: [] } : { outside: [0] }) : EVERYWHERE;
        const coordinates = Float64Array.from(points.flatMap(([x, y]) => at(x, y)));
        const placer = diskPlacer({ ...tag, regions }, coordinates, radius * unit, zone);
        const weights = Float64Array.from(points, (point) => point[2]);
        const fitted = weights.slice();
        assert.ok(fitWeights(placer, fitted, 3, never));
        const found = heaviest(placer, upTo(points.length), weights, { splits: 300 });
        const weightAt = (position, of) => placer.targets.at(position).reduce((sum, id) => sum + of[id], 0);
        if (found.position) assert.equal(weightAt(found.position, weights), found.weight);
        if (found.position) assert.ok(placer.allows(found.position));
        for (let x = 0; x <= 6; x += 0.25) {
          for (let y = 0; y <= 6; y += 0.25) {
            if (!placer.allows(at(x, y))) continue;
            assert.ok(weightAt(at(x, y), weights) <= found.upper);
            assert.ok(weightAt(at(x, y), fitted) <= 3);
          }
        }
      }),
    );
  });
});

describe("a centre for points", () => {
  const centreOf = (coordinates, radius, tag = PLANE) =>
    diskPlacer(tag, Float64Array.from(coordinates), radius, EVERYWHERE).positionFor(upTo(coordinates.length / 2));

  it("is the only one that a tie allows", () => {
    assert.deepEqual(centreOf([0.1, 0.7, 0.4, 1.1], 0.25), [0.25, 0.9]);
    assert.deepEqual(centreOf([8, 5, 2, 13, 1, 6], 5), [5, 9]);
    assert.deepEqual(centreOf([0, 0, 6e200, 8e200], 5e200), [3e200, 4e200]);
    assert.equal(centreOf([0.1, 0.7, 0.4, 1.1], 0.249999999999), undefined);
  });

  it("is short, also across the date line", () => {
    assert.deepEqual(centreOf([0.123456, 0.98765, 1.87654, 1.04321], 4), [1, 1]);
    const { points } = loadClean("space earth\npoint (10.001N, 179.99E)\npoint (9.999N, 179.97W)");
    assert.deepEqual(centreOf(points.coordinates, 3000, EARTH), [-179.99, 10]);
  });

  it("starts from a circle that no other through lattice centres beats", () => {
    fc.assert(
      fc.property(lattice, (points) => {
        const { targets } = diskPlacer(PLANE, Float64Array.from(points.flatMap(([x, y]) => [x, y])), 1, EVERYWHERE);
        const { chord } = smallestCircle(targets.ground, targets.vectors, upTo(points.length));
        for (let x = 0; x <= 6; x += 0.25)
          for (let y = 0; y <= 6; y += 0.25)
            assert.ok(chord <= Math.max(...points.map(([a, b]) => Math.hypot(a - x, b - y))) + 1e-12);
      }),
    );
  });
});
