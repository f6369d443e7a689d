// Runs test files inside the extension host of a real VS Code.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { ROOT, SetupError } from "../lib/system.mjs";
import { TEST_SETTINGS } from "../vscode/browser-host.mjs";
import { ensureBrowser } from "../vscode/chromium.mjs";
import { findCodeApplication, hasDisplay } from "../vscode/desktop.mjs";
import { ensureCodeServer } from "../vscode/install.mjs";

/** The extension host cannot read TypeScript. Inside the extension's folder, a bundle gets the extension's `vscode`. */
async function bundle(file, index) {
  const outfile = join(ROOT, ".vscode-test/suite", `${index}-${basename(file, ".ts")}.cjs`);
  const define = { __dirname: JSON.stringify(dirname(file)) };
  await build({ entryPoints: [file], outfile, define, bundle: true, platform: "node", packages: "external" });
  return outfile;
}

function chooseHost() {
  const host = process.env.GEOSET_HOST || (hasDisplay() ? "desktop" : "browser");
  // Where none is installed, @vscode/test-electron downloads the desktop application.
  if (host === "desktop") return { host, executable: findCodeApplication() };
  if (host !== "browser") throw new SetupError(`GEOSET_HOST is "${host}". Set it to "desktop" or "browser".`);
  ensureBrowser();
  ensureCodeServer();
  return { host, executable: join(ROOT, "scripts/vscode/browser-code.mjs") };
}

export async function runHostSuite(files, { grep, report, scratch }) {
  const { host, executable } = chooseHost();
  const [workspace, data] = [join(scratch, "workspace"), join(scratch, "data")];
  mkdirSync(workspace);
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(join(data, "User/settings.json"), JSON.stringify(TEST_SETTINGS));
  const plan = { files: await Promise.all(files.map(bundle)), grep };
  try {
    await runTests({
      vscodeExecutablePath: executable,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: join(ROOT, "scripts/test/host-entry.cjs"),
      launchArgs: [workspace, `--user-data-dir=${data}`, `--extensions-dir=${join(scratch, "extensions")}`],
      extensionTestsEnv: {
        GEOSET_TEST_PLAN: JSON.stringify(plan),
        GEOSET_TEST_REPORT: report,
        ELECTRON_RUN_AS_NODE: undefined,
      },
    });
  } catch (error) {
    const advice =
      host === "desktop"
        ? "\nIf desktop VS Code did not start, install it with its `code` command, or set GEOSET_HOST=browser."
        : "";
    throw new SetupError(`${error.message ?? error}${advice}`);
  }
}
