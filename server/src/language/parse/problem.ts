// The word after `solve`, and the other names that people know the problems by.
import { matchEnd, skipSpaces, wordEnd } from "../characters";
import { error, replacement } from "../findings";
import { knownModel, type KnownModel } from "../model-names";
import { quote } from "../quoting";
import { PROBLEMS, type Problem } from "../request";
import type { Keyword, Range } from "../syntax";
import type { Cursor } from "./cursor";

const MOST_WORDS = 4;
const LOOK_AHEAD = 200;
/** The number of sites, as in `mclp 5` or `mclp p = 5`. */
const SITE_COUNT = /\s{1,9}(?:(?:p|k|sites|facilities)\s{0,9}=?\s{0,9})?\d{1,15}(?![^\s#])/iy;
const SAMPLE_BUDGET = "10";

export function readProblem(cursor: Cursor): Keyword<Problem> | undefined {
  const named = findModel(cursor);
  if (named) return failAtModel(cursor, named.range, named.model);
  const spaced = /^(hitting\s+set|set\s+cover|independent\s+set|smallest\s+radius)\b/i.exec(
    cursor.text.slice(cursor.at, cursor.at + 40),
  );
  if (!spaced || cursor.failed) return cursor.needKeyword(PROBLEMS, "problem", "unknown-problem");
  const word = spaced[0].toLowerCase().replace(/\s+/, "-") as Problem;
  const problem = cursor.takeKeyword(word, cursor.at + spaced[0].length, "problem");
  cursor.report(error("unknown-problem", problem, `Write "${word}", with a hyphen.`, [replacement(problem, word)]));
  return problem;
}

/** The longest run of words at the cursor that names a model. */
function findModel({ text, at }: Cursor): { range: Range; model: KnownModel } | undefined {
  let found: ReturnType<typeof findModel>;
  for (let words = 0, end = at; words < MOST_WORDS; words++) {
    end = wordEnd(text, skipSpaces(text, end));
    if (end - at > LOOK_AHEAD) break;
    const name = text.slice(at, end).trimEnd();
    const model = knownModel(name);
    if (model) found = { range: { start: at, end: at + name.length }, model };
  }
  return found;
}

function failAtModel(cursor: Cursor, range: Range, { problem, needsBudget, clause, meaning }: KnownModel): undefined {
  if (!problem) return cursor.fail("unknown-problem", range, meaning);
  const { text } = cursor;
  if (clause) {
    const [word] = clause.split(" ");
    const isGiven = new RegExp(`^[^#]*?\\b${word}\\s`, "i").test(text.slice(range.end, range.end + LOOK_AHEAD));
    const written = isGiven ? problem : `${problem} ${clause}`;
    return cursor.fail("unknown-problem", range, `${meaning} Write ${quote(written)}.`, [replacement(range, written)]);
  }
  const budget = /^[^#]*?\bbudget\s+([^\s#]+)/i.exec(text.slice(range.end, range.end + LOOK_AHEAD))?.[1];
  if (!needsBudget || budget) {
    const written = needsBudget ? `${problem} budget ${budget}` : problem;
    return cursor.fail("unknown-problem", range, `${meaning} Write ${quote(written)}.`, [replacement(range, problem)]);
  }
  const end = matchEnd(SITE_COUNT, text, range.end);
  const count = /\d+/.exec(text.slice(range.end, end))?.[0];
  const written = `${problem} budget ${count ?? SAMPLE_BUDGET}`;
  const message = `${meaning} Write ${quote(written)}${count ? "" : ", with your number of sites"}.`;
  return cursor.fail("unknown-problem", range, message, [replacement({ start: range.start, end }, written)]);
}
