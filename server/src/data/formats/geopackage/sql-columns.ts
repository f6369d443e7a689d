// SQLite keeps the columns of a table only as the text of its CREATE TABLE statement.
import type { Cell } from "../../table";
import { numberOrText } from "../geometries";

export interface SqlColumn {
  readonly name: string;
  /** An INTEGER PRIMARY KEY is stored as the row's id. */
  readonly isRowId: boolean;
  /** Its value in the rows that were written before it was added. */
  readonly fallback: Cell;
}

const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\][]*\]|[(),]|(?:(?!--|\/\*)[^\s(),"'`[])+/g;
const CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;
const LONGEST_STATEMENT = 1_000_000;

function unquoted(token: string): string {
  const [quote] = token;
  if (quote === "[") return token.slice(1, -1);
  return "\"'`".includes(quote) ? token.slice(1, -1).replaceAll(quote + quote, quote) : token;
}

/** The stored columns, in order. Nothing for a table without row ids, which is laid out otherwise. */
export function columnsOf(sql: string): SqlColumn[] | undefined {
  const tokens = (sql.slice(0, LONGEST_STATEMENT).match(TOKEN) ?? []).filter((token) => !/^(--|\/\*)/.test(token));
  const definitions: string[][] = [[]];
  let depth = 1;
  let at = tokens.indexOf("(") + 1;
  for (; at < tokens.length; at++) {
    const token = tokens[at];
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth === 0) break;
    if (depth === 1 && token === ",") definitions.push([]);
    else definitions.at(-1)!.push(token);
  }
  if (depth > 0 || tokens.slice(at).some((token) => /^WITHOUT$/i.test(token))) return undefined;
  const constraints = definitions
    .filter(([first]) => CONSTRAINT.test(first))
    .map((words) => words.map(unquoted).join(" "));
  const key = /PRIMARY KEY \( ([^,()]+?)(?: ASC| DESC| AUTOINCREMENT)* \)/i
    .exec(constraints.join(" "))?.[1]
    .toLowerCase();
  return definitions
    .filter((words) => words.length > 0 && !CONSTRAINT.test(words[0]) && !isComputed(words))
    .map((words) => columnOf(words, key));
}

/** Quoted text may hold anything, so it is blanked. */
function keywordsOf(words: readonly string[]): string {
  return words
    .slice(1)
    .map((word) => (unquoted(word) === word ? word.toUpperCase() : "?"))
    .join(" ");
}

/** Unless it is STORED, such a column is not in the file. */
function isComputed(words: readonly string[]): boolean {
  const keywords = keywordsOf(words);
  return /\bAS \(/.test(keywords) && !/\bSTORED\b/.test(keywords);
}

function columnOf(words: readonly string[], tableKey: string | undefined): SqlColumn {
  const name = unquoted(words[0]);
  const keywords = keywordsOf(words);
  const isKey = /\bPRIMARY KEY\b(?! DESC)/.test(keywords) || name.toLowerCase() === tableKey;
  const start = words.findIndex((word, i) => i > 0 && /^DEFAULT$/i.test(word));
  const literal = start < 0 ? undefined : words.slice(start + 1).find((word) => word !== "(");
  return { name, isRowId: isKey && /^INTEGER$/i.test(unquoted(words[1] ?? "?")), fallback: valueOf(literal) };
}

function valueOf(literal: string | undefined): Cell {
  if (literal === undefined || /^NULL$/i.test(literal)) return undefined;
  if (/^(TRUE|FALSE)$/i.test(literal)) return /^T/i.test(literal) ? 1 : 0;
  return unquoted(literal) === literal ? numberOrText(literal) : unquoted(literal);
}
