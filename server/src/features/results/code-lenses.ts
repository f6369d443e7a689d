import type { CodeLens, Command } from "vscode-languageserver";
import type { Instance } from "../../instance/instance";
import { ClientCommand, isBusy, ServerCommand } from "../../protocol";
import { headline as inBrief } from "../../report/text/headline";
import { changesInWords, SEPARATOR } from "../../report/text/summary";
import type { Result } from "../../solvers/result";
import { placingCommand } from "./plan-edits";
import { canSearchLonger, requestAt, resultLine } from "./result-line";
import type { Analysis } from "../document/solution";
import { rangeOf } from "../document/spans";
import { LineFlag, type SyntaxIndex } from "../document/syntax-index";

const MOST_SOLVE_LINES = 200;

/** Each `solve` line's result and actions. Only the extension has icons, a report and a preview to offer. */
export function codeLenses(syntax: SyntaxIndex, analysis: Analysis, isExtension: boolean): CodeLens[] {
  const { solution } = analysis;
  const solveLines = syntax.linesWith(LineFlag.Solve, MOST_SOLVE_LINES);
  const places = solveLines.map((line) => ({ line, index: solution && requestAt(solution, line) }));
  if (places.length === 0) {
    const index = solution && !solution.requests[0]?.span ? 0 : undefined;
    places.push(...syntax.linesWith(LineFlag.Statement, 1).map((line) => ({ line, index })));
  }
  const { uri } = syntax.source;
  const lenses = places.flatMap(({ line, index }, position) => {
    const offers = [headline(uri, analysis, index), ...actions(uri, analysis, index)];
    // Stop goes first, where it stays put while the result beside it changes.
    if (offers[1]?.command === ServerCommand.stop) offers.splice(0, 2, offers[1], offers[0]);
    if (position === 0) offers.push({ title: "Preview", command: ClientCommand.openPreview });
    return offers.flatMap(({ icon, ...command }): CodeLens[] => {
      const range = rangeOf({ line, start: 0, end: 0 });
      if (isExtension)
        return [{ range, command: { ...command, title: (icon ? `$(${icon})\u00a0` : "") + command.title } }];
      if (command.command === ClientCommand.openPreview) return [];
      return [{ range, command: command.command === ClientCommand.showAnswer ? { ...command, command: "" } : command }];
    });
  });
  const command = placingCommand(uri, solution, solution?.marked ?? 0);
  if (command) lenses.push({ range: rangeOf({ ...solution!.instance.anywhere![0].span, end: 0, start: 0 }), command });
  return lenses;
}

/** What an answer changed, of its start or of the last full solve, is the point of it. */
function withChanges(instance: Instance, result: Result): string {
  const { added = 0, removed = 0 } = result.changes ?? {};
  return inBrief(instance, result) + (added + removed > 0 ? SEPARATOR + changesInWords({ added, removed }) : "");
}

type Offer = Command & { readonly icon?: string };

function headline(uri: string, analysis: Analysis, index: number | undefined): Offer {
  const { phase, solution } = analysis;
  const title = index === undefined ? undefined : resultLine(analysis, index, withChanges);
  const plain = (icon: string, title: string): Offer => ({ icon, title, command: "" });
  if (phase === "invalid") return plain("error", "Not solved: the file has errors");
  if (phase === "failed" && !title) return plain("error", "Not solved: the solver failed");
  if (title && solution && index !== undefined) {
    const settled = solution.results[index]?.status === "partial" ? "warning" : "check";
    const open = isBusy(phase) ? "sync" : "debug-pause";
    const present = solution.provisional ? "edit" : solution.unfinished.has(index) ? open : settled;
    const icon = solution.stale || solution.outdated?.[index] ? "history" : present;
    return { icon, title, command: ClientCommand.showAnswer, arguments: [uri, index] };
  }
  if (phase === "waiting") return plain("watch", "Waiting for other files…");
  if (isBusy(phase)) return plain("sync", phase === "reading" ? "Reading…" : "Solving…");
  return plain("circle-large-outline", phase === "stopped" ? "Stopped before a first answer" : "Not solved");
}

function actions(uri: string, { phase, solution }: Analysis, index: number | undefined): Offer[] {
  const offer = (title: string, command: string): Offer => ({ title, command, arguments: [uri, index ?? 0] });
  const known = solution && !solution.stale && index !== undefined;
  const isFinal = known && !solution.provisional && !solution.unfinished.has(index);
  const offers: Offer[] = [];
  if (isBusy(phase)) {
    if (!isFinal) offers.push(offer("Stop", ServerCommand.stop));
  } else if (!isFinal) offers.push(offer("Solve", ServerCommand.solve));
  else if (canSearchLonger(solution, index)) offers.push(offer("Search longer", ServerCommand.searchLonger));
  if (known && solution.results[index] && solution.marked !== index) {
    offers.push(offer("Mark in text", ServerCommand.markResult));
  }
  return offers;
}
