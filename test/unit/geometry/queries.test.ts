import assert from "node:assert/strict";
import fc from "fast-check";
import { Incidence } from "../../../server/src/geometry/incidence";
import { ShapeKind } from "../../../server/src/instance/instance";
import { Random } from "../../../server/src/numeric/random";
import { EARTH_RADIUS_METRES } from "../../../server/src/spaces/earth";
import { arbitraryScene, exactlyContains, instanceOf, KINDS } from "../../support/exact-geometry";

function assertQueries(instance, members) {
  const incidence = new Incidence(instance);
  members.forEach((points, shape) => assert.deepEqual([...incidence.meeting("shapes", shape)], points));
  for (let point = 0; point < instance.points.count; point++) {
    const shapes = members.flatMap((points, shape) => (points.includes(point) ? [shape] : []));
    assert.deepEqual([...incidence.meeting("points", point)], shapes);
  }
}

describe("tree queries against exact arithmetic", () => {
  for (const dimension of [2, 3]) {
    for (const kinds of [...KINDS[dimension].map((kind) => [kind]), KINDS[dimension]]) {
      it(`${kinds.map((kind) => ShapeKind[kind]).join(", ")} in ${dimension}D`, () => {
        const property = fc.property(arbitraryScene(dimension, kinds, 250), (scene) => {
          assertQueries(scene.instance, scene.members);
        });
        fc.assert(property, { seed: 7, numRuns: 14, endOnFailure: true });
      });
    }
  }

  it("holds for full-length decimals on one circle, cut by its own chords", () => {
    const random = new Random(3);
    const points = Array.from({ length: 150 }, () => random.next() * 7).map((t) => [5 + Math.cos(t), Math.sin(t)]);
    const shapes = points.slice(0, 40).flatMap(([x, y], i) => [
      { kind: ShapeKind.Halfspace, numbers: [5 - x, -y, (5 - x) * points[i + 1][0] - y * points[i + 1][1]] },
      { kind: ShapeKind.Ball, numbers: [5, 0, Math.hypot(x - 5, y)] },
      { kind: ShapeKind.Triangle, numbers: points.slice(i, i + 3).flat() },
    ]);
    const members = shapes.map((shape) => points.flatMap((p, i) => (exactlyContains(shape, p) ? [i] : [])));
    assertQueries(instanceOf(points, shapes), members);
  });

  it("holds for points within rounding of a triangle's edges, at any scale and far from the origin", () => {
    const random = new Random(4);
    for (const [size, shift] of [1e-160, 1e-9, 1, 1e12, 1e154].flatMap((s) => [0, 1e6].map((far) => [s, far * s]))) {
      const corners = () => Array.from({ length: 6 }, () => shift + size * (random.next() - 0.5));
      const shapes = Array.from({ length: 6 }, () => ({ kind: ShapeKind.Triangle, numbers: corners() }));
      const points = shapes.flatMap(({ numbers: c }) =>
        Array.from({ length: 24 }, (_, i) => {
          const [from, to, along] = [2 * (i % 3), 2 * ((i + 1) % 3), random.next()];
          return [0, 1].map((axis) => c[from + axis] + along * (c[to + axis] - c[from + axis]));
        }),
      );
      const members = shapes.map((shape) => points.flatMap((p, i) => (exactlyContains(shape, p) ? [i] : [])));
      assertQueries(instanceOf(points, shapes), members);
    }
  });

  it("reads a number as its shortest decimal", () => {
    const points = [
      [0.3, 0.4],
      [0.3, 0.400000000000001],
    ];
    assertQueries(instanceOf(points, [{ kind: ShapeKind.Ball, numbers: [0, 0, 0.5] }]), [[0]]);
  });
});

describe("disks on the earth", () => {
  const onEarth = (points, disks) => ({
    ...instanceOf(
      points,
      disks.map((numbers) => ({ kind: ShapeKind.Ball, numbers })),
    ),
    space: "earth",
  });

  it("agree with the haversine distance, up to and beyond a hemisphere", () => {
    const random = new Random(5);
    const place = () => [360 * random.next() - 180, 180 * random.next() - 90];
    const points = Array.from({ length: 200 }, place);
    const disks = Array.from({ length: 80 }, () => [...place(), 2.2e7 * random.next()]);
    const half = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2;
    const metres = ([x, y], [a, b]) =>
      2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(half(y - b) + (1 - 2 * half(y)) * (1 - 2 * half(b)) * half(x - a)));
    const members = disks.map((disk) => points.flatMap((p, i) => (metres(p, disk) <= disk[2] ? [i] : [])));
    assertQueries(onEarth(points, disks), members);
  });

  it("treat both sides of the date line, and every longitude at a pole, as one place", () => {
    const points = [
      [180, 10],
      [-180, 10],
      [33, 90],
      [-120, 90],
    ];
    const disks = [
      [180, 10, 0],
      [0, 90, 0],
    ];
    assertQueries(onEarth(points, disks), [
      [0, 1],
      [2, 3],
    ]);
  });
});
