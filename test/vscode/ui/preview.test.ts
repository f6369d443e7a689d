import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { exportChunks } from "../../../server/src/export/export";
import { currentPreview, openPreview } from "../../support/preview.mjs";
import { solved } from "../../support/running";
import { launchVSCode, until } from "../../support/vscode.mjs";

const MARKUP = "<img src=x onerror=document.body.remove()>";
const TOWERS = `solve set-cover
point Ashby (0, 0)
point "${MARKUP}" (1.5, 2)
point Dale (9, 1)
disk north (0, 1) radius 2.5  # the old mast
disk spare (1, 1.2) radius 1
disk east (8, 1) radius 2
`;
const PLAN = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 3"/>';
const files = {
  "towers.geoset": TOWERS,
  "drag.geoset": TOWERS,
  "edits.geoset": TOWERS,
  "homes.csv": "name,x,y\nFirst,0,0\nSecond,4,0\nThird,8,3\n",
  "data.geoset": 'points homes from "homes.csv"\ndisks around homes radius 1\nsolve set-cover\n',
  "plans.geoset": `solve set-cover
solve set-cover budget 3
point a (0, 0) weight 10
point b (5, 0) weight 30
point c (10, 0) weight 60
point lost (5, 5) weight 0
disk old (0, 0.5) radius 1 cost 1
disk mid (5, 0.5) radius 1 cost 2
disk far (10, 0.5) radius 1 cost 2
require old
`,
  "rounds.geoset":
    "points random 300 in (0, 0) (10, 10)\ndisks around points radius 1.2\nsolve hitting-set using rounds\n",
  "crowd.geoset":
    "points random 60000 in (0, 0) (100, 100)\ndisks around points radius 1\nsolve hitting-set using greedy\n",
  "long.geoset":
    "points random 20000 in (0, 0) (100, 100)\ndisks around points radius 2\nsolve set-cover within 5min\n",
  "earth.geoset":
    "space earth\npoint Suva (18.1S, 178.4E)\npoint Apia (13.8S, 171.8W)\ndisk mid (16S, 177W) radius 900km\nsolve set-cover\n",
  "solid.geoset":
    "point (0, 0, 0)\npoint (3, 3, 3)\nball (0, 0, 0) radius 1\nbox (2, 2, 2) (4, 4, 4)\nsolve set-cover\n",
  "floor.svg": PLAN,
  "floor.geoset": `${TOWERS}backdrop "floor.svg" in (0, 0) (9, 3)\n`,
  "empty.geoset": "# nothing yet\n",
};

