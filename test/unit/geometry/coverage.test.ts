import assert from "node:assert/strict";
import { Role } from "../../../server/src/geometry/coverage/borders";
import { Coverage } from "../../../server/src/geometry/coverage/coverage";
import { Random } from "../../../server/src/numeric/random";
import { EARTH, EARTH_RADIUS_METRES } from "../../../server/src/spaces/earth";
import {
  areaInstance,
  depthIn,
  disk,
  drawScene,
  halfplane,
  isInZone,
  polygon,
  probesOf,
  rect,
} from "../../support/coverage-referee";
import { scaledRuns } from "../../support/property-runs.cjs";

function coverageOf(regions, shapes, more = {}, spares = undefined) {
  const instance = areaInstance(regions, [...shapes, ...(spares ?? [])], more);
  const coverage = new Coverage(instance, instance.areas[0]);
  coverage.hasSpares = spares !== undefined;
  for (let i = 0; i < instance.shapes.count; i++)
    coverage.addShape(i < shapes.length ? Role.Cover : Role.Spare, instance.shapes, i);
  return coverage;
}

const isCovered = (...scene) => coverageOf(...scene).holes(1, { most: 1 }).length === 0;
const assertNear = (value, wanted, share) =>
  assert.ok(Math.abs(value - wanted) <= share * wanted, `${value} is not ${wanted}`);
const ON_EARTH = { space: "earth" };

describe("coverage in the plane", () => {
  const corners = (radius) => [disk(0, 0, 0.5), disk(0.6, 0, 0.5), disk(0, 0.8, radius), disk(0.6, 0.8, radius)];

  it("finds no hole where four rims meet, and finds a pinhole however small", () => {
    assert.ok(isCovered([rect(0, 0, 0.6, 0.8)], corners(0.5)));
    for (const radius of [0.499999, 0.499999999999, 0.49999999999999994]) {
      const openings = coverageOf([rect(0, 0, 0.6, 0.8)], corners(radius)).openings(1);
      assert.equal(openings.length, 1);
      assert.ok(Math.hypot(openings[0].at[0] - 0.3, openings[0].at[1] - 0.4) < 1e-5 && openings[0].size < 1e-11);
    }
  });

  it("tells shapes that abut from shapes with a crack between them", () => {
    const square = [rect(0, 0, 1, 1)];
    assert.ok(isCovered(square, [rect(0, 0, 0.3, 1), rect(0.3, 0, 1, 1)]));
    assert.ok(!isCovered(square, [rect(0, 0, 0.3, 1), rect(0.30000000000000004, 0, 1, 1)]));
    assert.ok(isCovered(square, [halfplane(0.1, 0.2, 0.15), halfplane(-0.3, -0.6, -0.45)]));
    assert.ok(!isCovered(square, [halfplane(0.1, 0.2, 0.15), halfplane(-0.3, -0.6, -0.45000000000000007)]));
    assert.ok(isCovered(square, [polygon(0, 0, 1, 0, 1, 1), polygon(0, 0, 0.1, 0.1, 0.7, 0.7, 1, 1, 0, 1)]));
  });

  it("is exact at any scale", () => {
    for (const power of [-200, -20, 20, 200]) {
      const at = (value) => Number(`${value}e${power}`);
      assert.ok(isCovered([rect(0, 0, at(6), at(8))], [disk(at(3), at(4), at(5))]));
      assert.ok(!isCovered([rect(0, 0, at(6), at(8))], [disk(at(3), at(4), at(4.9999999))]));
    }
  });

  it("measures each opening, with its islands", () => {
    const packed = [0, 2, 4].flatMap((x) => [0, 2].map((y) => disk(x, y, 1)));
    const between = coverageOf([rect(0, 0, 4, 2)], packed).openings(1);
    assert.equal(between.length, 2);
    for (const { size } of between) assertNear(size, 4 - Math.PI, 1e-5);
    const [around] = coverageOf([rect(0, 0, 9, 9), rect(1, 1, 2, 2)], [disk(5, 5, 2)]).openings(1);
    assert.equal(around.rings.length, 3);
    assertNear(around.size, 80 - 4 * Math.PI, 1e-5);
  });

  it("agrees with the referee and with sampling on scenes full of ties", () => {
    const verdicts = [0, 0];
    for (let seed = 0; seed < scaledRuns(60); seed++) {
      const random = new Random(seed);
      const { regions, shapes } = drawScene(random, 2 + random.below(9));
      const [demand, covers] = [1 + ((seed % 3) >> 1), seed % 4 === 0 ? shapes.length - 2 : shapes.length];
      const isShort = (holders) =>
        holders.filter((i) => i < covers).length < demand &&
        (covers === shapes.length || holders.some((i) => i >= covers));
      const isShortAt = (x, y) =>
        isInZone(regions, x, y, 0) && isShort(shapes.flatMap((shape, i) => (depthIn(shape, x, y) >= 0 ? [i] : [])));
      const coverage = coverageOf(
        regions,
        shapes.slice(0, covers),
        {},
        covers < shapes.length ? shapes.slice(covers) : undefined,
      );
      const holes = coverage.holes(demand, { spacing: 1 });
      assert.equal(
        holes.length > 0,
        probesOf(regions, shapes).some(({ holders }) => isShort(holders)),
        `seed ${seed}`,
      );
      for (const { at, isWitnessed } of holes) assert.ok(!isWitnessed || isShortAt(...at), `seed ${seed}`);
      verdicts[+(holes.length > 0)]++;
      let sampled = 0;
      for (let i = 1; i <= 4000; i++)
        sampled += +isShortAt(9 * ((i * 0.6180339887) % 1) - 1, (9 * i) / 4000 - 1) * (81 / 4000);
      const size = coverage.openings(demand).reduce((sum, opening) => sum + opening.size, 0);
      assert.ok(Math.abs(size - sampled) < 0.35, `seed ${seed}: ${size} against ${sampled}`);
    }
    assert.ok(Math.min(...verdicts) > 0);
  });

  it("finds the one missing disk among 2,500 that only just cover", () => {
    const disks = Array.from({ length: 2500 }, (_, i) => disk(6 * (i % 50), 8 * Math.floor(i / 50), 5));
    const openings = coverageOf([rect(0, 0, 294, 392)], disks.toSpliced(1275, 1)).openings(1);
    assert.equal(openings.length, 1);
    assert.ok(Math.hypot(openings[0].at[0] - 150, openings[0].at[1] - 200) < 5);
  });
});

