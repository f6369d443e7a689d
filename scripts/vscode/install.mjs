// Installs code-server, which holds VS Code's own server and workbench, with the npm registry alone and no compiler.
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ensureTool, npmInstall } from "../lib/cache.mjs";
import { ROOT, SetupError, WINDOWS } from "../lib/system.mjs";

/** VS Code 1.100.3, and the last release that runs on Node 20. */
const VERSION = "4.100.3";
/** Native packages that code-server would compile or download, each with a release that carries its binaries. */
const PREBUILT = { argon2: "0.44.0", "node-pty": "npm:@lydell/node-pty@1.1.0", "@vscode/ripgrep": "1.18.0" };
/** Those that have no such release, each with what replaces it. */
const STAND_INS = { "@vscode/spdlog": "spdlog.cjs", "native-watchdog": "watchdog.cjs" };

/** The path of code-server's entry script, installed first if need be. */
export function ensureCodeServer() {
  if (WINDOWS) throw new SetupError("code-server does not run on Windows itself. Run this command in WSL.");
  return join(ensureTool("code-server", VERSION, install), "node_modules/code-server/out/node/entry.js");
}

function install(folder) {
  const server = join(folder, "node_modules/code-server");
  const vscode = join(server, "lib/vscode");
  const remove = (home, name) => rmSync(join(home, "node_modules", name), { recursive: true, force: true });
  npmInstall(folder, `code-server@${VERSION}`, ...Object.entries(PREBUILT).map((entry) => entry.join("@")));
  npmInstall(vscode);
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
  // With the inner copies gone, Node finds the prebuilt ones further up.
  for (const name of Object.keys(PREBUILT)) for (const home of [server, vscode]) remove(home, name);
  for (const [name, file] of Object.entries(STAND_INS)) {
    remove(vscode, name);
    cpSync(join(ROOT, "scripts/vscode/stand-ins", file), join(vscode, "node_modules", name, "index.js"));
  }
}
