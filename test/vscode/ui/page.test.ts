import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../../scripts/lib/system.mjs";
import { launchBrowser } from "../../../scripts/vscode/browser-host.mjs";
import { until } from "../../support/vscode.mjs";

const MARKUP = "</script><img src=x><!-- R&D";

describe("an exported page, with the network off", () => {
  let browser, folder, page, troubles;
  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "geoset-page-"));
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await page?.close();
    assert.deepEqual(troubles, []);
  });
  after(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open(text: string) {
    const [source, file] = ["plan.geoset", "plan.html"].map((name) => join(folder, name));
    writeFileSync(source, text);
    execFileSync(process.execPath, [join(ROOT, "dist/cli.js"), "export", source, "--to", "html", "--output", file]);
    page = await browser.newPage({ offline: true });
    troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("request", (request) => /^blob:|plan\.html$/.test(request.url()) || troubles.push(request.url()));
    await page.addInitScript("globalThis.__name = (value) => value");
    await page.goto(pathToFileURL(file).href);
    await painted();
  }
  const painted = () => page.locator("body[data-painted=answer]").waitFor({ timeout: 60_000 });
  const column = (nth: number) => page.locator(`tbody td:nth-child(${nth})`).allInnerTexts();
  const PLAN = `point (0, 0) weight 10\npoint (5, 0) weight 30\npoint (10, 0) weight 60
disk "${MARKUP}" (0, 0.5) radius 1\ndisk mid (5, 0.5) radius 1\ndisk far (10, 0.5) radius 1\nsolve set-cover budget 1..3\n`;

  it("says the result and its bound, and keeps names as text", async () => {
    await open(PLAN);
    assert.match(await page.locator("h1").innerText(), /^3 disks cover/);
    assert.equal(await page.locator(".meaning").innerText(), "It is proven that no answer is better.");
    await page.locator("tbody button").first().click();
    assert.equal(await page.locator(".tooltip strong").innerText(), MARKUP);
    assert.equal(await page.locator("img").count(), 0);
  });

  it("carries the licences of what it bundles", async () => {
    await open(PLAN);
    const source = await page.content();
    for (const name of ["d3-geo", "topojson-client", "world-atlas"])
      assert.match(source, new RegExp(`^${name} \\d`, "m"));
    assert.match(source, /made with Geoset[^]*Permission is hereby granted[^]*Natural Earth/);
    assert.doesNotMatch(source, /^highs \d/m);
  });

  it("sorts its table, which follows the curve", async () => {
    await open(PLAN);
    await page.getByRole("button", { name: "Weight covered" }).click();
    assert.deepEqual(await column(1), ["far", "mid", MARKUP]);
    await page.getByRole("button", { name: "Weight covered" }).click();
    assert.deepEqual(await column(5), ["10", "30", "60"]);
    await page.locator(".curve").press("ArrowLeft");
    assert.deepEqual(await column(1), ["mid", "far"]);
    assert.match(await page.locator("h1").innerText(), /^2 disks cover/);
    assert.match(await page.locator(".legend").innerText(), /1 point unmet/);
  });

  it("draws the earth with its coasts, and 3D", async () => {
    await open(
      "space earth\npoint (53.4N, 3W)\npoint (53.3N, 6.2W)\ndisks around points radius 20km\nsolve set-cover\n",
    );
    const seaOpacity = (canvas: HTMLCanvasElement) =>
      canvas.getContext("2d").getImageData(canvas.width / 2 - 100, canvas.height / 2 - 90, 1, 1).data[3];
    await until(async () => (await page.locator(".picture").evaluate(seaOpacity)) === 255);
    assert.deepEqual(await column(2), ["(53.4N, 3W) radius 20km", "(53.3N, 6.2W) radius 20km"]);
    await page.close();
    await open("point (0, 0, 0)\nball (0, 0, 0) radius 1\nsolve set-cover\n");
    assert.deepEqual(await column(2), ["(0, 0, 0) radius 1"]);
  });

  it("moves and prints at 100,000 points", async () => {
    await open(
      "points random 100000 in (0, 0) (100, 100)\ndisks around points radius 2\nsolve set-cover using greedy\n",
    );
    const chosen = Number(/^[\d,]+/.exec(await page.locator("h1").innerText())[0].replace(",", ""));
    assert.equal(await page.locator("tbody tr").count(), 200);
    assert.match(await page.locator(".hint").innerText(), /Shaded by density/);
    const scale = async () => JSON.parse(await page.locator("body").getAttribute("data-viewpoint"))[2];
    const fitted = await scale();
    await page.locator(".surface").press("+");
    await until(async () => (await scale()) > 1.4 * fitted);
    assert.ok((await page.pdf()).includes("/Image"));
    assert.equal(await page.locator("tbody tr").count(), chosen);
  });
});
