import assert from "node:assert/strict";
import fc from "fast-check";
import { conversionOf } from "../../../server/src/data/crs/conversion";
import { systemOf } from "../../../server/src/data/crs/system";
import { centreOf } from "../../../server/src/data/rows/centres";
import { convertRing } from "../../../server/src/data/rows/earth-rings";
import { load, loadClean, namesOf } from "../../support/loading";
import { assertNear, codesOf, collection, feature, FLAT, ON_EARTH } from "../../support/rows";

const table = (...cells) => `name,WKT\n${cells.map((cell, row) => `r${row},"${cell}"`).join("\n")}`;
const centresIn = (a, text = FLAT) => [...load(text, { a }).instance.points.coordinates];

describe("points from other geometries", () => {
  it("takes a centroid, a middle or each position, and says so once", () => {
    const a = table(
      "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0), (4 1, 6 1, 6 3, 4 3, 4 1))",
      "LINESTRING (0 0, 2 0, 2 6)",
      "MULTIPOINT (1 2, 3 4)",
      "MULTIPOLYGON (((0 0, 0 4, 4 4, 4 0)), ((5 1, 6 1, 6 3, 5 3)))",
      "POLYGON ((0 0, 4 4, 0 0))",
    );
    const { instance, diagnostics } = load(FLAT, { a });
    assert.deepEqual([...instance.points.coordinates], [2.6, 2, 2, 2, 1, 2, 3, 4, 2.38888888888889, 2, 2, 2]);
    assert.deepEqual(namesOf(instance.points), ["r0", "r1", "r2", "r2", "r3", "r4"]);
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      [["centres-taken", "information"]],
    );
  });

  it("stays inside a shape whose centroid does not", () => {
    // A comb: a bar along the bottom, and teeth of any height with gaps between them.
    const heights = fc.array(fc.integer({ min: 2, max: 50 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(heights, (teeth) => {
        const ring = [
          3 * teeth.length,
          0,
          0,
          0,
          ...teeth.flatMap((top, i) => [3 * i, top, 3 * i + 1, top, 3 * i + 1, 1, 3 * i + 3, 1]),
        ];
        const [x, y] = centreOf({ isArea: true, parts: [[ring]] }, false);
        assert.ok(x >= 0 && x <= 3 * teeth.length && y >= 0 && y <= (x % 3 <= 1 ? teeth[Math.floor(x / 3)] : 1));
      }),
      { seed: 14 },
    );
  });

  it("joins the parts that the date line has cut", () => {
    const a = table("MULTIPOLYGON (((179 0, 180 0, 180 2, 179 2)), ((-180 0, -177 0, -177 2, -180 2)))");
    assert.deepEqual(centresIn(a, ON_EARTH), [-179, 1]);
  });

  it("converts the centroid of a projected shape", () => {
    const ring = [
      [460000, 452000],
      [460600, 452000],
      [460600, 452400],
      [460000, 452400],
    ];
    assertNear(centresIn(collection([feature("Polygon", [ring])], 27700), ON_EARTH), [-1.08242, 53.96238]);
  });
});

describe("polygons from", () => {
  const POLYGONS = 'polygons from "a"';
  const extentOf = (text, a) => loadClean(text, { a }).batches[0].data.extent;

  it("makes one shape of each row, from a closed line too", () => {
    const a = table(
      "MULTIPOLYGON (((0 0, 0 0, 4 0, 0 4, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
      "LINESTRING (0 0, 9 0, 0 7, 0 0)",
    );
    assert.deepEqual(
      [namesOf(loadClean(POLYGONS, { a }).shapes), extentOf(POLYGONS, a)],
      [
        ["r0", "r1"],
        [0, 0, 9, 7],
      ],
    );
  });

  it("takes the column of outlines, where points take that of centres", () => {
    const a = 'centre,shape\nPOINT (1 1),"POLYGON ((0 0, 9 0, 0 7))"';
    assert.deepEqual(
      [extentOf(POLYGONS, a), extentOf(FLAT, a)],
      [
        [0, 0, 9, 7],
        [1, 1, 1, 1],
      ],
    );
  });

  it("refuses what has no outline", () => {
    const features = [
      feature("Point", [1, 2]),
      feature("LineString", [
        [0, 0],
        [1, 1],
      ]),
      feature("Polygon", []),
      feature("Polygon", [
        [
          [0, 0],
          ["x", 1],
        ],
      ]),
      feature(null, null),
    ];
    for (const one of features) assert.deepEqual(codesOf(POLYGONS, collection([one])), ["not-a-polygon"]);
    assert.deepEqual(codesOf(POLYGONS, collection([features[0], features[0]])), ["not-a-polygon"]);
    assert.deepEqual(codesOf(POLYGONS, "x,y\n1,2"), ["unknown-column"]);
  });

  it("warns of an edge that goes the long way round, but not of a box of the world", () => {
    const text = `space earth\n${POLYGONS}`;
    assert.deepEqual(codesOf(text, table("POLYGON ((179 0, -179 0, -179 1, 179 1))")), ["long-way-round"]);
    assert.deepEqual(extentOf(text, table("POLYGON ((179 0, 181 0, 181 1, 179 1))")), [179, 0, 181, 1]);
    assert.deepEqual(extentOf(text, table("POLYGON ((-180 -60, 180 -60, 180 60, -180 60))")), [-180, -60, 180, 60]);
  });

  it("follows a long projected edge within metres", () => {
    const { convert } = conversionOf(systemOf({ epsg: 32632 }));
    const ring = convertRing([400000, 6e6, 600000, 6e6, 500000, 5.9e6], convert) as number[];
    const [longitude, latitude] = convert(437000, 6e6);
    const at = ring.findIndex((value, index) => index % 2 === 0 && value > longitude);
    const share = (longitude - ring[at - 2]) / (ring[at] - ring[at - 2]);
    assertNear([longitude, ring[at - 1] + share * (ring[at + 1] - ring[at - 1])], [longitude, latitude], 2);
  });

  it("carries a projected ring across the date line, and round a pole", () => {
    const fiji = table("POLYGON ((2100000 4000000, 2200000 4000000, 2200000 4050000, 2100000 4050000))");
    const [west, , east] = extentOf(`space earth\n${POLYGONS} crs 3460`, fiji);
    assert.ok(west > 179 && west < 180 && east > 180 && east < 181);
    const cap = table("POLYGON ((-1e5 -1e5, 1e5 -1e5, 1e5 1e5, -1e5 1e5))");
    const [left, , right, top] = extentOf(`space earth\n${POLYGONS} crs 3413`, cap);
    assert.deepEqual([right - left, top], [360, 90]);
  });
});
