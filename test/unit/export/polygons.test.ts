import assert from "node:assert/strict";
import fc from "fast-check";
import { exportChunks } from "../../../server/src/export/export";
import { Incidence } from "../../../server/src/geometry/incidence";
import { signedArea } from "../../../server/src/instance/rings";
import { DEFAULT_REQUEST } from "../../../server/src/language/request";
import { instanceOf } from "../../support/exact-geometry";
import { arbitraryEarth, exactMembers, multipolygon } from "../../support/exact-outlines";
import { checked, solved } from "../../support/running";
import { solve } from "../../support/solving";

const write = (format, subject) => [...exportChunks(format, subject)].join("");
const box = (left, low, right, high) => [left, low, right, low, right, high, left, high];

async function subjectOf(space, ...shapes) {
  const instance = { ...instanceOf([], shapes.map(multipolygon)), space };
  return { instance, request: DEFAULT_REQUEST, result: await solve(instance, { problem: "set-cover" }) };
}

/** The parts of the first feature, checked against RFC 7946. */
function writtenParts(subject) {
  const { type, coordinates } = JSON.parse(write("geojson", subject)).features[0].geometry;
  const parts = type === "Polygon" ? [coordinates] : coordinates;
  for (const ring of parts.flat()) {
    assert.ok(ring.length >= 4);
    assert.deepEqual(ring.at(-1), ring[0]);
    if (subject.instance.space === "earth") assert.ok(ring.every(([longitude]) => Math.abs(longitude) <= 180));
  }
  return parts.map((part) => part.map((ring) => ring.flat()));
}

const areasOf = (subject) => writtenParts(subject).map((part) => part.map(signedArea));

describe("polygons in GeoJSON", () => {
  it("keep their holes and parts, with holes clockwise", async () => {
    const parts = [[box(0, 4, 4, 0), box(1, 1, 2, 2)], [box(5, 5, 7, 6)], [[9, 9]]];
    assert.deepEqual(areasOf(await subjectOf("flat", parts)), [[16, -1], [2], [0]]);
  });

  it("are cut at the date line, with each hole on its side", async () => {
    const holed = [box(170, 0, 195, 10), box(172, 1, 173, 2), box(179, 4, 182, 6), box(190, 1, 192, 2)];
    assert.deepEqual(areasOf(await subjectOf("earth", [holed])), [
      [98, -1],
      [146, -2],
    ]);
    const fork = [-170, 0, -185, 0, -185, 1, -175, 1, -175, 2, -184, 2, -184, 3, -170, 3];
    assert.deepEqual(areasOf(await subjectOf("earth", [[fork]])), [[5], [4], [25]]);
    assert.deepEqual(areasOf(await subjectOf("earth", [[box(180, 0, 190, 1)]])), [[10]]);
  });

  it("hold the same places after the cut", async () => {
    const property = fc.asyncProperty(arbitraryEarth(150, 6), async ({ instance }) => {
      const result = await solve(instance, { problem: "set-cover", algorithm: "greedy" });
      const { features } = JSON.parse(write("geojson", { instance, result }));
      const { coordinates } = instance.points;
      // Off the edges, which a cut may move by a rounding error.
      const points = Array.from({ length: instance.points.count }, (_, i) => [
        coordinates[2 * i] + 3.1e-7,
        coordinates[2 * i + 1] - Math.sign(coordinates[2 * i + 1] || 1) * 1.7137e-7,
      ]);
      const incidence = new Incidence({ ...instance, points: instanceOf(points, []).points });
      for (const { geometry, properties } of features.filter(({ geometry }) => geometry.type !== "Point")) {
        const parts = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
        const rings = parts.map((part) => part.map((ring) => ring.flat()));
        assert.deepEqual(exactMembers(rings, points, true), [...incidence.meeting("shapes", properties.index)]);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 60, endOnFailure: true });
  });

  it("name the reference system of a flat file, unless its sources disagree", async () => {
    const subject = await solved('points from "a.csv"\npoints from "a.csv"', { "a.csv": "x,y\n1,2\n" });
    const crsWith = (space, ...systems) => {
      const batches = subject.instance.batches.map((batch, i) => ({
        ...batch,
        data: { ...batch.data, crs: systems[i] },
      }));
      return JSON.parse(write("geojson", { ...subject, instance: { ...subject.instance, space, batches } })).crs;
    };
    const [grid, local] = [{ epsg: 27700 }, { wkt: 'PROJCS["local"]' }];
    assert.deepEqual(crsWith("flat", grid, grid), {
      type: "name",
      properties: { name: "urn:ogc:def:crs:EPSG::27700" },
    });
    assert.equal(crsWith("flat", undefined, local).properties.name, local.wkt);
    assert.equal(crsWith("flat", grid, local), null);
    assert.equal(crsWith("earth", grid, grid), undefined);
    assert.equal(crsWith("flat"), undefined);
  });
});

describe("polygons in the CSV", () => {
  it("are described, so that no cell outgrows a spreadsheet", async () => {
    const subject = await subjectOf("flat", [[box(0, 0, 4, 4), box(1, 1, 2, 2)], [box(5, 5, 7, 6)]]);
    assert.match(write("csv", subject), /^polygon,0,.*,"\(0, 0\) \.\.\. 12 corners, 2 parts and 1 hole",/m);
  });
});

describe("polygons in a plain .geoset", () => {
  it("are typed where they have one simple ring", async () => {
    const text = write("geoset", await subjectOf("earth", [[box(170, 0, 190, 10)]], [[[1, 2]]]));
    assert.deepEqual([...checked(text).instance.shapes.parameters], [...box(170, 0, 190, 10), 1, 2, 1, 2, 1, 2]);
  });

  it("are refused with the reason otherwise", async () => {
    for (const [parts, reason] of [
      [[[box(0, 0, 4, 4), box(1, 1, 2, 2)]], /polygon #0, which has a hole/],
      [[[box(0, 0, 1, 1)], [box(2, 2, 3, 3)]], /has several parts/],
      [[[[0, 0, 2, 2, 2, 0, 0, 2]]], /crosses itself/],
      [[[box(-100, 0, 100, 1)]], /half way round/],
    ] as const) {
      const subject = await subjectOf("earth", parts);
      assert.throws(() => exportChunks("geoset", subject).next(), reason);
    }
  });

  it("hold the same points on the earth, also across the date line", async () => {
    const before = await solved(`space earth\npoints p grid 0.25 in (60N, 178E) (61N, 178W)
      rects around p size (20km..90km, 60km)\ntriangles around p radius 30km..80km
      rect (60N, 179E) (61N, 179W)\npolygon (60N, 179W) (61N, 179.5E) (60N, 178.1E)\nrect (60.5N, 180W) (90N, 180E)`);
    const after = await solved(write("geoset", before));
    assert.equal(write("hgr", after), write("hgr", before));
  });
});
