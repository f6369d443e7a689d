// A real VS Code without a display: code-server, and its workbench in headless Chromium.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "./chromium.mjs";
import { installExtension, seedSettings, startCodeServer } from "./code-server.mjs";

/** The browser's defaults brought in line with the desktop's, and nothing that covers the editor unasked. */
export const TEST_SETTINGS = {
  "files.autoSave": "off",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "remote.autoForwardPorts": false,
  "telemetry.telemetryLevel": "off",
};

const BROWSER_FLAGS = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost",
];
const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

export function browserOptions({ webgl = true } = {}) {
  return {
    executablePath: findBrowser(),
    args: [...BROWSER_FLAGS, ...(webgl ? SOFTWARE_WEBGL : ["--disable-3d-apis"])],
  };
}

export function launchBrowser(options) {
  return chromium.launch(browserOptions(options));
}

/** Starts a server and a browser with a new profile. `load` then opens the workbench in `page`. */
export async function startBrowserHost({
  vsix,
  unpacked = [],
  settings,
  env,
  workspaceTrust,
  webgl,
  viewport,
  scale,
} = {}) {
  const profile = realpathSync(mkdtempSync(join(tmpdir(), "geoset-vscode-")));
  let server, browser;
  const close = async () => {
    await browser?.close();
    await server?.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    browser = await launchBrowser({ webgl });
    const isolated = { HOME: profile, TMPDIR: profile, XDG_CONFIG_HOME: profile, XDG_DATA_HOME: profile, ...env };
    seedSettings(profile, { ...TEST_SETTINGS, ...settings });
    for (const folder of unpacked) cpSync(folder, join(profile, "extensions", basename(folder)), { recursive: true });
    if (vsix) installExtension(profile, vsix, isolated);
    server = await startCodeServer({ profile, workspaceTrust, env: isolated });
    const page = await browser.newPage({
      viewport: viewport ?? { width: 1400, height: 900 },
      deviceScaleFactor: scale,
    });
    return { page, server, profile, close, load: (options) => page.goto(workbenchUrl(server.url, options)) };
  } catch (error) {
    await close();
    throw error;
  }
}

function workbenchUrl(base, { folder, extensions, tests }) {
  const url = new URL(base);
  const remote = (path) => `vscode-remote://${url.host}${path.split("/").map(encodeURIComponent).join("/")}`;
  const payload = extensions.map((path) => ["extensionDevelopmentPath", remote(path)]);
  if (tests) payload.push(["extensionTestsPath", remote(tests)]);
  return `${url}?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(payload))}`;
}
