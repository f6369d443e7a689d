import assert from "node:assert/strict";
import { pngAddress } from "../../../server/src/drawing/svg/png";
import { currentPreview, openPreview } from "../../support/preview.mjs";
import { startTileServer } from "../../support/tile-server.mjs";
import { launchVSCode, until } from "../../support/vscode.mjs";

const TOWN = `solve set-cover
point west (0, 0)
point east (10, 0)
disk a (0, 1) radius 2
disk b (10, 1) radius 2
disk c (5, 5) radius 1.5
`;
const HOMES = "point (0, 0) weight 10\npoint (5, 0) weight 30\npoint (10, 0) weight 60\n";
const CITY =
  "space earth\npoint (52.52N, 13.4E)\npoint (52.5N, 13.43E)\ndisks around points radius 1km\nsolve set-cover\n";
const RED = pngAddress({ width: 2, height: 2, tint: [255, 0, 0], pixels: new Int32Array(4).fill(-1) });
const files = {
  "menu.geoset": TOWN,
  "keys.geoset": TOWN,
  "trial.geoset": TOWN,
  "generated.geoset": "points grid 5 in (0, 0) (10, 1)\ndisks around points radius 6\nsolve set-cover\n",
  "curve.geoset": `${HOMES}disks around points radius 1\nsolve set-cover budget 1..3\n`,
  "loads.geoset": `${HOMES}disk big (9, 3) radius 6 capacity 70\ndisk small (1, 3) radius 6 capacity 30\nsolve set-cover\n`,
  "times.csv": "site,home,minutes\ndepot,near,12\ndepot,far,4\n",
  "times.geoset": `point near (1, 0)\npoint far (10, 4)\ndisk depot (0, 0) radius 5min
distances from "times.csv" columns (site, home, minutes) in min\nsolve set-cover budget 1\n`,
  "radius.geoset": "point (0, 0)\npoint (8, 0)\ndisk (4, 0) radius 0.1\nsolve smallest-radius budget 1\n",
  "region.geoset":
    "region yard (0, 0) (10, 6)\npoint (2, 2)\npoint (4, 2)\ndisks anywhere in yard radius 1.5\nsolve set-cover\n",
  "plan.png": Buffer.from(RED.split(",")[1], "base64"),
  "road.geojson": JSON.stringify({
    type: "LineString",
    coordinates: [
      [0, 4.4],
      [3, 4.4],
    ],
  }),
  "backdrop.geoset": `backdrop "plan.png" in (7, 4) (12, 7)\nbackdrop from "road.geojson"\n${TOWN}`,
  "city.geoset": CITY,
  "solid.geoset": "point (0, 0, 0)\nball (0, 0, 0) radius 1\nsolve set-cover\n",
};
const isBlue = ([red, , blue, opacity]) => blue > red + 100 && opacity > 0;

