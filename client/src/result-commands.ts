import * as vscode from "vscode";
import { Utils } from "vscode-uri";
import { type Format, FORMAT_INFO } from "../../server/src/export/formats";
import type { Status } from "../../server/src/protocol";
import { Reports } from "./reports";
import { askWhereToSave } from "./save-target";
import type { Server } from "./server";

/** The commands that turn a result into a report or a file. */
export class ResultCommands implements vscode.Disposable {
  private readonly reports = new Reports();
  private readonly comparisons = new Map<string, vscode.CancellationTokenSource>();
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly home?: vscode.Uri,
  ) {
    this.subscription = server.on("geoset/comparison", ({ id, text }) =>
      this.reports.update(vscode.Uri.parse(id), text),
    );
  }

  async showAnswer(source: vscode.Uri, index?: number): Promise<void> {
    const text = await this.server.request("geoset/answer", { uri: source.toString(), index });
    await this.reports.show(this.reports.uriOf(source, "Answer"), text);
  }

  async compare(source: vscode.Uri, index?: number): Promise<void> {
    const report = this.reports.uriOf(source, "Algorithms");
    const id = report.toString();
    const cancellation = new vscode.CancellationTokenSource();
    this.comparisons.get(id)?.cancel();
    this.comparisons.set(id, cancellation);
    await this.reports.show(report, "");
    const table = await withProgress("Comparing algorithms", (token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      return this.server.request("geoset/compare", { uri: source.toString(), index, id }, cancellation.token);
    });
    if (this.comparisons.get(id) !== cancellation) return;
    this.comparisons.delete(id);
    this.reports.update(report, table);
  }

  async export(source: vscode.Uri, format: Format, index?: number, target?: vscode.Uri): Promise<void> {
    const uri = source.toString();
    const { title, extension, needsResult } = FORMAT_INFO[format];
    const status = await withProgress("Solving before the export. Stop the search to export its best answer", (token) =>
      this.server.request("geoset/settle", { uri, needsResult }, token).catch((error) => {
        if (!token.isCancellationRequested) throw error;
      }),
    );
    if (!status) return;
    index ??= format === "geoset" ? 0 : await pickRequest(status);
    if (index === undefined) return;
    target ??= await askWhereToSave(source, {
      defaultUri: suggestedFile(source, format, this.home),
      filters: { [title]: [extension] },
      saveLabel: "Export",
    });
    if (!target) return;
    await this.server.request("geoset/export", { uri, index, format, target: target.toString() });
    void offerToOpen(target);
  }

  dispose(): void {
    vscode.Disposable.from(this.reports, this.subscription).dispose();
  }
}

function withProgress<T>(title: string, task: (token: vscode.CancellationToken) => Promise<T>): Thenable<T> {
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, (_progress, token) => task(token));
}

async function pickRequest({ requests }: Status): Promise<number | undefined> {
  if (requests.length < 2) return 0;
  const items = requests.map(({ label }, index) => ({ label, index }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Export which solve line?" }))?.index;
}

function suggestedFile(source: vscode.Uri, format: Format, home?: vscode.Uri): vscode.Uri | undefined {
  const { path } = vscode.Uri.file(source.fsPath);
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/(?<=.)\.[^.]*$/, "");
  const folder =
    source.scheme === "untitled" ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? home) : Utils.dirname(source);
  const { suffix, extension } = FORMAT_INFO[format];
  return folder && vscode.Uri.joinPath(folder, `${name}${suffix}.${extension}`);
}

async function offerToOpen(file: vscode.Uri): Promise<void> {
  const open = await vscode.window.showInformationMessage(`Exported ${Utils.basename(file)}.`, "Open");
  if (open) await vscode.commands.executeCommand("vscode.open", file);
}
