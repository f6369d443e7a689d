import assert from "node:assert/strict";
import { answerReport } from "../../../server/src/features/results/answer-report";
import { codeLenses } from "../../../server/src/features/results/code-lenses";
import { comparisonTable } from "../../../server/src/features/results/comparison";
import { currentDiagnostics } from "../../../server/src/features/editing/diagnostics";
import { hover } from "../../../server/src/features/editing/hover";
import { inlayHints } from "../../../server/src/features/results/inlay-hints";
import { chosenMarks } from "../../../server/src/features/results/chosen-lines";
import { quickFixes } from "../../../server/src/features/editing/quick-fixes";
import { boundInWords } from "../../../server/src/features/results/result-line";
import { rangeOf } from "../../../server/src/features/document/spans";
import { check, contextOf, URI } from "../../support/editor-fixture";
import { needing, TOWERS } from "../../support/editor-texts.mjs";

const solved = true;
const everything = { start: { line: 0, character: 0 }, end: { line: 1e9, character: 0 } };
const files = { "homes.csv": "name,x,y,people\nAsh,0,0,30\nOak,5,5,10\n" };
const BUDGET = `solve set-cover budget 2
points homes from "homes.csv" weight column people
disks sites around homes radius 1 cost 1.5
require Oak`;

describe("hover", () => {
  const hovered = async (context, cursor) => {
    const found = await hover(context, cursor);
    return found ? [[found.range, found.contents.value]] : [];
  };
  /** Puts the cursor on a word's first appearance, and expects the label under it. */
  const on = (text, word, label, options = {}) => {
    const lines = text.trimEnd().split("\n");
    const line = lines.findIndex((line) => line.includes(word));
    const carets = `${" ".repeat(lines[line].indexOf(word))}${"^".repeat(word.length)} ${label}`;
    lines.splice(line, 1, lines[line].replace(word, `‸${word}`), carets);
    return check(hovered, lines.join("\n"), { solved, files, ...options });
  };

  it("explains a keyword, but not a name that looks like one, nor a comment", async () => {
    await check(
      hovered,
      "point (0, 0) DEM‸AND 2\n             ^^^^^^ **demand**: How many chosen items … ¶ ```geoset ¶ …",
    );
    await check(hovered, "point dem‸and (0, 0)");
    await check(hovered, "# dem‸and");
  });

  it("says what a shape contains, and what it alone covers", async () => {
    const both = "2 points: `Ashby` and `Little Marsh`";
    await on(TOWERS, "north", `**disk** \`north\` · cost 1 ¶ Contains ${both}. ¶ **Chosen.** It alone covers ${both}.`);
    await on(
      TOWERS,
      "south",
      "**disk** `south` · cost 4 ¶ Contains 1 point: line 5. ¶ **Chosen.** It alone covers 1 point: line 5.",
    );
    await on(TOWERS, "spare", "**disk** `spare` · cost 2 ¶ Contains 1 point: `Ashby`. ¶ **Not chosen.**");
    await on(`${TOWERS}forbid spare`, "spare", "… ¶ **Not chosen**: it is forbidden.");
  });

  it("says which chosen items serve a point", () =>
    on(
      TOWERS,
      "Ashby",
      "**point** `Ashby` ¶ Lies in 2 disks: `north` and `spare`. ¶ Covered by 1 chosen disk: `north`.",
    ));

  it("takes demand into account", async () => {
    const text = TOWERS.replace("(0, 0)", "(0, 0) demand 2").replace("(3, 4)", "far (3, 4) demand 2");
    await on(text, "spare", "… It covers nothing alone. Without it, the demand would go unmet for 1 point: `Ashby`.");
    await on(text, "far", "… ¶ **Unreachable**: it needs 2. Covered by 1 chosen disk: `south`.");
  });

  it("says what keeps a shape out of an independent set", () =>
    on(
      TOWERS.replace("set-cover", "independent-set").replace("2.5", "2.5 weight 3"),
      "spare",
      "… ¶ **Not chosen.** It shares a point with 1 chosen disk: `north`.",
    ));

  it("shows cost, weight, what is unmet and what was required", async () => {
    const facts = "Required: **1** · Total cost: **1.5 of 2** · Weight met: **10 of 40 (25%)** · Left unmet: **1**";
    await on(
      BUDGET,
      "set-cover",
      `1 disk covers 1 of 2 points · 1 required · … ¶ Value: **10** · Upper bound: … ${facts} … Time: **3 ms, … ¶ It is proven that …`,
    );
    await on(
      BUDGET,
      "sites",
      "**2 disks** `sites` · 1 of 2 chosen, 1 required ¶ Chosen: `Oak`. ¶ Required: `Oak`. ¶ Together they cost 1.5.",
    );
    await on(
      BUDGET,
      "homes",
      "… 1 of 2 covered ¶ Left unmet: `Ash`. ¶ These leave a weight of 30 unmet, 75% of the whole.",
    );
    await on(BUDGET, "Oak", "**disk** `Oak` · cost 1.5 ¶ … **Chosen**: it is required. …");
    const group = `require sites\n${BUDGET.replace("budget 2", "budget 3")}`;
    await on(group, "sites", "Requires the 2 disks of `sites`, at a cost of 3.");
  });

  it("puts the bound in plain words, on the right side", () => {
    const result = { problem: "set-cover", status: "feasible", value: 12, bound: 9 };
    assert.match(boundInWords(result), /no answer costs less than 9, so the best lies between 9 and 12, a gap of 25%/);
    assert.match(
      boundInWords({ ...result, budget: 3, bound: 16 }),
      /worth more than 16, so the best lies between 12 and 16/,
    );
  });

  it("keeps a name as text, whatever is in it", () => {
    const files = { "a.csv": 'name,x,y\n"`a` ``[b](c)\n\n<img src=x>",0,0\n' };
    return on('points from "a.csv"\ndisk Z (0, 0) radius 1', "Z", "… 1 point: ``` `a` ``[b](c) <img src=x> ```. …", {
      files,
    });
  });

  it("calls an old answer outdated, and says nothing of an edited line", async () => {
    await on(`# new\n${TOWERS}`, "south", "**Out of date**: … Contains 1 point: line 6. …", { solved: TOWERS });
    await check(hovered, TOWERS.replace("north (0, 1)", "no‸rth (0, 9)"), { solved: TOWERS });
  });

  it("is right where the answer spans several slices of work", async () => {
    const text = `solve set-cover using greedy\npoints grid 1 in (1, 0) (20000, 0)\ndisks around points radius 0.1`;
    await on(
      `${text}\ndisk Z (19999.5, 0) radius 2 cost 9\nrequire Z`,
      "Z",
      "… Contains 3 points: … It alone covers 3 points: …",
    );
  });
});

