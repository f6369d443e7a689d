// The parser's front: one line in, and a statement with its findings out.
import { closingQuote, numberEnd, opensQuote, wordEnd } from "../characters";
import { Cursor, type Recording } from "./cursor";
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import { knownModel } from "../model-names";
import { PROBLEMS, type Problem } from "../request";
import { failAtLeftovers, failAtSlashes } from "./clauses";
import { parseDistances } from "./distances";
import { parseItem } from "./item";
import { parsePlural } from "./plural";
import { parseBackdrop, parseCover, parseRegion } from "./region";
import { parseSolve } from "./solve";
import type { Expectations, Finding, Keyword, ParsedLine, Range, RuleStatement, Statement, Token } from "../syntax";
import { PLURALS, SOLVE_CLAUSES, STATEMENT_KEYWORDS, type ItemKind, type Plural } from "../vocabulary";
import { withCommas } from "../quoting";

const NO_FINDINGS: readonly Finding[] = [];

/** Parses one line, without its line break. Never throws. */
export function parseLine(text: string, recording?: Recording): ParsedLine {
  if (text.length > LIMITS.lineLength) {
    const message = `A line has at most ${withCommas(LIMITS.lineLength)} characters. Write one statement a line.`;
    return { text, findings: [error("line-too-long", { start: 0, end: 80 }, message)], broken: true };
  }
  const cursor = new Cursor(text, recording);
  const statement = readStatement(cursor);
  if (statement) statement.end = cursor.end;
  if (!cursor.done) failAtLeftovers(cursor, []);
  if (text[cursor.at] === "#") cursor.take(text.length, "comment");
  const findings = cursor.findings.length > 0 ? cursor.findings : NO_FINDINGS;
  return { text, statement, findings, broken: findings.some(({ severity }) => severity === "error") };
}

function readStatement(cursor: Cursor): Statement | undefined {
  if (/^halfspaces\s.*?\b(from|around|random|grid)\s/i.test(cursor.text.slice(cursor.at, cursor.at + 80))) {
    const message = 'These cannot be made many at once. Write one "halfspace" statement for each.';
    return cursor.fail("unknown-statement", cursor.nextRange(), message);
  }
  const keyword =
    cursor.keyword(STATEMENT_KEYWORDS, "statement") ??
    cursor.misspelt(STATEMENT_KEYWORDS, "statement", "unknown-statement");
  if (!keyword) return cursor.done ? undefined : failWithoutKeyword(cursor);
  const { word, start, end } = keyword;
  if (word === "solve") return parseSolve(cursor, { start, end, word });
  if (word === "require" || word === "forbid") return parseRule(cursor, { start, end, word });
  if (word === "region") return parseRegion(cursor, { start, end, word });
  if (word === "cover") return parseCover(cursor, { start, end, word });
  if (word === "distances") return parseDistances(cursor, { start, end, word });
  if (word === "backdrop") return parseBackdrop(cursor, { start, end, word });
  if (word === "space") {
    failAtFlatSpace(cursor, keyword);
    const space = cursor.needKeyword(["earth"], "keyword", "unknown-space");
    return { type: "space", keyword: { start, end, word }, start, end, space };
  }
  if (PLURALS.includes(word as Plural)) return parsePlural(cursor, keyword as Keyword<Plural>);
  return parseItem(cursor, keyword as Keyword<ItemKind>);
}

function failAtFlatSpace(cursor: Cursor, keyword: Range): void {
  if (!/^(flat|plane|planar|[23]d|euclidean|cartesian|projected)$/i.test(cursor.peekWord())) return;
  const range = cursor.nextRange();
  const fix = replacement({ start: keyword.start, end: range.end }, "", "Remove this statement");
  cursor.fail("unknown-space", range, 'A file is flat unless it says "space earth". Remove this statement.', [fix]);
}

function failWithoutKeyword(cursor: Cursor): undefined {
  const word = cursor.peekWord().toLowerCase();
  if (PROBLEMS.includes(word as Problem) || knownModel(word)) {
    const fix = insertion(cursor.at, "solve ", 'Add "solve"');
    return cursor.fail("unknown-statement", cursor.nextRange(), 'Write "solve" before the name of a problem.', [fix]);
  }
  if ((SOLVE_CLAUSES as readonly string[]).includes(word)) {
    return cursor.fail(
      "unknown-statement",
      cursor.nextRange(),
      `"${word}" is part of a "solve" statement. Move it to the end of that line.`,
    );
  }
  if (cursor.text.startsWith("//", cursor.at)) return failAtSlashes(cursor);
  const fixes = cursor.text[cursor.at] === "(" ? [insertion(cursor.at, "point ", "Make this a point")] : [];
  return cursor.failExpecting(
    "unknown-statement",
    'a statement such as point, disk, rect or solve, or "#" for a comment',
    fixes,
  );
}

function parseRule(cursor: Cursor, keyword: Keyword<"require" | "forbid">): RuleStatement {
  const rule: RuleStatement = { type: "rule", keyword, start: keyword.start, end: keyword.end, names: [] };
  for (;;) {
    const name = cursor.name("reference") ?? cursor.failExpecting("expected-name", "the name of an item or a group");
    if (name) rule.names.push(name);
    if (cursor.done) return rule;
    if (cursor.symbol(",")) continue;
    if (cursor.peekWord() === "" && !opensQuote(cursor.text, cursor.at)) return rule;
    const message = "Write a comma between names, or quotes around a name that has spaces.";
    cursor.report(error("missing-comma", cursor.nextRange(), message, [insertion(cursor.end, ",", "Add a comma")]));
  }
}

/** The tokens of a line with their roles, as far as it can be read. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  parseLine(text, { tokens });
  return tokens;
}

/** What may be written at `column`, and the word or quoted text there (quotes included) that it would replace. */
export function expectedAt(text: string, column: number): Expectations & { readonly replace: Range } {
  let replace = pieceAt(text, column);
  let expected = expectedAfter(text.slice(0, replace.start));
  const digitsEnd = numberEnd(text, replace.start);
  if (expected.slots.includes("number") && digitsEnd > replace.start && digitsEnd <= column) {
    const upperEnd = text.startsWith("..", digitsEnd) ? numberEnd(text, digitsEnd + 2) : digitsEnd;
    const start = upperEnd <= column ? upperEnd : digitsEnd;
    replace = { start, end: Math.max(start, replace.end) };
    expected = {
      keywords: expectedAfter(text.slice(0, start)).keywords.filter(({ role }) => role === "unit"),
      slots: [],
    };
  }
  return { ...expected, replace };
}

function expectedAfter(prefix: string): Expectations {
  const expected: Expectations = { keywords: [], slots: [] };
  parseLine(prefix, { expected });
  const keywords = new Map(expected.keywords.map((keyword) => [keyword.word, keyword]));
  return { keywords: [...keywords.values()], slots: [...new Set(expected.slots)] };
}

function pieceAt(text: string, column: number): Range {
  for (let start = 0; start <= column && start < text.length && text[start] !== "#";) {
    const end = opensQuote(text, start) ? closingQuote(text, start, true) + 1 || text.length : wordEnd(text, start);
    if (end > start && column <= end) return { start, end };
    start = Math.max(end, start + 1);
  }
  return { start: column, end: column };
}
