import * as vscode from "vscode";
import { STARTERS } from "../../server/src/features/editing/starters";
import { freeNameIn } from "./free-name";
import { dataFilesOf, GALLERY } from "./gallery";

const CHOICES = [...STARTERS, ...GALLERY.map((example) => ({ ...example, description: example.file }))];
const HEADING = { label: "Examples", kind: vscode.QuickPickItemKind.Separator };

/** Opens a file that is ready to solve. A caller that names a starter's or an example's label is not asked to pick. */
export async function newInstance(examples: vscode.Uri, label?: unknown): Promise<void> {
  const items = [...CHOICES.slice(0, STARTERS.length), HEADING, ...CHOICES.slice(STARTERS.length)];
  const options = { title: "New Geoset Instance", placeHolder: "Pick a starting point", matchOnDescription: true };
  const choice = CHOICES.find((each) => each.label === label) ?? (await vscode.window.showQuickPick(items, options));
  if (choice && "text" in choice) await openUntitled(choice.text);
  else if (choice && "file" in choice) await openExample(examples, choice.file);
}

async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "geoset", content }));
}

/** An example that reads data gets a new folder, so that no file of the user's is replaced. */
async function openExample(examples: vscode.Uri, file: string): Promise<void> {
  const { fs } = vscode.workspace;
  const text = new TextDecoder().decode(await fs.readFile(vscode.Uri.joinPath(examples, file)));
  const dataFiles = dataFilesOf(text);
  if (dataFiles.length === 0) return openUntitled(text);
  const parent = await pickFolder();
  if (!parent) return;
  const folder = await freeNameIn(parent, file.replace(/\.geoset$/, ""), "");
  await fs.createDirectory(vscode.Uri.joinPath(folder, "data"));
  for (const path of [...dataFiles, file])
    await fs.writeFile(vscode.Uri.joinPath(folder, path), await fs.readFile(vscode.Uri.joinPath(examples, path)));
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, file), { preview: false });
}

async function pickFolder(): Promise<vscode.Uri | undefined> {
  const open = vscode.workspace.workspaceFolders ?? [];
  if (open.length === 1 && vscode.workspace.fs.isWritableFileSystem(open[0].uri.scheme)) return open[0].uri;
  const title = "Where to Put the Example and Its Data";
  return (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true }))?.[0];
}
