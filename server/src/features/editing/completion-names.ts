// The choices that come from the user's own text and items: names and groups.
import { CompletionItemKind } from "vscode-languageserver";
import { chosenSide, nameOf, type Side } from "../../instance/instance";
import { opensQuote, quoteName } from "../../language/characters";
import { LIMITS } from "../../language/limits";
import { type PluralStatement, regionsOf, sideOf } from "../../language/syntax";
import { formatAmount, SEPARATOR } from "../../report/text/summary";
import { itemNoun } from "../../report/text/nouns";
import { type Choice, named } from "./completion-choice";
import type { Context } from "../document/context";
import { LineFlag } from "../document/syntax-index";

export const MOST_NAMES = 200;

/** Groups, then items, of the sides that the file's `solve` lines choose from. */
export async function nameChoices(context: Context, line: number, typed: string): Promise<Choice[]> {
  const { source, syntax, solution, pause } = context;
  const sides = sidesChosenFrom(context);
  const sought = (opensQuote(typed, 0) ? typed.slice(1) : typed).toLowerCase();
  const own = syntax.statementAt(line);
  const listed = new Set(own?.type === "rule" ? own.names.map(({ text }) => text) : []);
  listed.delete(typed);
  const choices = new Map<string, Choice>();
  const offer = (name: string | undefined, kind: CompletionItemKind, detail: () => string): void => {
    if (!name || choices.has(name) || listed.has(name) || !name.toLowerCase().includes(sought)) return;
    choices.set(name, named(name, kind, detail(), typed));
  };

  for (const plural of await plurals(context)) {
    if (!sides.includes(sideOf(plural))) continue;
    offer(plural.group?.text, CompletionItemKind.Module, () => `group of ${plural.keyword.word}`);
  }
  for (const line of syntax.linesWith(LineFlag.Named)) {
    if (choices.size >= MOST_NAMES) break;
    const side = syntax.flags[line] & LineFlag.Point ? "points" : "shapes";
    if (!sides.includes(side) || !source.lines[line].toLowerCase().includes(sought)) continue;
    await pause();
    const item = syntax.statementAt(line);
    const text = (): string => source.lines[line].trim().slice(0, 80);
    if (item?.type === "item") offer(item.name?.text, CompletionItemKind.Variable, text);
  }
  for (const { side, first, count } of solution?.instance.batches ?? []) {
    const { instance } = solution!;
    const items = instance[side];
    if (!sides.includes(side) || !items.names) continue;
    for (let index = first; index < first + count && choices.size < MOST_NAMES; index++) {
      if (index % 4096 === 0) await pause();
      const cost = (): string => (items.cost ? `${SEPARATOR}cost ${formatAmount(items.cost[index])}` : "");
      offer(nameOf(items, index), CompletionItemKind.Variable, () => itemNoun(instance, side, index) + cost());
    }
  }
  return [...choices.values()];
}

export async function groupChoices(context: Context, typed: string): Promise<Choice[]> {
  const groups = (await plurals(context)).flatMap(
    (plural) => (sideOf(plural) === "points" && plural.group?.text) || [],
  );
  return [...new Set(groups)].map((name) => {
    const choice = named(name, CompletionItemKind.Module, "group of points", typed);
    return name.toLowerCase() === "points" ? { ...choice, text: quoteName(name) } : choice;
  });
}

/** The regions that the line does not name yet. */
export async function regionChoices(
  { syntax, pause }: Context,
  line: number,
  start: number,
  typed: string,
): Promise<Choice[]> {
  const used = regionsOf(syntax.statementAt(line)).filter((name) => name.start !== start);
  const names = new Set<string>();
  for (const other of syntax.linesWith(LineFlag.Region, LIMITS.areaStatements)) {
    await pause();
    const region = syntax.statementAt(other);
    if (region?.type === "region" && region.name?.text) names.add(region.name.text);
  }
  for (const { text } of used) names.delete(text);
  return [...names].map((name) => named(name, CompletionItemKind.Struct, "region", typed));
}

export async function plurals({ syntax, pause }: Context): Promise<PluralStatement[]> {
  const found: PluralStatement[] = [];
  for (const line of syntax.linesWith(LineFlag.Plural)) {
    await pause();
    found.push(syntax.statementAt(line) as PluralStatement);
  }
  return found;
}

/** Both, while the file has not said. */
function sidesChosenFrom({ syntax }: Context): Side[] {
  const sides = syntax.questions().map(chosenSide);
  return sides.length > 0 ? sides : ["points", "shapes"];
}
