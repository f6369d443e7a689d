import { quoteName } from "../characters";
import type { Cursor } from "./cursor";
import { error, replacement } from "../findings";
import { listOf, quote } from "../quoting";
import type { Finding, Keyword, Range } from "../syntax";
import { REACH_UNITS } from "../vocabulary";

const LONGEST_GUESS = 200;

/**
 * Reads clauses in any order to the end of the line, each but `outside` at most once. Returns those it saw. `explain` may fail on a
 * word that is none of them, where it knows better than to list them.
 */
export function readClauses<Word extends string>(
  cursor: Cursor,
  words: readonly Word[],
  readClause: (word: Word, keyword: Range) => void,
  explain?: () => void,
): Word[] {
  const ends = new Map<Word, number>();
  const unseen = (): Word[] => words.filter((word) => !ends.has(word) || word === "outside");
  while (!cursor.done) {
    const before = cursor.end;
    const exact = cursor.keyword(words);
    if (!exact) explain?.();
    // A misspelt clause has a value after it.
    if (!exact) failAtSpacedName(cursor, words, 1);
    const keyword = exact ?? cursor.misspelt(words, "keyword", "unknown-keyword");
    if (!keyword) {
      failAtSpacedName(cursor, words, Infinity);
      failAtLeftovers(cursor, unseen());
      break;
    }
    skipEqualsSign(cursor);
    readClause(keyword.word, keyword);
    const firstEnd = ends.get(keyword.word);
    if (firstEnd === undefined || keyword.word === "outside") ends.set(keyword.word, cursor.end);
    else cursor.report(givenTwice(cursor, keyword, before, firstEnd));
  }
  if (cursor.at >= cursor.text.length) cursor.offerKeywords(unseen(), "keyword");
  return [...ends.keys()];
}

function givenTwice({ text, end }: Cursor, keyword: Keyword, before: number, firstEnd: number): Finding {
  const removal = replacement({ start: before, end }, "", `Remove the second ${keyword.word}`);
  if (keyword.word !== "where") {
    return error("duplicate-clause", keyword, `"${keyword.word}" is given twice. Keep one.`, [removal]);
  }
  const moved = { start: firstEnd, end, text: ` and${text.slice(keyword.end, end)}${text.slice(firstEnd, before)}` };
  const fix = { title: 'Join the conditions with "and"', edits: [moved] };
  return error("duplicate-clause", keyword, 'Write "where" once, with "and" between the conditions.', [fix]);
}

/** As in `layer Fire Stations`, where the name seems to run on to the next clause. */
function failAtSpacedName(cursor: Cursor, words: readonly string[], mostWords: number): void {
  const { text, lastBareName: name } = cursor;
  if (cursor.failed || name?.end !== cursor.end || cursor.peekWord() === "") return;
  if (words.includes(text.slice(name.start, name.end).toLowerCase()) && cursor.seesNumber()) return;
  let [end, count] = [name.end, 0];
  for (const { 0: piece, index } of text.slice(name.end, name.end + LONGEST_GUESS).matchAll(/\S+/g)) {
    if (/["=<>]/.test(piece) || (count === 1 && /^column$/i.test(piece))) return;
    if ([...words, ...REACH_UNITS, "and"].includes(piece.toLowerCase()) || piece.includes("#")) break;
    end = name.end + index + piece.length;
    count++;
  }
  const isJoinedClause =
    words.some((word) => cursor.peekWord().toLowerCase().startsWith(word)) && /\d/.test(cursor.peekWord());
  if (count === 0 || count > mostWords || isJoinedClause) return;
  const whole = text.slice(name.start, end);
  const message = `Unknown word ${quote(cursor.peekWord())}. If it is part of a name, put ${quote(whole)} in quotes.`;
  cursor.fail("unknown-keyword", cursor.nextRange(), message, [
    replacement({ start: name.start, end }, quoteName(whole)),
  ]);
}

function skipEqualsSign(cursor: Cursor): void {
  if (cursor.text[cursor.at] !== "=" && cursor.text[cursor.at] !== ":") return;
  const [before, sign] = [cursor.end, cursor.nextRange()];
  cursor.skipTo(sign.end);
  const fix = replacement({ start: before, end: cursor.at }, " ", "Change to a space");
  cursor.report(error("unexpected-text", sign, "Write only a space between a keyword and its value.", [fix]));
}

/** Fails on text where the statement could have ended, or gone on with one of `words`. */
export function failAtLeftovers(cursor: Cursor, words: readonly string[]): void {
  const { text, at } = cursor;
  if (text.startsWith("//", at)) {
    failAtSlashes(cursor);
  } else if (text[at] === "," || text[at] === ";") {
    const fix = replacement(cursor.nextRange(), /\S/.test(text[at + 1] ?? "") ? " " : "", "Remove it");
    cursor.fail("unexpected-text", cursor.nextRange(), `Remove this "${text[at]}". A line holds one statement.`, [fix]);
  } else {
    const code = cursor.peekWord() && !cursor.seesNumber() && words.length > 0 ? "unknown-keyword" : "unexpected-text";
    cursor.failExpecting(code, words.length > 0 ? `${listOf(words)}, or end the line` : "nothing more on this line");
  }
}

export function failAtSlashes(cursor: Cursor): undefined {
  const range = { start: cursor.at, end: cursor.at + 2 };
  return cursor.fail("unexpected-text", range, 'Start a comment with "#".', [replacement(range, "#")]);
}
