// Rows that cannot be used. They are errors, unless the statement says `skip invalid`.
import { insertion } from "../../language/findings";
import { LIMITS } from "../../language/limits";
import { counted, listOf, quotePath, withCommas } from "../../language/quoting";
import type { FromSource, LineFix } from "../../language/syntax";
import type { DataReport } from "../data-report";
import type { DataProblem } from "../table";

export class BadRows {
  /** How many rows are left out and told of. */
  skipped = 0;
  private readonly first: DataProblem[] = [];
  private isAdvised = false;
  private readonly skipFix: LineFix;

  constructor(
    private readonly source: FromSource,
    private readonly report: DataReport,
  ) {
    this.skipFix = insertion(source.path.end, " skip invalid", 'Leave such rows out: add "skip invalid"');
  }

  add(problem: DataProblem, fixes: readonly LineFix[] = []): void {
    if (!this.source.skipInvalid) {
      // The command line shows no fixes.
      const advice = this.isAdvised ? "" : ' To leave out all such rows, add "skip invalid" after the path.';
      this.isAdvised = true;
      this.report.add({ ...problem, message: problem.message + advice }, [...fixes, this.skipFix]);
      return;
    }
    if (++this.skipped <= LIMITS.badRows) this.first.push(problem);
  }

  /** `kept` counts the items that remain. */
  finish(kept: number): void {
    if (this.skipped === 0) return;
    const problems = this.first.sort((a, b) => a.place - b.place);
    const [first] = problems;
    if (kept === 0) {
      this.report.add({ ...first, message: `${first.message} No row is valid, so "skip invalid" leaves nothing.` });
      return;
    }
    const { written, unit } = this.report.file;
    const places = [...new Set(problems.map(({ place }) => String(place + 1)))];
    const more = this.skipped > problems.length ? [`${withCommas(this.skipped - problems.length)} more`] : [];
    const where = `${unit}${places.length > 1 ? "s" : ""} ${listOf([...places, ...more], "and")}`;
    const rows = `${counted(this.skipped, "invalid row")} of ${quotePath(written)}`;
    this.report.addSummary(
      "rows-skipped",
      `${rows} ${this.skipped === 1 ? "is" : "are"} left out: ${where}.`,
      problems,
    );
  }
}
