import { firstWhere } from "../../numeric/sorted";
import type { Revision, SourceText, Splice } from "./source-text";

/** `count` lines that stood at `then` stand at `now`. */
interface KeptLines {
  readonly then: number;
  readonly now: number;
  readonly count: number;
}

/** A text as it once was, and where its lines have gone since. */
export class Snapshot {
  readonly lines: readonly string[];
  private readonly length: number;
  private revision: Revision;
  private kept: KeptLines[];
  private same = true;

  constructor(private readonly source: SourceText) {
    this.lines = source.lines.slice();
    this.length = source.length;
    this.revision = source.revision;
    this.kept = [{ then: 0, now: 0, count: this.lines.length }];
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
    const { kept } = this;
    const block = kept[firstWhere(kept.length, (i) => kept[i][from] + kept[i].count > line)];
    return block && block[from] <= line ? block[to] + line - block[from] : undefined;
  }

  private catchUp(): void {
    if (!this.revision.next) return;
    for (; this.revision.next; this.revision = this.revision.next.revision) {
      const { splice } = this.revision.next;
      if (splice.added !== splice.removed) this.kept = this.kept.flatMap((block) => afterSplice(block, splice));
    }
    const { lines, length } = this.source;
    this.same =
      length === this.length && lines.length === this.lines.length && lines.every((line, i) => line === this.lines[i]);
    if (this.same) this.kept = [{ then: 0, now: 0, count: lines.length }];
  }
}

/** Where lines are split or joined, the first keeps its identity. */
function afterSplice({ then, now, count }: KeptLines, { start, removed, added }: Splice): KeptLines[] {
  const keptUpTo = start + Math.min(1, removed, added);
  const head = Math.min(count, keptUpTo - now);
  const skipped = Math.max(0, start + removed - now);
  return [
    { then, now, count: head },
    { then: then + skipped, now: now + skipped + added - removed, count: count - skipped },
  ].filter((block) => block.count > 0);
}
