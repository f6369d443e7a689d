import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { SavedPanel } from "../../../server/src/preview-protocol";
import { PreviewPanel } from "./panel";
import { ServerLink } from "./server-link";
import { Tiles } from "./tiles";

const VIEW_TYPE = "geoset.preview";

export interface Previews {
  /** The document of the preview that has the focus, if one has. */
  activeUri(): vscode.Uri | undefined;
}

export function registerPreview(context: vscode.ExtensionContext, client: BaseLanguageClient): Previews {
  const server = new ServerLink(client);
  const tiles = new Tiles(context.globalState);
  const previews = new PreviewPanels(server, tiles, context.extensionUri);
  const { commands, window, workspace, ViewColumn } = vscode;
  context.subscriptions.push(
    server,
    tiles.watch(() => previews.showing(undefined).forEach((preview) => preview.followTiles())),
    commands.registerCommand("geoset.openPreviewToSide", (uri?: unknown) => previews.open(uri, ViewColumn.Beside)),
    commands.registerCommand("geoset.openPreview", (uri?: unknown) => previews.open(uri, ViewColumn.Active)),
    commands.registerCommand("geoset.togglePreviewLock", () => previews.inUse()?.toggleLock()),
    commands.registerCommand("geoset.savePreviewAsSvg", () => previews.inUse()?.capture("svg")),
    commands.registerCommand("geoset.savePreviewAsPng", () => previews.inUse()?.capture("png")),
    window.registerWebviewPanelSerializer(VIEW_TYPE, previews),
    window.onDidChangeActiveTextEditor((editor) => previews.follow(editor)),
    window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      // No kind: the selection was moved by an edit or by a click in the picture, not by the user.
      if (kind === undefined) return;
      for (const preview of previews.showing(textEditor.document.uri)) {
        void preview.followCursor(textEditor.selection.active.line);
      }
    }),
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) for (const preview of previews.showing(oldUri)) preview.show(newUri);
    }),
    server.onChange((uri) => {
      for (const preview of previews.showing(uri)) void preview.refresh();
    }),
  );
  return previews;
}

/** As with Markdown, an unlocked preview follows the active editor, and a locked one stays with its file. */
class PreviewPanels implements Previews, vscode.WebviewPanelSerializer<SavedPanel | undefined> {
  private readonly all = new Set<PreviewPanel>();

  constructor(
    private readonly server: ServerLink,
    private readonly tiles: Tiles,
    private readonly extensionUri: vscode.Uri,
  ) {}

  activeUri(): vscode.Uri | undefined {
    return [...this.all].find(({ panel }) => panel.active)?.uri;
  }

  /** Without a URI, all of them. */
  showing(uri: vscode.Uri | string | undefined): PreviewPanel[] {
    return [...this.all].filter((preview) => uri === undefined || preview.shows(uri));
  }

  /** The preview that a command means. */
  inUse(): PreviewPanel | undefined {
    const candidates = this.showing(activeGeosetUri());
    const preview =
      [...this.all].find(({ panel }) => panel.active) ?? candidates.find(({ panel }) => panel.visible) ?? candidates[0];
    if (!preview) void vscode.window.showInformationMessage("Open a Geoset preview first.");
    return preview;
  }

  open(argument: unknown, column: vscode.ViewColumn): void {
    const uri = argument instanceof vscode.Uri ? argument : (activeGeosetUri() ?? this.activeUri());
    if (!uri) return void vscode.window.showInformationMessage("Open a .geoset file to preview it.");
    const toSide = column === vscode.ViewColumn.Beside;
    const activeColumn = vscode.window.tabGroups.activeTabGroup.viewColumn;
    const placed = [...this.all].filter(({ panel }) => panel.active || toSide !== (panel.viewColumn === activeColumn));
    const existing = placed.find((preview) => preview.shows(uri)) ?? placed.find((preview) => !preview.locked);
    if (existing) {
      existing.show(uri);
      existing.panel.reveal(undefined, toSide);
    } else {
      const panel = vscode.window.createWebviewPanel(VIEW_TYPE, "Preview", {
        viewColumn: column,
        preserveFocus: toSide,
      });
      this.adopt(panel, uri, false);
    }
  }

  follow(editor: vscode.TextEditor | undefined): void {
    // An editor without a column is part of a diff or a peek.
    if (editor?.document.languageId !== "geoset" || editor.viewColumn === undefined) return;
    for (const preview of this.all) if (!preview.locked) preview.show(editor.document.uri);
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, saved: SavedPanel | undefined): Promise<void> {
    if (saved?.uri) this.adopt(panel, vscode.Uri.parse(saved.uri), saved.locked);
    else panel.dispose();
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri, locked: boolean): void {
    const preview = new PreviewPanel(panel, this.server, this.tiles, this.extensionUri, uri, locked);
    this.all.add(preview);
    panel.onDidDispose(() => this.all.delete(preview));
  }
}

function activeGeosetUri(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === "geoset" ? document.uri : undefined;
}
