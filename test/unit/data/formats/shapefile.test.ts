import assert from "node:assert/strict";
import fc from "fast-check";
import { dbfOf, shapefileOf } from "../../../../scripts/bench/support/shapefile-writer.mjs";
import { zipOf } from "../../../../scripts/bench/support/workbook-writers.mjs";
import { memoryFiles } from "../../../../server/src/data/data-files";
import { DataFile } from "../../../../server/src/data/formats/format";
import { openTable } from "../../../../server/src/data/open-table";
import { PLANE } from "../../../../server/src/spaces/plane";
import { loadClean, namesOf } from "../../../support/loading";
import { assertProblem, point, readClean, readTable, square } from "../../../support/tables";

const FEATURES = [
  { values: ["Köln", 1.234], geometry: point(1000.5, 2000) },
  { values: ["007", -5], geometry: point(-3000, 4000) },
];
const SITES = shapefileOf("a", ["name", "people"], FEATURES);
const geometryOf = (geometry) => readClean(shapefileOf("a", ["n"], [{ values: [1], geometry }])).geometries[0];
const without = (files, name) => Object.fromEntries(Object.entries(files).filter(([key]) => key !== name));

describe("shapefiles", () => {
  it("loads, loose or zipped, in any case, and through any of its files", () => {
    const mixed = { "a.SHP": SITES["a.shp"], "A.dbf": SITES["a.dbf"] };
    const files = { ...SITES, "a.zip": zipOf(SITES), "b.zip": zipOf(mixed) };
    const starts = [...Object.keys(files).map((path) => [path, files]), ["a.SHP", mixed]];
    for (const [path, contents] of starts) {
      const { points } = loadClean(`points from "${path}"`, contents);
      assert.deepEqual(
        [[...points.coordinates], namesOf(points)],
        [
          [1000.5, 2000, -3000, 4000],
          ["Köln", "007"],
        ],
      );
    }
  });

  it("declares its .prj, and does not pass over one that cannot be read", () => {
    assert.deepEqual(readClean({ ...SITES, "a.prj": 'PROJCS["x"]\r\n' }).crs, { wkt: 'PROJCS["x"]' });
    assert.equal(readClean(SITES).crs, undefined);
    const refusal = { code: "file-not-allowed", message: "No." };
    const files = { resolve: String, read: (path) => (path === "a.prj" ? refusal : memoryFiles(SITES).read(path)) };
    const table = openTable(new DataFile("a.shp", SITES["a.shp"], files), { space: PLANE, position: [], others: [] });
    assert.deepEqual([table.code, table.message], ["file-not-allowed", "The .prj file beside it is needed too. No."]);
  });

  it("reads every kind of geometry", () => {
    const lines = { type: "MultiLineString", coordinates: [square(0, 0, 1), square(5, 5, 1).slice(1)] };
    for (const geometry of [point(1, 2, 3), { type: "MultiPoint", coordinates: square(0, 0, 1) }, lines, undefined])
      assert.deepEqual(geometryOf(geometry), geometry);
    assert.deepEqual(geometryOf(point(-Number.MAX_VALUE, NaN)), point(undefined, undefined));
  });

  it("gives each hole to the smallest ring around it, in any order", () => {
    const hole = (x, y, side) => square(x, y, side).toReversed();
    const touching = [[20, 0], [22, 1], [21, 2], [20, 0]]; // prettier-ignore
    const polygons = [[square(0, 0, 10), hole(1, 1, 8)], [square(2, 2, 6), hole(3, 3, 1)], [square(20, 0, 5), touching], [hole(40, 0, 1)]]; // prettier-ignore
    const rings = polygons.flat();
    const sorted = (parts) => parts.map((part) => JSON.stringify(part)).sort();
    const property = fc.property(fc.shuffledSubarray(rings, { minLength: rings.length }), (coordinates) => {
      assert.deepEqual(sorted(geometryOf({ type: "Polygon", coordinates }).coordinates), sorted(polygons));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it("does not give a ring a hole that lies only in its box", () => {
    const triangle = [[0, 0], [0, 10], [10, 0], [0, 0]]; // prettier-ignore
    const [large, hole] = [square(-50, -50, 100), square(8, 8, 1).toReversed()];
    assert.deepEqual(geometryOf({ type: "Polygon", coordinates: [triangle, hole, large] }).coordinates, [
      [triangle],
      [large, hole],
    ]);
  });

  it("follows the index past an old record, and leaves deleted rows out", () => {
    const shx = Buffer.from(SITES["a.shx"]);
    shx.copy(shx, 100, 108, 116);
    assert.deepEqual(readClean({ ...SITES, "a.shx": shx }).geometries[0], FEATURES[1].geometry);
    const dbf = Buffer.from(SITES["a.dbf"]);
    dbf.write("*", dbf.readUInt16LE(8));
    const { rows, geometries, places } = readClean({ ...SITES, "a.dbf": dbf });
    assert.deepEqual([rows, geometries, places], [[FEATURES[1].values], [FEATURES[1].geometry], [1]]);
  });

  it("refuses an index that repeats a large record", () => {
    const geometries = [square(0, 0, 1), ...Array(20).fill([])].map((coordinates) => ({
      type: "MultiPoint",
      coordinates,
    }));
    const files = shapefileOf(
      "a",
      ["n"],
      geometries.map((geometry) => ({ values: [1], geometry })),
    );
    files["a.shx"].fill(Buffer.from(files["a.shx"].subarray(100, 108)), 100);
    assertProblem(files, "bad-data", /damaged/);
  });

  it("reports columns that are missing, or belong to other shapes", () => {
    assertProblem(without(SITES, "a.dbf"), "missing-dbf", /"a.dbf"/);
    assertProblem({ ...SITES, "a.dbf": dbfOf(["n"], [[1]]) }, "bad-data", /2 shapes, but the .dbf file has 1 row/);
  });

  it("reports any of its files that is cut short, wherever it is cut", () => {
    for (const [name, bytes] of Object.entries(SITES)) {
      for (let end = 4; end < bytes.length; end++)
        assertProblem(
          { ...SITES, [name]: bytes.subarray(0, end) },
          "bad-data",
          new RegExp(`${name.slice(1)} file is damaged`),
        );
    }
  });
});

describe("dBASE tables", () => {
  it("reads each type of field", () => {
    const columns = [["n", "N"], ["id", "N"], ["day", "D"], ["open", "L"], ["code", "C"]]; // prettier-ignore
    const rows = [["1.5e+003", "12345678901234567", "20240301", "T", "00501"], ["****", "", "00000000", "?", ""]]; // prettier-ignore
    assert.deepEqual(readClean({ "a.dbf": dbfOf(columns, rows) }).rows, [
      [1500, "12345678901234567", "2024-03-01", "true", "00501"],
      [undefined, undefined, undefined, undefined, ""],
    ]);
  });

  it("reads a text of more than 255 bytes", () => {
    const row = ["a".repeat(300), "b"];
    const dbf = dbfOf(["long", "next"], [row]);
    dbf.writeUInt16LE(300, 32 + 16);
    assert.deepEqual(readClean({ "a.dbf": dbf }).rows, [row]);
  });

  it("takes the encoding from the .cpg file or the header, and says where it must guess", () => {
    const read = (hex, driver, cpg) => {
      const dbf = dbfOf(["name"], [[Buffer.from(hex, "hex")]]);
      dbf[29] = driver;
      const { rows, problems } = readTable({ "a.dbf": dbf, ...(cpg && { "a.cpg": cpg }) });
      return [rows[0][0], ...problems.map(({ code }) => code)];
    };
    const moscow = "cceef1eae2e0";
    assert.deepEqual(read(moscow, 0x57, "ANSI 1251\r\n"), ["Москва"]);
    assert.deepEqual(read(moscow, 0xc9), ["Москва"]);
    assert.deepEqual(read(moscow, 0), ["Ìîñêâà", "unknown-encoding"]);
    assert.deepEqual(read("a3f364bc", 0, "88592"), ["Łódź"]);
    assert.deepEqual(read("4b946c6e", 0x02), ["Köln"]);
    assert.deepEqual(read("4bc3b66c6e", 0x57), ["Köln"]);
    assert.deepEqual(read("4bf66c6e", 0, "UTF-8"), ["Köln"]);
    assert.deepEqual(read("80", 0, "1252"), ["€"]);
  });
});
