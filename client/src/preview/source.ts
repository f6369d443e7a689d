// What the picture does to documents: showing a line, applying an edit, and saving an image.
import * as vscode from "vscode";
import { Utils } from "vscode-uri";
import type { ImageFormat, Place, PreviewRequests } from "../../../server/src/preview-protocol";
import { askWhereToSave } from "../save-target";

type Edit = Extract<PreviewRequests["geoset/preview/edit"]["result"], { version: number }>;

export function fileName(uri: vscode.Uri): string {
  return Utils.basename(uri);
}

/** The column that has one of `uris`, tried in order, or else any but the preview's own. */
function columnFor(uris: readonly vscode.Uri[], previewColumn: vscode.ViewColumn | undefined): vscode.ViewColumn {
  const others = vscode.window.tabGroups.all.filter((group) => group.viewColumn !== previewColumn);
  const holding = (uri: vscode.Uri): vscode.TabGroup[] =>
    others.filter(({ tabs }) =>
      tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString()),
    );
  return [...uris.flatMap(holding), ...others][0]?.viewColumn ?? vscode.ViewColumn.Beside;
}

export async function revealPlace(place: Place, source: vscode.Uri, previewColumn?: vscode.ViewColumn): Promise<void> {
  const uri = vscode.Uri.parse(place.uri);
  const selection = new vscode.Range(place.line, 0, place.line, 0);
  const viewColumn = columnFor([uri, source], previewColumn);
  // Unlike showTextDocument, this also opens data files that are too large for an extension to be handed.
  await vscode.commands.executeCommand("vscode.open", uri, { selection, viewColumn, preserveFocus: true });
}

/** Applies the edits as one undo step, unless the text has changed since they were worked out. */
export async function applyEdit(uri: vscode.Uri, { version, edits }: Edit): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.version !== version) return false;
  const edit = new vscode.WorkspaceEdit();
  for (const { span, text } of edits) {
    const { range, rangeIncludingLineBreak } = document.lineAt(span.line);
    const end = span.end > range.end.character ? rangeIncludingLineBreak.end : range.end.with({ character: span.end });
    edit.replace(uri, new vscode.Range(range.start.with({ character: span.start }), end), text);
  }
  return vscode.workspace.applyEdit(edit);
}

/** Undo and redo act on the editor that has the focus, so it is lent the focus for a moment. */
export async function stepHistory(
  uri: vscode.Uri,
  command: "undo" | "redo",
  panel: vscode.WebviewPanel,
): Promise<void> {
  await vscode.window.showTextDocument(uri, { viewColumn: columnFor([uri], panel.viewColumn) });
  await vscode.commands.executeCommand(command);
  panel.reveal();
}

export async function saveImage(source: vscode.Uri, format: ImageFormat, bytes: Uint8Array): Promise<void> {
  const name = `${fileName(source).replace(/\.geoset$/i, "")}.${format}`;
  const folder =
    source.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(source, "..");
  const target = await askWhereToSave(source, {
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [`${format.toUpperCase()} image`]: [format] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, bytes);
  vscode.window.setStatusBarMessage(`Saved ${fileName(target)}`, 5000);
}
