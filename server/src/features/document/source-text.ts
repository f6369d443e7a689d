import type { Position, Range, TextDocument, TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";

/** `removed` lines from `start` on gave way to `added` lines. */
export interface Splice {
  readonly start: number;
  readonly removed: number;
  readonly added: number;
}

/** A point in a text's history. Links run forward only, so edits that nobody still follows are collected. */
export interface Revision {
  next?: { readonly splice: Splice; readonly revision: Revision };
}

const LINE_BREAK = /\r\n|\r|\n/;
const MOST_SPREAD_ARGUMENTS = 10_000;

/** An open document as an array of lines, so that an edit costs only its own size. Every line break reads as "\n". */
export class SourceText implements TextDocument {
  lines: string[];
  length: number;
  revision: Revision = {};

  constructor(
    readonly uri: string,
    readonly languageId: string,
    public version: number,
    text: string,
  ) {
    this.lines = text.split(LINE_BREAK);
    this.length = sizeOf(this.lines) - 1;
  }

  get lineCount(): number {
    return this.lines.length;
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): this {
    for (const change of changes) {
      if ("range" in change) this.replaceRange(change.range, change.text);
      else this.replaceLines(0, this.lines.length, change.text.split(LINE_BREAK));
    }
    this.version = version;
    return this;
  }

  getText(range?: Range): string {
    if (!range) return this.lines.join("\n");
    const [start, end] = [this.clamp(range.start), this.clamp(range.end)];
    const lines = this.lines.slice(start.line, end.line + 1);
    if (lines.length > 0) lines.push(lines.pop()!.slice(0, end.character));
    return lines.join("\n").slice(start.character);
  }

  getLineRange(line: number): Range {
    return { start: this.clamp({ line, character: 0 }), end: this.clamp({ line, character: Infinity }) };
  }

  getEOLCharacters(line: number): string {
    return line >= 0 && line < this.lines.length - 1 ? "\n" : "";
  }

  offsetAt(position: Position): number {
    const { line, character } = this.clamp(position);
    return sizeOf(this.lines.slice(0, line)) + character;
  }

  positionAt(offset: number): Position {
    let line = 0;
    while (line < this.lines.length - 1 && offset > this.lines[line].length) offset -= this.lines[line++].length + 1;
    return this.clamp({ line, character: offset });
  }

  private clamp({ line, character }: Position): Position {
    const last = this.lines.length - 1;
    if (line < 0) return { line: 0, character: 0 };
    if (line > last) return { line: last, character: this.lines[last].length };
    return { line, character: Math.max(0, Math.min(character, this.lines[line].length)) };
  }

  private replaceRange(range: Range, text: string): void {
    const [start, end] = [this.clamp(range.start), this.clamp(range.end)];
    const joined = this.lines[start.line].slice(0, start.character) + text + this.lines[end.line].slice(end.character);
    this.replaceLines(start.line, end.line + 1, joined.split(LINE_BREAK));
  }

  /** Lines that come out the same at either end are left alone, so that what is known about them is kept. */
  private replaceLines(start: number, end: number, replacement: string[]): void {
    let [from, to] = [0, replacement.length];
    while (start < end && from < to && this.lines[start] === replacement[from]) [start, from] = [start + 1, from + 1];
    while (start < end && from < to && this.lines[end - 1] === replacement[to - 1]) [end, to] = [end - 1, to - 1];
    if (start === end && from === to) return;

    // A piece of a string keeps the whole alive, and the whole may be a full copy of the text.
    const added = to - from < replacement.length ? structuredClone(replacement.slice(from, to)) : replacement;
    const splice = { start, removed: end - start, added: added.length };
    this.length += sizeOf(added) - sizeOf(this.lines.slice(start, end));
    this.lines = spliced(this.lines, splice, added);
    const revision = {};
    this.revision.next = { splice, revision };
    this.revision = revision;
  }
}

/** `Array.splice` for any number of new elements. May change `array`. */
export function spliced<T>(array: T[], { start, removed }: Splice, added: T[]): T[] {
  if (added.length > MOST_SPREAD_ARGUMENTS) return array.slice(0, start).concat(added, array.slice(start + removed));
  array.splice(start, removed, ...added);
  return array;
}

function sizeOf(lines: readonly string[]): number {
  return lines.reduce((size, line) => size + line.length + 1, 0);
}
