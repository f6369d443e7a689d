import * as vscode from "vscode";

/** The first of `stem`, `stem-2` and so on, with this ending, that the folder does not have in any case. */
export async function freeNameIn(folder: vscode.Uri, stem: string, ending: string): Promise<vscode.Uri> {
  const taken = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  for (let number = 1; ; number++) {
    const name = `${stem}${number > 1 ? `-${number}` : ""}${ending}`;
    if (!taken.has(name.toLowerCase())) return vscode.Uri.joinPath(folder, name);
  }
}
