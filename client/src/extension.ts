import { homedir } from "node:os";
import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { warnOfLargeFiles } from "./large-files";
import { ChosenMarks } from "./chosen-decorations";
import { registerPreview } from "./preview";
import { Server } from "./server";
import { registerStatusBar } from "./status-bar";
import { Statuses } from "./statuses";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  const statuses = new Statuses(server, registerPreview(context, server.client));
  context.subscriptions.push(
    server,
    statuses,
    new ChosenMarks(server, statuses),
    registerStatusBar(statuses),
    registerCommands(server, statuses, vscode.Uri.file(homedir())),
    warnOfLargeFiles(),
  );
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
