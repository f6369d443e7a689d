// Drives VS Code for the Web, where the extension has no Node and no disk.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { ROOT } from "../../scripts/lib/system.mjs";
import { TEST_SETTINGS } from "../../scripts/vscode/browser-host.mjs";
import { MOUNT, startWebHost } from "../../scripts/vscode/web-host.mjs";
import { until, Workbench } from "./workbench.mjs";

/** Opens a virtual workspace with a copy of `folder` and then `files`. `extension` is a folder, by default the project. */
export async function launchWebVSCode({ folder, files = {}, extension = ROOT, settings } = {}) {
  const code = new WebVSCode();
  try {
    if (folder) cpSync(resolve(ROOT, folder), code.workspace, { recursive: true });
    const all = { ".vscode/settings.json": JSON.stringify({ ...TEST_SETTINGS, ...settings }), ...files };
    for (const [file, content] of Object.entries(all)) {
      mkdirSync(dirname(join(code.workspace, file)), { recursive: true });
      writeFileSync(join(code.workspace, file), content);
    }
    await code.start(extension);
    return code;
  } catch (error) {
    await code.close();
    throw error;
  }
}

class WebVSCode extends Workbench {
  /** The files as they were at the start. */
  workspace = mkdtempSync(join(tmpdir(), "geoset-web-"));
  #host;
  #extensionHost;

  async start(extension) {
    const others = [join(ROOT, "test/support/vscode-web-bridge")];
    this.#host = await startWebHost({ folder: this.workspace, extension, others });
    await this.watch(this.#host.page);
    await this.page.goto(this.#host.url);
    const bridged = async (worker) => (await worker.evaluate("bridgedVSCode.version")) && worker;
    this.#extensionHost = await until(() => Promise.any(this.page.workers().map(bridged)), "the extension host");
    await this.page.locator(".monaco-workbench .part.editor").waitFor();
  }

  /** Runs `action(vscode, ...args)` in the extension host. It sees no closure, and values travel as JSON. */
  async evaluate(action, ...args) {
    const call = `(${action})(bridgedVSCode, ...${JSON.stringify(args)})`;
    const script = `(async (__name) => JSON.stringify([await ${call}]))((value) => value)`;
    return JSON.parse(await this.#extensionHost.evaluate(script))[0];
  }

  uri(file) {
    return MOUNT + file.split("/").map(encodeURIComponent).join("/");
  }

  readFile(file) {
    const read = async (vscode, uri) =>
      new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.parse(uri)));
    return this.evaluate(read, this.uri(file));
  }

  writeFile(file, text) {
    const write = (vscode, uri, text) =>
      vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), new TextEncoder().encode(text));
    return this.evaluate(write, this.uri(file), text);
  }

  async close() {
    await this.#host?.close();
    rmSync(this.workspace, { recursive: true, force: true });
  }
}
