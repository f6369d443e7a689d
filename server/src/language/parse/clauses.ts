import type { Cursor } from "./cursor";
import { error, replacement } from "../findings";
import { listOf } from "../quoting";
import type { Range } from "../syntax";

/** Reads clauses in any order to the end of the line, each at most once. Returns those it saw. */
export function readClauses<Word extends string>(
  cursor: Cursor,
  words: readonly Word[],
  readClause: (word: Word, keyword: Range) => void,
): Word[] {
  const seen: Word[] = [];
  const unseen = (): Word[] => words.filter((word) => !seen.includes(word));
  while (!cursor.done) {
    const before = cursor.end;
    const keyword = cursor.keyword(words) ?? cursor.misspelt(words, "keyword", "unknown-keyword");
    if (!keyword) {
      failAtLeftovers(cursor, unseen());
      break;
    }
    skipEqualsSign(cursor);
    readClause(keyword.word, keyword);
    if (seen.includes(keyword.word)) {
      const fix = replacement({ start: before, end: cursor.end }, "", `Remove the second ${keyword.word}`);
      cursor.report(error("duplicate-clause", keyword, `"${keyword.word}" is given twice. Keep one.`, [fix]));
    }
    seen.push(keyword.word);
  }
  if (cursor.at >= cursor.text.length) cursor.offerKeywords(unseen(), "keyword");
  return seen;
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
