import type { Range, TextEdit } from "vscode-languageserver";
import { formatLine, type FormatState } from "../../language/format";
import type { Context } from "../document/context";
import { LineFlag } from "../document/syntax-index";

/** Editors apply very many small edits slowly. */
const MOST_EDITS = 2000;

/** Formats the lines that a range touches, or else all of them, and then ends the last line as `geoset format` does. */
export async function formatting({ source, syntax, pause }: Context, range?: Range): Promise<TextEdit[]> {
  const lastLine = source.lineCount - 1;
  const first = range?.start.line ?? 0;
  const stopsShort = range && range.end.character === 0 && range.end.line > first;
  const last = Math.min(lastLine, (range?.end.line ?? lastLine) - (stopsShort ? 1 : 0));
  // The file's first item sets its dimension, also when it lies before the range.
  const state: FormatState = {};
  for (const line of syntax.linesWith(LineFlag.Point | LineFlag.Shape, 1)) formatLine(source.lines[line], state);
  const texts: string[] = [];
  const changed: number[] = [];
  for (let line = first; line <= last; line++) {
    await pause();
    let text = formatLine(source.lines[line], state);
    if (!range && line === lastLine && text !== "") text += "\n";
    texts.push(text);
    if (text !== source.lines[line]) changed.push(line);
  }
  if (changed.length <= MOST_EDITS) {
    return changed.map((line) => ({ range: source.getLineRange(line), newText: texts[line - first] }));
  }
  const whole = { start: source.getLineRange(first).start, end: source.getLineRange(last).end };
  return [{ range: whole, newText: texts.join("\n") }];
}
