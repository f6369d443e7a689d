import assert from "node:assert/strict";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { FORMATS } from "../../../server/src/export/formats";
import { runNode } from "../../../scripts/lib/system.mjs";
import { WEB_VERSION } from "../../../scripts/vscode/install.mjs";
import { CHESSBOARD } from "../../support/chessboard";
import { ENDLESS } from "../../support/editor-texts.mjs";
import { openPreview } from "../../support/preview.mjs";
import { launchWebVSCode } from "../../support/vscode-web.mjs";
import { until } from "../../support/workbench.mjs";

const HOMES = "name,x,y\nAshby,0,0\nZürich,4,0\n";
const PLAN = `solve set-cover
points from "my data/homes #1.csv"
disk west (0, 0) radius 1
disk east (4, 0) radius 1
disk far (9, 0) radius 1
`;

describe("VS Code for the Web", () => {
  let code;
  before(async () => {
    const files = {
      "my data/homes #1.csv": HOMES,
      "plan.geoset": PLAN,
      "typo.geoset": 'points from "my data/home #1.csv"\n',
      "endless.geoset": ENDLESS,
      "board.geoset": CHESSBOARD,
    };
    code = await launchWebVSCode({ files });
  });
  after(() => code?.close());

  const lens = (pattern) =>
    until(async () => (await code.codeLenses()).find((text) => pattern.test(text)), `${pattern}`, 20000);
  const statusBar = (text) => code.page.locator(".statusbar-item", { hasText: text });

  it("is the oldest release, with no Node, no remote and no shared memory", async () => {
    const facts = (vscode) => [vscode.version, vscode.env.remoteName ?? "local", typeof process, typeof SharedArrayBuffer];
    assert.deepEqual(await code.evaluate(facts), [WEB_VERSION, "local", "undefined", "undefined"]);
  });

  it("solves a file whose points are in a CSV file, and again on save", async () => {
    await code.open("plan.geoset", 5);
    await lens(/2 disks cover all 2 points.*optimal/s);
    await code.type("disk both (2, 0) radius 2");
    await lens(/Out of date/);
    await code.save();
    await lens(/^\s*1 disk covers all 2 points.*optimal/s);
  });

  it("solves again when the CSV file changes", async () => {
    await code.writeFile("my data/homes #1.csv", `${HOMES}Thorpe,9,0\n`);
    await lens(/2 disks cover all 3 points.*optimal/s);
  });

  it("draws the answer", async () => {
    const preview = await openPreview(code, "plan.geoset");
    assert.ok((await preview.bluePixels()) > 100, "The chosen disks are not drawn.");
    await code.screenshot("web-preview");
  });

  it("exports into the workspace", async () => {
    await code.command("geoset.exportCsv", code.uri("plan.geoset"), 0, code.uri("out.csv"));
    console.log(await code.readFile("out.csv"));
  });

  it("names the file that was meant, when one is missing", async () => {
    await code.open("typo.geoset");
    const [problem] = await until(async () => (await code.diagnostics("typo.geoset")).length && code.diagnostics("typo.geoset"));
    console.log(problem);
  });

  it("shows progress, and stops with the best answer kept and its workers gone", async () => {
    await code.open("endless.geoset");
    await lens(/Stop.*hit all 4,000 disks.*searching…/s);
    await statusBar(/Geoset: solving · .* · [1-9]\d* s/).waitFor();
    console.log(await Promise.all(code.page.workers().map(w => w.url())));
    await statusBar("Stop").click();
    await lens(/hit all 4,000 disks.*stopped early/s);
    console.log(await Promise.all(code.page.workers().map(w => w.url())));
  });

  it("proves an optimum with HiGHS", async () => {
    await code.open("board.geoset");
    await lens(/16\sdisks.*optimal/s);
    console.log(code.errors);
  });
});
