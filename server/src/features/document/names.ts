import type { Position } from "vscode-languageserver";
import type { Side } from "../../instance/instance";
import { type Context, type PlacedToken, tokenAt, tokensOn } from "./context";
import { LineFlag } from "./syntax-index";

/** A name or a group where it is declared or used. One after `require` or `forbid` may mean either side. */
export type Occurrence = PlacedToken & { readonly side?: Side };

const ROLES = ["name", "group", "group-reference", "reference"];

export function isDeclaration({ role }: Occurrence): boolean {
  return role === "name" || role === "group";
}

export function nameAt({ source }: Context, position: Position): PlacedToken | undefined {
  const token = tokenAt(source, position);
  return token && ROLES.includes(token.role) ? token : undefined;
}

/** Every place where the text is written as a name or a group, in file order. */
export async function occurrences({ source, syntax, pause }: Context, text: string): Promise<Occurrence[]> {
  // Quotes and backslashes may be written with escapes, so only what comes before them is sure to appear as it is.
  const [sure] = text.split(/["\\]/);
  const found: Occurrence[] = [];
  for (const line of syntax.linesWith(LineFlag.Named | LineFlag.Plural | LineFlag.Rule)) {
    if (!source.lines[line].includes(sure)) continue;
    await pause();
    const tokens = tokensOn(source, line);
    const own: Side = tokens[0].text.startsWith("point") ? "points" : "shapes";
    for (const token of tokens) {
      if (token.text !== text || !ROLES.includes(token.role)) continue;
      const side = token.role === "reference" ? undefined : token.role === "group-reference" ? "points" : own;
      found.push({ ...token, side });
    }
  }
  return found;
}

/** Whether both can stand for the same thing. Two typed items never do, even under one name. */
export function linked(a: Occurrence, b: Occurrence): boolean {
  if (!a.side || !b.side || isSame(a, b)) return true;
  return a.side === b.side && a.role !== "name" && b.role !== "name";
}

export function isSame(a: PlacedToken, b: PlacedToken): boolean {
  return a.line === b.line && a.start === b.start;
}
