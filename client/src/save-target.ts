import * as vscode from "vscode";
import { Utils } from "vscode-uri";

/** Asks where to save, and neither suggests nor accepts a file that `source` reads, such as its backdrop. */
export async function askWhereToSave(
  source: vscode.Uri,
  options: vscode.SaveDialogOptions,
): Promise<vscode.Uri | undefined> {
  const links = await vscode.commands.executeCommand<vscode.DocumentLink[]>("vscode.executeLinkProvider", source);
  const isRead = (file: vscode.Uri): boolean => links.some(({ target }) => target?.toString() === file.toString());
  let { defaultUri } = options;
  while (defaultUri && isRead(defaultUri)) {
    defaultUri = defaultUri.with({ path: defaultUri.path.replace(/\.\w+$/, "-answer$&") });
  }
  const target = await vscode.window.showSaveDialog({ ...options, defaultUri });
  if (target && isRead(target)) {
    throw new Error(`"${Utils.basename(target)}" cannot be written: the instance is read from it.`);
  }
  return target;
}
