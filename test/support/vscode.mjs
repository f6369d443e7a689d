// Drives a real VS Code as a user would, for tests, benchmarks and screenshots.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/lib/system.mjs";
import { startBrowserHost } from "../../scripts/vscode/browser-host.mjs";
import { listenForBridge } from "./vscode-bridge/listener.mjs";
import { Workbench } from "./workbench.mjs";

export { until } from "./workbench.mjs";

/**
 * Opens a temporary workspace, which holds a copy of `folder` and then `files` ({ path: content }).
 * The extension comes from `vsix` where given, else from this project's dist/.
 * Also takes `settings`, `env`, `viewport`, `scale`, `webgl: false`, and `workspaceTrust: true` for Restricted Mode.
 */
export async function launchVSCode({ folder, files = {}, env, ...options } = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "geoset-ui-")));
  const workspace = join(scratch, "workspace");
  mkdirSync(workspace);
  if (folder) cpSync(resolve(ROOT, folder), workspace, { recursive: true });
  const socket = join(scratch, "bridge");
  const code = new VSCode(workspace, await listenForBridge(socket));
  try {
    for (const [path, content] of Object.entries(files)) code.writeFile(path, content);
    await code.start({ ...options, env: { ...env, GEOSET_BRIDGE: socket } });
    return code;
  } catch (error) {
    await code.close();
    throw error;
  }
}

class VSCode extends Workbench {
  #bridge;
  #host;

  constructor(workspace, bridge) {
    super();
    this.workspace = workspace;
    this.#bridge = bridge;
  }

  async start(options) {
    this.#host = await startBrowserHost({ ...options, unpacked: [join(ROOT, "test/support/vscode-bridge")] });
    await this.watch(this.#host.page);
    await this.#enter(() => this.#host.load({ folder: this.workspace, extensions: options.vsix ? [] : [ROOT] }));
  }

  async #enter(navigate) {
    await Promise.all([this.#bridge.nextHost(), navigate()]);
    await this.page.locator(".monaco-workbench .part.editor").waitFor();
  }

  /** Runs `action(vscode, ...args)` in the extension host. It sees no closure, and values travel as JSON. */
  evaluate(action, ...args) {
    return this.#bridge.call(action, args);
  }

  path(file) {
    return resolve(this.workspace, file);
  }

  uri(file) {
    return pathToFileURL(this.path(file)).href;
  }

  writeFile(file, content) {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), content);
  }

  reload() {
    return this.#enter(() => this.page.reload());
  }

  async close() {
    this.#bridge.close();
    await this.#host?.close();
    rmSync(dirname(this.workspace), { recursive: true, force: true });
  }
}