describe("planning in the preview", () => {
  let code, tiles;
  before(async () => ([code, tiles] = await Promise.all([launchVSCode({ files }), startTileServer()])));
  after(() => Promise.all([code?.close(), tiles?.close()]));

  const textIs = (file, text) => until(async () => (await code.text(file)) === text, `${file} to be:\n${text}`);
  const menuAt = async (preview, x, y) => {
    await preview.mouse.click(...(await preview.inWindow(x, y)), { button: "right" });
    await preview.frame.locator(".context-menu").waitFor();
    return preview.frame.getByRole("menuitem");
  };

  it("shows another budget's answer at a click or an arrow key on the curve", async () => {
    const preview = await openPreview(code, "curve.geoset");
    assert.ok(isBlue(await preview.pixel(0, 0.6)));
    await preview.frame.locator(".curve").click({ position: { x: 50, y: 60 } });
    await preview.waitForText(".figures .value", /^60$/);
    await until(async () => !isBlue(await preview.pixel(5, 0.6)) && isBlue(await preview.pixel(10, 0.6)));
    await code.press("ArrowRight");
    await preview.waitForText(".figures .value", /^90$/);
    await until(async () => isBlue(await preview.pixel(5, 0.6)));
    await code.press("End");
    await preview.waitForText(".figures .value", /^100$/);
  });

  it("says who is served where", async () => {
    const preview = await openPreview(code, "loads.geoset");
    await preview.hover(9, 3);
    await preview.waitForText(".tooltip", /Load 70 of 70/);
    await preview.hover(5, 0);
    await preview.waitForText(".tooltip", /10 served by big\s+20 served by small/);
  });

  it("draws no circle for a travel time, and the radius that was found", async () => {
    let preview = await openPreview(code, "times.geoset");
    assert.ok(!isBlue(await preview.pixel(1, 2)));
    await preview.hover(10, 4);
    await preview.waitForText(".tooltip", /Covered by depot\s+The nearest is 4 min away/);
    preview = await openPreview(code, "radius.geoset");
    assert.ok(isBlue(await preview.pixel(4.3, 3.5)));
  });

  it("gives a region's area, moves its corner, and keeps a placed disk", async () => {
    const preview = await openPreview(code, "region.geoset");
    await preview.hover(8, 4);
    await preview.waitForText(".tooltip", /yard\s+region with an area of 60/);
    await preview.drag([10, 6], [8, 5]);
    await until(async () =>
      /^region yard \(0, 0\) \((8|8\.0\d|7\.9\d), (5|5\.0\d|4\.9\d)\)\n/.test(await code.text("region.geoset")),
    );
    await preview.hover(7, 4);
    await until(async () => {
      await preview.hover(7, 4.1);
      return /area of (39|40)/.test(await preview.frame.locator(".tooltip").textContent());
    });
    await (await menuAt(preview, 3, 2)).getByText("Require this placed disk").click();
    await until(async () => /disk site1 \(.*\) radius 1.5\nrequire site1/.test(await code.text("region.geoset")));
  });

  it("requires, forbids and releases from the menu, and Ctrl+Z undoes it", async () => {
    const preview = await openPreview(code, "menu.geoset");
    const entries = await menuAt(preview, 5, 5);
    assert.deepEqual(await entries.allInnerTexts(), [
      "Require c",
      "Forbid c",
      "Delete c",
      "Add a point here",
      "Add a disk here",
    ]);
    await entries.getByText("Require c").click();
    await textIs("menu.geoset", `${TOWN}require c\n`);
    await preview.waitForText(".legend", /1 disk required/);
    await preview.settled();
    await (await menuAt(preview, 5, 5)).getByText("Forbid c").click();
    await textIs("menu.geoset", `${TOWN}forbid c\n`);
    await preview.waitForText(".legend", /1 disk forbidden/);
    await preview.settled();
    await (await menuAt(preview, 5, 5)).getByText("Undo “forbid c”").click();
    await textIs("menu.geoset", TOWN);
    await code.press("Control+z");
    await textIs("menu.geoset", `${TOWN}forbid c\n`);
  });

  it("forbids a generated disk that lies under its point", async () => {
    const preview = await openPreview(code, "generated.geoset");
    await (await menuAt(preview, 5, 0)).getByText("Forbid disk #1").click();
    await preview.waitForText(".legend", /2 disks chosen.*1 disk forbidden/s);
  });

  it("adds and deletes by the keyboard alone", async () => {
    const preview = await openPreview(code, "keys.geoset");
    await preview.frame.locator(".surface").press("Shift+F10");
    await code.press("End");
    await code.press("Enter");
    await until(async () => /radius 1.5\ndisk \(.*\) radius 1.5\n$/.test(await code.text("keys.geoset")));
    await preview.waitForText(".legend", /2 disks not chosen/);
    await preview.settled();
    await code.press("Escape");
    for (let presses = 0; presses < 4; presses++) await code.press("n");
    await preview.waitFor({ lit: "shapes 3 1" });
    await code.press("Delete");
    await textIs("keys.geoset", TOWN);
  });

  it("mends the answer while an item is still moving", async () => {
    const preview = await openPreview(code, "trial.geoset");
    await preview.hover(10, 0);
    await preview.mouse.down();
    await preview.hover(5, 4.3);
    await preview.waitForText(".legend", /1 added\s+1 removed/);
    assert.ok(await preview.frame.locator(".provisional").isVisible());
    assert.equal(await code.text("trial.geoset"), TOWN);
    await code.press("Escape");
    await preview.mouse.up();
    await preview.frame.locator(".provisional").waitFor({ state: "hidden" });
    await preview.drag([10, 0], [5, 4.3]);
    await until(async () => (await code.text("trial.geoset")) !== TOWN);
    await preview.waitForText(".legend", /1 added\s+1 removed/);
    await code.open("trial.geoset");
    await code.save();
    await preview.frame.locator(".provisional").waitFor({ state: "hidden" });
  });

  it("lays a picture and lines under the items", async () => {
    const preview = await openPreview(code, "backdrop.geoset");
    const [red, green] = await preview.pixel(9.3, 5.3);
    assert.ok(red > green + 40, "the picture is red");
    const inkAcrossRoad = async () => {
      const pixels = await Promise.all([-0.02, 0, 0.02].map((up) => preview.pixel(1.3, 4.4 + up)));
      return Math.max(...pixels.map((pixel) => pixel[3]));
    };
    assert.ok((await inkAcrossRoad()) > 80);
    await preview.frame.locator(".legend button", { hasText: "backdrop" }).click();
    await until(async () => (await preview.pixel(9.3, 5.3))[3] === 0 && (await inkAcrossRoad()) < 80);
  });

  it("cuts nothing off the header of a narrow preview", async () => {
    const preview = await openPreview(code, "curve.geoset");
    const size = code.page.viewportSize();
    await code.page.setViewportSize({ width: 900, height: 700 });
    await until(async () => (await preview.box()).width < 320);
    const cut = await preview.frame
      .locator("header, header div, header span")
      .evaluateAll((all) =>
        all.filter(
          (each) => each.scrollHeight > each.clientHeight + 1 || each.getBoundingClientRect().right > innerWidth,
        ),
      );
    await code.page.setViewportSize(size);
    assert.equal(cut.length, 0);
  });

  it("redraws a 3D picture when its WebGL context comes back", async () => {
    const preview = await openPreview(code, "solid.geoset");
    const inked = () => preview.frame.locator(".picture").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const before = await inked();
    await preview.frame.locator(".picture").evaluate(async (canvas: HTMLCanvasElement) => {
      const control = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
      const next = (name) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
      await Promise.all([next("webglcontextlost"), control.loseContext()]);
      await Promise.all([next("webglcontextrestored"), control.restoreContext()]);
    });
    await until(async () => (await inked()) === before, "the same picture");
  });

  describe("street tiles", () => {
    const policy = (preview) => preview.frame.locator("meta[http-equiv]").getAttribute("content");
    const withTiles = (state) =>
      until(async () => {
        const shown = await (await code.webview()).evaluate(() => document.body.dataset.tiles);
        return shown === state && currentPreview(code, "city.geoset");
      });

    it("are off until the user accepts the note on the network", async () => {
      let preview = await openPreview(code, "city.geoset");
      assert.match(await policy(preview), /img-src blob:;/);
      await preview.frame.getByText("Show streets (uses the network)").click();
      assert.match(await code.page.locator(".monaco-dialog-box").innerText(), /over the network/);
      await code.page.getByRole("button", { name: "Use Another Server…" }).click();
      await code.page.locator(".quick-input-box input").fill(tiles.template);
      assert.equal(tiles.requests.length, 0);
      await code.press("Enter");
      preview = await withTiles("shown");
      assert.ok((await policy(preview)).includes(`img-src blob: ${tiles.origin};`));
      assert.match(await preview.text(".streets"), /© OpenStreetMap contributors/);
      assert.ok(tiles.requests.length < 40);
      for (const { url, headers } of tiles.requests) {
        const [z, x] = url.slice(1).split("/").map(Number);
        assert.ok(Math.abs((360 * x) / 2 ** z - 180 - 13.415) < 0.1, `${url} is in sight`);
        assert.ok(headers.referer && !headers["cache-control"] && !headers.pragma);
      }
    });

    it("leave the answer on show when they fail, and can be hidden", async () => {
      tiles.isFailing = true;
      await code.setting("geoset.preview.tiles", `${tiles.template}?other`);
      const preview = await withTiles("failed");
      assert.match(await preview.text(".streets"), /did not load/);
      assert.ok((await preview.bluePixels()) > 100);
      await preview.frame.getByText("Hide streets").click();
      assert.match(await policy(await withTiles("")), /img-src blob:;/);
    });
  });
});

describe("street tiles in Restricted Mode", () => {
  let code, tiles;
  after(() => Promise.all([code?.close(), tiles?.close()]));

  it("are neither fetched nor offered", async () => {
    tiles = await startTileServer();
    const settings = JSON.stringify({ "geoset.preview.tiles": tiles.template });
    code = await launchVSCode({
      files: { "city.geoset": CITY, ".vscode/settings.json": settings },
      settings: { "security.workspace.trust.startupPrompt": "never" },
      workspaceTrust: true,
    });
    const preview = await openPreview(code, "city.geoset");
    assert.ok(await preview.frame.locator(".streets").isHidden());
    assert.match(await preview.frame.locator("meta[http-equiv]").getAttribute("content"), /img-src blob:;/);
    assert.equal(tiles.requests.length, 0);
  });
});
