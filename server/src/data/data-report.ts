import { error, spanOf, toDiagnostic, type DiagnosticList } from "../language/findings";
import { LIMITS } from "../language/limits";
import type { LineFix, Range } from "../language/syntax";
import { counted, safePath } from "../language/quoting";
import type { DataProblem, Table } from "./table";

/** Shows the problems of a data file on the statement that reads it, each linked to its place. */
export class DataReport {
  readonly counts = { error: 0, warning: 0 };
  private lastErrorPlace = -1;
  private readonly firstOmitted = new Map<DataProblem["severity"], DataProblem>();

  constructor(
    private readonly diagnostics: DiagnosticList,
    private readonly token: Range & { readonly line: number },
    private readonly file: { readonly written: string; readonly resolved: string },
    private readonly unit: Table["placeUnit"] = "line",
  ) {}

  add(problem: DataProblem, fixes?: readonly LineFix[]): void {
    const { severity, place } = problem;
    // A row that is already refused needs no warning too.
    if (problem.code === "short-row" && place === this.lastErrorPlace) return;
    if (severity === "error") this.lastErrorPlace = place;
    if (++this.counts[severity] <= LIMITS.badRows) this.show(problem, problem.message, fixes);
    else if (!this.firstOmitted.has(severity)) this.firstOmitted.set(severity, problem);
  }

  finish(): void {
    for (const [severity, problem] of this.firstOmitted) {
      const rest = counted(this.counts[severity] - LIMITS.badRows, `more ${severity}`);
      this.show(
        { ...problem, code: "too-many-diagnostics" },
        `${rest} in this file, one of them on this ${this.unit}.`,
      );
    }
  }

  private show({ severity, code, place }: DataProblem, message: string, fixes?: readonly LineFix[]): void {
    const { written, resolved } = this.file;
    const [separator, line] = this.unit === "line" ? [":", place] : [", row ", 0];
    const text = `${safePath(written)}${separator}${place + 1}: ${message}`;
    const finding = { ...error(code, this.token, text, fixes), severity };
    const related = [{ path: resolved, span: spanOf({ start: 0, end: 0 }, line), message }];
    this.diagnostics.addDiagnostic(toDiagnostic(finding, this.token.line, related));
  }
}