describe("CodeLens", () => {
  const lenses =
    (isExtension) =>
    ({ syntax, analysis }) =>
      codeLenses(syntax, analysis, isExtension).map(({ range, command }) => [
        range,
        command.title.replace("\u00a0", " "),
      ]);
  const items = "point (0, 0)\ndisk (0, 0) radius 1";

  it("gives each solve line its result and its actions", () =>
    check(
      lenses(true),
      `
      solve set-cover
      ^ $(check) 1 disk covers the only point · optimal
      ^ Preview
      point (0, 0)
      disk (0, 0) radius 1
      solve hitting-set
      ^ $(check) 1 point hits the only disk · optimal
      ^ Mark in text
      `,
      { solved },
    ));

  it("leads with what matters under a budget", () =>
    check(lenses(false), BUDGET.replace("\n", "\n^ 25% covered by 1 disk · optimal\n"), {
      solved,
      files,
    }));

  it("leaves room for its actions beside an area's result", async () => {
    const yard = (name) => `region ${name} (0, 0) (4, 2)\ncover ${name}`;
    const text = (result, name, radius) => `solve set-cover\n^ ${result}\n${yard(name)}\ndisk (0, 0) radius ${radius}`;
    await check(lenses(false), text("1 disk leaves 1 gap of area 7.21", "yard", 1), { solved });
    await check(lenses(false), text("1 disk covers all of yard · optimal", "yard", 5), { solved });
    await check(lenses(false), text("1 disk covers everything · optimal", "the-yard-behind-the-old-brewery", 5), {
      solved,
    });
  });

  it("stands on the first statement of a file without a solve line, and nowhere in an empty one", async () => {
    await check(lenses(false), "# a\npoint (0, 0)\n^ 1 point hits …\ndisk (0, 0) radius 1", { solved });
    await check(lenses(true), "# nothing yet", { solved });
    await check(lenses(false), "point (0, 0)\n^ Not solved\n^ Solve", { solved: "# nothing yet" });
  });

  it("says when a result is outdated, unfinished or missing", async () => {
    const old = `solve set-cover\n${items}`;
    const unfinished = { solved, state: { unfinished: new Set([0]) } };
    await check(lenses(false), `# new\nsolve set-cover\n^ Out of date: 1 disk …\n^ Solve\n${items}`, { solved: old });
    await check(lenses(false), `solve set-cover\n^ Stop\n^ … · searching…\n${items}`, {
      ...unfinished,
      phase: "solving",
    });
    await check(lenses(false), `solve set-cover\n^ … · stopped early\n^ Solve\n${items}`, {
      ...unfinished,
      phase: "stopped",
    });
    await check(lenses(false), "solve set-cover\n^ Not solved: the file has errors\n^ Solve\npont", { solved });
  });
});

