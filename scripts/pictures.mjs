// node scripts/pictures.mjs. Renders the icon and retakes the screenshots in media/, from the present build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openPreview } from "../test/support/preview.mjs";
import { launchVSCode, until } from "../test/support/vscode.mjs";
import { ROOT, runNode } from "./lib/system.mjs";

const media = (file) => join(ROOT, "media", file);
const guide = readFileSync(join(ROOT, "docs/guide.md"), "utf8");
const [map, curve, plan, why, replay] = Array.from(guide.matchAll(/^```geoset\n(.*?)^```/gms), ([, text]) => text);
const files = Object.fromEntries(
  Object.entries({ map, curve, plan, why, replay }).map(([name, text]) => [`${name}.geoset`, text]),
);

async function renderIcon(browser) {
  const page = await browser.newPage();
  await page.setContent(readFileSync(media("icon.svg"), "utf8"));
  await page.locator("svg").screenshot({ path: media("icon.png"), omitBackground: true });
}

async function photograph(code, file, picture, { arrange, whole } = {}) {
  await code.command("workbench.action.closeAllEditors");
  const preview = await openPreview(code, file);
  await until(async () => (await code.codeLenses()).some((lens) => lens.includes("optimal")));
  await arrange?.(preview);
  await code.command("notifications.clearAll");
  await code.page.mouse.move(0, 0);
  await code.page.waitForTimeout(1000);
  await code.page.locator(whole ? ".part.editor" : "iframe.webview.ready").screenshot({ path: media(picture) });
}

async function showFifthBudget({ frame }) {
  for (const key of ["Home", ...Array(4).fill("ArrowRight")]) await frame.getByRole("slider").press(key);
}

async function replayHalf(preview) {
  await preview.frame.getByRole("button", { name: "Replay" }).click();
  await preview.waitForText(".position", /^1 \/ \d+/);
  const slider = preview.frame.locator(".player input");
  await slider.fill(`${Math.floor((await slider.getAttribute("max")) / 2)}`);
}

async function photographPage(code, browser) {
  const path = code.path("plan.html");
  runNode("dist/cli.js", ["export", code.path("plan.geoset"), "--to", "html", "--output", path]);
  const page = await browser.newPage({ viewport: { width: 1000, height: 760 } });
  await page.goto(pathToFileURL(path).href);
  await page.locator("body[data-painted=answer]").waitFor();
  await page.screenshot({ path: media("guide/page.png"), fullPage: true });
}

const settings = { "editor.minimap.enabled": false, "editor.wordWrap": "on", "breadcrumbs.enabled": false };
const viewport = { width: 1400, height: 860 };
const code = await launchVSCode({ folder: "examples", files, settings, viewport, scale: 1.25 });
try {
  const browser = code.page.context().browser();
  await code.command("workbench.action.closeSidebar");
  await code.theme("light");
  await photograph(code, "trade-off.geoset", "screenshot.png", { whole: true });
  await photograph(code, "towers.geoset", "walkthrough/preview.png");
  await photograph(code, "map.geoset", "guide/map.png");
  await photograph(code, "curve.geoset", "guide/curve.png", { arrange: showFifthBudget });
  await photograph(code, "why.geoset", "guide/why.png", {
    arrange: ({ frame }) => frame.getByRole("button", { name: "Why" }).click(),
  });
  await photograph(code, "replay.geoset", "guide/replay.png", { arrange: replayHalf });
  await photographPage(code, browser);
  await renderIcon(browser);
} finally {
  await code.close();
}