describe("coverage on the earth", () => {
  it("judges a rim to a millionth of its radius, across the date line and at a pole", () => {
    for (const [region, centre, farthest] of [
      [rect(179, 10, 181, 11), [-180, 10.5], [179, 10]],
      [rect(-83.1, 42.3, -83.09, 42.31), [-83.09, 42.31], [-83.1, 42.3]],
      [rect(-180, 80, 180, 90), [0, 89], [180, 80]],
    ]) {
      const radius = EARTH.distance(centre, 0, farthest, 0);
      assert.ok(isCovered([region], [disk(...centre, radius * (1 + 1e-9))], ON_EARTH));
      assert.ok(!isCovered([region], [disk(...centre, radius * (1 - 3e-6))], ON_EARTH));
    }
  });

  it("joins polygons across the date line, and is not slowed by a spare that equals a cover", () => {
    assert.ok(isCovered([rect(170, 0, 190, 5)], [rect(170, 0, 180, 5), rect(-180, 0, -170, 5)], ON_EARTH));
    assert.ok(isCovered([rect(0, 0, 1, 1)], [disk(0.5, 0.5, 9000)], ON_EARTH, [disk(0.5, 0.5, 9000)]));
  });

  it("measures in square metres", () => {
    const openings = coverageOf([rect(10, 50, 11, 51)], [disk(10.5, 50.5, 20_000)], ON_EARTH).openings(1);
    const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
    assert.equal(openings.length, 1);
    assertNear(
      openings[0].size,
      EARTH_RADIUS_METRES ** 2 * (Math.PI / 180) * (sine(51) - sine(50)) - Math.PI * 4e8,
      1e-4,
    );
  });
});
