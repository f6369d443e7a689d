import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { exportChunks } from "../../../server/src/export/export";
import { hasErrors } from "../../../server/src/language/diagnostic";
import { ruleMask } from "../../../server/src/report/rule-mask";
import { temporaryFolders } from "../../support/cli";
import { needProgram } from "../../support/programs.mjs";
import { checked, solved } from "../../support/running";
import { inlineEnvironment } from "../../support/solving";

function exported(format, text, files) {
  const { instance } = checked(text, files);
  return [...exportChunks(format, { instance, request: instance.requests[0] })].join("");
}

const small = fc.nat(4);
const attributes = fc
  .tuple(fc.constantFrom(1, 1, 0, 0.1, 2.5), fc.constantFrom(1, 1, 0, 2), fc.constantFrom(1, 1, 0, 0.7, 3))
  .map(([cost, demand, weight]) => `cost ${cost} demand ${demand} weight ${weight}`);
const items = (keyword, size, attribute = attributes) =>
  fc
    .array(fc.tuple(small, small, size, attribute, fc.constantFrom("", "", "", "", "", "require", "forbid")), {
      maxLength: 8,
    })
    .map((list) =>
      list
        .map(
          ([x, y, size, rest, rule], i) =>
            `${keyword} ${keyword}${i} (${x}, ${y}) ${size} ${rest}\n${rule && `${rule} ${keyword}${i}\n`}`,
        )
        .join(""),
    );
const texts = fc
  .tuple(
    fc.constantFrom("hitting-set", "set-cover", "independent-set", "hitting-set budget 2.6", "set-cover budget 1.1"),
    items("point", fc.constant("")),
    items(
      "disk",
      small.map((radius) => `radius ${radius}`),
    ),
  )
  .map(([problem, points, disks]) => `solve ${problem} using exact\n${points}${disks}`)
  .filter((text) => !hasErrors(checked(text).diagnostics));

const amount = (name, ...values) => fc.constantFrom("", ...values.map((value) => `${name} ${value}`));
const joined = (...parts) => fc.tuple(...parts).map((words) => words.join(" "));
const served = joined(amount("weight", 0, 0.7, 3), amount("demand", 1, 1, 0));
const serving = joined(amount("cost", 0, 0.1, 2.5), amount("capacity", 0, 0.5, 1, 4));
const radii = small.map((radius) => `radius ${radius}`);
const lines = (...parts) => fc.tuple(...parts).map((all) => all.join("\n"));
const asking = (problem, ...clauses) =>
  fc.constantFrom(...clauses.map((clause) => `solve ${problem} using exact ${clause}`));
const LIMITS = ["", "share 35%", "share 100%", "budget 2.6"];
const sharesAndCapacities = fc
  .oneof(
    lines(
      asking("set-cover", "share 35%", "share 80%", "budget 1..3"),
      items("point", fc.constant("")),
      items("disk", radii),
    ),
    lines(asking("set-cover", ...LIMITS), items("point", fc.constant(""), served), items("disk", radii, serving)),
    lines(asking("hitting-set", ...LIMITS), items("point", fc.constant(""), serving), items("disk", radii, served)),
  )
  .filter((text) => !hasErrors(checked(text).diagnostics));