describe("the preview, without WebGL", () => {
  let code;
  before(async () => (code = await launchVSCode({ files, webgl: false })));
  after(() => code?.close());

  const cursor = () =>
    code.evaluate((vscode) => {
      const editor = vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn === 1);
      return `${editor.document.uri.path.split("/").pop()}:${editor.selection.active.line}`;
    });
  const isBlue = ([red, , blue, opacity]) => blue > red + 100 && opacity > 0;

  it("draws the answer and says its value, bound and gap", async () => {
    const preview = await openPreview(code, "towers.geoset");
    assert.equal(await preview.text(".headline"), "2 disks cover all 3 points");
    assert.deepEqual(await preview.frame.locator(".figures dd").allInnerTexts(), ["2", "2", "0%"]);
    assert.ok(isBlue(await preview.pixel(8, 2.3)), "a chosen disk is filled");
    await code.screenshot("preview");
  });

  it("lights up what the hovered item meets, and shows its name as text", async () => {
    const preview = await openPreview(code, "towers.geoset");
    await preview.hover(1.5, 2);
    await preview.waitForText(".tooltip", /Lies in 2 disks\s+Covered by north/);
    assert.equal(await preview.text(".tooltip strong"), MARKUP);
    assert.equal(await preview.frame.locator("img").count(), 0);
    await until(async () => (await preview.pixel(-1.5, 1.7, "highlights"))[3] > 0);
    assert.equal((await preview.pixel(8, 2.3, "highlights"))[3], 0);
    await preview.hover(8, 1);
    await preview.waitForText(".tooltip", /Needed for Dale/);
  });

  it("reveals a clicked item's line, or its row in the data file", async () => {
    let preview = await openPreview(code, "towers.geoset");
    await preview.click(9, 1);
    await until(async () => (await cursor()) === "towers.geoset:3");
    preview = await openPreview(code, "data.geoset");
    await preview.click(4, 0);
    await until(async () => (await cursor()) === "homes.csv:2");
  });

  it("follows the cursor, and moves only when the item is out of sight", async () => {
    const preview = await openPreview(code, "towers.geoset");
    const { viewpoint } = await preview.state();
    await code.open("towers.geoset", 0);
    await code.press("ArrowDown");
    await preview.waitFor({ lit: "points 0 1", painted: "answer", viewpoint });
    await preview.hover(-1, -1);
    await preview.mouse.wheel(0, -900);
    await until(async () => (await preview.onStage(9, 1))[0] > (await preview.box()).width);
    await code.open("towers.geoset", 2);
    await code.page.mouse.move(0, 0);
    await code.press("ArrowDown");
    await until(async () => Math.abs((await preview.onStage(9, 1))[0] - (await preview.box()).width / 2) < 2);
    await preview.frame.locator(".surface").press("0");
    await preview.waitFor({ viewpoint });
  });

  it("finds by name", async () => {
    const preview = await openPreview(code, "towers.geoset");
    await preview.frame.locator(".surface").press("Control+f");
    await code.type("ONERR");
    assert.equal(await preview.text(".finder [role=option] span"), MARKUP);
    await code.press("Enter");
    await preview.waitFor({ lit: "points 1 1" });
  });

  it("makes a drag one undoable edit and solves again, with the view left alone", async () => {
    const preview = await openPreview(code, "drag.geoset");
    const { viewpoint } = await preview.state();
    await preview.drag([9, 1], [-1, 2]);
    await preview.waitForText(".headline", /^1 disk covers/);
    // The answer shows during the drag, before there is an edit.
    await until(async () => (await code.text("drag.geoset")) !== TOWERS);
    const moved = await code.text("drag.geoset");
    const [, x, y] = /point Dale \((.*), (.*)\)/.exec(moved);
    assert.ok(Math.hypot(x - -1, y - 2) < 0.06 && x.length + y.length <= 9, `(${x}, ${y})`);
    assert.equal(moved.replace(`(${x}, ${y})`, "(9, 1)"), TOWERS);
    await preview.waitFor({ phase: "done", painted: "answer", viewpoint });
    await code.press("Control+z");
    await preview.waitForText(".headline", /^2 disks cover/);
    assert.equal(await code.text("drag.geoset"), TOWERS);

    await preview.settled();
    await preview.drag([0, 3.5], [0, 2.2]);
    await preview.waitForText(".headline", /^3 disks cover/);
    await until(async () => (await code.text("drag.geoset")) !== TOWERS);
    assert.match(await code.text("drag.geoset"), /^disk north \(0, 1\) radius 1\.[12]\d? {2}# the old mast$/m);
    await code.open("drag.geoset");
    await code.save();
  });

  it("keeps the last good picture while the file has errors", async () => {
    const preview = await openPreview(code, "edits.geoset");
    await code.setText(`${TOWERS}disk broken\n`);
    await code.save();
    await preview.waitFor({ phase: "invalid", stale: "true", painted: "answer" });
    assert.match(await preview.text(".notice"), /the file has errors/);
    assert.ok(isBlue(await preview.pixel(8, 2.3)));
    await code.setText(`${TOWERS}point far (5, 3)\n`);
    await code.save();
    await preview.waitForText(".legend", /1 point unreachable/);
    await preview.settled();
  });

  it("shows cost, weight, unmet and required items, for each solve line", async () => {
    const preview = await openPreview(code, "plans.geoset");
    assert.match(await preview.text(".details"), /1 required.*cost 5/);
    await preview.frame.locator(".solves").selectOption({ index: 1 });
    await preview.waitForText(".details", /weight 70 of 100 \(70%\).*cost 3 of 3/);
    assert.match(
      await preview.text(".legend"),
      /1 disk chosen\s+1 disk required.*1 point unmet\s+1 point unreachable/s,
    );
  });

  it("hides a layer from the legend", async () => {
    const preview = await openPreview(code, "towers.geoset");
    const toggle = preview.frame.locator(".legend button", { hasText: "2 disks chosen" });
    await toggle.click();
    await until(async () => (await preview.bluePixels()) === 0);
    await toggle.click();
    await until(async () => (await preview.bluePixels()) > 100);
  });

  it("shows the certificate, and replays a run", async () => {
    const preview = await openPreview(code, "rounds.geoset");
    await preview.frame.getByRole("button", { name: "Why" }).click();
    await preview.waitForText(".caption", /marked disks force the bound/);
    await preview.frame.getByRole("button", { name: "Replay" }).click();
    await preview.waitForText(".position", /^1 \/ \d+/);
    await preview.settled();
    const atFirst = await preview.bluePixels();
    await preview.frame.locator(".player input").press("End");
    await preview.waitForText(".caption", /(\d+) of \1 picked/);
    await until(async () => (await preview.bluePixels()) > atFirst);
  });

  it("sends a crowd's geometry once, however often it is solved", async () => {
    const preview = await openPreview(code, "crowd.geoset");
    assert.match(await preview.text(".hint"), /density/);
    await preview.frame.evaluate(() => {
      globalThis.received = 0;
      addEventListener("message", ({ data }) => (globalThis.received += data.bytes?.length ?? 0));
    });
    await code.setText(files["crowd.geoset"].replace("hitting-set", "set-cover"));
    await code.save();
    await preview.waitForText(".headline", /disks cover all 60,000 points/);
    const received = await preview.frame.evaluate(() => globalThis.received);
    assert.ok(received > 0 && received < 60_000 * 2, `${received} bytes`);
  });

  it("shows improvements while the search runs, with the view left alone", async () => {
    const preview = await openPreview(code, "towers.geoset");
    await code.open("long.geoset");
    await preview.waitFor({ file: "long.geoset", phase: "solving", painted: "answer" });
    const { viewpoint } = await preview.state();
    const value = async () => Number((await preview.text(".figures .value")).replaceAll(",", ""));
    const first = await value();
    await until(async () => (await value()) < first);
    await code.command("geoset.stop");
    await preview.waitFor({ phase: "stopped", painted: "answer", viewpoint });
  });

  it("draws the earth across the date line", async () => {
    const preview = await openPreview(code, "earth.geoset");
    assert.equal(await preview.text(".headline"), "1 disk covers all 2 points");
    const { x, y, width, height } = await preview.box();
    await preview.mouse.move(x + width / 2, y + height / 2 + 40, { steps: 2 });
    await preview.waitForText(".tooltip", /radius 900 km\s+Holds 2 points/);
  });

  it("says why there is no picture", async () => {
    await code.open("solid.geoset");
    const frame = await code.webview();
    await frame.getByText("needs WebGL").waitFor();
    await code.open("empty.geoset");
    await frame.getByText("Nothing to draw yet").waitFor();
  });

  it("takes on the theme", async () => {
    const preview = await openPreview(code, "towers.geoset");
    for (const [theme, isDarkDot] of [
      ["dark", false],
      ["light", true],
      ["high-contrast", false],
    ]) {
      await code.theme(theme);
      await until(async () => (await preview.pixel(0, 0))[0] < 128 === isDarkDot, `the dot's colour in ${theme}`);
    }
  });

  for (const [format, command] of [
    ["svg", "geoset.savePreviewAsSvg"],
    ["png", "geoset.savePreviewAsPng"],
  ]) {
    it(`saves the picture as ${format}`, async () => {
      await openPreview(code, "towers.geoset");
      await code.command(command);
      const input = code.page.locator(".quick-input-widget input");
      await until(async () => (await input.inputValue()).endsWith(`towers.${format}`));
      await code.page.locator(".quick-input-action", { hasText: "OK" }).click();
      const path = code.path(`towers.${format}`);
      const saved = await until(() => existsSync(path) && readFileSync(path).length > 0 && readFileSync(path));
      if (format === "png") return assert.equal(saved.toString("latin1", 1, 4), "PNG");
      assert.match(String(saved), /2 disks cover all 3 points.*<circle.*&#60;img src=x/s);
      assert.doesNotMatch(String(saved), /<img/);
    });
  }

  it("neither offers nor agrees to save over the backdrop", async () => {
    const input = code.page.locator(".quick-input-widget input");
    const ok = code.page.locator(".quick-input-action", { hasText: "OK" });
    await openPreview(code, "floor.geoset");
    await code.command("geoset.savePreviewAsSvg");
    await until(async () => (await input.inputValue()).endsWith("floor-answer.svg"));
    await input.fill(code.path("floor.svg"));
    await ok.click();
    await code.page.getByText("floor.svg already exists").waitFor();
    await ok.click();
    await code.page.locator(".notification-list-item-message", { hasText: "the instance is read from it" }).waitFor();
    assert.equal(readFileSync(code.path("floor.svg"), "utf8"), PLAN);
    await code.command("notifications.clearAll");
  });

  it("comes back as it was after being hidden, and after a reload, and stays locked", async () => {
    let preview = await openPreview(code, "plans.geoset");
    await preview.frame.locator(".solves").selectOption({ index: 1 });
    const fitted = (await preview.state()).viewpoint;
    await preview.frame.locator(".surface").press("+");
    const viewpoint = await until(
      async () => (await preview.state()).viewpoint !== fitted && (await preview.state()).viewpoint,
    );
    await preview.frame.getByRole("button", { name: "Lock to this file" }).click();
    await code.page.locator(".tab", { hasText: "[Preview] plans.geoset" }).waitFor();

    await code.evaluate(
      (vscode, path) => void vscode.window.showTextDocument(vscode.Uri.file(path), { viewColumn: 2 }),
      code.path("homes.csv"),
    );
    await until(() => preview.frame.isDetached());
    await code.page.locator(".tab", { hasText: "[Preview]" }).click();
    preview = await currentPreview(code, "plans.geoset");
    assert.equal((await preview.state()).viewpoint, viewpoint);

    await code.open("towers.geoset");
    await code.command("workbench.action.reloadWindow").catch(() => undefined);
    await until(() => preview.frame.isDetached());
    preview = await currentPreview(code, "plans.geoset");
    assert.equal((await preview.state()).viewpoint, viewpoint);
    assert.match(await preview.text(".details"), /cost 3 of 3/);
    await preview.frame.getByRole("button", { name: "Unlock" }).click();
  });

  it("recovers when the server restarts", async () => {
    const preview = await openPreview(code, "edits.geoset");
    await code.command("geoset.restartServer");
    await code.setText("point (0, 0)\ndisk (0, 0) radius 1\n");
    await code.save();
    await preview.waitForText(".headline", /^1 point hits/);
    await preview.settled();
  });

  it("recovers when the server is killed", async () => {
    const preview = await openPreview(code, "edits.geoset");
    await code.evaluate(() => {
      const isServer = (handle) => handle.spawnargs?.some((argument) => argument.endsWith("dist/server.js"));
      process._getActiveHandles().find(isServer).kill("SIGKILL");
    });
    await code.setText("point (0, 0)\ndisk (0, 0) radius 1\nsolve set-cover\n");
    await code.save();
    await preview.waitForText(".headline", /^1 disk covers/);
    await preview.settled();
  });

  it("logged no error, and no breach of its content policy", () => {
    assert.deepEqual(
      code.errors.filter((error) => /dist\/viewer|Content Security Policy/.test(error)),
      [],
    );
  });
});

describe("the 3D preview", () => {
  let code;
  before(async () => (code = await launchVSCode({ files })));
  after(() => code?.close());

  it("loads its library only when needed, and asks for nothing but its own files", async () => {
    const requested = (frame) => frame.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    const { frame } = await openPreview(code, "towers.geoset");
    assert.doesNotMatch(String(await requested(frame)), /solid-view|earth-view|countries/);
    await openPreview(code, "earth.geoset");
    await openPreview(code, "solid.geoset");
    assert.match(String(await requested(frame)), /countries.*solid-view/);
    assert.deepEqual(
      (await requested(frame)).filter((name) => !name.includes("/dist/viewer/")),
      [],
    );
  });

  for (const name of ["towers", "earth", "solid"]) {
    it(`saves ${name}.geoset with the marks that an export has`, async () => {
      await openPreview(code, `${name}.geoset`);
      await code.screenshot(`preview-${name}`);
      await code.command("geoset.savePreviewAsSvg");
      const input = code.page.locator(".quick-input-widget input");
      await until(async () => (await input.inputValue()).endsWith(`${name}.svg`));
      await code.page.locator(".quick-input-action", { hasText: "OK" }).click();
      const path = code.path(`${name}.svg`);
      const saved = await until(() => existsSync(path) && readFileSync(path, "utf8"));
      const exported = [...exportChunks("svg", await solved(files[`${name}.geoset`]))].join("");
      // The panel has another size and theme, so numbers and colours are left out.
      const layers = (svg) => svg.match(/<g id=.*?<\/g>/gs).map((layer) => layer.replace(/#\w{6}|-?[\d.]+ ?/g, ""));
      const words = (svg) => svg.match(/(?<=font-size="1[124]"[^>]*>)[^<]+/g).map((text) => text.split(" · ")[0]);
      assert.deepEqual(layers(saved), layers(exported));
      assert.deepEqual(words(saved), words(exported));
    });
  }

  it("draws, orbits and picks", async () => {
    const preview = await openPreview(code, "solid.geoset");
    assert.ok((await preview.bluePixels()) > 100);
    const { viewpoint } = await preview.state();
    const { x, y, width, height } = await preview.box();
    await preview.mouse.move(x + 30, y + 30);
    await preview.mouse.down();
    await preview.mouse.move(x + 60, y + 40, { steps: 3 });
    await preview.mouse.up();
    await until(async () => (await preview.state()).viewpoint !== viewpoint);
    let step = 0;
    await until(async () => {
      await preview.mouse.move(x + width / 2 + 4 * step, y + height / 2 - 4 * step++);
      return /^box/.test(await preview.frame.locator(".tooltip").textContent());
    });
  });
});
