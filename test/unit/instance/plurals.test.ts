import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { cosLatitude, plusHalf } from "../../../server/src/numeric/arithmetic";
import { EARTH_RADIUS_METRES } from "../../../server/src/spaces/earth";
import { assertDiagnostic, loadClean, namesOf } from "../../support/loading";

const every = (values, stride, offset) => [...values].filter((_, i) => i % stride === offset);
const centres = ({ shapes }) => [...shapes.parameters].filter((_, i) => i % 3 < 2);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const BOX = "in (0, 0) (10, 10)";

describe("what is drawn at random", () => {
  // Users' files depend on these. A change here changes their instances.
  const GOLDEN = [
    [`points random 1000 ${BOX} cost 2..5 demand 1..3 weight 0..1`, "91d032f6e417c35a"],
    [`disks random 1000 ${BOX} seed 7 radius 0.5..2`, "32e2ed4afe1f8aba"],
    ["boxes random 1000 in (0, 0, -1) (1e6, 1, 1) size (1..2, 3, 0..0.1)", "ae7539a0c21b47d9"],
    [`triangles grid 0.5 ${BOX} radius 1..2`, "9dcb7d5d9c556568"],
    ["point (1, 2) cost 1..9\npoint (3, 4)\nrects around points size (1..2, 1..2)", "9bb00afc78e969e5"],
    ["space earth\ndisks random 1000 in (10S, 170E) (80N, 170W) radius 500m..2km", "de75bdd3116a2269"],
    ["space earth\npoints grid 50km in (50N, 5W) (55N, 2E)", "f1857f273cf9f440"],
  ];
  for (const [text, digest] of GOLDEN) {
    it(`never changes: ${JSON.stringify(text)}`, () => {
      const { points, shapes } = loadClean(text);
      const numbers = [points.coordinates, points.cost, points.demand, points.weight, shapes.parameters].join(";");
      assert.equal(createHash("sha256").update(numbers).digest("hex").slice(0, 16), digest);
    });
  }

  it("ignores spelling, position, the group, the size and the attributes", () => {
    const expected = centres(loadClean(`disks random 20 ${BOX} radius 1`));
    for (const text of [
      "point (1, 1)\n\nDISKS  Random 2e1 in(10,0.0)(0,10) seed 1 radius 1",
      `disks sites random 20 ${BOX} radius 2..3 cost 1..2`,
    ]) {
      assert.deepEqual(centres(loadClean(text)), expected);
    }
  });

  it("differs by kind and by seed", () => {
    const instance = loadClean(
      `points random 20 ${BOX}\ndisks random 20 ${BOX} radius 1\ndisks random 20 ${BOX} seed 2 radius 1`,
    );
    assert.equal(new Set([...instance.points.coordinates, ...centres(instance)]).size, 120);
  });

  it("warns of two statements that draw the same positions", () => {
    const first = `points a random 5 ${BOX}\n`;
    assertDiagnostic(`${first}‹points› b random 5 ${BOX}`, "same-positions", {
      fixed: [`${first}points b random 5 ${BOX} seed 2`],
    });
  });

  it("is uniform within its range, and whole for a demand", () => {
    const { shapes } = loadClean(`disks random 6000 ${BOX} radius 2..5 cost 2..5 demand 1..3`);
    const radii = every(shapes.parameters, 3, 2);
    for (const [values, low, high] of [
      [radii, 2, 5],
      [[...shapes.cost], 2, 5],
      [every(shapes.parameters, 3, 0), 0, 10],
      [[...shapes.demand], 1, 3],
    ]) {
      assert.ok(values.every((value) => value >= low && value <= high));
      assert.ok(Math.abs(mean(values) - (low + high) / 2) < 0.02 * (high - low));
    }
    assert.deepEqual(new Set(shapes.demand), new Set([1, 2, 3]));
    assert.ok(Math.abs(mean(radii.map((radius, i) => (radius - 3.5) * (shapes.cost[i] - 3.5)))) < 0.04);
  });

  it("is uniform by area on the earth, and crosses the date line", () => {
    const { coordinates } = loadClean("space earth\npoints random 6000 in (0N, 170E) (90N, 170W)").points;
    assert.ok(every(coordinates, 2, 0).every((longitude) => Math.abs(longitude) >= 170 && Math.abs(longitude) <= 180));
    assert.ok(Math.abs(mean(every(coordinates, 2, 1).map((latitude) => +(latitude < 30))) - 0.5) < 0.02);
  });

  it("makes equilateral triangles, turned every way", () => {
    const { parameters } = loadClean("triangles random 2000 in (0, 0) (0, 0) radius 2").shapes;
    for (let at = 0; at < parameters.length; at += 2) {
      const next = at % 6 === 4 ? at - 4 : at + 2;
      assert.ok(Math.abs(Math.hypot(parameters[at], parameters[at + 1]) - 2) < 1e-12);
      assert.ok(
        Math.abs(
          Math.hypot(parameters[at] - parameters[next], parameters[at + 1] - parameters[next + 1]) - Math.sqrt(12),
        ) < 1e-12,
      );
    }
    assert.ok(Math.hypot(mean(every(parameters, 6, 0)), mean(every(parameters, 6, 1))) < 0.1);
  });
});

