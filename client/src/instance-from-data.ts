import * as vscode from "vscode";
import { Utils } from "vscode-uri";
import { freeNameIn } from "./free-name";
import type { Server } from "./server";

/** Writes a working `.geoset` file beside a data file, under a name that is not taken, and opens it. */
export async function newInstanceFromData(server: Server, given?: vscode.Uri): Promise<void> {
  const title = "New Geoset Instance from Data File";
  const data = given ?? (await vscode.window.showOpenDialog({ title, openLabel: "Read" }))?.[0];
  if (!data) return;
  const progress = {
    title: "Reading the data file",
    location: vscode.ProgressLocation.Notification,
    cancellable: true,
  };
  const text = await vscode.window.withProgress(progress, (_progress, token) =>
    server.request("geoset/draft", { uri: data.toString() }, token),
  );
  if (text === null) return;
  const stem = Utils.basename(data).replace(/(?<=.)\.[^.]*(\.gz)?$/i, "");
  const target = await freeNameIn(Utils.dirname(data), stem, ".geoset");
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  await vscode.window.showTextDocument(target, { preview: false });
}
