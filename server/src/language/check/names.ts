// Findings about names and groups, worded once for the quick check and for the loader.
import { quoteName, writeName } from "../characters";
import { error, replacement, warning } from "../findings";
import type { Finding, Name, Range } from "../syntax";
import { closest, quote, quoteSome } from "../quoting";

export function duplicateName(name: string, range: Range, side: "points" | "shapes", firstLine: number): Finding {
  const message = `The ${side.slice(0, -1)} on line ${firstLine + 1} is also called ${quote(name)}. Rename one, so that answers can tell them apart.`;
  return warning("duplicate-name", range, message);
}

/** In a rule, `sites.17` is item 17 of that group, from 0, unless something has that very name. */
export function memberOf(name: string): { group: string; number: number } | undefined {
  const parts = /^(.+)\.(0|[1-9]\d*)$/s.exec(name);
  return parts ? { group: parts[1], number: Number(parts[2]) } : undefined;
}

/** Finding a close name reads every name, so only this many unknown names get a suggestion. */
export const MOST_SUGGESTIONS = 10;

export function unknownName(name: Name, known: Iterable<string>): Finding {
  const meant = closest(name.text, known);
  const advice = meant === undefined ? "Name an item or a group of this file." : `Did you mean ${quote(meant)}?`;
  const fixes = meant === undefined ? [] : [replacement(name, writeName(meant))];
  return error("unknown-name", name, `Nothing is called ${quote(name.text)}. ${advice}`, fixes);
}

export type Naming = "require" | "forbid" | "around";

const INSTEAD_OF_REGION = {
  forbid: (name: string) => `To keep items out of it, write "outside ${name}" in their statement.`,
  require: (name: string) => `To have all of it covered, write "cover ${name}".`,
  around: (name: string) => `To fill it, write "grid", a step and "in ${name}".`,
};

function codeOf(word: Naming): string {
  return word === "around" ? "unknown-group" : "unknown-name";
}

/** A rule, or `around`, names a region. */
export function regionAsItem(name: Name, word: Naming): Finding {
  const message = `${quote(name.text)} is a region, which "${word}" does not take. ${INSTEAD_OF_REGION[word](writeName(name.text))}`;
  return error(codeOf(word), name, message);
}

/** A rule, or `around`, names the group of an `anywhere` statement. */
export function placedGroup(name: Name, word: Naming): Finding {
  const message = `The items of ${quote(name.text)} are placed "anywhere", so they exist only in an answer. Name items that the file gives.`;
  return error(codeOf(word), name, message);
}

export function unknownRegion(name: Name, regions: readonly string[], isGroup: boolean): Finding {
  const meant = closest(name.text, regions);
  const problem = isGroup
    ? `${quote(name.text)} is a group, not a region.`
    : `No region is called ${quote(name.text)}.`;
  if (meant !== undefined) {
    return error("unknown-region", name, `${problem} Did you mean ${quote(meant)}?`, [
      replacement(name, writeName(meant)),
    ]);
  }
  if (regions.length === 0) {
    return error(
      "unknown-region",
      name,
      `${problem} Add a "region" statement with its corners, or "from" a data file. A shape does not count as one.`,
    );
  }
  const fixes = regions.slice(0, 3).map((region) => replacement(name, writeName(region)));
  return error("unknown-region", name, `${problem} The file has ${quoteSome(regions, 8)}.`, fixes);
}

export function unknownGroup(name: Name, groups: readonly string[], isShapes: boolean): Finding {
  const meant = isShapes ? undefined : closest(name.text, [...groups, "points"]);
  const problem = isShapes
    ? `${quote(name.text)} is a group of shapes.`
    : `No group of points is called ${quote(name.text)}.`;
  const choices =
    groups.length > 0 ? `The groups of points are ${quoteSome(groups, 8)}.` : 'Write "points" for all points.';
  if (meant === undefined) return error("unknown-group", name, `${problem} ${choices}`);
  const written = groups.includes(meant) && meant.toLowerCase() === "points" ? quoteName(meant) : writeName(meant);
  return error("unknown-group", name, `${problem} Did you mean ${quote(meant)}?`, [replacement(name, written)]);
}
