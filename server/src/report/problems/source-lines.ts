import type { Span } from "../../language/diagnostic";
import { parseLine } from "../../language/parse/line";
import type { AnyAttribute } from "../../language/vocabulary";
import type { Statement } from "../../language/syntax";

const STRIDE = 1024;

/** Finds a few statements in a long text, without splitting it. */
export class SourceLines {
  private readonly breaks = /\r\n?|\n/g;
  /** Where every `STRIDE`th line starts, as far as the text has been searched. */
  private readonly strideStarts = [0];

  constructor(private readonly text: string) {}

  line(line: number): string {
    const stride = Math.floor(line / STRIDE);
    while (this.strideStarts.length <= stride)
      this.strideStarts.push(this.skip(this.strideStarts[this.strideStarts.length - 1], STRIDE));
    const start = this.skip(this.strideStarts[stride], line % STRIDE);
    return this.text.slice(start, this.skip(start, 1)).replace(/\r?\n?$/, "");
  }

  statement(line: number): Statement | undefined {
    return parseLine(this.line(line)).statement;
  }

  statementSpan(line: number): Span {
    const { start = 0, end = 0 } = this.statement(line) ?? {};
    return { line, start, end };
  }

  /** The attribute's value. */
  attributeSpan(line: number, attribute: AnyAttribute): Span {
    const statement = this.statement(line);
    const value = statement?.type === "item" || statement?.type === "plural" ? statement[attribute] : undefined;
    return value ? { line, start: value.start, end: value.end } : this.statementSpan(line);
  }

  private skip(start: number, lines: number): number {
    const { breaks, text } = this;
    breaks.lastIndex = start;
    for (let i = 0; i < lines; i++) if (!breaks.test(text)) return text.length;
    return breaks.lastIndex;
  }
}
