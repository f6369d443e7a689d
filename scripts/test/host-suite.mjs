// Runs test files inside the extension host of a real VS Code.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { downloadAndUnzipVSCode } from "@vscode/test-electron";
import { build } from "esbuild";
import { ROOT, run, SetupError } from "../lib/system.mjs";
import { TEST_SETTINGS } from "../vscode/browser-host.mjs";
import { findBrowser } from "../vscode/chromium.mjs";
import { applicationIn, findCodeApplication, hasDisplay } from "../vscode/desktop.mjs";
import { ensureCodeServer } from "../vscode/install.mjs";

/** The extension host cannot read TypeScript. Inside the extension's folder, a bundle gets the extension's `vscode`. */
async function bundle(file, index) {
  const outfile = join(ROOT, ".vscode-test/suite", `${index}-${basename(file, ".ts")}.cjs`);
  const define = { __dirname: JSON.stringify(dirname(file)) };
  await build({ entryPoints: [file], outfile, define, bundle: true, platform: "node", packages: "external" });
  return outfile;
}

const QUIET = [
  "--no-sandbox",
  "--disable-gpu-sandbox",
  "--disable-updates",
  "--skip-welcome",
  "--skip-release-notes",
  "--disable-workspace-trust",
];

/**
 * The library only downloads. Its own start goes through a shell on Windows with no quotes, and on macOS the program
 * that it names is not in recent releases.
 */
export async function desktopApplication(version = process.env.GEOSET_VSCODE, download = downloadAndUnzipVSCode) {
  const installed = !version && findCodeApplication();
  if (installed) return installed;
  const folder = dirname(await download({ version, cachePath: join(ROOT, ".vscode-test") }));
  const application = applicationIn(folder);
  if (!application) throw new SetupError(`VS Code was downloaded, but its program is not in ${folder}.`);
  return application;
}

function browserApplication() {
  findBrowser();
  ensureCodeServer();
  return join(ROOT, "scripts/vscode/browser-code.mjs");
}

/** Has VS Code run the plan's files, with its workspace and its profile in `scratch`. */
export function launchWithTests(application, plan, { report, scratch }) {
  const [workspace, data] = [join(scratch, "workspace"), join(scratch, "data")];
  mkdirSync(workspace);
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(join(data, "User/settings.json"), JSON.stringify(TEST_SETTINGS));
  const places = {
    "user-data-dir": data,
    "extensions-dir": join(scratch, "extensions"),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: join(ROOT, "scripts/test/host-entry.cjs"),
  };
  const env = { ...process.env, GEOSET_TEST_PLAN: JSON.stringify(plan), GEOSET_TEST_REPORT: report };
  delete env.ELECTRON_RUN_AS_NODE;
  const flags = Object.entries(places).map(([name, path]) => `--${name}=${path}`);
  run(application, [workspace, ...flags, ...QUIET], { env });
}

export async function runHostSuite(files, options) {
  const host = process.env.GEOSET_HOST || (hasDisplay() ? "desktop" : "browser");
  const plan = { files: await Promise.all(files.map(bundle)), grep: options.grep };
  if (host === "browser") return launchWithTests(browserApplication(), plan, options);
  if (host !== "desktop") throw new SetupError(`GEOSET_HOST is "${host}". Set it to "desktop" or "browser".`);
  try {
    launchWithTests(await desktopApplication(), plan, options);
  } catch (error) {
    const advice = "If desktop VS Code did not start, install it with its `code` command, or set GEOSET_HOST=browser.";
    throw new SetupError(`${error.message ?? error}\n${advice}`);
  }
}
