import type { Position } from "vscode-languageserver";
import type { Span } from "../../language/diagnostic";
import { tokensOf } from "../../language/parse/line";
import type { Token } from "../../language/syntax";
import type { Pause } from "./pause";
import type { Analysis, Solution } from "./solution";
import type { SourceText } from "./source-text";
import type { SyntaxIndex } from "./syntax-index";

/** Without a layer, the one that a statement would take. Without a column, no values are read. */
export interface GlanceTarget {
  readonly layer?: string;
  readonly column?: string;
}

/** What the start of a data file shows. */
export interface Glimpse {
  readonly layers: readonly string[];
  readonly columns: readonly string[];
  /** The commonest first. */
  readonly values: readonly string[];
}

/** A document's data files, under the paths that its text uses. What cannot or may not be read looks empty. */
export interface DataAccess {
  /** The URI of a path as written, or of a resolved one. */
  uriOf(path: string): string | undefined;
  list(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
  glance(path: string, at: GlanceTarget): Promise<Glimpse>;
}

/** What a feature is given. The text does not change while the feature runs, and `syntax` is complete. */
export interface Context {
  readonly source: SourceText;
  readonly syntax: SyntaxIndex;
  readonly reading?: Analysis["reading"];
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
