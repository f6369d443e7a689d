// Edits that write an answer into its file.
import { type Command, type CodeAction, CodeActionKind, type Range, type TextEdit } from "vscode-languageserver";
import { parseLine } from "../../language/parse/line";
import { ServerCommand } from "../../protocol";
import { placedEdits } from "../../report/placed-lines";
import { counted } from "../../report/text/nouns";
import type { Solution } from "../document/solution";
import { rangeOf } from "../document/spans";
import { requestAt } from "./result-line";

/** Has a request start from the answer in `fileName`. The solution must not be out of date. */
export function startEdit({ requests, snapshot }: Solution, index: number, fileName: string): TextEdit {
  const { problem, span, start } = requests[index];
  const path = `"${fileName}"`;
  if (start?.span) return { range: rangeOf(start.span), newText: path };
  const line = span?.line ?? snapshot.lines.length - 1;
  const text = snapshot.lines[line];
  const end = span ? parseLine(text).statement!.end : text.length;
  const newText = span ? ` start ${path}` : `${text ? "\n" : ""}solve ${problem} start ${path}\n`;
  return { range: rangeOf({ line, start: end, end }), newText };
}

/** Puts the placed items in place of the `anywhere` lines. Nothing where the answer placed nothing. */
export function placingEdits({ instance, results }: Solution, index: number): TextEdit[] | undefined {
  const edits = results[index] && placedEdits(instance, results[index]);
  return edits?.map(({ span, text }) => ({ range: rangeOf(span), newText: text }));
}

export function placingCommand(uri: string, solution: Solution | undefined, index: number): Command | undefined {
  const kinds = solution?.stale === false ? solution.results[index]?.placed?.kinds : undefined;
  if (!kinds?.length) return undefined;
  const noun = solution!.instance.anywhere![kinds[0]].side === "points" ? "placed point" : "placed disk";
  const title = `Write ${counted(kinds.length, noun)} into the file`;
  return { title, command: ServerCommand.writePlaced, arguments: [uri, index] };
}

/** What can be done with the answer of the `solve` or `anywhere` line at the cursor. */
export function answerActions(uri: string, solution: Solution | undefined, { start: { line } }: Range): CodeAction[] {
  if (!solution || solution.stale) return [];
  const own = requestAt(solution, line);
  const places = solution.instance.anywhere?.some(({ span }) => span.line === line);
  const commands = [
    own !== undefined &&
      solution.results[own] && { title: "Keep this answer", command: ServerCommand.keepAnswer, arguments: [uri, own] },
    (own !== undefined || places) && placingCommand(uri, solution, own ?? solution.marked),
  ];
  return commands.flatMap((command) =>
    command ? { title: command.title, kind: CodeActionKind.RefactorRewrite, command } : [],
  );
}
