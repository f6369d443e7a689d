import { closingQuote, numberEnd, opensQuote, skipSpaces, unescapeName, wordEnd } from "../characters";
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import type {
  Expectations,
  Finding,
  Keyword,
  KeywordRole,
  LineFix,
  Name,
  NameRole,
  Range,
  Role,
  Slot,
  Token,
} from "../syntax";
import { closestKeyword, listOf, quote, withCommas } from "../quoting";

const MOST_FINDINGS = 20;

/** What a parse may collect besides the statement. */
export interface Recording {
  readonly tokens?: Token[];
  /** Receives everything that the parser looks for at the end of the text. */
  readonly expected?: Expectations;
}

/**
 * Reads one line. There is no separate lexer, because position decides whether `12` is a name or a number.
 * After `fail`, every read finds nothing, so the parser unwinds without the cost of an exception.
 */
export class Cursor {
  readonly findings: Finding[] = [];
  /** The start of the next token. */
  at: number;
  /** The end of the last token. */
  end = 0;
  failed = false;
  /** The last column, layer, cell or region that was written without quotes. */
  lastBareName?: Range;

  constructor(
    readonly text: string,
    private readonly recording: Recording = {},
  ) {
    this.at = skipSpaces(text, 0);
  }

  get done(): boolean {
    return this.failed || this.at >= this.text.length || this.text[this.at] === "#";
  }

  /** The next word as typed, or "". */
  peekWord(): string {
    return this.failed ? "" : this.text.slice(this.at, wordEnd(this.text, this.at));
  }

  seesNumber(): boolean {
    return !this.failed && numberEnd(this.text, this.at) > this.at;
  }

  /** Moves past a token that ends at `end`. */
  take(end: number, role: Role, text?: string): void {
    this.recording.tokens?.push({ start: this.at, end, role, text: text ?? this.text.slice(this.at, end) });
    this.skipTo(end);
  }

  skipTo(end: number): void {
    this.end = end;
    this.at = skipSpaces(this.text, end);
  }

  /** A line has a bounded number of findings, so that a long one stays cheap. */
  report(finding: Finding): void {
    if (this.failed) return;
    if (finding.severity === "warning" && this.findings.length >= MOST_FINDINGS / 2) return;
    this.findings.push(finding);
    if (this.findings.length >= MOST_FINDINGS) this.failed = true;
  }

  /** Reports an error after which the rest of the line cannot be read. */
  fail(code: string, range: Range, message: string, fixes?: readonly LineFix[]): undefined {
    this.report(error(code, range, message, fixes));
    this.failed = true;
    return undefined;
  }

  /** Fails on the next token, or on the last one where the line has ended. */
  failExpecting(code: string, what: string, fixes?: readonly LineFix[]): undefined {
    if (this.failed) return undefined;
    this.report(this.expecting(code, what, fixes));
    this.failed = true;
    return undefined;
  }

  /** The error of `failExpecting`, without reporting it. */
  expecting(code: string, what: string, fixes?: readonly LineFix[]): Finding {
    const range = this.nextRange();
    const typed = this.text.slice(range.start, range.end);
    const seen = /^".*"$/.test(typed) ? quote(typed.slice(1, -1)) : quote(typed);
    return error(code, range, `${this.done ? "After" : "Instead of"} ${seen}, write ${what}.`, fixes);
  }

  nextRange(): Range {
    const { text, at } = this;
    if (this.done) {
      let start = this.end;
      while (start > 0 && skipSpaces(text, start - 1) === start - 1) start--;
      return { start, end: this.end };
    }
    const quoteEnd = opensQuote(text, at) ? closingQuote(text, at, true) + 1 : 0;
    const characterEnd = at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
    return { start: at, end: Math.max(wordEnd(text, at), numberEnd(text, at), quoteEnd, characterEnd) };
  }

  offerSlot(slot: Slot): void {
    if (this.isCompleting()) this.recording.expected?.slots.push(slot);
  }

  offerKeywords(words: readonly string[], role: KeywordRole): void {
    if (this.isCompleting()) this.recording.expected?.keywords.push(...words.map((word) => ({ word, role })));
  }

