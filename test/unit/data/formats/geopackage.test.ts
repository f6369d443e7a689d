import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { geoPackageOf } from "../../../../scripts/bench/support/geopackage-writer.mjs";
import { assertProblem, point, readClean } from "../../../support/tables";

const a = readFileSync(join(__dirname, "../../../fixtures/bytes/town.gpkg"));

describe("GeoPackage", () => {
  it("asks among the tables that have features", () => {
    assert.deepEqual(assertProblem({ a }, "ambiguous-layer", /Several tables/).layers, ["stops", "shapes"]);
    assertProblem({ a }, "unknown-layer", /no table "aerial"/, { layer: "aerial" });
    assertProblem({ a }, "unknown-format", /"busy" is a view/, { layer: "busy" });
  });

  it("reads a table over many pages, with a column that was added later", () => {
    const { columns, rows, geometries, crs } = readClean({ a }, { layer: "bus stops" });
    const ids = Array.from({ length: 60 }, (_, i) => i + 1).filter((id) => id !== 2);
    assert.deepEqual(columns, ["fid", 'the "name" (long)', "riders", "status"]);
    assert.deepEqual(
      rows,
      ids.map((id) => [id, `Stop ${id}`, id + 0.5, id === 3 ? "closed" : "it's open"]),
    );
    assert.deepEqual([geometries, crs], [ids.map(() => point(3, 4)), { epsg: 27700 }]);
  });

  it("reads every kind of value", () => {
    const { rows } = readClean({ a }, { layer: "notes" });
    assert.deepEqual(
      rows.map(([id]) => id),
      [-5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 300],
    );
    const numbers = [0, 1, -1, -300, 70000, -(2 ** 31), 2 ** 47 - 1, "9007199254740993", 0.25];
    assert.deepEqual(
      rows.map(([, value]) => value),
      [...numbers, undefined, undefined, `Łódź ${"ab".repeat(700)}`],
    );
  });

  it("reads every kind of geometry", () => {
    const { geometries, rows, crs } = readClean({ a }, { layer: "shapes" });
    const [outer, inner] = JSON.parse("[[[0,0],[9,0],[0,9],[0,0]], [[1,1],[2,1],[1,2],[1,1]]]");
    assert.deepEqual(geometries, [
      point(1.5, -2),
      point(1, 2, 3),
      { type: "LineString", coordinates: JSON.parse("[[0,0],[1,1]]") },
      { type: "Polygon", coordinates: [outer, inner] },
      { type: "MultiPolygon", coordinates: [[outer], [inner]] },
      { type: "Polygon", coordinates: [outer] },
      { type: "Other", name: "CircularString" },
      undefined,
      undefined,
    ]);
    assert.deepEqual([rows[3], crs], [["polygon with a hole", 4], { wkt: 'PROJCS["Own"]' }]);
  });

  it("reads a table three pages deep", () => {
    const features = Array.from({ length: 2500 }, (_, i) => ({ values: [`${i}`.padEnd(900)], geometry: point(i, 0) }));
    const { geometries } = readClean({ a: geoPackageOf("sites", ["name"], features) });
    assert.deepEqual(
      geometries,
      features.map(({ geometry }) => geometry),
    );
  });

  it("warns of changes that wait in the log", () => {
    const logged = Buffer.from(a).fill(2, 18, 20);
    readClean({ a: logged, "a-wal": "" }, { layer: "stops" });
    assertProblem({ a: logged, "a-wal": Buffer.alloc(600) }, "pending-changes", /Close/, { layer: "stops" });
  });

  it("reports a file that is cut short, and a database that is no GeoPackage", () => {
    for (let end = 16; end < a.length; end += end < 512 ? 31 : 256)
      assertProblem({ a: a.subarray(0, end) }, "bad-data", /damaged or cut short/, { layer: "stops" });
    const plain = Buffer.from(a.toString("latin1").replaceAll("gpkg_", "some_"), "latin1");
    assertProblem({ a: plain }, "unknown-format", /SQLite database/);
  });
});
