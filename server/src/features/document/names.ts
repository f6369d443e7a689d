import type { Position } from "vscode-languageserver";
import type { Side } from "../../instance/instance";
import { type Context, type PlacedToken, tokenAt, tokensOn } from "./context";
import { COMPOUND, LineFlag } from "./syntax-index";

/** A name where it is declared or used. One after `require` or `forbid` may mean either side. A region has none. */
export type Occurrence = PlacedToken & { readonly side?: Side };

const ROLES = ["name", "group", "group-reference", "reference"];
const REGION_ROLES = ["region", "region-reference"];

/** Regions have names of their own, which an item or a group may share. */
export function isRegion({ role }: PlacedToken): boolean {
  return REGION_ROLES.includes(role);
}

export function isDeclaration({ role }: Occurrence): boolean {
  return role === "name" || role === "group" || role === "region";
}

export function nameAt({ source }: Context, position: Position): PlacedToken | undefined {
  const token = tokenAt(source, position);
  return token && (ROLES.includes(token.role) || isRegion(token)) ? token : undefined;
}

/** Every place, in file order, where a name has the token's text: of a region if it is one, or else of items. */
export async function occurrences({ source, syntax, pause }: Context, like: PlacedToken): Promise<Occurrence[]> {
  const { text } = like;
  const roles = isRegion(like) ? REGION_ROLES : ROLES;
  // Quotes and backslashes may be written with escapes, so only what comes before them is sure to appear as it is.
  const [sure] = text.split(/["\\]/);
  const found: Occurrence[] = [];
  for (const line of syntax.linesWith(COMPOUND | (isRegion(like) ? 0 : LineFlag.Named))) {
    if (!source.lines[line].includes(sure)) continue;
    await pause();
    const tokens = tokensOn(source, line);
    const own: Side = tokens[0].text.startsWith("point") ? "points" : "shapes";
    for (const token of tokens) {
      if (token.text !== text || !roles.includes(token.role)) continue;
      const side =
        token.role === "reference" || isRegion(token) ? undefined : token.role === "group-reference" ? "points" : own;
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
