import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "../../dist/api.js";
import { geoset, temporaryFolders } from "../support/cli";

const HOMES = "point a (0, 0) weight 5\npoint b (4, 0) weight 3\npoint c (8, 0) weight 2\n";
const sites = (rest = "") => [0, 4, 8].map((x) => `disk s${x} (${x}, 0) radius 1 ${rest}\n`).join("");
/** Each point has two sites that are equally good. */
const TWINS = `${HOMES.replace(/ weight ./g, "")}${sites()}${[0, 4, 8].map((x) => `disk t${x} (${x}, 0.5) radius 1\n`).join("")}`;

describe("a start", () => {
  const folderOf = temporaryFolders();
  const solve = (cwd, ...flags) => JSON.parse(geoset(["solve", "plan.geoset", "--json", ...flags], { cwd }).stdout);

  for (const format of ["csv", "geojson", "json"]) {
    it(`keeps an answer that was saved as ${format}`, () => {
      const cwd = folderOf({
        "plan.geoset": `solve set-cover\n${TWINS}`,
        "old.geoset": `solve set-cover\n${TWINS}require t0, s4, t8`,
      });
      const args = format === "json" ? ["solve", "old.geoset", "--json"] : ["export", "old.geoset", "--to", format];
      writeFileSync(join(cwd, `answer.${format}`), geoset(args, { cwd }).stdout);
      const { results, diagnostics } = solve(cwd, "--start", `answer.${format}`);
      assert.deepEqual(
        [results[0].names, results[0].changes, diagnostics],
        [["s4", "t0", "t8"], { added: 0, removed: 0 }, []],
      );
    });
  }

  it("is mended, and a warning counts the rows that match nothing", () => {
    const cwd = folderOf({
      "plan.geoset": `solve set-cover start "a.csv"\n${TWINS}`,
      "a.csv": "name\nt0\ngone\nt8\nlost",
    });
    const { results, diagnostics } = solve(cwd);
    assert.deepEqual([results[0].value, results[0].changes], [3, { added: 1, removed: 2 }]);
    assert.ok(["t0", "t8"].every((name) => results[0].names.includes(name)));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ["start-unmatched"],
    );
    assert.match(diagnostics[0].message, /^2 of the 4 chosen items/);
  });

  it("matches a name that was pasted with a no-break space", () => {
    const cwd = folderOf({
      "plan.geoset": 'solve set-cover\npoint (0, 0)\ndisk East (0, 0) radius 1\ndisk "West End" (0, 0) radius 1',
      "a.csv": "name\nWest\u00a0End\n",
    });
    const { results, diagnostics } = solve(cwd, "--start", "a.csv");
    assert.deepEqual([results[0].names, diagnostics], [["West End"], []]);
  });

  it("is refused if it has layers, which it cannot name", () => {
    const folder = (name) =>
      `<Folder><name>${name}</name><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark></Folder>`;
    const cwd = folderOf({
      "plan.geoset": "space earth\npoint (0N, 0E)\ndisk (0N, 0E) radius 1km",
      "a.kml": `<kml><Document>${folder("Chosen")}${folder("Met")}</Document></kml>`,
    });
    const { diagnostics } = solve(cwd, "--start", "a.kml");
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ["start-not-an-answer"],
    );
    assert.match(diagnostics[0].message, /exported as CSV/);
  });

  it("gets a warning if nothing in it is chosen", () => {
    const cwd = folderOf({
      "plan.geoset": `solve set-cover\n${TWINS}`,
      "header.csv": "name,x,y\n",
      "unmarked.csv": "name,chosen\nt0,\nt4,\n",
    });
    for (const file of ["header.csv", "unmarked.csv"]) {
      const { results, diagnostics } = solve(cwd, "--start", file);
      assert.deepEqual(results[0].changes, { added: 3, removed: 0 });
      assert.deepEqual(
        diagnostics.map(({ severity, code }) => [severity, code]),
        [["warning", "empty-data"]],
      );
    }
  });

  it("may be replaced by an export, unless items are read from it too", () => {
    const cwd = folderOf({
      "plan.geoset": `solve set-cover start "a.csv"\n${TWINS}`,
      "both.geoset": 'solve set-cover start "a.csv"\npoint (0, 0)\ndisks from "a.csv" radius 1',
      "a.csv": "name,x,y\nt0,0,0.5",
    });
    const save = (file) => geoset(["export", file, "--to", "csv", "--output", "a.csv"], { cwd });
    assert.match(save("both.geoset").stderr, /the instance is read from it/);
    assert.equal(save("plan.geoset").status, 0);
    assert.match(readFileSync(join(cwd, "a.csv"), "utf8"), /"t0",,true/);
  });

  it("is one error where it is missing, however many lines take it", () => {
    const { results, diagnostics } = solve(
      folderOf({ "plan.geoset": `solve set-cover\nsolve set-cover seed 2\n${TWINS}` }),
      "--start",
      "no.csv",
    );
    assert.deepEqual([results, diagnostics.map(({ code }) => code)], [[], ["file-not-found"]]);
  });

  it("is a path or an earlier result in the API", async () => {
    const model = load(`solve set-cover\n${TWINS}`, { folder: folderOf({ "a.csv": "name\nt0\ns4\nt8" }) });
    const [first] = (await model.solve({ start: "a.csv" })).results;
    const [second] = (await model.solve({ start: first, seed: 5 })).results;
    assert.deepEqual(
      [first.names, second.names, second.changes],
      [["s4", "t0", "t8"], first.names, { added: 0, removed: 0 }],
    );
  });

  it("keeps placed items where they were", async () => {
    const model = load(`solve set-cover\n${HOMES}disks anywhere radius 1`, {
      folder: folderOf({ "a.csv": "x,y\n0.25,0.5\n4.5,0\n7.5,0.125" }),
    });
    const [{ placed, changes }] = (await model.solve({ start: "a.csv" })).results;
    assert.deepEqual([placed.map(({ x }) => x).sort(), changes], [[0.25, 4.5, 7.5], { added: 0, removed: 0 }]);
  });
});

