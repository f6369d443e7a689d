import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { CancellationTokenSource } from "vscode-languageserver";
import { ENDLESS, needing, TOWERS } from "../support/editor-texts.mjs";
import { startServer } from "../support/lsp.mjs";

const FILE = "plan.geoset";
const has = (pattern) => (diagnostics) => diagnostics.some(({ message }) => pattern.test(message));
const FROM_DATA = 'solve set-cover\npoints homes from "homes.csv"\ndisks around homes radius 1\n';

describe("solving in the language server", () => {
  let server;
  const start = async (options?) => (server = await startServer(options));
  const runs = () => server.received.filter(({ params }) => /: finished after/.test(params?.message)).length;
  afterEach(() => server.close());

  it("solves on open, and shows the result as a CodeLens and one diagnostic", async () => {
    await start();
    await server.open(FILE, TOWERS);
    await server.settled(FILE);
    const [result, ...rest] = await server.diagnostics(FILE);
    assert.deepEqual([result.severity, result.range.start.line, rest], [3, 0, []]);
    assert.match(result.message, /^2 disks cover all 3 points · cost 5 · optimal · /);
    assert.deepEqual(await server.lenses(FILE), [
      "$(check)\u00a02 disks cover all 3 points · cost 5 · optimal",
      "Preview",
    ]);
    assert.ok(server.received.some(({ method }) => method === "workspace/codeLens/refresh"));
  });

  it("calls a result out of date from a mistaken edit until the edit is undone or saved", async () => {
    await start();
    await server.open(FILE, TOWERS);
    await server.settled(FILE);
    await server.edit(FILE, "disk\n", [0, 0, 0, 0]);
    const [stale] = await server.diagnostics(FILE);
    assert.deepEqual([stale.range.start.line, stale.message.startsWith("Out of date: ")], [1, true]);
    const marks = await server.request("geoset/marks", { uri: server.uri(FILE), nearLine: 0 });
    assert.deepEqual(marks, { version: 2, lines: [7, 8], stale: true, thinned: false });

    await server.edit(FILE, "", [0, 0, 1, 0]);
    assert.match((await server.diagnostics(FILE))[0].message, /^2 disks/);
    await server.edit(FILE, "9", [6, 25, 6, 28]);
    await server.save(FILE);
    assert.match((await server.settled(FILE)).summary, /^1 disk covers all 3 points/);
  });

  it("does not solve unchanged text again, unless told to", async () => {
    await start();
    await server.open(FILE, TOWERS);
    await server.settled(FILE);
    await server.save(FILE);
    await server.settled(FILE);
    assert.equal(runs(), 1);
    await server.command("solve", FILE);
    await server.settled(FILE);
    assert.equal(runs(), 2);
  });

  it("lets a newer save cancel an older run", async () => {
    await start();
    await server.open(FILE, ENDLESS);
    await server.status(FILE, ({ brief }) => brief);
    await server.edit(FILE, needing(3));
    await server.save(FILE);
    assert.equal((await server.settled(FILE)).brief, "3 (optimal)");
  });

  it("streams improvements, marks them as outdated after an edit, and keeps the best on Stop", async () => {
    await start();
    await server.open(FILE, ENDLESS);
    const first = await server.status(FILE, ({ brief }) => brief);
    const better = await server.status(FILE, ({ brief }) => brief !== first.brief);
    assert.match(better.summary, /searching…$/);
    assert.ok((await server.lenses(FILE)).includes("Stop"));
    await server.edit(FILE, "?", [3, 0, 3, 0]);
    assert.match((await server.status(FILE, ({ stale }) => stale)).summary, /^Out of date: /);
    await server.edit(FILE, "", [3, 0, 3, 1]);

    await server.command("stop", FILE);
    const stopped = await server.settled(FILE);
    assert.equal(stopped.phase, "stopped");
    assert.match(stopped.summary, /hit all 4,000 disks.*stopped early$/);
    assert.ok(parseInt(stopped.brief) <= parseInt(better.brief));
  });

  it("never shows a worse answer while it searches longer", async () => {
    await start();
    await server.open(FILE, ENDLESS.replace("60min", "400ms"));
    const before = parseInt((await server.settled(FILE)).brief);
    const seen = server.received.length;
    await server.command("searchLonger", FILE);
    const after = await server.settled(FILE);
    const values = server.received.slice(seen).flatMap(({ params }) => (params?.brief ? parseInt(params.brief) : []));
    assert.ok(values.length > 1 && Math.max(...values) <= before, `${before} became ${values}`);
    assert.ok(after.elapsedMs >= 1200, "it had four times as long");
  });

  it("records a replay without solving the other lines again", async () => {
    await start();
    await server.open(FILE, `solve set-cover\nsolve hitting-set using rounds\n${needing(4)}`);
    await server.settled(FILE);
    const uri = server.uri(FILE);
    const figures = async () => (await server.request("geoset/preview/status", { uri })).solves.map((s) => s.figures);
    const before = await figures();
    await server.request("geoset/preview/solve", { uri, replay: true });
    await server.settled(FILE);
    const after = await figures();
    assert.deepEqual([after[0], before[1].hasReplay, after[1].hasReplay], [before[0], false, true]);
  });

  it("calls a contradiction an error, and takes that back once it is mended", async () => {
    await start();
    await server.open(FILE, `${TOWERS.replace("set-cover", "set-cover budget 3")}require south\n`);
    assert.equal((await server.settled(FILE)).phase, "invalid");
    await server.edit(FILE, "5", [0, 23, 0, 24]);
    await server.status(FILE, ({ phase }) => phase === "idle");
    assert.deepEqual(await server.diagnostics(FILE), []);
  });

  it("reports syntax errors at once, and errors between lines after a pause, with no save", async () => {
    await start();
    await server.open(FILE, TOWERS);
    await server.settled(FILE);
    await server.edit(FILE, "pont (1, 1)\nrequire nort\n", [9, 0, 9, 0]);
    const errorLines = (all) => all.filter(({ severity }) => severity === 1).map(({ range }) => range.start.line);
    assert.ok(errorLines(await server.diagnostics(FILE)).includes(9));
    await server.edit(FILE, "point", [9, 0, 9, 4]);
    await server.diagnostics(FILE, (all) => errorLines(all).join() === "10");
    assert.equal(runs(), 1);
  });

  it("gives each solve line its own result, and marks the one asked for", async () => {
    await start();
    await server.open(FILE, `${TOWERS}solve hitting-set\n`);
    await server.settled(FILE);
    const lines = (await server.diagnostics(FILE)).map(({ range }) => range.start.line);
    assert.deepEqual(lines, [0, 9]);
    await server.command("markResult", FILE, 1);
    assert.deepEqual((await server.request("geoset/marks", { uri: server.uri(FILE), nearLine: 0 })).lines, [2, 4]);
  });

  it("follows the setting for when to solve", async () => {
    await start({ options: { settings: { solve: { when: "never" } } } });
    await server.open(FILE, needing(1));
    await server.save(FILE);
    assert.equal((await server.settled(FILE)).phase, "idle");
    await server.notify("workspace/didChangeConfiguration", { settings: { geoset: { solve: { when: "type" } } } });
    await server.status(FILE, ({ brief }) => brief === "1 (optimal)");
    await server.edit(FILE, needing(2));
    await server.status(FILE, ({ brief }) => brief === "2 (optimal)");
  });

  it("solves an untitled file as it is typed, with data from the workspace", async () => {
    await start({ files: { "homes.csv": "x,y\n0,0\n5,5\n" } });
    await server.open("untitled:Untitled-1", "");
    await server.edit("untitled:Untitled-1", FROM_DATA);
    await server.status("untitled:Untitled-1", ({ brief }) => brief === "2 (optimal)");
  });

  it("copes with spaces, other scripts, Windows drives and every line end", async () => {
    await start({ files: { "año nuevo/東京 #1/homes.csv": "x,y\n0,0\n5,5\n" } });
    const files = [
      ["año nuevo/東京 #1/a b.geoset", FROM_DATA.replaceAll("\n", "\r\n")],
      ["file:///c%3A/Users/Zo%C3%AB/plan.geoset", needing(2).replaceAll("\n", "\r")],
    ];
    for (const [file, text] of files) {
      await server.open(file, text);
      assert.equal((await server.settled(file)).brief, "2 (optimal)");
    }
  });

  it("takes back all it said of a file that closes", async () => {
    await start();
    await server.open(FILE, ENDLESS);
    await server.status(FILE, ({ brief }) => brief);
    await server.closeFile(FILE);
    await server.status(FILE, ({ phase }) => phase === "closed");
    await server.latest("textDocument/publishDiagnostics", FILE, ({ diagnostics }) => diagnostics.length === 0);
  });

  it("solves again when a data file appears, changes or goes", async () => {
    await start();
    await server.open(FILE, FROM_DATA);
    assert.equal((await server.settled(FILE)).phase, "invalid");
    server.writeFile("homes.csv", "x,y\n0,0\n5,5\n");
    await server.status(FILE, ({ brief }) => brief === "2 (optimal)");
    server.writeFile("homes.csv", "x,y\n0,0\n5,5\n9,9\n");
    await server.status(FILE, ({ brief }) => brief === "3 (optimal)");
    rmSync(server.path("homes.csv"));
    await server.status(FILE, ({ phase, stale }) => phase === "invalid" && stale);
  });

  it("keeps to the workspace in Restricted Mode, links included, until trust is granted", async () => {
    await start({ options: { restricted: true }, files: { "../outside/homes.csv": "x,y,secret\n0,0,1\n" } });
    symlinkSync(server.path("../outside"), server.path("link"), "junction");
    const texts = ["../outside/homes.csv", "link/homes.csv"].map((path) => FROM_DATA.replace("homes.csv", path));
    const offered = async (file, line) => {
      await server.open(file, line);
      const { items } = await server.ask("completion", file, { position: { line: 0, character: line.length } });
      return items.map(({ label }) => label);
    };
    for (const [i, text] of texts.entries()) {
      await server.open(`${i}.geoset`, text);
      assert.equal((await server.settled(`${i}.geoset`)).phase, "invalid");
      await server.diagnostics(`${i}.geoset`, has(/outside the workspace/));
    }
    const column = 'points from "link/homes.csv" weight column ';
    assert.deepEqual(await offered("a.geoset", column), []);
    assert.deepEqual(await offered("b.geoset", 'points from "link/'), []);

    await server.notify("geoset/trustGranted");
    for (const i of texts.keys()) await server.status(`${i}.geoset`, ({ brief }) => brief === "1 (optimal)");
    assert.deepEqual(await offered("c.geoset", column), ["x", "y", "secret"]);
    assert.deepEqual(await offered("d.geoset", 'points from "link/'), ["homes.csv"]);
  });

  it("exports the answer on show, and refuses an outdated one", async () => {
    await start();
    await server.open(FILE, TOWERS);
    const uri = server.uri(FILE);
    await server.request("geoset/settle", { uri, needsResult: true });
    await server.request("geoset/export", { uri, format: "csv", path: server.path("out.csv") });
    assert.match(readFileSync(server.path("out.csv"), "utf8"), /Little Marsh/);
    await server.edit(FILE, "#", [0, 0, 0, 0]);
    const late = server.request("geoset/export", { uri, format: "csv", path: server.path("late.csv") });
    await assert.rejects(late, /not been solved as it now stands/);
    assert.ok(!existsSync(server.path("late.csv")));
  });

  it("compares every algorithm, and can be cancelled with the table so far", async () => {
    await start();
    await server.open(FILE, needing(4));
    const table = await server.request("geoset/compare", { uri: server.uri(FILE), id: "a" });
    for (const algorithm of ["auto", "rounds", "game", "bronnimann-goodrich", "greedy", "exact"]) {
      assert.match(table, new RegExp(`^${algorithm} +4 +\\d`, "m"));
    }
    await server.open("endless.geoset", ENDLESS);
    const uri = server.uri("endless.geoset");
    const cancellation = new CancellationTokenSource();
    server.connection.onNotification(
      "geoset/comparison",
      ({ text }) => /^auto +\d/m.test(text) && cancellation.cancel(),
    );
    const partial = await server.request("geoset/compare", { uri, id: "b" }, cancellation.token);
    assert.match(partial, /^auto +\d+ .*cancelled$/m);
    assert.match(partial, /^exact +cancelled$/m);
  });

  it("serves a client that declares nothing, and sends it only standard messages", async () => {
    await start({ bare: true });
    await server.open(FILE, TOWERS);
    await server.diagnostics(FILE, has(/^2 disks cover all 3 points · cost 5 · optimal · [\d.]+ m?s$/));
    assert.match((await server.lenses(FILE)).join(), /^2 disks cover[^,]*$/);
    const { items } = await server.ask("completion", FILE, { position: { line: 1, character: 0 } });
    assert.ok(items.length > 0 && items.every(({ textEdit }) => !textEdit.newText.includes("$")));
    const methods = new Set(server.received.map(({ method }) => method));
    methods.delete("window/logMessage");
    assert.deepEqual([...methods], ["textDocument/publishDiagnostics"]);
  });
});
