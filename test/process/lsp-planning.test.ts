import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync, utimesSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENDLESS, TOWERS } from "../support/editor-texts.mjs";
import { startServer } from "../support/lsp.mjs";

const FILE = "plan.geoset";
const EDITS = { workspace: { applyEdit: true }, textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
const FROM_DATA = 'solve set-cover\npoints homes from "homes.csv"\ndisks around homes radius 1\n';

describe("planning in the language server", () => {
  let server;
  let text;
  const runs = () => server.received.filter(({ params }) => /: finished after/.test(params?.message)).length;
  const mended = async (pattern) => (await server.status(FILE, ({ summary }) => pattern.test(summary))).summary;
  const marks = () => server.request("geoset/marks", { uri: server.uri(FILE), nearLine: 0 });
  afterEach(() => server.close());

  async function open(content, options = {}) {
    server = await startServer({ capabilities: EDITS, ...options });
    server.answers["workspace/applyEdit"] = async ({ edit }) => {
      text = TextDocument.applyEdits(TextDocument.create("", "", 0, text), edit.changes[server.uri(FILE)]);
      await server.edit(FILE, text);
      return { applied: true };
    };
    await server.open(FILE, (text = content));
    return server.settled(FILE);
  }

  async function saved() {
    await server.save(FILE);
    return server.settled(FILE);
  }

  describe("live repair", () => {
    it("mends the answer after an edit, says what changed, and gives way to an undo and a save", async () => {
      await open(TOWERS);
      await server.edit(FILE, "disk all (0, 0) radius 9\n", [9, 0, 9, 0]);
      await mended(/^Provisional: 1 disk covers all 3 points.*1 added, 2 removed/);
      assert.deepEqual(await marks(), {
        version: 2,
        lines: [9],
        stale: false,
        thinned: false,
        added: [9],
        removed: [6, 7],
      });
      assert.match((await server.lenses(FILE)).join("|"), /Provisional: 1 disk .*1 added, 2 removed\|Solve\|/);
      assert.equal(runs(), 1);

      await server.edit(FILE, "", [9, 0, 10, 0]);
      await mended(/^2 disks cover/);
      await server.edit(FILE, "forbid north\n", [9, 0, 9, 0]);
      await mended(/^Provisional: /);
      const { summary, provisional } = await saved();
      assert.deepEqual([/^\d/.test(summary), provisional, runs()], [true, undefined, 2]);
    });

    it("ends on the last of many quick edits", async () => {
      await open(`solve set-cover\n${"point (0, 0)\ndisk (0, 0) radius 1\n"}`);
      for (let i = 1; i <= 30; i++)
        await server.edit(FILE, `point (${9 * i}, 0)\ndisk (${9 * i}, 0) radius 1\n`, [1, 0, 1, 0]);
      await mended(/^Provisional: 31 disks cover all 31 points.*30 added/);
    });

    it("follows a file that reads data, and one that asks for a share", async () => {
      await open(FROM_DATA.replace("set-cover", "set-cover share 100%"), { files: { "homes.csv": "x,y\n0,0\n3,0\n" } });
      await server.edit(FILE, "4", [2, 26, 2, 27]);
      await mended(/^Provisional: .*\b1 disk/);
    });

    it("leaves out of date what it cannot follow, beside what it can", async () => {
      await open(`${TOWERS}solve hitting-set\n`);
      await server.edit(FILE, "independent-set", [9, 6, 9, 17]);
      await mended(/^Provisional: 2 disks/);
      assert.match((await server.lenses(FILE)).at(-2), /Not solved/);
      await server.edit(FILE, "disks anywhere radius 1\n", [9, 0, 10, 0]);
      await pause(500);
      assert.match((await server.settled(FILE)).summary, /^Out of date: 2 disks/);
    });

    it("keeps showing the old answer of a line that is too large to follow", async () => {
      const crowd = "points random 3100 in (0, 0) (1, 1)\ndisk (0, 0) radius 2\n";
      await open(`solve set-cover\nsolve set-cover share 50%\n${crowd}`);
      await server.edit(FILE, "3", [3, 19, 3, 20]);
      await mended(/^Provisional: /);
      assert.match((await server.lenses(FILE)).join("|"), /Provisional: .*\|.*Out of date: .*1 disk/);
    });

    it("never mends an answer to data that has since changed", async () => {
      await open(FROM_DATA, { files: { "homes.csv": "x,y\n0,0\n3,0\n" } });
      server.writeFile("homes.csv", "x,y\n0,0\noops,0\n");
      await server.status(FILE, ({ phase }) => phase === "invalid");
      await server.edit(FILE, "disk (0, 0) radius 9\n", [3, 0, 3, 0]);
      await pause(1500);
      const { phase, stale } = await server.settled(FILE);
      assert.deepEqual([phase, stale], ["invalid", true]);
    });

    it("is off where nothing is solved unasked", async () => {
      await open(TOWERS, { options: { settings: { solve: { when: "never" } } } });
      await server.command("solve", FILE);
      await server.settled(FILE);
      await server.edit(FILE, "disk all (0, 0) radius 9\n", [9, 0, 9, 0]);
      await pause(1000);
      assert.match((await server.settled(FILE)).summary, /^Out of date: 2 disks/);
    });

    it("mends for a drag without keeping it", async () => {
      await open("solve set-cover\npoint (0, 0)\npoint (9, 0)\ndisk (0, 0) radius 1\ndisk (9, 0) radius 1\n");
      const uri = server.uri(FILE);
      const { sceneId } = await server.request("geoset/preview/status", { uri });
      const trial = { solve: 0, item: { side: "points", index: 1 }, change: { move: [-9, 0] } };
      const { layout } = await server.request("geoset/preview/open", { uri, sceneId, part: "trial", trial });
      assert.match(layout.json, /1 disk covers/);
      await server.edit(FILE, "#", [5, 0, 5, 0]);
      await mended(/^Provisional: 2 disks.*unchanged/);
    });

    it("goes on after its process has been killed", async () => {
      await open(TOWERS, { probe: true });
      await server.edit(FILE, "disk all (0, 0) radius 9\n", [9, 0, 9, 0]);
      await mended(/^Provisional: 1 disk/);
      await server.probe("kill");
      await pause(300);
      await server.edit(FILE, "forbid all\n", [10, 0, 10, 0]);
      await mended(/^Provisional: 2 disks/);
    });
  });

  it("searches longer from the answer and the bound that it has", async () => {
    await open(ENDLESS.replace("60min", "1500ms"));
    const figures = async () =>
      (await server.request("geoset/preview/status", { uri: server.uri(FILE) })).solves[0].figures;
    const before = await figures();
    await server.command("searchLonger", FILE);
    let first = before;
    while (first.id === before.id) first = await pause(20).then(figures);
    assert.ok(Number(first.value) <= Number(before.value) && Number(first.bound) >= Number(before.bound));
    assert.equal((await server.status(FILE, () => true)).phase, "solving");
  });

  it("lets a search run on when a data file is only touched, or written again as it was", async () => {
    await open(FROM_DATA, { files: { "homes.csv": "x,y\n0,0\n5,5\n" } });
    for (const touch of [
      () => chmodSync(server.path("homes.csv"), 0o600),
      () => utimesSync(server.path("homes.csv"), 1e9, 1e9),
      () => server.writeFile("homes.csv", "x,y\n0,0\n5,5\n"),
    ]) {
      touch();
      await pause(700);
    }
    assert.equal(runs(), 1);
    server.writeFile("homes.csv", "x,y\n0,0\n0,1\n");
    await server.status(FILE, ({ brief }) => brief === "1 (optimal)");
  });

  describe("Keep This Answer", () => {
    const TWINS = "solve set-cover # plan\npoint (0, 0)\ndisk a (0, 0) radius 1\ndisk b (0, 0.5) radius 1\n";

    it("keeps the answer on show, mended or not, and replaces only its own file", async () => {
      await open(TWINS, { files: { "plan-kept.csv": "mine" } });
      const [line] = (await marks()).lines;
      const rule = `forbid ${line === 2 ? "a" : "b"}\n`;
      assert.equal(await server.command("keepAnswer", FILE), "plan-kept-2.csv");
      assert.match(text, /^solve set-cover start "plan-kept-2.csv" # plan\n/);
      await saved();

      await server.edit(FILE, (text += rule));
      await mended(/^Provisional: .*1 added, 1 removed/);
      assert.equal(await server.command("keepAnswer", FILE), "plan-kept-2.csv");
      await server.status(FILE, ({ phase, summary }) => phase === "done" && /^1 disk.*unchanged/.test(summary));
      await server.edit(FILE, text.replace(rule, ""));
      assert.match((await saved()).summary, /unchanged/);
      assert.deepEqual((await marks()).lines, [5 - line]);
      assert.equal(readFileSync(server.path("plan-kept.csv"), "utf8"), "mine");
    });

    it("adds the solve line that a file has left out", async () => {
      await open("point (0, 0)\ndisk (0, 0) radius 1");
      await server.command("keepAnswer", FILE);
      assert.match(text, /radius 1\nsolve hitting-set start "plan-kept.csv"\n$/);
      assert.match((await saved()).summary, /unchanged/);
    });

    it("refuses an answer that is out of date", async () => {
      await open(TWINS);
      await server.edit(FILE, "?", [4, 0, 4, 0]);
      await assert.rejects(server.command("keepAnswer", FILE), /no answer as it now stands/);
      assert.ok(!existsSync(server.path("plan-kept.csv")));
    });
  });

  const actionsAt = (line) => {
    const at = { line, character: 0 };
    return server.ask("codeAction", FILE, { range: { start: at, end: at }, context: { diagnostics: [] } });
  };

  it("writes placed items into the file, which then has the same answer", async () => {
    await open(
      "solve hitting-set\ndisk (0, 0) radius 1\ndisk (1, 0) radius 1\ndisk (9, 9) radius 1\npoints pins anywhere\n",
    );
    const [{ command }] = await actionsAt(4);
    assert.ok((await server.lenses(FILE)).includes(command.title));
    assert.equal(command.title, "Write 2 placed points into the file");
    await server.request("workspace/executeCommand", command);
    assert.match(text, /\npoint pins-1 \(.*\)\npoint pins-2 \(.*\)\n$/);
    assert.match((await saved()).summary, /^2 points hit all 3 disks/);
    await assert.rejects(server.command("writePlaced", FILE), /places nothing/);
  });

  it("offers an independent set without points the points anywhere", async () => {
    assert.equal(
      (await open("solve independent-set\ndisk (0, 0) radius 1\ndisk (1, 0) radius 1\n")).brief,
      "2 (optimal)",
    );
    const fix = (await actionsAt(0)).find(({ title }) => title === 'Add "points anywhere"');
    await server.answers["workspace/applyEdit"](fix);
    assert.equal((await saved()).brief, "1 (optimal)");
  });

  const CROWD = "points homes random 3000 in (0, 0) (100, 100)\n";
  const SITES = "disks random 1500 in (0, 0) (100, 100) seed 2 radius 6";
  for (const [question, lines] of Object.entries({
    "a share": `${CROWD}${SITES}\nsolve set-cover share 90%`,
    "a range of budgets": `${CROWD}${SITES}\nsolve set-cover budget 40..80 step 10`,
    "the smallest radius": `${CROWD}${SITES}\nsolve smallest-radius budget 60`,
    capacities: `${CROWD}${SITES} capacity 32\nsolve set-cover`,
    "placing anywhere": `${CROWD}disks anywhere radius 6\nsolve set-cover`,
    "an area": `region site (0, 0) (100, 100)\ncover site\n${SITES}\nsolve set-cover`,
  })) {
    it(`shows the progress of ${question}, and keeps the best on Stop`, async () => {
      server = await startServer();
      await server.open(FILE, `${lines} within 60min\n`);
      assert.match(
        (await server.status(FILE, ({ brief, phase }) => brief || phase === "failed")).summary,
        /searching…$/,
      );
      assert.equal((await server.lenses(FILE))[0], "Stop");
      await server.command("stop", FILE);
      const { phase, brief } = await server.settled(FILE);
      assert.deepEqual([phase, /^\d/.test(brief)], ["stopped", true]);
      assert.match((await server.lenses(FILE))[0], /\d.*stopped early$/);
    });
  }

  describe("a first text for a data file", () => {
    const square = {
      type: "Polygon",
      coordinates: [
        [
          [6.9, 50.9],
          [7.01, 50.9],
          [7.01, 51.02],
          [6.9, 51.02],
          [6.9, 50.9],
        ],
      ],
    };
    const cases = {
      "año #1.csv": [
        "name,lat,lon,pop\na,53.96,-1.08,20\nb,,-1.5,8\nc,53.7,-0.3,2\n",
        /^space earth[^]*skip invalid weight column pop\n[^]*radius \d+km/,
      ],
      "floor.csv": ["x,y\n0,0\n3,4\n30,40\n", /^# What[^]*disks sites around places radius \d+\n/],
      "room.csv": ["x,y,z\n0,0,0\n3,4,1\n", /balls sites around/],
      "one.csv": ["lat,lon\n53.9,-1.1\n", /radius 1km/],
      "city.geojson": [
        JSON.stringify(square),
        /region area from "city.geojson"\ncover area\n[^]*anywhere in area radius 2.\dkm/,
      ],
    } as const;
    for (const [file, [content, expected]] of Object.entries(cases)) {
      it(`works for ${file}`, async () => {
        server = await startServer({ files: { [file]: content } });
        const draft = await server.request("geoset/draft", { uri: server.uri(file) });
        assert.match(draft, expected);
        await server.open(FILE, draft);
        assert.match(
          (await server.status(FILE, ({ summary }) => summary)).summary,
          /^\d+ (placed )?(disk|ball)s? covers? /,
        );
      });
    }

    it("says why there is none", async () => {
      server = await startServer({ files: { "prices.csv": "item,colour\nhat,red\n" } });
      await assert.rejects(server.request("geoset/draft", { uri: server.uri("prices.csv") }), /prices\.csv/);
    });
  });
});
