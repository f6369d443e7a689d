import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { geoset, ROOT, temporaryFolders } from "../support/cli";

const PLAN = "solve set-cover\npoint (0, 0)\ndisk hill (0, 0) radius 1\n";

describe("the command line, with the ways of Windows", () => {
  const folderOf = temporaryFolders();
  const NODE_OPTIONS = `--require ${JSON.stringify(join(ROOT, "test/support/as-on-windows.cjs"))}`;
  const run = (cwd, args, GEOSET_HELD = "") =>
    geoset(args, { cwd, env: { ...process.env, NODE_OPTIONS, GEOSET_HELD } });
  const textOf = (folder, name) => readFileSync(join(folder, name), "utf8");
  const EXPORT = ["export", "plan.geoset", "--to", "csv", "--output"];

  it("waits for a file that is held briefly", () => {
    const folder = folderOf({ "plan.geoset": PLAN, "out.csv": "old" });
    const { status, stderr } = run(folder, [...EXPORT, "out.csv"], "out.csv 3");
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(textOf(folder, "out.csv"), /"hill",,true/);
  });

  it("says that a file is open elsewhere, and saves the answer beside it", () => {
    const folder = folderOf({ "plan.geoset": PLAN, "out.csv": "old", "out-2.csv": "mine" });
    const { status, stderr } = run(folder, [...EXPORT, "out.csv"], "out.csv Infinity");
    assert.equal(status, 1);
    assert.match(stderr, /open in another program.*\n.*is in "out-3.csv" instead/);
    assert.deepEqual(readdirSync(folder).sort(), ["out-2.csv", "out-3.csv", "out.csv", "plan.geoset"]);
    assert.deepEqual([textOf(folder, "out.csv"), textOf(folder, "out-2.csv")], ["old", "mine"]);
    assert.match(textOf(folder, "out-3.csv"), /"hill",,true/);
  });

  it("names the setting that allows a network share", () => {
    const folder = folderOf({ "plan.geoset": PLAN, "far.geoset": 'points from "unc-host/a.csv"' });
    for (const args of [
      ["solve", "far.geoset"],
      ["check", "unc-host/a.geoset"],
      [...EXPORT, "unc-host/out.csv"],
    ]) {
      const { status, stderr } = run(folder, args);
      assert.equal(status, 1, stderr);
      assert.match(stderr, /security\.allowedUNCHosts/);
    }
  });

  it("expands a pattern that the shell has left", () => {
    const untidy = "point(0,0)\n";
    const folder = folderOf({ "a.geoset": untidy, "b (1).geoset": untidy, "deep/c.geoset": untidy, "d.txt": untidy });
    const listed = (pattern) => run(folder, ["format", "--check", pattern]).stdout.trim().split("\n");
    assert.deepEqual(listed("*.geoset"), ["a.geoset", "b (1).geoset"]);
    assert.deepEqual(listed("**/?.geoset"), ["a.geoset", join("deep", "c.geoset")]);
    assert.match(run(folder, ["check", "*.none"]).stderr, /no file at .*\*\.none/);
  });

  it("keeps a byte order mark when it formats, and adds none", () => {
    const folder = folderOf({ "marked.geoset": "\ufeffpoint(0,0)\n", "bare.geoset": "point(0,0)\n" });
    assert.equal(run(folder, ["format", "marked.geoset", "bare.geoset"]).status, 0);
    assert.deepEqual(
      [textOf(folder, "marked.geoset"), textOf(folder, "bare.geoset")],
      ["\ufeffpoint (0, 0)\n", "point (0, 0)\n"],
    );
    assert.equal(run(folder, ["format", "--check", "marked.geoset"]).status, 0);
    assert.equal(geoset(["format", "-"], { input: "\ufeffpoint(0,0)\n" }).stdout, "\ufeffpoint (0, 0)\n");
  });
});
