import * as lsp from "vscode-languageserver";
import type { Diagnostic, Severity, Span } from "../../language/diagnostic";
import { counted } from "../../report/text/nouns";
import { resultLine } from "../results/result-line";
import type { Snapshot } from "../document/snapshot";
import type { Analysis } from "../document/solution";
import { rangeOf } from "../document/spans";
import { LineFlag, type SyntaxIndex } from "../document/syntax-index";

/** VS Code underlines 500 in a file. */
const MOST_SHOWN = 480;
const MOST_RESULTS = 200;
const SUMMARY_CODE = "too-many-diagnostics";
const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = { error: 1, warning: 2, information: 3 };

/** All that is known to be wrong with the present text, and its results. */
export function currentDiagnostics(syntax: SyntaxIndex, analysis: Analysis, withResults: boolean): Diagnostic[] {
  const { diagnostics, unreported } = textProblems(syntax, analysis);
  const outcome = [...failure(syntax, analysis), ...(withResults ? results(syntax, analysis) : [])];
  return [...outcome, ...capped(diagnostics, MOST_SHOWN - outcome.length, unreported)];
}

export function toLsp(diagnostic: Diagnostic, uri: string, uriOfPath: (path: string) => string): lsp.Diagnostic {
  const { span, severity, code, message, related } = diagnostic;
  const relatedInformation = related?.map(({ path, span, message }) => ({
    location: { uri: path === undefined ? uri : uriOfPath(path), range: rangeOf(span) },
    message,
  }));
  return { range: rangeOf(span), severity: SEVERITIES[severity], code, source: "geoset", message, relatedInformation };
}

/** A reading of this very text says it all. An older one adds what no single line shows, where its line is intact. */
function textProblems(syntax: SyntaxIndex, { reading }: Analysis): ReturnType<SyntaxIndex["problems"]> {
  if (reading?.snapshot.isCurrent) return { diagnostics: [...reading.diagnostics], unreported: [] };
  const { diagnostics, unreported } = syntax.problems();
  const reported = syntax.problemFlags();
  const carried = (reading?.diagnostics ?? [])
    .flatMap((diagnostic) => moved(diagnostic, reading!.snapshot) ?? [])
    .filter(({ code, span }) => code !== SUMMARY_CODE && !(syntax.flags[span.line] & reported));
  return { diagnostics: [...diagnostics, ...carried], unreported };
}

function results(syntax: SyntaxIndex, analysis: Analysis): Diagnostic[] {
  const { solution } = analysis;
  return (solution?.requests.slice(0, MOST_RESULTS) ?? []).flatMap((request, index): Diagnostic[] => {
    const message = resultLine(analysis, index);
    const line = request.span ? solution!.snapshot.currentLine(request.span.line) : firstStatement(syntax);
    if (!message || line === undefined) return [];
    // An editor underlines what a diagnostic spans, and a result is no mistake.
    const end = syntax.source.lines[line].length;
    const span = { line, start: end, end };
    return [{ severity: "information", code: "result", span, message }];
  });
}

function failure(syntax: SyntaxIndex, { phase, message = "" }: Analysis): Diagnostic[] {
  if (phase !== "failed") return [];
  const line = syntax.linesWith(LineFlag.Solve, 1)[0] ?? firstStatement(syntax) ?? 0;
  return [{ severity: "error", code: "solver-failed", span: firstWord(syntax, line), message }];
}

function firstStatement(syntax: SyntaxIndex): number | undefined {
  return syntax.linesWith(LineFlag.Statement, 1)[0];
}

function firstWord({ source }: SyntaxIndex, line: number): Span {
  const [start, end] = /\S+/d.exec(source.lines[line])?.indices?.[0] ?? [0, 0];
  return { line, start, end };
}

/** A diagnostic of an earlier text, at its present place. Whatever points at an edited line is dropped. */
function moved(diagnostic: Diagnostic, snapshot: Snapshot): Diagnostic | undefined {
  const move = <T extends { readonly span: Span }>(thing: T): T[] => {
    const line = snapshot.intactLine(thing.span.line);
    return line === undefined ? [] : [{ ...thing, span: { ...thing.span, line } }];
  };
  const fixes = diagnostic.fixes?.flatMap((fix) => {
    const edits = fix.edits.flatMap(move);
    return edits.length === fix.edits.length ? [{ ...fix, edits }] : [];
  });
  const related = diagnostic.related?.flatMap((place) => (place.path === undefined ? move(place) : [place]));
  return move({ ...diagnostic, fixes, related })[0];
}

/** Errors come first, and whatever is left out, here or earlier, is summed up once. */
function capped(all: Diagnostic[], most: number, unreported: readonly number[]): Diagnostic[] {
  const summaries = all.filter(({ code }) => code === SUMMARY_CODE);
  if (all.length <= most && unreported.length === 0 && summaries.length <= 1) return all;
  const listed = all
    .filter(({ code }) => code !== SUMMARY_CODE)
    .sort((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]);
  const cut = listed.splice(most - 1);
  const summed = summaries.reduce((sum, { message }) => sum + (parseInt(message.replaceAll(",", "")) || 1), 0);
  const first = cut[0] ?? summaries[0];
  const count = counted(cut.length + unreported.length + summed, "more problem");
  const message = `${unreported.length > 0 ? "At least " : ""}${count}, one of them here. Mend the others to see these.`;
  const span = first?.span ?? { line: unreported[0], start: 0, end: 1 };
  return [...listed, { severity: first?.severity ?? "error", code: SUMMARY_CODE, span, message }];
}
