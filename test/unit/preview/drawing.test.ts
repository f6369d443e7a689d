import assert from "node:assert/strict";
import fc from "fast-check";
import { Depths, Thinning } from "../../../server/src/drawing/2d/density";
import { fittedCamera, outlineOf, pointOnScreen } from "../../../server/src/drawing/2d/projection";
import { Basemap } from "../../../server/src/drawing/earth/basemap";
import { chartFor } from "../../../server/src/drawing/earth/chart";
import { EarthProjection } from "../../../server/src/drawing/earth/earth-projection";
import { signedDistance } from "../../../server/src/drawing/outlines";
import { finish } from "../../../server/src/drawing/pen";
import { PlaneProjection } from "../../../server/src/drawing/plane/plane-projection";
import { ticksBetween } from "../../../server/src/drawing/ticks";
import { Incidence } from "../../../server/src/geometry/incidence";
import { ShapeKind } from "../../../server/src/instance/instance";
import { instanceOf } from "../../support/exact-geometry";
import { arbitraryEarth, multipolygon } from "../../support/exact-outlines";

const STAGE = { width: 600, height: 400 };

/** Every point in sight that is clearly inside or outside an outline must be so in the exact geometry. */
function assertFaithful(projection, camera) {
  const incidence = new Incidence(projection.scene);
  for (let shape = 0; shape < projection.scene.shapes.count; shape++) {
    const outline = outlineOf(projection, shape, camera);
    for (let point = 0; point < projection.scene.points.count; point++) {
      const [x, y] = pointOnScreen(projection, point, camera);
      const distance = outline ? signedDistance(outline, x, y) : Infinity;
      if (x < 0 || y < 0 || x > camera.width || y > camera.height || Math.abs(distance) < 1.1) continue;
      assert.equal(distance < 0, incidence.contains(shape, point), `shape ${shape}, point ${point}`);
      const [minX, minY, maxX, maxY] = projection.boxes.subarray(4 * shape);
      const [px, py] = projection.points.subarray(2 * point);
      assert.ok(distance > 0 || (px >= minX && px <= maxX && py >= minY && py <= maxY), "inside its box");
    }
  }
}

function zoomedOnFirstPoint(projection, power) {
  const camera = fittedCamera(projection, STAGE);
  return camera.zoomed(10 ** power, ...pointOnScreen(projection, 0, camera), 0);
}

