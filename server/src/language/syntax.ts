// What the parser makes of one line. Nothing here knows its line number, so an edit above a line leaves it valid.
import type { Severity } from "./diagnostic";
import type { Algorithm, Problem } from "./request";
import type { Comparison, Hemisphere, ItemKind, LengthUnit, Plural } from "./vocabulary";

/** Columns from 0 in UTF-16 units, `end` exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A keyword, in lower case. */
export interface Keyword<Word extends string = string> extends Range {
  readonly word: Word;
}

/** A name, group, column or path. The range includes any quotes, and `text` does not. */
export interface Name extends Range {
  readonly text: string;
  readonly quoted: boolean;
}

/** The range is the sign and digits alone, and `value` is as typed, whatever follows it. */
export interface Numeral extends Range {
  readonly value: number;
  unit?: Keyword<LengthUnit>;
  hemisphere?: Keyword<Hemisphere>;
}

/** The range includes the parentheses. */
export interface Tuple<Element = Numeral> extends Range {
  readonly elements: readonly Element[];
}

/** The range includes any unit. */
export type Value = Range &
  (
    | { readonly kind: "number"; readonly number: Numeral }
    | { readonly kind: "range"; readonly low: Numeral; readonly high: Numeral }
    | { readonly kind: "column"; readonly column: Name; readonly unit?: Keyword<LengthUnit> }
  );

/** What may follow the position of one item or of many. */
export interface Measures {
  radius?: Value;
  cost?: Value;
  demand?: Value;
  weight?: Value;
}

// A statement's range runs from its keyword to its last token. On a broken line it holds what could be read.
interface StatementBase<Word extends string> {
  readonly keyword: Keyword<Word>;
  readonly start: number;
  end: number;
}

export interface ItemStatement extends StatementBase<ItemKind>, Measures {
  readonly type: "item";
  name?: Name;
  /** The position, the corners, or a halfspace's normal. */
  readonly tuples: Tuple[];
  relation?: Keyword<"<=" | ">=">;
  limit?: Numeral;
}

/** One test of `where`. */
export interface Condition extends Range {
  readonly column: Name;
  readonly operator: Keyword<Comparison>;
  /** As typed, be it a number or not, but with a plain minus sign. Only in quotes can it be empty. */
  readonly value: Name;
}

export interface FromSource {
  readonly kind: "from";
  readonly path: Name;
  columns?: Tuple<Name>;
  /** Never beside `columns`. */
  positionColumn?: Name;
  nameColumn?: Name;
  layer?: Name;
  /** An EPSG code. */
  crs?: Numeral;
  /** A row must pass them all. */
  where?: readonly Condition[];
  skipInvalid?: Range;
}

export interface AroundSource {
  readonly kind: "around";
  readonly target: Name;
  /** `around points`, as against a group. */
  readonly all: boolean;
}

export interface RandomSource {
  readonly kind: "random";
  readonly count: Numeral;
  readonly corners: readonly [Tuple, Tuple];
}

export interface GridSource {
  readonly kind: "grid";
  readonly step: Numeral;
  readonly corners: readonly [Tuple, Tuple];
}

export type Source = FromSource | AroundSource | RandomSource | GridSource;

export interface PluralStatement extends StatementBase<Plural>, Measures {
  readonly type: "plural";
  group?: Name;
  source?: Source;
  size?: Tuple<Value>;
  seed?: Numeral;
}

export interface SolveStatement extends StatementBase<"solve"> {
  readonly type: "solve";
  problem?: Keyword<Problem>;
  algorithm?: Keyword<Algorithm>;
  seed?: Numeral;
  /** The range includes the unit. */
  within?: Range & { readonly milliseconds: number };
  budget?: Numeral;
  tries?: Numeral;
}

export interface SpaceStatement extends StatementBase<"space"> {
  readonly type: "space";
  space?: Keyword<"earth">;
}

export interface RuleStatement extends StatementBase<"require" | "forbid"> {
  readonly type: "rule";
  readonly names: Name[];
}

export type Statement = ItemStatement | PluralStatement | SolveStatement | SpaceStatement | RuleStatement;

export interface LineFix {
  readonly title: string;
  readonly edits: readonly (Range & { readonly text: string })[];
}

/** A diagnostic without its line number. */
export interface Finding extends Range {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly fixes?: readonly LineFix[];
}

export interface ParsedLine {
  readonly text: string;
  /** Absent on a blank line, a comment, or a line that starts with nothing like a keyword. */
  readonly statement?: Statement;
  readonly findings: readonly Finding[];
  /** Whether any finding is an error. */
  readonly broken: boolean;
}

export type KeywordRole = "statement" | "keyword" | "problem" | "algorithm" | "unit" | "hemisphere";

/**
 * `name` and `group` declare. `group-reference` follows `around`, and `reference` follows `require` or `forbid`.
 * A `cell` is what `where` compares a column with.
 */
export type NameRole = "name" | "group" | "group-reference" | "reference" | "column" | "path" | "layer" | "cell";

export type Role = KeywordRole | NameRole | "number" | "punctuation" | "comment";

export interface Token extends Range {
  readonly role: Role;
  /** A keyword or symbol in its usual spelling, a name without its quotes, or else the text as typed. */
  readonly text: string;
}

export type Slot = NameRole | "number" | "tuple";

/** What may be written at some position. */
export interface Expectations {
  readonly keywords: { readonly word: string; readonly role: KeywordRole }[];
  readonly slots: Slot[];
}

/** Every value of a statement, with the word that introduces it. */
export function valuesOf(statement: ItemStatement | PluralStatement): [string, Value][] {
  const values: [string, Value][] = [];
  if (statement.radius) values.push(["radius", statement.radius]);
  if (statement.type === "plural") for (const side of statement.size?.elements ?? []) values.push(["size", side]);
  if (statement.cost) values.push(["cost", statement.cost]);
  if (statement.demand) values.push(["demand", statement.demand]);
  if (statement.weight) values.push(["weight", statement.weight]);
  return values;
}

/** The coordinates that a statement spells out. */
export function tuplesOf(statement: ItemStatement | PluralStatement): readonly Tuple[] {
  if (statement.type === "item") return statement.tuples;
  return statement.source && "corners" in statement.source ? statement.source.corners : [];
}

export function sideOf(statement: ItemStatement | PluralStatement): "points" | "shapes" {
  return statement.keyword.word === "point" || statement.keyword.word === "points" ? "points" : "shapes";
}
