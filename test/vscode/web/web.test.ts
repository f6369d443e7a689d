import assert from "node:assert/strict";
import { strToU8, zipSync } from "fflate";
import { contributes } from "../../../package.json";
import { FORMATS } from "../../../server/src/export/formats";
import { WEB_VERSION } from "../../../scripts/vscode/install.mjs";
import { CHESSBOARD } from "../../support/chessboard";
import { geoset } from "../../support/cli";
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
const EARTH = "space earth\nsolve set-cover\npoint Zürich (47.37N, 8.54E)\ndisk hill (47.35N, 8.49E) radius 9km\n";
const FIELD = "points homes random 700 in (0, 0) (100, 100)";
const SEEDED = {
  "cover.geoset": `solve set-cover seed 7\n${FIELD}\ndisks around homes radius 5..9 cost 1..3`,
  "budget.geoset": `solve set-cover budget 12 seed 7\n${FIELD} weight 1..9\ndisks around homes radius 9`,
  "paper.geoset": `solve hitting-set using rounds seed 7\n${FIELD}\ndisks around homes radius 9`,
  "globe.geoset":
    "space earth\nsolve set-cover seed 7\npoints homes random 500 in (40N, 0E) (50N, 15E)\ndisks around homes radius 90km",
  "placed.geoset": "solve set-cover seed 7\npoints random 80 in (0, 0) (100, 100)\ndisks anywhere radius 12",
};
const timeless = (text) => text.replace(/\b[\d.]+ m?s\b/g, "").replace(/\\?"(ms|firstAnswerMs)\\?":[\d.]+/g, "");

describe("VS Code for the Web", () => {
  let code;
  before(async () => {
    const files = {
      "my data/homes #1.csv": HOMES,
      "plan.geoset": PLAN,
      "typo.geoset": 'points from "my data/home #1.csv"\n',
      "endless.geoset": ENDLESS,
      "board.geoset": CHESSBOARD,
      "earth.geoset": EARTH,
      "packed.geoset":
        'space earth\nsolve set-cover\npoints from "grid.zip" crs 27700\ndisks around points radius 1km\n',
      "grid.zip": zipSync({ "grid.csv": strToU8("name,easting,northing\nNelson,530010,180420\n") }),
      ...SEEDED,
    };
    code = await launchWebVSCode({ files });
  });
  after(() => code?.close());

  const lens = (pattern) =>
    until(async () => (await code.codeLenses()).find((text) => pattern.test(text)), `${pattern}`);
  const statusBar = (text) => code.page.locator(".statusbar-item", { hasText: text });
  const solved = async (file) => {
    await code.open(file);
    await lens(/^(?!.*(Stop|searching)).*(optimal|within)/s);
  };
  const exported = async (file, format) => {
    const { command } = contributes.commands.find((each) => each.command.toLowerCase() === `geoset.export${format}`);
    await code.command(command, code.uri(file), 0, code.uri(`${file}.${format}`));
    return code.readFile(`${file}.${format}`);
  };
  const inNode = (file, format) =>
    geoset(["export", file, "--to", format], { cwd: code.workspace }).stdout.replace(/^\ufeff/, "");

  it("is the oldest release, with no Node, no remote and no shared memory", async () => {
    const facts = (vscode) => [
      vscode.version,
      vscode.env.remoteName ?? "local",
      typeof process,
      typeof SharedArrayBuffer,
    ];
    assert.deepEqual(await code.evaluate(facts), [WEB_VERSION, "local", "undefined", "undefined"]);
  });

  it("solves a file whose points are in a CSV file, mends it on an edit, and solves again on save", async () => {
    await code.open("plan.geoset", 5);
    await lens(/2 disks cover all 2 points.*optimal/s);
    await code.type("disk both (2, 0) radius 2");
    await lens(/Provisional: 1 disk covers all 2 points/);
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

  it("exports into the workspace what the command line does", async () => {
    await solved("earth.geoset");
    for (const format of FORMATS.filter((name) => !name.startsWith("curve-") && name !== "hgr")) {
      const [ours, nodes] = [await exported("earth.geoset", format), inNode("earth.geoset", format)];
      assert.equal(timeless(ours), timeless(nodes), format);
    }
  });

  it("reads a zipped table in projected coordinates, with libraries that load late", async () => {
    await solved("packed.geoset");
    assert.match(await exported("packed.geoset", "csv"), /point,0,"Nelson",,false,met,-0\.12\d+,51\.50\d+/);
  });

  it("names the file that was meant, when one is missing", async () => {
    await code.open("typo.geoset");
    const problem = await until(async () => (await code.diagnostics("typo.geoset"))[0]);
    assert.equal(problem.code, "file-not-found");
    const fixes = async (vscode, uri) => {
      const at = [vscode.Uri.parse(uri), new vscode.Range(0, 15, 0, 15)];
      return (await vscode.commands.executeCommand("vscode.executeCodeActionProvider", ...at)).map(
        ({ title }) => title,
      );
    };
    assert.match((await code.evaluate(fixes, code.uri("typo.geoset"))).join(), /homes #1\.csv/);
  });

  it("shows progress, and stops with the best answer kept", async () => {
    await code.open("endless.geoset");
    await lens(/Stop.*hit all 4,000 disks.*searching…/s);
    await statusBar(/Geoset: solving · .* · [1-9]\d* s/).waitFor();
    await statusBar("Stop").click();
    await lens(/hit all 4,000 disks.*stopped early/s);
  });

  it("proves an optimum with HiGHS", async () => {
    await code.open("board.geoset");
    await lens(/16\sdisks.*optimal/s);
  });

  for (const name of Object.keys(SEEDED)) {
    it(`gives Node's answer for a seed: ${name}`, async () => {
      await solved(name);
      assert.equal(await exported(name, "csv"), inNode(name, "csv"));
    });
  }
});
