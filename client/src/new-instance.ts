import * as vscode from "vscode";
import { STARTERS } from "../../server/src/features/editing/starters";

/** Opens an untitled file that is ready to solve. A caller that names a starter's label is not asked to pick. */
export async function newInstance(label?: unknown): Promise<void> {
  const starter =
    STARTERS.find((candidate) => candidate.label === label) ??
    (await vscode.window.showQuickPick(STARTERS, {
      title: "New Geoset Instance",
      placeHolder: "Pick a starting point",
    }));
  if (!starter) return;
  const document = await vscode.workspace.openTextDocument({ language: "geoset", content: starter.text });
  await vscode.window.showTextDocument(document);
}
