// What the parser makes of one line. Nothing here knows its line number, so an edit above a line leaves it valid.
import type { Severity } from "./diagnostic";
import type { Algorithm, Problem } from "./request";
import type { Comparison, Hemisphere, ItemKind, Plural, ReachUnit } from "./vocabulary";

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
  /** Only a radius can be a travel time. */
  unit?: Keyword<ReachUnit>;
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
    | { readonly kind: "column"; readonly column: Name; readonly unit?: Keyword<ReachUnit> }
  );

/** What may follow the position of one item or of many. */
export interface Measures {
  radius?: Value;
  cost?: Value;
  demand?: Value;
  weight?: Value;
  capacity?: Value;
  /** Where a disk or a ball has no radius: the error, unless every question finds the radius itself. */
  missingRadius?: Finding;
}

/** The regions that a statement keeps to, and out of. */
export interface Zoned {
  inside?: Name;
  readonly outside: Name[];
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
  /** Two, or none where the statement's `inside` stands in their place. */
  readonly corners: readonly Tuple[];
}

export interface GridSource {
  readonly kind: "grid";
  readonly step: Numeral;
  /** Two, or none where the statement's `inside` stands in their place. */
  readonly corners: readonly Tuple[];
}

export type Source = FromSource | AroundSource | RandomSource | GridSource;

export interface PluralStatement extends StatementBase<Plural>, Measures, Zoned {
  readonly type: "plural";
  group?: Name;
  source?: Source;
  size?: Tuple<Value>;
  seed?: Numeral;
}

/** Items that the solver places. It takes only a radius and a cost, each one number. */
export interface AnywhereStatement extends StatementBase<"points" | "disks">, Measures, Zoned {
  readonly type: "anywhere";
  group?: Name;
  /** The word itself. */
  readonly anywhere: Range;
}

export interface RegionStatement extends StatementBase<"region"> {
  readonly type: "region";
  name?: Name;
  /** Two opposite corners, or an outline of three or more. None beside `source`. */
  readonly tuples: Tuple[];
  source?: FromSource;
}

export interface CoverStatement extends StatementBase<"cover">, Zoned {
  readonly type: "cover";
  demand?: Numeral;
}

export interface DistancesStatement extends StatementBase<"distances"> {
  readonly type: "distances";
  /** Its `columns` are three: the site, the point and the distance. */
  source?: FromSource;
  unit?: Keyword<ReachUnit>;
  /** `in` and the unit, with the space before them. */
  unitClause?: Range;
}

export interface BackdropStatement extends StatementBase<"backdrop"> {
  readonly type: "backdrop";
  /** The path of a picture. Never beside `source`. */
  picture?: Name;
  /** Two opposite corners of the picture. */
  readonly tuples: Tuple[];
  source?: FromSource;
}

export interface SolveStatement extends StatementBase<"solve"> {
  readonly type: "solve";
  problem?: Keyword<Problem>;
  algorithm?: Keyword<Algorithm>;
  seed?: Numeral;
  /** The range includes the unit. */
  within?: Range & { readonly milliseconds: number };
  /** Of a range, the upper end as it is typed. */
  budget?: Numeral;
  /** The range includes any step. */
  budgets?: Range & { readonly values: readonly number[] };
  /** The range includes the percent sign, and `fraction` is at most 1. */
  share?: Range & { readonly fraction: number };
  /** The path after `start`. */
  startPath?: Name;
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

export type Statement =
  | ItemStatement
  | PluralStatement
  | SolveStatement
  | SpaceStatement
  | RuleStatement
  | AnywhereStatement
  | RegionStatement
  | CoverStatement
  | DistancesStatement
  | BackdropStatement;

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
 * `region` declares too, and `region-reference` follows `in`, `outside` or `cover`.
 * A `cell` is what `where` compares a column with.
 */
export type NameRole =
  | "name"
  | "group"
  | "group-reference"
  | "reference"
  | "region"
  | "region-reference"
  | "column"
  | "path"
  | "layer"
  | "cell";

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
export function valuesOf(statement: ItemStatement | PluralStatement | AnywhereStatement): [string, Value][] {
  const values: [string, Value][] = [];
  if (statement.radius) values.push(["radius", statement.radius]);
  if (statement.type === "plural") for (const side of statement.size?.elements ?? []) values.push(["size", side]);
  if (statement.cost) values.push(["cost", statement.cost]);
  if (statement.demand) values.push(["demand", statement.demand]);
  if (statement.weight) values.push(["weight", statement.weight]);
  if (statement.capacity) values.push(["capacity", statement.capacity]);
  return values;
}

/** The coordinates that a statement spells out. */
export function tuplesOf(statement: Statement): readonly Tuple[] {
  if ("tuples" in statement) return statement.tuples;
  return statement.type === "plural" && statement.source && "corners" in statement.source
    ? statement.source.corners
    : [];
}

/** The data file that a statement reads, with the clauses that say how. */
export function dataSourceOf(statement: Statement | undefined): FromSource | undefined {
  return statement && "source" in statement && statement.source?.kind === "from" ? statement.source : undefined;
}

/** The file that a statement names: data, a picture, or an answer to start from. */
export function pathOf(statement: Statement | undefined): Name | undefined {
  if (statement?.type === "solve") return statement.startPath;
  return (statement?.type === "backdrop" ? statement.picture : undefined) ?? dataSourceOf(statement)?.path;
}

/** The regions that a statement refers to. */
export function regionsOf(statement: Statement | undefined): Name[] {
  if (!statement || !("outside" in statement)) return [];
  return statement.inside ? [statement.inside, ...statement.outside] : statement.outside;
}

export function sideOf(statement: ItemStatement | PluralStatement | AnywhereStatement): "points" | "shapes" {
  return statement.keyword.word === "point" || statement.keyword.word === "points" ? "points" : "shapes";
}
