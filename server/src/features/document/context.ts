import type { Position } from "vscode-languageserver";
import type { Span } from "../../language/diagnostic";
import { tokensOf } from "../../language/parse/line";
import type { Token } from "../../language/syntax";
import type { Pause } from "./pause";
import type { Solution } from "./solution";
import type { SourceText } from "./source-text";
import type { SyntaxIndex } from "./syntax-index";

/** A document's data files, under the paths that its text uses. What cannot or may not be read looks empty. */
export interface DataAccess {
  /** The URI of a path as written, or of a resolved one. */
  uriOf(path: string): string | undefined;
  list(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
  columns(path: string): Promise<string[]>;
}

/** What a feature is given. The text does not change while the feature runs, and `syntax` is complete. */
export interface Context {
  readonly source: SourceText;
  readonly syntax: SyntaxIndex;
  readonly solution?: Solution;
  readonly data: DataAccess;
  readonly pause: Pause;
}

export type PlacedToken = Token & Span;

export function tokensOn(source: SourceText, line: number): PlacedToken[] {
  return tokensOf(source.lines[line] ?? "").map((token) => ({ ...token, line }));
}

/** A cursor just after a word counts as on it, unless another word starts there. */
export function tokenAt(source: SourceText, { line, character }: Position): PlacedToken | undefined {
  const touched = tokensOn(source, line).filter(({ start, end }) => start <= character && character <= end);
  return touched.findLast(({ role }) => role !== "punctuation") ?? touched[0];
}
