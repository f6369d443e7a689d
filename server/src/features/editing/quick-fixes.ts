import { type CodeAction, CodeActionKind, type Diagnostic as LspDiagnostic, type Range } from "vscode-languageserver";
import type { Diagnostic, Fix } from "../../language/diagnostic";
import { rangeOf } from "../document/spans";

/** The fixes of every diagnostic on the range's lines, so that the cursor need not be on the very word. */
export function quickFixes(
  uri: string,
  diagnostics: readonly Diagnostic[],
  range: Range,
  toLsp: (diagnostic: Diagnostic) => LspDiagnostic,
): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const diagnostic of diagnostics) {
    const { span, fixes = [] } = diagnostic;
    if (span.line < range.start.line || span.line > range.end.line) continue;
    for (const fix of fixes) {
      // Several diagnostics may offer one and the same change.
      actions.set(JSON.stringify(fix.edits), {
        ...action(uri, fix),
        diagnostics: [toLsp(diagnostic)],
        isPreferred: fixes.length === 1,
      });
    }
  }
  return [...actions.values()];
}

function action(uri: string, { title, edits }: Fix): CodeAction {
  const changes = { [uri]: edits.map(({ span, text }) => ({ range: rangeOf(span), newText: text })) };
  return { title, kind: CodeActionKind.QuickFix, edit: { changes } };
}
