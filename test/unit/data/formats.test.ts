import assert from "node:assert/strict";
import fc from "fast-check";
import Papa from "papaparse";
import { assertDiagnostic, assertWellFormed, load, loadClean, namesOf } from "../../support/loading";
import { damaged } from "../../support/statements";
import { columnNames } from "../../support/tables";

const EARTH = 'space earth\npoints from "a"';
const MARKED = 'space earth\npoints from ‹"a"›';
const feature = (coordinates, properties = {}, type = "Point") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const FEATURES = [
  feature([1.5, 2, 99], { Name: 'a "}', n: 3 }),
  feature([[3, -4]], { n: "4.5", Name: "007" }, "MultiPoint"),
];
const collection = (features) =>
  `{"bbox":[0,0,1,1],"features":[\n${features.map((one) => JSON.stringify(one)).join(",\n")}\n],"type":"FeatureCollection"}`;
const TSPLIB =
  "NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1  2.83e+01 40.30\n2\t5 -6\nDEMAND_SECTION\n1 0\nEOF\n";

describe("GeoJSON", () => {
  it("reads a collection, a list, or one feature a line", () => {
    for (const a of [
      collection(FEATURES),
      JSON.stringify(FEATURES, null, 2),
      FEATURES.map((one) => `\x1e${JSON.stringify(one)}\n`).join(""),
    ]) {
      const { points } = loadClean(`${EARTH} weight column n`, { a });
      assert.deepEqual(
        [[...points.coordinates], [...points.weight], namesOf(points)],
        [
          [1.5, 2, 3, -4],
          [3, 4.5],
          ['a "}', "007"],
        ],
      );
    }
  });

  it("gives each feature its line, and its id where it has no name", () => {
    const { batches, points } = loadClean(EARTH, { a: collection([{ ...feature([0, 0]), id: 7 }, feature([1, 1])]) });
    assert.deepEqual(
      [[...batches[0].data.lines], namesOf(points)],
      [
        [1, 2],
        ["7", undefined],
      ],
    );
  });

  it("reports what is not a point", () => {
    const mixed = feature(undefined, {}, "GeometryCollection");
    assertDiagnostic(MARKED, "not-a-point", {
      files: { a: collection([FEATURES[0], mixed]) },
      says: /a:3: Feature 2 is a "GeometryCollection"/,
    });
    assertDiagnostic(MARKED, "not-a-point", {
      files: { a: collection([{ type: "Feature", geometry: null }]) },
      says: /no geometry/,
    });
    assertDiagnostic(MARKED, "bad-row", { files: { a: collection([feature([null, 1])]) } });
  });

  it("reports a file that is cut short, wherever it is cut", () => {
    const whole = collection(FEATURES);
    for (let end = 2; end < whole.length; end++) {
      assertDiagnostic(`${MARKED} weight column n`, "bad-data", { files: { a: whole.slice(0, end) } });
    }
  });

  it("finds a property that only a late feature has", () => {
    const a = collection([...Array(1500).fill(feature([0, 0])), feature([1, 1], { label: "late" })]);
    assert.equal(namesOf(loadClean(`${EARTH} name column label`, { a }).points).at(-1), "late");
  });

  it("warns of degrees in a flat file, but not of projected coordinates", () => {
    assertDiagnostic('points from ‹"a"›', "degrees-without-earth", { files: { a: collection(FEATURES) } });
    assert.equal(loadClean('points from "a"', { a: collection([feature([460000, 452000])]) }).points.count, 1);
  });
});

describe("TSPLIB", () => {
  it("reads the nodes, named by their numbers", () => {
    const { points, batches } = loadClean('points from "a"', { a: TSPLIB });
    assert.deepEqual(
      [[...points.coordinates], namesOf(points), [...batches[0].data.lines]],
      [
        [28.3, 40.3, 5, -6],
        ["1", "2"],
        [4, 5],
      ],
    );
  });

  it("reads GEO as latitude and longitude in degrees and minutes", () => {
    assert.deepEqual(
      [...loadClean(EARTH, { a: TSPLIB.replace("EUC_2D", "GEO") }).points.coordinates],
      [40.5, 28.5, -6, 5],
    );
  });

  it("reports missing nodes, bad lines and a file without positions", () => {
    const check = (a, code, says) => assertDiagnostic('points from ‹"a"›', code, { files: { a }, says });
    check(TSPLIB.replace(": 2", ": 3"), "bad-data", /says 3, but the file has 2/);
    check(TSPLIB.replace("5 -6", "5"), "bad-row", /^a:6/);
    check(TSPLIB.replace("NODE_COORD", "EDGE_WEIGHT"), "bad-data", /no positions/);
  });
});

describe("fuzzing the importers", () => {
  const numRuns = 3000;
  const SAMPLES = [
    'name,x,y,n\n"a, b",1.5,2,3\nc,4,5,"1,200"\n',
    "sep=;\nlat;lon;n\n1,5;2;3\n",
    "1 2\n3 4\n",
    collection(FEATURES),
    TSPLIB,
  ];
  const PIECES = [...'",;\t\n\r {}[]:\\.-19eN$\0\x1b\ufeff', "null", "1e999", '"__proto__"', "x"];
  const statements = fc.constantFrom(
    EARTH,
    'points from "a"',
    `${EARTH} weight column n`,
    'rects from "a" columns (1, 2) size (column 1, 1)',
  );

  it("gives a well-formed result for damaged files and for any bytes", () => {
    const contents = fc.oneof(
      { weight: 5, arbitrary: damaged(SAMPLES, PIECES, 5).map((text) => Buffer.from(text)) },
      fc.uint8Array({ maxLength: 40 }),
    );
    const property = fc.property(statements, contents, (text, a) => {
      assertWellFormed(text, load(text, { a }));
      assert.ok(columnNames("a", a).every((name) => name !== ""));
    });
    fc.assert(property, { seed: 1, numRuns });
  });

  it("reads back any table, row for row", () => {
    const number = fc.integer({ min: -1e7, max: 1e7 }).map((value) => value / 100);
    const name = fc.string({ unit: fc.constantFrom(...'a1 ,;\t"\n|é'), maxLength: 6 }).map((text) => text.trim());
    const rows = fc.array(fc.tuple(name, number, number), { minLength: 1, maxLength: 6 });
    const property = fc.property(
      rows,
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom(".", ","),
      fc.boolean(),
      (rows, delimiter, mark, quotes) => {
        const cells = rows.map(([name, ...numbers]) => [
          name,
          ...numbers.map((value) => String(value).replace(".", mark)),
        ]);
        const { points } = loadClean('points from "a"', {
          a: Papa.unparse([["name", "x", "y"], ...cells], { delimiter, quotes }),
        });
        assert.deepEqual(
          [...points.coordinates],
          rows.flatMap((row) => row.slice(1)),
        );
        assert.deepEqual(
          namesOf(points),
          rows.map(([name]) => name || undefined),
        );
      },
    );
    fc.assert(property, { seed: 2, numRuns });
  });
});