describe("outlines", () => {
  const number = fc.integer({ min: -100, max: 100 }).map((value) => value / 10);
  const numbers = (length) => fc.array(number, { minLength: length, maxLength: length });
  const shape = fc.oneof(
    numbers(3).map(([x, y, r]) => ({ kind: ShapeKind.Ball, numbers: [x, y, Math.abs(r)] })),
    numbers(4).map(([x, y, w, h]) => ({ kind: ShapeKind.Box, numbers: [x, y, x + Math.abs(w), y + Math.abs(h)] })),
    numbers(3).map(([a, b, d]) => ({ kind: ShapeKind.Halfspace, numbers: [a || 1, b, d] })),
    numbers(6).map((corners) => ({ kind: ShapeKind.Triangle, numbers: corners })),
    numbers(2).map((at) => ({
      kind: ShapeKind.Polygon,
      numbers: [0, 0, 9, 0, 2, 2, 0, 9].map((v, i) => v + at[i % 2]),
    })),
  );

  it("hold the points that their shapes hold, at any zoom", () => {
    const points = fc.array(numbers(2), { minLength: 20, maxLength: 30 });
    fc.assert(
      fc.property(points, fc.array(shape), fc.nat(8), (points, shapes, power) => {
        const projection = new PlaneProjection(instanceOf(points, shapes));
        assertFaithful(projection, zoomedOnFirstPoint(projection, power));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("keep the rim of a disk in place when it is a billion pixels wide", () => {
    const points = [
      [0.6, 0.8],
      [0.6, 0.80000002],
      [0.6, 0.79999998],
      [0.60000005, 0.8],
    ];
    const projection = new PlaneProjection(instanceOf(points, [{ kind: ShapeKind.Ball, numbers: [0, 0, 1] }]));
    const camera = zoomedOnFirstPoint(projection, 7);
    assert.ok(
      Math.abs(signedDistance(outlineOf(projection, 0, camera), ...pointOnScreen(projection, 0, camera))) < 0.01,
    );
    assertFaithful(projection, camera);
  });

  it("do so on the earth, across the date line and the poles and beyond a hemisphere", () => {
    const kinds = new Set();
    const offset = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
    const offsets = fc.array(fc.tuple(offset, offset, offset), { minLength: 40, maxLength: 40 });
    const centre = fc.constantFrom([180, 0], [10, 89], [-70, -45], [0, 0]);
    fc.assert(
      fc.property(
        centre,
        fc.constantFrom(0.01, 3, 40, 180),
        offsets,
        fc.nat(1),
        ([east, north], spread, offsets, power) => {
          const places = offsets.map(([a, b, c]) => [
            east + a * spread,
            Math.max(-90, Math.min(90, north + (b * spread) / 2)),
            Math.abs(c) * spread * 115_000,
          ]);
          const disks = places.slice(32).map((numbers) => ({ kind: ShapeKind.Ball, numbers }));
          const scene = {
            ...instanceOf(
              places.slice(0, 32).map((place) => place.slice(0, 2)),
              disks,
            ),
            space: "earth",
          };
          const projection = new EarthProjection(scene, new Basemap(chartFor(scene), () => undefined));
          kinds.add(projection.chart.kind);
          assertFaithful(projection, zoomedOnFirstPoint(projection, power));
        },
      ),
      { seed: 1, numRuns: 150 },
    );
    assert.equal(kinds.size, 2);
  });
});

describe("outlines with holes and parts", () => {
  const square = (x, y, side) => [x, y, x + side, y, x + side, y + side, x, y + side];
  const onEarth = (scene) => new EarthProjection(scene, new Basemap(chartFor(scene), () => undefined));

  for (const space of ["flat", "earth"]) {
    it(`hold what the geometry holds in ${space} space, at any zoom`, () => {
      const scenes = arbitraryEarth(60, 4).filter(({ instance }) => instance.points.count > 0);
      const property = fc.property(scenes, fc.nat(2), ({ instance }, power) => {
        // Off the grid, on whose lines a ring without area would hold what no picture shows.
        const coordinates = instance.points.coordinates.map((value, i) => (i % 2 ? value * (1 - 1e-9) : value + 1e-8));
        const scene = { ...instance, space, points: { ...instance.points, coordinates } };
        const projection = space === "flat" ? new PlaneProjection(scene) : onEarth(scene);
        assertFaithful(projection, zoomedOnFirstPoint(projection, power));
      });
      fc.assert(property, { seed: 4, numRuns: 60, endOnFailure: true });
    });
  }

  const scene = instanceOf([], [multipolygon([[square(20, 0, 2)], [square(0, 0, 10), square(2, 2, 7)]])]);

  it("are marked inside their largest part, and not in its hole", () => {
    const projection = new PlaneProjection(scene);
    assert.deepEqual(projection.centre(0, fittedCamera(projection, STAGE)), [1, 5]);
  });

  it("are shaded without their holes, whichever way those wind", () => {
    const projection = new PlaneProjection(scene);
    const camera = fittedCamera(projection, STAGE);
    const depths = new Depths(STAGE.width, STAGE.height);
    depths.addOutline(outlineOf(projection, 0, camera), 1);
    finish(depths.sum());
    const depthAt = (x, y) => depths.row(Math.round(camera.screenY(y)))[Math.round(camera.screenX(x))];
    assert.deepEqual(
      [depthAt(1, 5), depthAt(5, 5), depthAt(15, 1), depthAt(21, 1)].map((depth) => Math.round(depth) + 0),
      [1, 0, 0, 1],
    );
  });

  it("get a regional chart when their parts lie on both sides of the date line", () => {
    const islands = multipolygon([[square(175, 50, 5)], [square(-180, 50, 9)]]);
    const { kind, centre } = chartFor({ ...instanceOf([], [islands]), space: "earth" });
    assert.ok(kind === "region" && Math.abs(centre[0]) > 175);
  });
});

describe("shading by density", () => {
  const total = (depths) => {
    finish(depths.sum());
    return Array.from({ length: depths.height }, (_, row) => depths.row(row).reduce((a, b) => a + b)).reduce(
      (a, b) => a + b,
    );
  };

  it("covers each outline's area, whichever way it winds, and spares holes", () => {
    const cases = [
      [{ x: 50, y: 50, radius: 30 }, Math.PI * 900],
      [{ x: 0, y: 0, radius: 40 }, Math.PI * 400],
      [{ rings: [[10, 10, 90, 10, 10, 50]] }, 1600],
      [{ rings: [[10, 50, 90, 10, 10, 10]] }, 1600],
      [
        {
          rings: [
            [0, 0, 60, 0, 60, 60, 0, 60],
            [10, 10, 10, 30, 30, 30, 30, 10],
          ],
        },
        3200,
      ],
    ];
    for (const [outline, area] of cases) {
      const depths = new Depths(100, 100);
      depths.addOutline(outline, 1);
      assert.ok(Math.abs(total(depths) / area - 1) < 0.005, JSON.stringify(outline));
    }
  });

  it("thins a crowd without changing its weight or losing an outlier", () => {
    const thinning = new Thinning(STAGE, 100);
    const weights = Array.from({ length: 10_000 }, () => thinning.weightOf(10, 10, 60, 60)).filter(Boolean);
    assert.equal(weights.length, 101);
    assert.equal(
      weights.reduce((a, b) => a + b),
      10_001,
    );
    assert.equal(thinning.weightOf(300, 300, 350, 350), 1);
    assert.equal(thinning.weightOf(-400, -400, 470, 470), 1);
  });
});

describe("axes", () => {
  it("have labels that tell their ticks apart at any scale", () => {
    const labels = (low, high) => ticksBetween(low, high, 2).map(({ label }) => label);
    assert.deepEqual(labels(-0.1, 0.1), ["−0.1", "0.0", "0.1"]);
    assert.deepEqual(labels(0, 2e-9), ["0", "1e−9", "2e−9"]);
    assert.deepEqual(labels(1e12, 3e12), ["1e12", "2e12", "3e12"]);
    assert.deepEqual(labels(1e12, 1e12 + 2), ["1,000,000,000,000", "1,000,000,000,001", "1,000,000,000,002"]);
  });
});