describe("the LP export", () => {
  const folderOf = temporaryFolders();
  const glpsol = (text) => {
    const cwd = folderOf({ "model.lp": exported("lp", text) });
    execFileSync("glpsol", ["--lp", "model.lp", "--output", "answer.txt"], { cwd });
    const [, status, value] = /Status: +(.*)\s+Objective: +\w+ = (\S+)/.exec(
      readFileSync(join(cwd, "answer.txt"), "utf8"),
    );
    assert.match(status, /OPTIMAL/);
    return Number(value);
  };

  it("is read by glpsol to our optimum", async function () {
    needProgram(this, "glpsol", "glpk-utils");
    const property = fc.asyncProperty(fc.oneof(texts, sharesAndCapacities), async (text) => {
      const [theirs, ours] = [glpsol(text), (await solved(text)).result.value];
      assert.ok(Math.abs(theirs - ours) < 1e-6, `glpsol has ${theirs}, we have ${ours}`);
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it("is read by glpsol where it has no constraints, or no variables", function () {
    needProgram(this, "glpsol", "glpk-utils");
    const bare = [
      "point (0, 0)",
      "solve independent-set\ndisk (0, 0) radius 1",
      "solve set-cover",
      "solve set-cover budget 1",
    ];
    assert.deepEqual(bare.map(glpsol), [0, 1, 0, 0]);
  });

  it("says why a question has no model", () => {
    const point = "point (0, 0)\n";
    assert.throws(() => exported("lp", `solve set-cover\n${point}disks anywhere radius 1`), /endlessly many positions/);
    assert.throws(() => exported("lp", `solve smallest-radius budget 1\n${point}disk (1, 1)`), /another matrix/);
  });

  it("is read by HiGHS to our optimum, for every problem and constraint", async () => {
    const highs = await inlineEnvironment().loadHighs();
    const property = fc.asyncProperty(fc.oneof(texts, sharesAndCapacities), async (text) => {
      const { result } = await solved(text);
      const { Status, ObjectiveValue } = highs.solve(exported("lp", text), { mip_rel_gap: 0 });
      assert.match(Status, /Optimal|Empty/);
      assert.ok(Math.abs(ObjectiveValue - result.value) < 1e-6, `HiGHS has ${ObjectiveValue}, we have ${result.value}`);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it("keeps its lines short", () => {
    const text = exported("lp", "points random 500 in (0, 0) (1, 1) cost 1e-9..2e-9\ndisk (0, 0) radius 9");
    assert.ok(text.split("\n").every((line) => line.length <= 255));
  });

  it("refuses a matrix that is too large, before writing", () => {
    const text = "points random 20000 in (0, 0) (1, 1)\ndisks around points radius 9";
    assert.throws(() => exported("lp", text), /about 400,000,000 pairs/);
  });
});

describe("the .hgr export", () => {
  const TEXT = "point a (0, 0)\npoint b (1, 0)\npoint c (2, 0)\ndisk (0, 0) radius 1\ndisk (2, 0) radius 1\n";

  it("lists either side's edges", () => {
    assert.equal(exported("hgr", TEXT), "p hs 3 2\n1 2\n2 3\n");
    assert.equal(exported("hgr", `${TEXT}solve set-cover`), "p hs 2 3\n1\n1 2\n2\n");
  });

  it("expresses rules, and says what it leaves out", () => {
    const text = `${TEXT}disk (9, 9) radius 1\ndisk (0, 0) radius 5 demand 0\nrequire c\nforbid b`;
    assert.equal(exported("hgr", text), "c left out: 1 unreachable disk\np hs 3 3\n1\n3\n3\n");
  });

  it("refuses what it cannot say", () => {
    assert.throws(() => exported("hgr", `${TEXT}point (0, 0) cost 2`), /cannot express costs/);
    assert.throws(() => exported("hgr", `${TEXT}disk (0, 0) radius 1 demand 2`), /a demand above 1/);
    assert.throws(() => exported("hgr", `${TEXT}solve set-cover budget 1`), /a budget/);
    assert.throws(() => exported("hgr", `${TEXT}solve independent-set`), /an independent set/);
  });
});

describe("the .geoset export", () => {
  function essence({ space, dimension, points, shapes, requests, rules }) {
    const side = (items, name) => ({
      ...Object.fromEntries(
        ["cost", "demand", "weight"].map((key) => [key, items[key] ?? new Float64Array(items.count).fill(1)]),
      ),
      rules: ["require", "forbid"].map((kind) => ruleMask({ points, shapes, rules }, name, kind)),
    });
    const geometry = [points.coordinates, shapes.kinds, shapes.offsets, shapes.parameters];
    const asked = requests.map((request) => ({ ...request, span: undefined }));
    return { space, dimension, geometry, asked, points: side(points, "points"), shapes: side(shapes, "shapes") };
  }

  const files = { "p.csv": 'name,lon,lat\n"a ""b"" \\",1e-8,-0.5\ntwin,-179.9,89\ntwin,3,4\n"two\nlines",0,0\n' };
  const cases = {
    "every flat shape": `solve set-cover using greedy seed 7 within 1.5s\nsolve independent-set using game tries 3
      points p random 30 in (-1e-9, 0) (1e12, 5) weight 1..2\ntriangles t around p radius 1e11..1e12
      rects r grid 0.1 in (0, 0) (0.3, 0.3) size (1..2, 3) cost 0..1\nhalfspace (1, -2) >= 3\npolygon (0, 0) (2, 0) (1, 1) (0, 3)\nforbid r`,
    "three dimensions": `points random 40 in (0, 0, 0) (9, 9, 9)\nballs around points radius 2..4 demand 2
      box (0, 0, 0) (5, 5, 5)\nhalfspace (1, 2, 3) <= 20`,
    "the earth, with names that clash": `space earth\nsolve set-cover budget 5\npoints g from "p.csv"
      disks d around g radius 1..2mi\ndisk disk-1 (0N, 0E) radius 1ft\nrequire d`,
  };
  for (const [title, text] of Object.entries(cases)) {
    it(`reads back the same, and solves the same: ${title}`, async () => {
      const [before, after] = [await solved(text, files), await solved(exported("geoset", text, files))];
      assert.deepEqual(essence(after.instance), essence(before.instance));
      assert.deepEqual(after.result.chosen, before.result.chosen);
    });
  }

  it("keeps every attribute, rule and name", () => {
    const property = fc.property(texts, (text) => {
      const [before, after] = [checked(text).instance, checked(exported("geoset", text)).instance];
      assert.deepEqual(essence(after), essence(before));
      assert.deepEqual([after.points.names, after.shapes.names], [before.points.names, before.shapes.names]);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