describe("the answer in the text", () => {
  const hints = ({ source, solution }) =>
    inlayHints(source, solution, everything).map(({ position, label }) => [{ start: position, end: position }, label]);
  const marks = ({ source, solution }) => {
    const { lines, stale } = chosenMarks(source, solution, 0);
    return lines.map((line) => [rangeOf({ line, start: 0, end: 0 }), stale ? "stale" : "chosen"]);
  };

  it("hints at each line's part in it", () =>
    check(
      hints,
      `
      point a (0, 0)
                    ^ ← required
      point b (9, 9)
                    ^ ← chosen
      point c (5, 5)
      rect (8, 8) (9, 9)
      rect (2, 2) (3, 3)
                        ^ ← unreachable
      disks random 2 in (0, 0) (1, 1) radius 2
                                              ^ ← all 2 hit
      require a
      `,
      { solved },
    ));

  it("lets marks and hints follow their lines, and look stale", async () => {
    const before = "point a (0, 0)\ndisk (0, 0) radius 1";
    await check(marks, "point a (0, 0)\n^ chosen\ndisk (0, 0) radius 1", { solved });
    await check(marks, "# new\npoint a (0, 0)\n^ stale\ndisk (0, 0) radius 1", { solved: before });
    await check(hints, "# new\npoint a (0, 0)\n              ^ ← was: chosen\ndisk (0, 0) radius 1", {
      solved: before,
    });
    await check(marks, "disk (0, 0) radius 1", { solved: before });
  });

  it("thins very many marks, but not those in view", async () => {
    const { source, solution } = await contextOf(`${needing(10_000)}solve hitting-set using greedy`, { solved });
    const { lines, thinned } = chosenMarks(source, solution, 9000);
    assert.ok(thinned && lines.length < 3000 && lines.at(-1) > 19_980);
    assert.equal(lines.filter((line) => line >= 9000 && line < 9200).length, 100);
  });
});

