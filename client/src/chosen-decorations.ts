import * as vscode from "vscode";
import type { Marks } from "../../server/src/protocol";
import { isServed, type Server } from "./server";
import type { Statuses } from "./statuses";

const PAUSE_MS = 150;

/** Marks the lines of chosen items. Between two answers from the server, VS Code moves the marks with their lines. */
export class ChosenMarks implements vscode.Disposable {
  private readonly current = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("geoset.chosenBackground"),
    overviewRulerColor: new vscode.ThemeColor("geoset.chosenRuler"),
    ...gutterMark('fill="#1a7f37"', 'fill="#3fb950"'),
  });
  private readonly stale = vscode.window.createTextEditorDecorationType({
    overviewRulerColor: new vscode.ThemeColor("disabledForeground"),
    ...gutterMark('fill="none" stroke="#6e7781"', 'fill="none" stroke="#8b949e"'),
  });
  private readonly added = changeMark("diffEditor.insertedLineBackground", "editorGutter.addedBackground");
  private readonly removed = changeMark("diffEditor.removedLineBackground", "editorGutter.deletedBackground");
  private readonly shown = new WeakMap<vscode.TextEditor, Marks | null>();
  private readonly pauses = new Map<vscode.TextEditor, NodeJS.Timeout>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly statuses: Statuses,
  ) {
    this.subscriptions = [
      statuses.onDidChange((uri) => {
        const editors = vscode.window.visibleTextEditors.filter((editor) => editor.document.uri.toString() === uri);
        for (const editor of editors) {
          // Marks that already look stale need not be drawn anew at every keystroke.
          if (this.shown.get(editor)?.stale && statuses.get(editor.document.uri)?.stale) this.refreshSoon(editor);
          else void this.refresh(editor);
        }
      }),
      vscode.window.onDidChangeVisibleTextEditors((editors) => {
        for (const editor of editors) if (isServed(editor.document)) void this.refresh(editor);
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (this.shown.get(textEditor)?.thinned) this.refreshSoon(textEditor);
      }),
    ];
  }

  dispose(): void {
    this.pauses.forEach((pause) => clearTimeout(pause));
    vscode.Disposable.from(...this.subscriptions, this.current, this.stale, this.added, this.removed).dispose();
  }

  private refreshSoon(editor: vscode.TextEditor): void {
    clearTimeout(this.pauses.get(editor));
    this.pauses.set(
      editor,
      setTimeout(() => void this.refresh(editor), PAUSE_MS),
    );
  }

  private async refresh(editor: vscode.TextEditor): Promise<void> {
    clearTimeout(this.pauses.get(editor));
    this.pauses.delete(editor);
    const marks = await this.fetch(editor);
    // An answer for an older text is dropped: the edit that outdated it brings a new status, and so a new request.
    if (marks && marks.version !== editor.document.version) return;
    const rangesOf = (lines: readonly number[] = []): vscode.Range[] =>
      lines.map((line) => new vscode.Range(line, 0, line, 1));
    const ranges = rangesOf(marks?.lines);
    editor.setDecorations(this.added, rangesOf(marks?.added));
    editor.setDecorations(this.removed, rangesOf(marks?.removed));
    editor.setDecorations(this.current, marks?.stale ? [] : ranges);
    editor.setDecorations(this.stale, marks?.stale ? ranges : []);
    this.shown.set(editor, marks);
  }

  private async fetch({ document, visibleRanges }: vscode.TextEditor): Promise<Marks | null> {
    if (!this.statuses.get(document.uri)) return null;
    const params = { uri: document.uri.toString(), nearLine: visibleRanges[0]?.start.line ?? 0 };
    // The request fails only when the server has gone, and its marks go with it.
    return this.server.request("geoset/marks", params).catch(() => null);
  }
}

function changeMark(background: string, ruler: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor(background),
    overviewRulerColor: new vscode.ThemeColor(ruler),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}

function gutterMark(lightPaint: string, darkPaint: string): vscode.DecorationRenderOptions {
  const icon = (paint: string): vscode.ThemableDecorationRenderOptions => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="3.5" ${paint}/></svg>`;
    const gutterIconPath = vscode.Uri.parse(`data:image/svg+xml;base64,${btoa(svg)}`);
    return { gutterIconPath, gutterIconSize: "contain" };
  };
  return {
    light: icon(lightPaint),
    dark: icon(darkPaint),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  };
}
