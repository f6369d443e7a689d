import assert from "node:assert/strict";
import { memoryFiles } from "../../../server/src/data/data-files";
import { loadStart } from "../../../server/src/instance/start";
import { skippedRows } from "../../../server/src/report/data-place";
import { applyFix, load } from "../../support/loading";
import { checked, solved } from "../../support/running";

const codesOf = (text, files?) => checked(text, files).diagnostics.map(({ code }) => code);

describe("advice on a problem", () => {
  const OVERLAPPING = "solve independent-set\ndisk a (0, 0) radius 5\ndisk b (1, 0) radius 5\ndisk c (2, 0) radius 5";

  it("warns that shapes exclude nothing without points, and says what mends it", async () => {
    const [{ code, severity, span, message }, ...rest] = checked(OVERLAPPING).diagnostics;
    assert.deepEqual([code, severity, span.line, rest], ["no-points", "warning", 0, []]);
    assert.match(message, /no points, so overlaps count for nothing.*"points anywhere"/);
    const followed = `${OVERLAPPING}\npoints anywhere`;
    assert.deepEqual([codesOf(followed), (await solved(followed)).result.value], [[], 1]);
  });

  const FLOOR = "solve set-cover\nregion lift (1, 1) (2, 2)\nregion floor (0, 0) (4, 4) # ground\n";

  it("warns of a region that nothing asks to cover, and adds the line", async () => {
    const text = `${FLOOR}disks anywhere in floor radius 5`;
    const [{ code, fixes }] = checked(text).diagnostics;
    const mended = applyFix(text, fixes[0]);
    assert.deepEqual([code, codesOf(mended), (await solved(mended)).result.value], ["no-points", [], 1]);
    assert.match(mended, /^cover floor$/m);
    assert.deepEqual(codesOf(`${text}\npoint (1, 1)`), []);
  });

  it("says what to write for a region that is named as an item", () => {
    for (const [line, advice] of [
      ["forbid lift", /is a region.*"outside lift"/],
      ["require lift", /is a region.*"cover lift"/],
      ["disks around lift radius 1", /is a region.*"in lift"/],
    ] as const) {
      assert.match(load(FLOOR + line).diagnostics[0].message, advice);
    }
  });

  it("says that a start's disk lies where none may be placed", () => {
    const text = `${FLOOR.replace("\n", ' start "a.csv"\n')}cover floor\ndisks anywhere in floor radius 5`;
    const { instance } = checked(text);
    const files = memoryFiles({ "a.csv": "x,y\n2,2\n9,9\n" });
    const [{ message }] = loadStart(instance, instance.requests[0], files).diagnostics;
    assert.match(message, /^1 of the 2 .*no "anywhere" line allows it there: \(9, 9\)/);
  });

  it("points from a gap to placing", () => {
    const messageOf = (line) => checked(`${FLOOR}cover floor\n${line}`).diagnostics[0].message;
    assert.match(messageOf(""), /"disks anywhere"/);
    assert.match(messageOf("disks anywhere in lift radius 1"), /a larger radius or more room.*99% of their radius/);
  });

  it("takes a typed or drawn demand that is a population for a weight", async () => {
    const sites = "solve set-cover budget 1\ndisks around points radius 2\n";
    for (const points of ["point (0, 0) DEMAND 100", "points grid 1 in (0, 0) (0, 0) demand 100..100 # demand"]) {
      const [{ message, fixes }] = checked(sites + points).diagnostics;
      assert.match(message, /For a population, write "weight"/);
      const mended = applyFix(sites + points, fixes[0]);
      assert.deepEqual([codesOf(mended), (await solved(mended)).result.value], [[], 100]);
    }
    assert.doesNotMatch(checked(`${sites}point (0, 0) demand 3`).diagnostics[0].message, /population/);
  });

  it("offers to grow a disk only where one more is enough", () => {
    const text = (demand) =>
      `solve set-cover\npoint (0, 0) demand ${demand}\ndisk (0, 0) radius 1\ndisk (5, 0) radius 1`;
    assert.deepEqual(codesOf(applyFix(text(2), checked(text(2)).diagnostics[0].fixes[0])), []);
    assert.deepEqual(checked(text(3)).diagnostics[0].fixes, []);
  });

  it("adds a point that can be typed to any empty shape on the earth", () => {
    const shapes = [
      "rect (10N, 175E) (20N, 160W)",
      "triangle (0N, 179E) (0N, 170W) (9N, 170W)",
      "polygon (0N, 179W) (0N, 170E) (9N, 170E) (9N, 179W)",
    ];
    for (const text of shapes.map((shape) => `space earth\npoint (50S, 0E)\n${shape}`)) {
      assert.deepEqual(codesOf(applyFix(text, checked(text).diagnostics[0].fixes[0])), [], text);
    }
  });

  it("names the rows of unreachable items made around points of several files", () => {
    const files = { "a.csv": "x,y\n0,0\n", "b.csv": "x,y\n\n5,5\n" };
    const text = 'points from "a.csv"\npoint (9, 9)\npoints from "b.csv"\ndisks around points radius 1 demand 2';
    const [{ related }] = checked(text, files).diagnostics;
    assert.deepEqual(
      related.map(({ path, span }) => [path, span.line]),
      [
        ["a.csv", 1],
        ["b.csv", 2],
      ],
    );
  });
});

describe("the count of skipped rows", () => {
  const files = { "gaps.csv": "x,y\n0,0\n,\t5\n1,\n", "whole.csv": "x,y\n0,0\n" };
  const skipped = (text) => skippedRows(checked(text, files).instance.batches, text);

  it("counts each statement that reads a file, and is absent unless one may skip", () => {
    assert.equal(skipped('points p from "gaps.csv" skip invalid\ndisks around p radius 1'), 2);
    assert.equal(skipped('points from "gaps.csv" skip invalid\ndisks from "gaps.csv" skip invalid radius 1'), 4);
    assert.equal(skipped('points from "whole.csv" skip invalid'), 0);
    assert.equal(skipped('points from "whole.csv"'), undefined);
  });
});