describe("grid", () => {
  it("steps in decimal, and includes the far edge", () => {
    const { points } = loadClean("points grid 0.1 in (-0.3, 0) (0.7, 0.15)");
    const row = [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7];
    assert.deepEqual(
      [...points.coordinates],
      [0, 0.1].flatMap((y) => row.flatMap((x) => [x, y])),
    );
    assert.deepEqual(
      every(loadClean("points grid 1e-30 in (1e-30, 0) (3e-30, 0)").points.coordinates, 2, 0),
      [1e-30, 2e-30, 3e-30],
    );
    assert.equal(loadClean("points grid 1 in (0, 0, 0) (1, 2, 3)").points.count, 24);
  });

  it("takes degrees or a length on the earth", () => {
    assert.deepEqual(
      every(loadClean("space earth\npoints grid 0.1 in (0N, 179.9E) (0N, 179.8W)").points.coordinates, 2, 0),
      [179.9, 180, -179.9, -179.8],
    );
    const { coordinates } = loadClean("space earth\npoints grid 1km in (60N, 0E) (60.01N, 0.02E)").points;
    const degrees = (1000 / EARTH_RADIUS_METRES / Math.PI) * 180;
    assert.equal(coordinates.length, 8);
    assert.ok(Math.abs(coordinates[2] - 2 * degrees) < 1e-11 && Math.abs(coordinates[5] - 60 - degrees) < 1e-11);
    assertDiagnostic("space earth\npoints grid ‹500› in (0N, 0E) (1N, 1E)", "missing-unit");
  });
});

describe("around", () => {
  const files = { "a.csv": "name,x,y,reach\np,1,1,0.5\nq,2,2,7\n" };

  it("takes every point with its name, and keeps items in file order", () => {
    const text =
      'disk first (9, 9) radius 9\ndisks g around points radius 1 cost 3\ndisk last (8, 8) radius 8 weight 2\npoint a (0, 0)\npoints from "a.csv"\npoint (3, 3)';
    const { points, shapes, batches } = loadClean(text, files);
    assert.deepEqual(namesOf(points), ["a", "p", "q", undefined]);
    assert.deepEqual(namesOf(shapes), ["first", "a", "p", "q", undefined, "last"]);
    assert.deepEqual(every(shapes.parameters, 3, 0), [9, 0, 1, 2, 3, 8]);
    assert.deepEqual([shapes.cost, shapes.weight, shapes.lines, shapes.offsets].map(String), [
      "1,3,3,3,3,1",
      "1,1,1,1,1,2",
      "0,1,1,1,1,2",
      "0,3,6,9,12,15,18",
    ]);
    assert.deepEqual(
      batches.map(({ side, first, count, group }) => [side, first, count, group]),
      [
        ["shapes", 1, 4, "g"],
        ["points", 1, 2, undefined],
      ],
    );
  });

  it("reads a column from the file that the points came from", () => {
    const { shapes, batches } = loadClean(
      'disks around homes radius column reach\npoint (0, 0)\npoints homes from "a.csv"',
      files,
    );
    assert.deepEqual([...shapes.parameters], [1, 1, 0.5, 2, 2, 7]);
    assert.deepEqual([batches[0].data.path, batches[0].data.lines], ["a.csv", Uint32Array.of(1, 2)]);
  });

  it("puts the edges of a rectangle where decimal arithmetic does", () => {
    assert.deepEqual(
      [...loadClean("point (0.3, 0.1)\nrects around points size (0.2, 0.4)").shapes.parameters],
      [0.2, -0.1, 0.4, 0.3],
    );
  });
});

describe("arithmetic", () => {
  it("adds half a length exactly", () => {
    const digits = fc.integer({ min: -1e9, max: 1e9 });
    const property = fc.property(digits, digits, fc.integer({ min: -30, max: 20 }), (a, b, exponent) => {
      assert.equal(
        plusHalf(Number(`${a}e${exponent}`), Number(`${b}e${exponent}`)),
        Number(`${10 * a + 5 * b}e${exponent - 1}`),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it("has a cosine as good as the engine's", () => {
    for (let degrees = -90; degrees <= 90; degrees += 0.25)
      assert.ok(Math.abs(cosLatitude(degrees) - Math.cos((degrees * Math.PI) / 180)) < 1e-15);
  });
});
