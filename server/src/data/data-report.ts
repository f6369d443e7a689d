import type { RelatedPlace } from "../language/diagnostic";
import { error, spanOf, toDiagnostic, type DiagnosticList } from "../language/findings";
import { LIMITS } from "../language/limits";
import type { LineFix, Range } from "../language/syntax";
import { counted, safePath, safeText } from "../language/quoting";
import { WHOLE_FILE, type DataProblem, type Table } from "./table";

export interface ReportedFile {
  readonly written: string;
  readonly resolved: string;
  /** Where the file has several. */
  readonly layer?: string;
  readonly unit: NonNullable<Table["placeUnit"]>;
  /** The line that names the file, which fixes change. After `around` it is not the line that shows the problems. */
  readonly line: number;
}

/** Shows the problems of a data file on the statement that reads it, each linked to its place. */
export class DataReport {
  readonly counts = { error: 0, warning: 0, information: 0 };
  private lastErrorPlace = -1;
  private readonly firstOmitted = new Map<DataProblem["severity"], DataProblem>();

  constructor(
    private readonly diagnostics: DiagnosticList,
    private readonly token: Range & { readonly line: number },
    readonly file: ReportedFile,
  ) {}

  add(problem: DataProblem, fixes?: readonly LineFix[]): void {
    const { severity, place } = problem;
    // A row that is already refused needs no warning too.
    if (problem.code === "short-row" && place === this.lastErrorPlace) return;
    if (severity === "error") this.lastErrorPlace = place;
    if (++this.counts[severity] <= LIMITS.badRows) this.show(problem, problem.message, fixes);
    else if (!this.firstOmitted.has(severity)) this.firstOmitted.set(severity, problem);
  }

  /** One warning that links several rows. It is shown however many others there are. */
  addSummary(code: string, message: string, problems: readonly DataProblem[]): void {
    const finding = { ...error(code, this.token, message), severity: "warning" as const };
    const related = problems.map(({ place, message }) => this.link(place, message));
    this.diagnostics.add(finding, this.token.line, related);
  }

  finish(): void {
    for (const [severity, problem] of this.firstOmitted) {
      const rest = counted(this.counts[severity] - LIMITS.badRows, `more ${severity}`);
      this.show(
        { ...problem, code: "too-many-diagnostics" },
        `${rest} in this file, one of them on this ${this.file.unit}.`,
      );
    }
  }

  private link(place: number, message: string): RelatedPlace {
    const { resolved, unit } = this.file;
    const line = unit === "line" && place !== WHOLE_FILE ? place : 0;
    return { path: resolved, span: spanOf({ start: 0, end: 0 }, line), message };
  }

  private show({ severity, code, place }: DataProblem, message: string, fixes?: readonly LineFix[]): void {
    const { written, layer, unit, line } = this.file;
    const file = safePath(written) + (layer === undefined ? "" : ` (${safeText(layer)})`);
    const where = place === WHOLE_FILE ? "" : `${unit === "line" ? ":" : ", row "}${place + 1}`;
    const finding = { ...error(code, this.token, `${file}${where}: ${message}`, fixes), severity };
    const diagnostic = toDiagnostic(finding, line, [this.link(place, message)]);
    this.diagnostics.addDiagnostic({ ...diagnostic, span: spanOf(this.token, this.token.line) });
  }
}
