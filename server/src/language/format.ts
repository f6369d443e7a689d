import { quoteName, withPlainMinus } from "./characters";
import { parseLine } from "./parse/line";
import type { Token } from "./syntax";

const NAME_ROLES = [
  "name",
  "group",
  "group-reference",
  "reference",
  "region",
  "region-reference",
  "column",
  "layer",
  "cell",
];

/** What earlier lines showed. Pass the same object, empty at first, for each line of a file. */
export interface FormatState {
  dimension?: number;
}

/** One line in the usual spacing and case. Digits, names and comments stay as typed, and so does a broken line. */
export function formatLine(text: string, state: FormatState = {}): string {
  const tokens: Token[] = [];
  const { statement, broken } = parseLine(text, { tokens });
  if (broken) return text;
  const dimension = statement?.type === "item" ? statement.tuples[0].elements.length : undefined;
  // In a 2D file `(1,5, 2)` is broken too, and `(1, 5, 2)` would hide its decimal comma.
  if (dimension && dimension !== (state.dimension ??= dimension)) return text;
  return tokens.map((token, i) => (i > 0 && isSpaced(tokens[i - 1], token) ? " " : "") + spell(token, text)).join("");
}

/** Every line keeps its place and its line break, and the last line gains one if it has none. */
export function formatText(text: string): string {
  const state: FormatState = {};
  const formatted = text.replace(/[^\r\n]+/g, (line, at: number) => {
    // Emptying a line between a CR and an LF would join the two into one break.
    return formatLine(line, state) || (text[at - 1] === "\r" && text[at + line.length] === "\n" ? "\r" : "");
  });
  if (formatted === "" || formatted.endsWith("\n") || formatted.endsWith("\r")) return formatted;
  return formatted + (/\r\n?|\n/.exec(formatted)?.[0] ?? "\n");
}

function isSpaced(before: Token, token: Token): boolean {
  if (token.role === "hemisphere") return false;
  if (token.role === "unit") return before.role !== "number";
  // `2...5` would no longer read as `2. .. 5`.
  if (token.role === "punctuation" && token.text === "..") return before.text.endsWith(".");
  if (token.role === "punctuation" && token.text !== "(") return false;
  return before.role !== "punctuation" || (before.text !== "(" && before.text !== "..");
}

function spell(token: Token, line: string): string {
  const typed = line.slice(token.start, token.end);
  if (token.role === "comment") return typed.trimEnd();
  if (token.role === "number") return withPlainMinus(typed);
  if (token.role === "path") return token.text.includes('"') ? typed : `"${token.text}"`;
  if (NAME_ROLES.includes(token.role)) return typed === token.text || typed[0] === '"' ? typed : quoteName(token.text);
  return token.text;
}
