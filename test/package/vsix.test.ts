import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { runNode } from "../../scripts/lib/system.mjs";
import { CHESSBOARD } from "../support/chessboard";
import { currentPreview } from "../support/preview.mjs";
import { launchVSCode, until } from "../support/vscode.mjs";

const TOWERS = `solve set-cover

point Ashby (0, 0)
point "Little Marsh" (1.5, 2)
disk north (0, 1) radius 2.5
disk south (5, 3) radius 1.5
`;

describe("the .vsix, installed in VS Code", () => {
  let scratch, vsix, code, installed, files;
  const read = (file) => readFileSync(join(installed, file), "utf8");

  before(async function () {
    this.timeout(300_000);
    scratch = mkdtempSync(join(tmpdir(), "geoset-vsix-"));
    vsix = join(scratch, "geoset.vsix");
    runNode("scripts/package.mjs", [vsix], { stdio: "pipe" });
    code = await launchVSCode({
      vsix,
      files: { "towers.geoset": TOWERS, "board.geoset": CHESSBOARD },
    });
    installed = await code.evaluate((vscode) => vscode.extensions.getExtension("geoset.geoset").extensionPath);
    files = readdirSync(installed, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(installed, join(entry.parentPath, entry.name)));
  });

  after(async () => {
    await code?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  it("is under 6 MB and holds only what runs", () => {
    assert.ok(statSync(vsix).size < 6_000_000);
    const started = ["worker", "task-worker", "job-process", "web/server", "web/worker", "web/task-worker"];
    for (const name of started) assert.ok(files.includes(`dist/${name}.js`), name);
    const wanted =
      /^(package\.json|readme\.md|LICENSE\.txt|\.vsixmanifest|syntaxes\/.*|media\/.*|examples\/.*|dist\/.*\.(js|css|wasm|txt))$/;
    assert.deepEqual(
      files.filter((file) => !wanted.test(file) || /cli\.js|api\.js/.test(file)),
      [],
    );
  });

  it("holds every file that its manifest names", () => {
    const named = read("package.json").match(/(?<=")(\.\/)?(dist|media|syntaxes)\/[^"]+/g);
    assert.ok(named.length > 5);
    assert.deepEqual(
      named.filter((path) => !files.includes(path.replace("./", ""))),
      [],
    );
  });

  it("has the licences of what it bundles, and of no tool", () => {
    const notices = read("dist/extension-notices.txt");
    const listed = notices.match(/(?<=={80}\n)\S+/g);
    // The Node bundles keep a comment with the path of each module.
    const bundled = files
      .filter((file) => /^dist\/[^/]+\.js$/.test(file))
      .flatMap((file) => read(file).match(/(?<=^\/\/ .*node_modules\/)(?!.*node_modules)(@[^/]+\/)?[^/]+/gm) ?? []);
    assert.ok(bundled.includes("vscode-languageclient"));
    for (const name of [...bundled, "highs", "world-atlas", "d3-geo"]) assert.ok(listed.includes(name), name);
    for (const name of ["esbuild", "mocha", "typescript"]) assert.ok(!listed.includes(name), name);
    assert.match(notices, /Copyright \(c\) \d+ HiGHS/);
    assert.match(notices, /Natural Earth/);
    assert.match(notices, /owned by IOGP\.\s+Apache License\s+Version 2\.0/);
  });

  it("shows a new result inline and in the preview after an edit is saved", async () => {
    const shownEverywhere = async (result) => {
      await until(
        async () => (await code.codeLenses()).some((lens) => lens.includes(result)),
        `${result} in the CodeLens`,
      );
      await until(async () => {
        const diagnostics = await code.diagnostics("towers.geoset");
        return diagnostics.length === 1 && diagnostics[0].message.startsWith(`${result} · optimal`);
      }, `${result} as the only diagnostic`);
      await (await code.webview()).getByText(result).first().waitFor();
      assert.ok(
        (await (await currentPreview(code, "towers.geoset")).bluePixels()) > 100,
        "The chosen disks are not drawn.",
      );
    };
    await code.open("towers.geoset");
    await code.page.getByRole("button", { name: /Open Preview to the Side/ }).click();
    await shownEverywhere("1 disk covers all 2 points");
    await code.screenshot("vsix-opened");

    await code.open("towers.geoset", 6);
    await code.type("point Thorpe (5, 4)");
    await code.press("ControlOrMeta+s");
    await shownEverywhere("2 disks cover all 3 points");
    await code.screenshot("vsix-saved");
  });

  it("proves an optimum with HiGHS", async () => {
    await code.open("board.geoset");
    await code.page.locator(".codelens-decoration", { hasText: /16\sdisks.*optimal/ }).waitFor();
  });

  it("shows its page, with no picture that cannot load", async () => {
    await code.command("workbench.action.closeAllEditors");
    await code.command("extension.open", "geoset.geoset");
    await until(async () => (await (await code.webview()).locator("h1").first().innerText()) === "Geoset");
    assert.equal(await (await code.webview()).locator('img:not([src^="https:"])').count(), 0);
    await code.screenshot("vsix-page");
  });

  it("has a walkthrough whose first step opens a solved instance", async () => {
    await code.command("workbench.action.closeAllEditors");
    await code.command("workbench.action.openWalkthrough", "geoset.geoset#gettingStarted");
    await (await code.webview()).getByText("Points, shapes and a question").waitFor();
    await code.screenshot("vsix-walkthrough");
    await code.page.locator(".getting-started-step.expanded").getByText("New Instance").click();
    await code.page.locator(".quick-input-list .monaco-list-row").first().click();
    await code.page.locator(".codelens-decoration", { hasText: "optimal" }).first().waitFor();
    await code.screenshot("vsix-new-instance");
  });
});
