// Pieces of messages.
import { distance } from "fastest-levenshtein";
import { SYNONYMS } from "./vocabulary";

const LONGEST_QUOTE = 60;
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Users' text, short and unable to steer a terminal or reorder the message around it. */
export function safeText(text: string, longest = LONGEST_QUOTE): string {
  const short = text.length > longest ? `${text.slice(0, longest - 1).replace(/\p{Cs}$/u, "")}…` : text;
  return short.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function quote(text: string): string {
  return `"${safeText(text)}"`;
}

/** A path is shortened at its start, which says the least. */
export function safePath(path: string): string {
  return safeText(path.length > LONGEST_QUOTE ? `…${path.slice(1 - LONGEST_QUOTE)}` : path);
}

export function quotePath(path: string): string {
  return `"${safePath(path)}"`;
}

/** "a, b or c". */
export function listOf(words: readonly string[], conjunction = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** The first few of users' words in quotes, and how many more there are. */
export function quoteSome(words: readonly string[], most: number): string {
  const shown = words.slice(0, most).map(quote);
  return listOf(words.length > most ? [...shown, `${withCommas(words.length - most)} more`] : shown, "and");
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function differsBySwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function closest<Word extends string>(word: string, candidates: Iterable<Word>): Word | undefined {
  if (word.length > 100) return undefined;
  const typed = word.toLowerCase();
  let best: Word | undefined;
  let least = 1 + Math.min(3, Math.floor(typed.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= least) continue;
    const other = candidate.toLowerCase();
    let edits = distance(typed, other);
    if (edits === 2 && differsBySwap(typed, other)) edits = 1;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function closestKeyword<Word extends string>(word: string, keywords: readonly Word[]): Word | undefined {
  const meant = SYNONYMS.get(word.toLowerCase());
  return keywords.find((keyword) => keyword === meant) ?? closest(word, keywords);
}
