// The smallest pieces of the language: spaces, words, numbers and quoted text.

const WORD_STEP = 1000;
const WORD = new RegExp(`[\\p{L}\\p{N}\\p{M}\\p{Join_Control}_.-]{1,${WORD_STEP}}`, "uy");
const WIDE_SPACE = /[\s\u200b\u200e\u200f\u2060]/;
const NUMBER = /[-+−–]?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?/y;

/** Word processors turn straight quotes into these. Each opening quote maps to those that may close it. */
const CLOSING_QUOTES: Record<string, string> = { '"': '"', "“": '”“"', "”": '”"', "„": '“”"', "«": "»" };

function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return WIDE_SPACE.test(String.fromCharCode(code));
}

export function skipSpaces(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Where a sticky pattern ends when it starts at `at`, or `at` where it does not match. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export function wordEnd(text: string, at: number): number {
  // In steps, because matching millions of characters at once overflows the stack of a Unicode pattern.
  for (;;) {
    const end = matchEnd(WORD, text, at);
    if (end - at < WORD_STEP) return end;
    at = end;
  }
}

export function numberEnd(text: string, at: number): number {
  return matchEnd(NUMBER, text, at);
}

export function withPlainMinus(digits: string): string {
  return digits.replace(/[−–]/g, "-");
}

/** The value of text that `numberEnd` matched. Minus zero is zero. */
export function numberValue(digits: string): number {
  const value = Number(digits);
  return (Number.isNaN(value) ? Number(withPlainMinus(digits)) : value) + 0;
}

export function opensQuote(text: string, at: number): boolean {
  return text[at] in CLOSING_QUOTES;
}

/** The position of the closing quote, or -1. With `escapes`, a backslash protects a quote or a backslash. */
export function closingQuote(text: string, open: number, escapes: boolean): number {
  const closers = CLOSING_QUOTES[text[open]];
  for (let at = open + 1; at < text.length; at++) {
    if (closers.includes(text[at])) return at;
    if (escapes && text[at] === "\\" && (text[at + 1] === '"' || text[at + 1] === "\\")) at++;
  }
  return -1;
}

export function unescapeName(inside: string): string {
  return inside.replace(/\\(["\\])/g, "$1");
}

/** A name in quotes. A line break, which no statement can hold, becomes a space. */
export function quoteName(name: string): string {
  return `"${name.replace(/"|\\(?=["\\]|$)/g, "\\$&").replace(/\r\n?|\n/g, " ")}"`;
}

/** A name, group or column as it must be written in a statement: bare if it is a word, else in quotes. */
export function writeName(name: string): string {
  return name !== "" && wordEnd(name, 0) === name.length ? name : quoteName(name);
}

/** Splits at LF, CRLF and a lone CR, as editors do. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
