import type { Range } from "vscode-languageserver";
import type { Span } from "../../language/diagnostic";

export function rangeOf({ line, start, end }: Span): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}
