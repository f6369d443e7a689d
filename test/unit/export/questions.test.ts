import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import Papa from "papaparse";
import { exportChunks } from "../../../server/src/export/export";
import { temporaryFolders } from "../../support/cli";
import { needProgram } from "../../support/programs.mjs";
import { solved } from "../../support/running";

const exported = async (format, text, files) => [...exportChunks(format, await solved(text, files))].join("");
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
const pick = (rows, ...names) => rows.map((row) => names.map((name) => row[name]));

const LOADS = `space earth\nsolve set-cover
point Holt (51N, 179.99E) weight 450
point "<b>&]]>" (51N, 179.9W) weight 500
disk west (51N, 179.98W) radius 20km capacity 650
disk east (51N, 179.89W) radius 2km capacity 300`;
const PLACED = `space earth\nsolve set-cover
region field (10N, 10E) (11N, 11E)
point (10.5N, 10.5E)
disks masts anywhere in field radius 2km`;

describe("tables of the answers to other questions", () => {
  it("list each load, and who is served where", async () => {
    assert.deepEqual(pick(rowsOf(await exported("csv", LOADS)), "capacity", "load", "served_by", "served_weight"), [
      ["650", "650", "", ""],
      ["300", "300", "", ""],
      ["", "", "west", "450"],
      ["", "", "west; east", "200; 300"],
    ]);
    const lines = JSON.parse(await exported("geojson", LOADS)).features.slice(4);
    assert.deepEqual(
      lines.map(({ geometry, properties }) => [geometry.type, properties.weight, ...properties.served_by]),
      [
        ["MultiLineString", 450, "west"],
        ["LineString", 200, "west"],
        ["LineString", 300, "east"],
      ],
    );
  });

  it("list placed items and regions", async () => {
    assert.deepEqual(pick(rowsOf(await exported("csv", PLACED)), "kind", "group", "placed", "radius_m"), [
      ["disk", "masts", "true", "2000"],
      ["point", "", "", ""],
      ["region", "", "", ""],
    ]);
    const [mast, , field] = JSON.parse(await exported("geojson", PLACED)).features;
    assert.deepEqual([mast.properties.placed, field.properties.name, field.geometry.type], [true, "field", "Polygon"]);
    assert.ok(Math.abs(field.properties.area_m2 / 12.157e9 - 1) < 0.001, `${field.properties.area_m2}`);
  });

  it("give the radius that was found, not the one that was written", async () => {
    const text = "solve smallest-radius budget 1\npoint (3, 4)\ndisk (0, 0) radius 1";
    assert.equal(rowsOf(await exported("csv", text))[0].radius, "5");
  });

  it("have a row for each budget of a range", async () => {
    const text = "points p grid 4 in (0, 0) (4, 0) weight 2\ndisks around p radius 1\nsolve set-cover";
    assert.deepEqual(
      pick(rowsOf(await exported("curve-csv", `${text} budget 1..3`)), "budget", "weight", "gain", "share"),
      [
        ["1", "2", "", "0.5"],
        ["2", "4", "2", "1"],
        ["3", "4", "0", "1"],
      ],
    );
    const { curve } = JSON.parse(await exported("geojson", `${text} budget 1..3`)).geoset;
    assert.deepEqual(pick(curve, "budget", "value"), [
      [1, 2],
      [2, 4],
      [3, 4],
    ]);
    await assert.rejects(exported("curve-csv", text), /only for a range/);
  });
});

describe("the KML export", () => {
  const folderOf = temporaryFolders();
  const query = (kml, sql) => {
    const args = ["-f", "CSV", "/vsistdout/", "a.kml", "-dialect", "SQLite", "-sql", sql];
    return rowsOf(execFileSync("ogr2ogr", args, { cwd: folderOf({ "a.kml": kml }), encoding: "utf8", stdio: "pipe" }));
  };

  it("is read by GDAL, with names as they were written", async function () {
    needProgram(this, "ogr2ogr", "gdal-bin");
    const kml = await exported("kml", LOADS);
    assert.deepEqual(pick(query(kml, "select Name, ST_X(geometry) x, ST_Y(geometry) y from Met"), "Name", "x", "y"), [
      ["Holt", "179.99", "51"],
      ["<b>&]]>", "-179.9", "51"],
    ]);
    assert.deepEqual(pick(query(kml, "select Name, load from Chosen"), "Name", "load"), [
      ["west", "650"],
      ["east", "300"],
    ]);
    assert.equal(query(kml, "select Name from Assignments").length, 3);
    assert.deepEqual(query(await exported("kml", PLACED), "select Name from Regions"), [{ Name: "field" }]);
  });

  it("draws a reach that holds what its disk holds, across the date line and round a pole", async function () {
    needProgram(this, "ogr2ogr", "gdal-bin");
    const disks = [
      "(51N, 179.98W) radius 20km",
      "(88N, 10E) radius 500km",
      "(80S, 170W) radius 1500km",
      "(5N, 0E) radius 15000km",
    ];
    const spots = [
      [179.9, 51],
      [-179.9, 51.1],
      [179.5, 51],
      [-170, 89],
      [-170, 86],
      [10, -88],
      [10, -80],
      [179, -5],
    ];
    for (const disk of disks) {
      const points = spots.map(
        ([x, y]) => `point (${Math.abs(y)}${y < 0 ? "S" : "N"}, ${Math.abs(x)}${x < 0 ? "W" : "E"})`,
      );
      const text = `space earth\nsolve set-cover\ndisk d ${disk}\nrequire d\n${points.join("\n")}`;
      const holds = spots.map(([x, y], at) => `ST_Contains(geometry, MakePoint(${x}, ${y})) p${at}`);
      const [{ valid, ...row }] = query(
        await exported("kml", text),
        `select ST_IsValid(geometry) valid, ${holds} from Reach`,
      );
      const { unreachable } = (await solved(text)).result;
      assert.deepEqual(
        Object.values(row),
        spots.map((_, at) => (unreachable.includes(at) ? "0" : "1")),
        disk,
      );
      // The two pieces of a disk that holds both poles share an edge.
      if (disk !== disks.at(-1)) assert.equal(valid, "1", disk);
    }
  });

  it("keeps markup in a name out of the balloon", async () => {
    assert.doesNotMatch((await exported("kml", LOADS)).replaceAll("&lt;", "<").replaceAll("&gt;", ">"), /<b><b>/);
  });

  it("is refused for a flat file", () => assert.rejects(exported("kml", "point (0, 0)"), /space earth/));
});
