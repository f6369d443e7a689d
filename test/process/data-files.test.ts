import assert from "node:assert/strict";
import { load } from "../../dist/api.js";
import { shapefileOf } from "../../scripts/bench/support/shapefile-writer.mjs";
import { CITY } from "../support/city-workbook";
import { geoset, temporaryFolders } from "../support/cli";
import { startServer } from "../support/lsp.mjs";
import { until } from "../support/vscode.mjs";

const FILE = "plan.geoset";
const WGS_84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';

const placeCalled = (name) =>
  shapefileOf("a", ["name"], [{ values: [name], geometry: { type: "Point", coordinates: [10, 60] } }]);

describe("data files in the language server", () => {
  let server;
  afterEach(() => server.close());
  const offered = async (line, character) =>
    (await server.ask("completion", FILE, { position: { line, character } })).items.map(({ label }) => label);
  const hoverAt = async (line, character) =>
    (await server.ask("hover", FILE, { position: { line, character } }))?.contents.value;

  it("reads a shapefile again when its .dbf changes or its .prj appears, also for completion", async () => {
    server = await startServer({ files: placeCalled("Ash") });
    const from = 'points from "a.shp" where name != x';
    await server.open(FILE, `space earth\n${from}\ndisk (60N, 10E) radius 1km\nrequire Oak`);
    await server.diagnostics(FILE, (found) => found.some(({ code }) => code === "unknown-name"));
    assert.deepEqual(await offered(1, from.length), ["Ash"]);

    server.writeFile("a.dbf", placeCalled("Oak")["a.dbf"]);
    await server.status(FILE, ({ phase }) => phase === "done");
    assert.deepEqual(await offered(1, from.length), ["Oak"]);
    assert.doesNotMatch(await hoverAt(1, 14), /WGS/);

    server.writeFile("a.prj", WGS_84);
    await until(async () => /In `[^"]*(WGS|4326)/.test(await hoverAt(1, 14)));
  });

  it("says what a file gave without a solve, and offers nothing from outside a restricted workspace", async () => {
    const options = { restricted: true, settings: { solve: { when: "never" } } };
    server = await startServer({ files: { "city.xlsx": CITY, "../city.xlsx": CITY }, options });
    await server.open(FILE, 'space earth\npoints from "city.xlsx" layer Homes\npoints from "../city.xlsx" layer x');
    await server.diagnostics(FILE, (found) => found.some(({ code }) => code === "file-not-allowed"));
    assert.match(await hoverAt(1, 14), /^Read \*\*3 rows\*\* of `Homes`/);
    assert.deepEqual([await offered(1, 31), await offered(2, 34)], [["Stations", "Homes"], []]);
  });
});

describe("data files on the command line and in the API", () => {
  const folderOf = temporaryFolders();

  it("counts skipped rows, behind a path with a backslash", async () => {
    const text = 'solve set-cover\npoints p from "data\\homes.csv" skip invalid\ndisks around p radius 1';
    const folder = folderOf({ "data/homes.csv": "name,x,y\nA,0,0\nB,,\nC,1,0\n", [FILE]: text });
    for (const command of ["solve", "check"]) {
      const { status, stdout } = geoset([command, FILE, "--json"], { cwd: folder });
      assert.deepEqual([status, JSON.parse(stdout).skipped], [0, 1]);
    }
    const model = load(text, { folder });
    const { skipped, results } = await model.solve();
    assert.deepEqual([model.skipped, skipped, results[0].value], [1, 1, 1]);
    assert.throws(() => load(text, { folder, allowedFolders: [] }), /add its folder/);
  });

  it("knows planners' names for the problems", async () => {
    const { status, stderr } = geoset(["solve", "-", "--problem", "mclp"], { input: "" });
    assert.equal(status, 2);
    assert.match(stderr, /Give --problem set-cover and --budget\./);
    await assert.rejects(load("").solve({ problem: "lscp" }), {
      name: "RangeError",
      message: /Give problem "set-cover"\./,
    });
  });
});
