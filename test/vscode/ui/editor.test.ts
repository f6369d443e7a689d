import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ENDLESS, needing, TOWERS } from "../../support/editor-texts.mjs";
import { launchVSCode, until } from "../../support/vscode.mjs";

const MARKUP = "[x](https://example.com) <img src=x> **b** $(bug)";

describe("the editor, as a user sees it", () => {
  let code;
  const files = {
    "towers.geoset": TOWERS,
    "endless.geoset": ENDLESS,
    "crash.geoset": needing(2),
    "new.geoset": "",
    "kept.geoset": TOWERS,
    "placing.geoset": "solve set-cover\npoint (0, 0)\npoint (1, 0)\npoint (9, 9)\ndisks masts anywhere radius 1\n",
    "towns.csv":
      "name,lat,lon,population\nYork,53.96,-1.08,200\nLeeds,53.8,-1.55,800\nHull,53.74,-0.33,260\nSelby,53.78,-1.07,20\n",
    "homes.csv": "x,y,price\n0,0,2\n",
    "auto.geoset": needing(1),
    "markup.geoset": `point "${MARKUP}" (0, 0)\ndisk d (0, 0) radius 1\n`,
  };
  before(async () => (code = await launchVSCode({ files })));
  after(() => code?.close());

  const lens = (pattern) =>
    until(async () => (await code.codeLenses()).find((text) => pattern.test(text)), `${pattern}`);
  const statusBar = (text) => code.page.locator(".statusbar-item", { hasText: text });
  /** How the gutter marks are drawn, and how many there are. */
  const marks = () =>
    code.page.$$eval(".glyph-margin-widgets > div", (glyphs) =>
      glyphs
        .map((glyph) => /base64,([^"]+)/.exec(getComputedStyle(glyph).backgroundImage)?.[1])
        .filter(Boolean)
        .map((svg) => (atob(decodeURIComponent(svg)).includes('fill="none"') ? "hollow" : "solid"))
        .join(),
    );

  // First, so that this file is also what activates the extension.
  it("says what to do with a file too large for VS Code to hand over", async () => {
    code.writeFile("huge.geoset", `# ${"x".repeat(1000)}\n`.repeat(53_000));
    await code.evaluate(
      (vscode, path) => vscode.commands.executeCommand("vscode.open", vscode.Uri.file(path)),
      code.path("huge.geoset"),
    );
    const warning = code.page.locator(".notification-toast", { hasText: "huge.geoset is over 50 MB" });
    // A remote window asks before it loads a large file.
    await code.page.getByRole("button", { name: "Open Anyway" }).click();
    await warning.waitFor();
    await code.command("notifications.clearAll");
    await code.command("workbench.action.closeAllEditors");
  });

  it("marks the answer, greys it on a mistake, mends it on an edit, and renews it on save", async () => {
    await code.open("towers.geoset", 1);
    await lens(/2 disks cover all 3 points/);
    await until(async () => (await marks()) === "solid,solid");
    await statusBar("Geoset: 5 (optimal)").waitFor();
    await code.screenshot("editor-solved");

    // The result's entry in Problems marks the end of its line, and underlines none of it.
    assert.ok((await code.page.locator(".squiggly-info").boundingBox()).width < 12);

    await code.type("disk all");
    await lens(/Out of date: 2 disks/);
    await until(async () => (await marks()) === "hollow,hollow");
    await statusBar("Geoset: out of date").waitFor();
    await code.screenshot("editor-stale");

    await code.type(" (0, 0) radius 9");
    await lens(/Provisional: 1 disk covers all 3 points.*1 added, 2 removed.*Solve/s);
    await until(async () => (await marks()) === "solid");
    await statusBar("Geoset: 1 (optimal), provisional").waitFor();
    await code.page
      .locator(".view-line", { hasText: /←\sremoved/ })
      .first()
      .waitFor();
    await code.screenshot("editor-provisional");

    await code.save();
    await lens(/^\s*1 disk covers all 3 points/);
    await until(async () => (await marks()) === "solid");
    await code.setting("geoset.inline.marks", false);
    await until(async () => (await marks()) === "");
  });

  it("keeps an answer in a file, and starts from it", async () => {
    await code.open("kept.geoset", 0);
    await lens(/2 disks cover all 3 points/);
    await code.palette("Geoset: Keep This Answer");
    await code.page.locator(".notification-toast", { hasText: "kept in kept-kept.csv" }).waitFor();
    assert.match(await code.text("kept.geoset"), /^solve set-cover start "kept-kept.csv"/);
    await code.save();
    await lens(/^\s*2 disks cover all 3 points/);
    await code.command("notifications.clearAll");
  });

  it("says once why it keeps no answer of an unsaved file", async () => {
    await code.command("geoset.newInstance", "Set cover");
    await lens(/2 disks cover all 5 points/);
    await code.command("geoset.keepAnswer");
    const toasts = code.page.locator(".notification-toast");
    await toasts.filter({ hasText: /^\s*Save the file first/ }).waitFor();
    assert.equal(await toasts.count(), 1);
    await code.command("notifications.clearAll");
    await code.command("workbench.action.revertAndCloseActiveEditor");
  });

  it("writes placed disks into the file from their lens", async () => {
    await code.open("placing.geoset", 0);
    const offer = code.page.locator(".codelens-decoration a", { hasText: /Write.2.placed.disks/ });
    await offer.waitFor();
    await code.screenshot("editor-placed");
    await offer.click();
    await until(async () => /disk masts-1 .*\ndisk masts-2 /.test(await code.text("placing.geoset")));
    await code.save();
    await lens(/^\s*2 disks cover all 3 points/);
  });

  it("makes a working file of a data file, from the explorer's menu", async () => {
    await code.command("workbench.view.explorer");
    await code.page.locator(".explorer-item", { hasText: "towns.csv" }).click({ button: "right" });
    const entry = code.page.getByRole("menuitem", { name: "New Instance from Data File" });
    await entry.hover();
    await code.screenshot("editor-data-menu");
    await code.press("Enter");
    await lens(/cover all 4 points/);
    assert.match(await code.text("towns.geoset"), /^space earth\n[^]*weight column population/);
    await code.screenshot("editor-from-data");
  });

  it("exports a web page and KML", async () => {
    for (const [command, file, start] of [
      ["geoset.exportHtml", "towns.html", /^<!doctype html/i],
      ["geoset.exportKml", "towns.kml", /<kml/],
    ] as const) {
      await code.command(command, code.uri("towns.geoset"), 0, code.uri(file));
      assert.match(readFileSync(code.path(file), "utf8"), start);
    }
    await code.command("notifications.clearAll");
  });

  it("shows progress, and stops from the status bar with the best answer kept", async () => {
    await code.open("endless.geoset");
    await lens(/Stop.*hit all 4,000 disks.*searching…/s);
    await statusBar(/Geoset: solving · .* · [1-9]\d* s/).waitFor();
    await code.screenshot("editor-searching");
    await statusBar("Stop").click();
    await lens(/hit all 4,000 disks.*stopped early/s);
    await statusBar("Stop").waitFor({ state: "hidden" });
  });

  it("leads from one choice to the next in completion", async () => {
    const accept = async (label) => {
      await code.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
      await code.press("Tab");
    };
    // Keys that arrive faster than a person's can outrun the list of an earlier word, so it is opened afresh.
    const typeWords = async (text) => {
      await code.type(text);
      await code.press("Escape");
      await code.press("Control+Space");
    };
    await code.open("new.geoset", 0);
    await code.type("solv");
    await accept("solve");
    await accept("hitting-set");
    await typeWords("\npoints homes fr");
    await accept("from");
    await accept("homes.csv");
    await code.press("End");
    await typeWords(" cost col");
    await accept("column");
    await code.type("pr");
    await code.screenshot("editor-completion");
    await accept("price");
    const expected = 'solve hitting-set\npoints homes from "homes.csv" cost column price';
    await until(async () => (await code.text("new.geoset")) === expected);
  });

  it("shows a name in a hover as text", async () => {
    await code.open("markup.geoset", 1, 5);
    await lens(/optimal/);
    await code.command("editor.action.showHover");
    const hover = code.page.locator(".monaco-hover:visible .hover-contents", { hasText: "Contains" });
    assert.ok((await hover.innerText()).includes(MARKUP));
    assert.equal(await hover.locator("a, img, .codicon").count(), 0);
  });

  it("solves after each auto-save", async () => {
    await code.open("auto.geoset", 2);
    await code.setting("files.autoSave", "afterDelay");
    await code.setText(needing(3));
    await lens(/^\s*3 points hit all 3 disks/);
    await code.setting("files.autoSave", "off");
  });

  it("comes back after the server is killed or restarted, with unsaved edits", async () => {
    const serverIds = () =>
      code.evaluate(() =>
        process._getActiveHandles().flatMap((handle) => (/dist.server\.js/.test(handle.spawnargs) ? handle.pid : [])),
      );
    await code.open("crash.geoset");
    await lens(/2 points hit/);
    await code.setText(needing(4));
    await lens(/Provisional/);
    const [first] = await serverIds();
    process.kill(first, "SIGKILL");
    await lens(/^\s*4 points hit all 4 disks/);

    await code.setText(needing(5));
    await code.palette("Geoset: Restart Server");
    await lens(/^\s*5 points hit all 5 disks/);
    await until(async () => (await serverIds()).length === 1);
  });
});

describe("the editor in Restricted Mode", () => {
  let code;
  const settings = { "security.workspace.trust.startupPrompt": "never" };
  const plan = (path) => `points from "${path}"\ndisks around points radius 1\n`;
  const files = {
    "in.csv": "x,y\n0,0\n",
    "../out.csv": "x,y\n0,0\n5,5\n",
    "in.geoset": plan("in.csv"),
    "out.geoset": plan("../out.csv"),
  };
  before(async () => (code = await launchVSCode({ files, settings, workspaceTrust: true })));
  after(() => code?.close());

  const diagnosed = (file, pattern) =>
    until(async () => (await code.diagnostics(file)).some(({ message }) => pattern.test(message)), `${pattern}`);

  it("reads data inside the workspace, and outside it only once trusted", async () => {
    assert.equal(await code.evaluate((vscode) => vscode.workspace.isTrusted), false);
    await code.open("in.geoset");
    await diagnosed("in.geoset", /^1 point hits/);
    await code.open("out.geoset");
    await diagnosed("out.geoset", /outside the workspace/);

    await code.command("workbench.trust.manage");
    await code.page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await diagnosed("out.geoset", /^2 points hit/);
  });
});