describe("diagnostics", () => {
  const all = ({ syntax, analysis }) => currentDiagnostics(syntax, analysis, true);
  const codes = (context) => all(context).map(({ span, code }) => [rangeOf(span), code]);
  const fixes = (context, cursor) =>
    quickFixes(URI, all(context), { start: cursor, end: cursor }, (same) => same).flatMap(({ edit }) =>
      edit.changes[URI].map(({ range, newText }) => [range, `→ ${newText}`]),
    );

  it("joins a line's own errors with an earlier reading's, each once and on its present line", () =>
    check(
      codes,
      `
      dsk (0, 0) radius 1
      ^^^ unknown-statement
      points from "gone.csv"
                  ^^^^^^^^^^ file-not-found
      pont (1, 1)
      ^^^^ unknown-statement
      `,
      { solved: 'points from "gone.csv"\npont (1, 1)' },
    ));

  it("judges every line anew when the file moves to the earth", () =>
    check(codes, "point (1, 2)\n      ^^^^^^ missing-hemisphere\nspace earth"));

  for (const options of [{}, { solved }]) {
    it(`stays below what VS Code underlines, with one summary, ${options.solved ? "after" : "before"} a reading`, async () => {
      const found = all(await contextOf("pont a (1e-999, 1e-999) cost 1e-999\n".repeat(3000), options));
      const summaries = found.filter(({ code }) => code === "too-many-diagnostics");
      assert.ok(found.length < 500 && found.filter(({ severity }) => severity === "error").length >= 200);
      assert.equal(summaries.length, 1);
      const rest = Number(/[\d,]+/.exec(summaries[0].message)[0].replace(",", ""));
      if (options.solved) assert.equal(found.length - 1 + rest, 4 * 3000);
      else assert.match(summaries[0].message, /^At least 3,1\d\d more problems/);
    });
  }

  it("offers quick fixes anywhere on the line", async () => {
    await check(fixes, "pont (1, 1)‸\n^^^^ → point");
    await check(fixes, "‸point 1, 2\n      ^^^^ → (1, 2)");
    await check(fixes, "‸disk (0, 0) radius 2,5\n                   ^^^ → 2.5");
    await check(fixes, "space earth\n‸point (5, -1)\n      ^^^^^^^ → (5N, 1W)\n      ^^^^^^^ → (5E, 1S)");
    await check(
      fixes,
      "‸solve set-cover within 5\n" + ["s", "ms", "min"].map((unit) => `${" ".repeat(24)}^ → ${unit}`).join("\n"),
    );
    await check(fixes, `‸points from "homes.csv" cost column peple\n${" ".repeat(36)}^^^^^ → people`, {
      solved,
      files,
    });
  });

  it("moves a fix with its line", () =>
    check(fixes, "# new\npoint north (0, 0)\n‸require nort\n        ^^^^ → north", {
      solved: "point north (0, 0)\nrequire nort",
    }));
});

describe("reports", () => {
  it("list the chosen and the unmet items with their rows", async () => {
    const report = answerReport((await contextOf(BUDGET, { solved, files })).analysis, 0);
    assert.match(report, /^Oak +\S+.* 1\.5 +required +\(5, 5\) radius 1$/m);
    assert.match(report, /^Left unmet +From +Weight +Where\n.*\nAsh +homes\.csv:2 +30 +\(0, 0\)$/m);
  });

  it("compare algorithms in a table", () => {
    const request = { problem: "set-cover", algorithm: "exact", seed: 1 };
    const contestants = [
      { algorithm: "auto", result: { ...request, value: 1000, bound: 900, ms: 2500 } },
      { algorithm: "greedy", result: { ...request, value: 1200, bound: 600, ms: 40 } },
      { algorithm: "game", note: "running" },
    ];
    assert.deepEqual(comparisonTable(request, contestants, 10_000).split("\n").slice(2, 7), [
      "Algorithm  Value  Bound  Gap   Time  Note",
      "─────────  ─────  ─────  ───  ─────  ─────────",
      "auto       1,000    900  10%  2.5 s  best here",
      "greedy     1,200    600  50%  40 ms",
      "game                                 running",
    ]);
  });
});
