// The extension's entry where there is Node. The server is a process of its own.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { start } from "./activation";

export { deactivate } from "./activation";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: ["--inspect=6009"] } };
  const home = vscode.Uri.file(homedir());
  return start(context, (options) => new LanguageClient("geoset", "Geoset", { run, debug }, options), home);
}
