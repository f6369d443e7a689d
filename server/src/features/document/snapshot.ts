import { firstWhere } from "./sorted";
import type { Revision, SourceText, Splice } from "./source-text";

/** `count` lines that stood at `then` stand at `now`. */
interface Run {
  readonly then: number;
  readonly now: number;
  readonly count: number;
}

/** A text as it once was, and where its lines have gone since. */
export class Snapshot {
  readonly lines: readonly string[];
  private readonly length: number;
  private revision: Revision;
  private runs: Run[];
  private same = true;

  constructor(private readonly source: SourceText) {
    this.lines = source.lines.slice();
    this.length = source.length;
    this.revision = source.revision;
    this.runs = [{ then: 0, now: 0, count: this.lines.length }];
  }

  text(): string {
    return this.lines.join("\n");
  }

  /** Also true again once the edits are undone. */
  get isCurrent(): boolean {
    this.catchUp();
    return this.same;
  }

  currentLine(line: number): number | undefined {
    return this.translate(line, "then", "now");
  }

  formerLine(line: number): number | undefined {
    return this.translate(line, "now", "then");
  }

  /** As `currentLine`, but only where the line still reads the same, so that its columns hold too. */
  intactLine(line: number): number | undefined {
    const now = this.currentLine(line);
    return now !== undefined && this.source.lines[now] === this.lines[line] ? now : undefined;
  }

  private translate(line: number, from: "then" | "now", to: "then" | "now"): number | undefined {
    this.catchUp();
    const { runs } = this;
    const run = runs[firstWhere(runs.length, (i) => runs[i][from] + runs[i].count > line)];
    return run && run[from] <= line ? run[to] + line - run[from] : undefined;
  }

  private catchUp(): void {
    if (!this.revision.next) return;
    for (; this.revision.next; this.revision = this.revision.next.revision) {
      const { splice } = this.revision.next;
      if (splice.added !== splice.removed) this.runs = this.runs.flatMap((run) => afterSplice(run, splice));
    }
    const { lines, length } = this.source;
    this.same =
      length === this.length && lines.length === this.lines.length && lines.every((line, i) => line === this.lines[i]);
    if (this.same) this.runs = [{ then: 0, now: 0, count: lines.length }];
  }
}

/** Where lines are split or joined, the first keeps its identity. */
function afterSplice({ then, now, count }: Run, { start, removed, added }: Splice): Run[] {
  const keptUpTo = start + Math.min(1, removed, added);
  const head = Math.min(count, keptUpTo - now);
  const skipped = Math.max(0, start + removed - now);
  return [
    { then, now, count: head },
    { then: then + skipped, now: now + skipped + added - removed, count: count - skipped },
  ].filter((run) => run.count > 0);
}
