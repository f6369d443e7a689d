import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { CLI, ENDLESS, geoset, ROOT, start, temporaryFolders } from "../support/cli";

const onUnix = process.platform === "win32" ? it.skip : it;
const COVER = `solve set-cover\npoint (0, 0)\npoint (5, 0)
disk "north hill" (0, 0) radius 1 cost 0.1\ndisk (5, 0) radius 1 cost 0.2\nrequire "north hill"\n`;

describe("the command line", () => {
  const folderOf = temporaryFolders();
  const json = (input, ...flags) => {
    const { status, stdout, stderr } = geoset(["solve", "-", "--json", ...flags], { input });
    return { status, stderr, ...JSON.parse(stdout) };
  };

  it("prints the summary and the chosen items", () => {
    const { status, stdout, stderr } = geoset(["solve", "-"], { input: COVER });
    assert.deepEqual([status, stderr], [0, ""]);
    assert.deepEqual(stdout.replace(/ · [\d.]+ m?s\n/, "\n").split("\n"), [
      "set-cover: 2 disks cover all 2 points · 1 required · cost 0.3 · optimal",
      '  disk "north hill" (0, 0) radius 1  # required',
      "  disk (5, 0) radius 1",
      "",
    ]);
  });

  it("prints JSON", () => {
    const { results, ...head } = json(COVER);
    assert.deepEqual(head, { status: 0, stderr: "", format: 1, points: 2, shapes: 2, diagnostics: [] });
    const [{ ms, firstAnswerMs, details, summary, ...result }] = results;
    assert.ok(firstAnswerMs <= ms && typeof details === "object" && summary.startsWith("2 disks"));
    assert.deepEqual(result, {
      ...{ problem: "set-cover", algorithm: "auto", seed: 1, status: "optimal", value: 0.3, bound: 0.3 },
      ...{ cost: 0.3, metWeight: 2, totalWeight: 2, chosen: [0, 1], names: ["north hill", null] },
      ...{
        required: [0],
        unreachable: [],
        unmet: [],
        positions: [
          [0, 0],
          [5, 0],
        ],
      },
    });
    assert.deepEqual(
      json("point (0, 0)\ndisk (0, 0) radius 1", "--certificate").results[0].certificate.map(([i]) => i),
      [0],
    );
  });

  it("overrides clauses on each line, or replaces the lines", () => {
    const text = `${COVER}solve set-cover seed 3 budget 0.1`;
    const asked = (...flags) =>
      json(text, ...flags).results.map((r) => [r.problem, r.algorithm, r.seed, r.budget].join());
    assert.deepEqual(asked("--algorithm", "greedy"), ["set-cover,greedy,1,", "set-cover,greedy,3,0.1"]);
    assert.deepEqual(asked("--problem=hitting-set", "--seed", "9", "--within", "1min"), ["hitting-set,auto,9,"]);
  });

  it("exits with 1 on errors, still with JSON", () => {
    const { status, stderr, diagnostics, results } = json("\ndisk (0, 0) radius -1");
    assert.deepEqual([status, results, diagnostics[0].line, diagnostics[0].column], [1, [], 2, 20]);
    assert.match(stderr, /^<stdin>:2:20: error: /);
    const missing = geoset(["solve", "missing.geoset", "--json"]);
    assert.deepEqual([missing.status, JSON.parse(missing.stdout).diagnostics[0].code], [1, "file-not-found"]);
  });

  it("exits with 3 on a partial result, but not under a budget", () => {
    const { status, results } = json(`${COVER}point (9, 9)`);
    assert.deepEqual([status, results[0].status, results[0].unreachable], [3, "partial", [2]]);
    assert.equal(json(`${COVER}point (9, 9)`, "--budget", "1").status, 0);
  });

  it("exits with 2 on wrong usage", () => {
    const wrong = [
      "sovle a",
      "solve",
      "solve a b",
      "solve a --jsn",
      "solve a --seed",
      "solve a --seed 1.5",
      "solve a --within 5",
    ];
    for (const line of [...wrong, "solve a --problem cover", "export a", "export a --to png", "check - -", "lsp"]) {
      const { status, stdout, stderr } = geoset(line.split(" "));
      assert.deepEqual([status, stdout], [2, ""], line);
      assert.match(stderr, /^geoset: .*\n$/);
    }
  });

  it("reports running out of memory, and refuses a text that cannot fit", () => {
    const outcome = (input) => {
      const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=24" };
      const { status, stdout } = geoset(["solve", "-", "--json"], { input, env });
      return [status, JSON.parse(stdout).diagnostics[0].code];
    };
    const names = Array.from({ length: 900_000 }, (_, i) => i.toString(36));
    assert.deepEqual(outcome(`require ${names.join()}`), [4, "out-of-memory"]);
    assert.deepEqual(outcome("point (0, 0)\n".repeat(4_000_000)), [1, "file-too-large"]);
  });

  it("has help and a version", () => {
    assert.equal(geoset(["--version"]).stdout, `${version}\n`);
    assert.match(geoset(["solve", "--help"]).stdout, /geoset solve FILE/);
  });

  it("keeps names from steering the terminal", () => {
    const name = "\u001b[2J\u009b\u202e";
    const input = `point "${name}" (0, 0)\ndisk (0, 0) radius 1\ndisk "${name}" (9, 9) radius 1`;
    const { stdout, stderr } = geoset(["solve", "-"], { input });
    assert.doesNotMatch((stdout + stderr).replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
    assert.deepEqual(json(input).results[0].names, [name]);
  });

  it("checks every file, with its data beside it", () => {
    const cwd = folderOf({
      "sub/a.geoset": 'solve set-cover\npoints from "p.csv"',
      "sub/p.csv": "x,y\n1,2",
      "b.geoset": `${COVER}solve set-cover budget 0`,
    });
    const warned = geoset(["check", "sub/a.geoset"], { cwd });
    assert.equal(warned.status, 0);
    assert.match(warned.stderr, /^sub\/a.geoset:2:1: warning: .*\nsub.p.csv:2:1: note: /);
    const both = geoset(["check", "b.geoset", "sub/a.geoset"], { cwd });
    assert.equal(both.status, 1);
    assert.match(both.stderr, /^b.geoset:7:1: error: .*a.geoset:2:1: warning/s);
  });

  it("formats in place, checks, and filters", () => {
    const cwd = folderOf({ "a.geoset": "POINT  a(1.50,2) # x" });
    const check = () => geoset(["format", "--check", "a.geoset"], { cwd });
    assert.deepEqual([check().status, check().stdout], [1, "a.geoset\n"]);
    assert.equal(geoset(["format", "a.geoset"], { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, "a.geoset"), "utf8"), "point a (1.50, 2) # x\n");
    assert.equal(check().status, 0);
    const filtered = geoset(["format", "-"], { input: "point(1,2)\npoint  (\n" });
    assert.deepEqual([filtered.status, filtered.stdout], [1, "point (1, 2)\npoint  (\n"]);
  });

  it("exports the chosen solve line, and harms no file on failure", () => {
    const files = {
      "a.geoset": 'solve set-cover budget 1\nsolve hitting-set\npoints from "p.csv"\ndisk (1, 2) radius 1',
      "p.csv": "x,y\n1,2",
      out: "old",
    };
    const cwd = folderOf(files);
    const run = (line) => geoset(["export", "a.geoset", ...line.split(" ")], { cwd });
    assert.equal(run("--to hgr --solve 2").stdout, "p hs 1 1\n1\n");
    assert.equal(run("--to hgr --solve 3").status, 2);
    for (const line of [
      "hgr --output out",
      "csv --output p.csv",
      "geoset --output a.geoset",
      "csv --output no/x",
      "csv --output .",
    ]) {
      assert.equal(run(`--to ${line}`).status, 1, line);
    }
    assert.deepEqual(
      Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")])),
      files,
    );
    assert.equal(run("--to geojson --output out").status, 0);
    assert.equal(JSON.parse(readFileSync(join(cwd, "out"), "utf8")).features.length, 2);
  });

  it("writes large output whole, and leaves quietly when the reader does", async () => {
    const cwd = folderOf({ "a.geoset": "points random 100000 in (0, 0) (1, 1)" });
    const args = ["export", "a.geoset", "--to", "geoset"];
    assert.equal(geoset(args, { cwd }).stdout.match(/^point .*\)$/gm).length, 100_000);
    const { child, ended, until } = start(process.execPath, [CLI, ...args], { cwd });
    await until(/point/);
    child.stdout.destroy();
    const { status, stderr } = await ended;
    assert.deepEqual([status, stderr], [0, ""]);
  });

  onUnix("shows progress on a terminal, and prints the best so far on Ctrl-C", async () => {
    const cwd = folderOf({ "a.geoset": ENDLESS, "terminal.js": "process.stderr.isTTY = true;" });
    const args = ["--require", "./terminal.js", CLI, "solve", "a.geoset", "--json"];
    const { child, ended, until } = start(process.execPath, args, { cwd, env: { ...process.env, TERM: "xterm" } });
    await until(/points hit all 5,000 disks/);
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    const { stopped, results } = JSON.parse(stdout);
    assert.deepEqual([status, stopped, results[0].status], [0, true, "feasible"]);
  });

  for (const name of readdirSync(join(ROOT, "examples")).filter((each) => each.endsWith(".geoset"))) {
    it(`solves examples/${name} without a warning, and finds it formatted`, () => {
      const path = join(ROOT, "examples", name);
      const { status, stderr } = geoset(["solve", path, "--within", "200ms"]);
      assert.deepEqual([status, stderr, geoset(["format", "--check", path]).status], [0, "", 0]);
    });
  }
});
