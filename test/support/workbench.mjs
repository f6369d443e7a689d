// What a user can do in VS Code's window, whichever build it is.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT } from "../../scripts/lib/system.mjs";

const PATIENCE_MS = 60_000;
const THEMES = {
  dark: ["Default Dark Modern", "vs-dark"],
  light: ["Default Light Modern", "vs"],
  "high-contrast": ["Default High Contrast", "hc-black"],
  "high-contrast-light": ["Default High Contrast Light", "hc-light"],
};

/** Polls until `probe` gives something truthy without throwing, and returns that. */
export async function until(probe, what = String(probe), timeoutMs = PATIENCE_MS) {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    let cause;
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline)
      throw new Error(`Gave up waiting for ${what}\n${cause?.message ?? ""}`, { cause });
    await pause(50);
  }
}

/** A build adds `evaluate(action, ...args)` and `uri(file)`. */
export class Workbench {
  /** Errors that the workbench and its webviews logged or threw. */
  errors = [];

  async watch(page) {
    this.page = page;
    this.page.setDefaultTimeout(PATIENCE_MS);
    this.page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    this.page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    // tsx wraps named functions in calls of `__name`, also in those that `evaluate` sends to the page.
    await this.page.addInitScript("globalThis.__name = (value) => value");
  }

  command(id, ...args) {
    return this.evaluate((vscode, id, args) => vscode.commands.executeCommand(id, ...args), id, args);
  }

  /** Runs a command by its title, through the command palette. */
  async palette(title) {
    await this.command("workbench.action.quickOpen", `>${title}`);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
  }

  /** Shows a file in the first column and focuses it. `line` and `column` count from 0. */
  async open(file, line, column = 0) {
    await this.evaluate(
      async (vscode, uri, line, column) => {
        const selection = line === null ? undefined : new vscode.Range(line, column, line, column);
        await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn: 1, preview: false, selection });
      },
      this.uri(file),
      line ?? null,
      column,
    );
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** Presses the keys, so brackets close themselves and completion opens as for a user. */
  type(text) {
    return this.page.keyboard.type(text);
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  /** Replaces the active editor's text in one edit, without saving. */
  setText(text) {
    return this.evaluate((vscode, text) => {
      const editor = vscode.window.activeTextEditor;
      return editor.edit((edit) => edit.replace(new vscode.Range(0, 0, editor.document.lineCount, 0), text));
    }, text);
  }

  text(file) {
    return this.evaluate(
      async (vscode, uri) => (await vscode.workspace.openTextDocument(vscode.Uri.parse(uri))).getText(),
      this.uri(file),
    );
  }

  save() {
    return this.command("workbench.action.files.save");
  }

  diagnostics(file) {
    return this.evaluate(
      (vscode, uri) =>
        vscode.languages.getDiagnostics(vscode.Uri.parse(uri)).map(({ severity, code, message, range }) => ({
          severity: vscode.DiagnosticSeverity[severity].toLowerCase(),
          code: code?.value ?? code,
          line: range.start.line,
          message,
        })),
      this.uri(file),
    );
  }

  /** The text of each CodeLens row on the screen. */
  async codeLenses() {
    const rows = await this.page.locator(".codelens-decoration:visible").allInnerTexts();
    return rows.map((row) => row.replaceAll("\u00a0", " "));
  }

  setting(key, value) {
    return this.evaluate(
      (vscode, key, value) => vscode.workspace.getConfiguration().update(key, value, true),
      key,
      value,
    );
  }

  /** One of "dark", "light", "high-contrast" and "high-contrast-light". */
  async theme(kind) {
    const [name, className] = THEMES[kind];
    await this.setting("workbench.colorTheme", name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** The Playwright frame of a visible webview's content. Hiding or reloading the webview makes a new one. */
  webview(index = 0) {
    return until(async () => {
      const outer = (await this.page.locator("iframe.webview.ready:visible").elementHandles())[index];
      const inner = await (await outer?.contentFrame())?.$("#active-frame");
      return inner?.contentFrame();
    }, "a webview");
  }

  /** Writes test-results/NAME.png, of the window or of a Playwright locator, and returns its path. */
  async screenshot(name, target = this.page) {
    const path = join(ROOT, "test-results", `${name}.png`);
    await target.screenshot({ path });
    return path;
  }
}
