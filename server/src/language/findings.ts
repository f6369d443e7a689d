import type { Diagnostic, RelatedPlace, Severity, Span } from "./diagnostic";
import { LIMITS } from "./limits";
import type { Finding, LineFix, Range } from "./syntax";
import { counted, safeText, withCommas } from "./quoting";

export function error(code: string, { start, end }: Range, message: string, fixes?: readonly LineFix[]): Finding {
  return { severity: "error", code, start, end, message, fixes };
}

export function warning(code: string, { start, end }: Range, message: string, fixes?: readonly LineFix[]): Finding {
  return { severity: "warning", code, start, end, message, fixes };
}

export function replacement({ start, end }: Range, text: string, title = `Change to ${safeText(text)}`): LineFix {
  return { title, edits: [{ start, end, text }] };
}

export function insertion(at: number, text: string, title: string): LineFix {
  return replacement({ start: at, end: at }, text, title);
}

export function spanOf({ start, end }: Range, line: number): Span {
  return { line, start, end };
}

export function toDiagnostic(finding: Finding, line: number, related?: readonly RelatedPlace[]): Diagnostic {
  const { severity, code, message } = finding;
  const fixes = finding.fixes?.map(({ title, edits }) => ({
    title,
    edits: edits.map((edit) => ({ span: spanOf(edit, line), text: edit.text })),
  }));
  const span = spanOf(finding, line);
  return { severity, code, span, message, ...(fixes?.length ? { fixes } : {}), ...(related ? { related } : {}) };
}

/** Lists a bounded number of diagnostics of each severity, and counts the rest. */
export class DiagnosticList {
  private readonly listed: Diagnostic[] = [];
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0, information: 0 };
  private readonly firstOmitted = new Map<Severity, Span>();

  get errorCount(): number {
    return this.counts.error;
  }

  /** Whether further diagnostics are only counted, so that work on their wording would be wasted. */
  isFull(severity: Severity): boolean {
    return this.counts[severity] > LIMITS.diagnostics;
  }

  /** Counts a diagnostic in place of `add`, if it would not be listed. */
  countIfFull(severity: Severity): boolean {
    const full = this.isFull(severity);
    if (full) this.counts[severity]++;
    return full;
  }

  add(finding: Finding, line: number, related?: readonly RelatedPlace[]): void {
    if (!this.countIfFull(finding.severity)) this.addDiagnostic(toDiagnostic(finding, line, related));
  }

  addDiagnostic(diagnostic: Diagnostic): void {
    const count = ++this.counts[diagnostic.severity];
    if (count <= LIMITS.diagnostics) this.listed.push(diagnostic);
    else if (count === LIMITS.diagnostics + 1) this.firstOmitted.set(diagnostic.severity, diagnostic.span);
  }

  /** In order of position, with the summaries last. */
  finish(): Diagnostic[] {
    const sorted = this.listed.toSorted((a, b) => a.span.line - b.span.line || a.span.start - b.span.start);
    for (const [severity, span] of this.firstOmitted) {
      const rest = counted(this.counts[severity] - LIMITS.diagnostics, `more ${severity}`);
      const message = `${rest}, one of them here. Only ${withCommas(LIMITS.diagnostics)} are listed.`;
      sorted.push({ severity, code: "too-many-diagnostics", span, message });
    }
    return sorted;
  }
}