  private isCompleting(): boolean {
    return !this.failed && this.at >= this.text.length;
  }

  symbol(symbol: string): boolean {
    if (this.failed || !this.text.startsWith(symbol, this.at)) return false;
    this.take(this.at + symbol.length, "punctuation");
    return true;
  }

  keyword<Word extends string>(words: readonly Word[], role: KeywordRole = "keyword"): Keyword<Word> | undefined {
    this.offerKeywords(words, role);
    const typed = this.peekWord();
    const index = words.indexOf(typed.toLowerCase() as Word);
    return index < 0 ? undefined : this.takeKeyword(words[index], this.at + typed.length, role);
  }

  takeKeyword<Word extends string>(word: Word, end: number, role: KeywordRole): Keyword<Word> {
    const keyword = { start: this.at, end, word };
    this.take(end, role, word);
    return keyword;
  }

  /** Reports a word that is close to one of `words`, and reads on as if it were spelt right. */
  misspelt<Word extends string>(words: readonly Word[], role: KeywordRole, code: string): Keyword<Word> | undefined {
    const typed = this.peekWord();
    if (typed === "") return undefined;
    // As in `radius5`.
    const joined = words.find(
      (word) => typed.toLowerCase().startsWith(word) && /^[\d.]/.test(typed.slice(word.length)),
    );
    const word = joined ?? closestKeyword(typed, words);
    if (!word) return undefined;
    const range = { start: this.at, end: this.at + typed.length };
    const meant = joined ? `${word} ${typed.slice(word.length)}` : word;
    this.report(
      error(code, range, `Unknown word ${quote(typed)}. Did you mean ${quote(meant)}?`, [replacement(range, meant)]),
    );
    return this.takeKeyword(word, joined ? range.start + word.length : range.end, role);
  }

  needKeyword<Word extends string>(words: readonly Word[], role: KeywordRole, code: string): Keyword<Word> | undefined {
    return this.keyword(words, role) ?? this.misspelt(words, role, code) ?? this.failExpecting(code, listOf(words));
  }

  /** A word or quoted text. */
  name(role: NameRole): Name | undefined {
    this.offerSlot(role);
    if (this.done) return undefined;
    const name = opensQuote(this.text, this.at) ? this.quoted(role) : this.bare();
    if (!name) return undefined;
    if (name.text.length > LIMITS.nameLength) {
      return this.fail("name-too-long", name, `Shorten this to ${withCommas(LIMITS.nameLength)} characters or fewer.`);
    }
    if (name.text === "" && role !== "column" && role !== "cell")
      this.report(error("empty-name", name, "Write something between the quotes."));
    if (!name.quoted && (role === "column" || role === "layer" || role === "cell" || role === "region-reference"))
      this.lastBareName = name;
    this.take(name.end, role, name.text);
    return name;
  }

  private bare(): Name | undefined {
    const { text, at } = this;
    const end = wordEnd(text, at);
    if (end > at) return { start: at, end, text: text.slice(at, end), quoted: false };
    const single = /^['‘]([^'’"]*)['’]/.exec(text.slice(at, at + LIMITS.nameLength));
    if (!single) return undefined;
    const range = { start: at, end: at + single[0].length };
    return this.fail("single-quotes", range, "Write double quotes around this.", [
      replacement(range, `"${single[1]}"`),
    ]);
  }

  private quoted(role: NameRole): Name | undefined {
    const { text, at } = this;
    // A path has no escapes, so that Windows paths can be pasted.
    const close = closingQuote(text, at, role !== "path");
    if (close >= 0) {
      const inside = text.slice(at + 1, close);
      return { start: at, end: close + 1, text: role === "path" ? inside : unescapeName(inside), quoted: true };
    }
    const end = text.trimEnd().length;
    const likelyEnd = role === "path" ? /\.\w+(?=\s|$)()/d : /()\s?\(/d;
    const guess = likelyEnd.exec(text.slice(at))?.indices?.[1]?.[0];
    const fix = insertion(guess === undefined ? end : at + guess, '"', "Add the closing quote");
    return this.fail("unclosed-quote", { start: at, end }, 'End this text with a closing quote (").', [fix]);
  }
}