describe("the questions", () => {
  const folderOf = temporaryFolders();
  const first = async (text, options = {}, folder = ".") => (await load(text, { folder }).solve(options)).results[0];
  const PLAN = `solve set-cover\n${HOMES}${sites()}`;

  it("prints each budget of a range with its gain", () => {
    const { stdout } = geoset(["solve", "-", "--budget", "1..3"], { input: PLAN });
    const [header, ...rows] = stdout
      .split("\n")
      .filter((line) => /^\s+(budget|\d)/i.test(line))
      .map((line) => line.trim().split(/\s{2,}/));
    const gain = header.findIndex((title) => /gain/i.test(title));
    assert.deepEqual(
      rows.slice(1).map((row) => [row[0], parseFloat(row[gain])]),
      [
        ["2", 3],
        ["3", 2],
      ],
    );
  });

  it("answers a share, a range and the smallest radius in the API", async () => {
    const { share, names } = await first(PLAN, { share: 0.8 });
    assert.deepEqual([share, names], [0.8, ["s0", "s4"]]);
    assert.deepEqual(
      (await first(PLAN, { budget: [1, 2, 3] })).curve.map(({ value }) => value),
      [5, 8, 10],
    );
    assert.equal((await first(PLAN, { problem: "smallest-radius", budget: 1 })).value, 4);
  });

  it("answers with capacities and with travel times in the API", async () => {
    const { assignment } = await first(
      `solve set-cover\npoint (0, 0) weight 5\n${"disk (0, 0) radius 1 capacity 2.5\n".repeat(2)}`,
    );
    assert.deepEqual(assignment, [
      [0, 0, 2.5],
      [0, 1, 2.5],
    ]);
    const folder = folderOf({ "t.csv": "site,point,time\ns8,a,1\ns8,b,1\ns8,c,0\ns0,a,0\ns4,b,0" });
    assert.deepEqual((await first(`${PLAN}distances from "t.csv"`, {}, folder)).names, ["s8"]);
  });

  it("places disks anywhere in the API", async () => {
    const { placed, chosen } = await first(`solve set-cover\n${HOMES}disks masts anywhere radius 4`);
    assert.deepEqual([placed, chosen], [[{ group: "masts", x: 4, y: 0, radius: 4 }], []]);
  });
});
