import type * as vscode from "vscode";
import { ChosenMarks } from "./chosen-decorations";
import { registerCommands } from "./commands";
import { warnOfLargeFiles } from "./large-files";
import { registerPreview } from "./preview";
import { type ClientMaker, Server } from "./server";
import { registerStatusBar } from "./status-bar";
import { Statuses } from "./statuses";

let server: Server | undefined;

/** `home` is where an export is suggested when there is no folder. */
export async function start(
  context: vscode.ExtensionContext,
  makeClient: ClientMaker,
  home?: vscode.Uri,
): Promise<void> {
  server = new Server(makeClient);
  const statuses = new Statuses(server, registerPreview(context, server.client));
  context.subscriptions.push(
    server,
    statuses,
    new ChosenMarks(server, statuses),
    registerStatusBar(statuses),
    registerCommands(server, statuses, context.extensionUri, home),
    warnOfLargeFiles(),
  );
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
