import * as vscode from "vscode";
import { ClientCommand, isBusy } from "../../server/src/protocol";
import type { Statuses, TimedStatus } from "./statuses";

/** The active document's result, or the progress of a run with a button to stop it. */
export function registerStatusBar(statuses: Statuses): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("geoset.status", vscode.StatusBarAlignment.Left, -3);
  item.name = "Geoset";
  // To the left of the text, whose width keeps changing.
  const stop = vscode.window.createStatusBarItem("geoset.stop", vscode.StatusBarAlignment.Left, -2);
  stop.name = "Geoset: Stop";
  stop.text = "$(debug-stop) Stop";
  stop.tooltip = "Stop the search and keep the best answer so far";
  stop.command = "geoset.stop";
  let clock: NodeJS.Timeout | undefined;

  const update = (): void => {
    const active = statuses.get(statuses.focusedUri());
    const activeBusy = active !== undefined && isBusy(active.phase);
    // A run in a file that is out of sight still uses the machine, so it stays on show.
    const busy = activeBusy ? active : statuses.all().find((status) => isBusy(status.phase));
    void vscode.commands.executeCommand("setContext", "geoset.busy", activeBusy);
    void vscode.commands.executeCommand("setContext", "geoset.anyBusy", busy !== undefined);

    const shown = busy ?? active;
    if (shown) present(item, shown, shown === active);
    else item.hide();
    clearTimeout(clock);
    if (!busy) return stop.hide();
    stop.show();
    clock = setTimeout(update, 1000 - ((Date.now() - busy.startedAt) % 1000));
  };

  const subscriptions = [
    statuses.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
    vscode.window.tabGroups.onDidChangeTabs(update),
  ];
  return vscode.Disposable.from(item, stop, ...subscriptions, { dispose: () => clearTimeout(clock) });
}

function present(item: vscode.StatusBarItem, status: TimedStatus, isActive: boolean): void {
  const name = isActive ? "Geoset" : vscode.Uri.parse(status.uri).path.split("/").pop();
  const [icon, words, command] = describe(status);
  item.text = `$(${icon}) ${name}: ${words}`;
  item.tooltip = status.summary;
  // No arguments: VS Code forgets a command with arguments when it is set anew, and a click meanwhile is lost.
  item.command = command;
  item.show();
}

function describe(status: TimedStatus): [icon: string, words: string, command: string] {
  const { phase, brief, stale, provisional } = status;
  if (isBusy(phase)) return ["loading~spin", progress(status), "geoset.showLog"];
  if (phase === "invalid") return ["error", "has errors", "workbench.actions.view.problems"];
  if (phase === "failed") return ["error", "failed", "geoset.showLog"];
  if (stale) return ["history", "out of date", "geoset.solve"];
  if (provisional && brief) return ["edit", `${brief}, provisional`, "geoset.solve"];
  if (!brief) return ["play", phase === "stopped" ? "stopped" : "not solved", "geoset.solve"];
  return [phase === "stopped" ? "debug-pause" : "check", brief, ClientCommand.showAnswer];
}

function progress({ phase, brief, requests, startedAt }: TimedStatus): string {
  const current = requests.findIndex((request) => !request.finished) + 1;
  const step = phase === "solving" && requests.length > 1 && current > 0 ? ` ${current} of ${requests.length}` : "";
  const seconds = Math.floor((Date.now() - startedAt) / 1000);
  const elapsed = seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return [phase + step, phase === "solving" && brief, elapsed].filter(Boolean).join(" · ");
}
