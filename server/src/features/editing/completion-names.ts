// The choices that come from the user's own text and data: names, groups, columns and paths.
import { CompletionItemKind, type Position } from "vscode-languageserver";
import { chosenSide, nameOf, type Side } from "../../instance/instance";
import { opensQuote, quoteName, writeName } from "../../language/characters";
import { type PluralStatement, type Range, sideOf } from "../../language/syntax";
import { formatAmount, SEPARATOR } from "../../report/text/summary";
import { itemNoun } from "../../report/text/nouns";
import type { Choice } from "./completion-choice";
import type { Context } from "../document/context";
import { rangeOf } from "../document/spans";
import { LineFlag } from "../document/syntax-index";

export const MOST_NAMES = 200;
const DATA_FILE = /\.(csv|tsv|txt|tab|geojson|json|tsp)$/i;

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

/** A statement that goes `around` imported points may use their columns. */
export async function columnChoices(context: Context, line: number, typed: string): Promise<Choice[]> {
  const statement = context.syntax.statementAt(line);
  const own = statement?.type === "plural" ? statement.source : undefined;
  const lends = (plural: PluralStatement): boolean =>
    own?.kind === "around" && sideOf(plural) === "points" && (own.all || plural.group?.text === own.target.text);
  const sources = [own, ...(await plurals(context)).filter(lends).map((plural) => plural.source)];
  const path = sources.find((source) => source?.kind === "from")?.path.text;
  if (!path) return [];
  const columns = new Set((await context.data.columns(path)).filter(Boolean));
  return [...columns].map((name) => named(name, CompletionItemKind.Field, `column of ${path}`, typed));
}

export async function pathChoices({ source, data }: Context, at: Position, replace: Range): Promise<Choice[]> {
  const text = source.lines[at.line];
  const quoted = opensQuote(text, replace.start);
  const closed = quoted && replace.end > replace.start + 1 && /["”“»]/.test(text[replace.end - 1]);
  if (closed && at.character === replace.end) return [];
  const typed = quoted ? text.slice(replace.start + 1, at.character) : "";
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? "";
  const start = quoted ? Math.min(at.character, replace.start + 1 + folder.length) : replace.start;
  // Without its closing quote, the path would swallow the rest of the line.
  const end = closed ? replace.end - 1 : quoted ? at.character : replace.end;
  const range = rangeOf({ line: at.line, start, end });

  const entries = (await data.list(folder)).filter(({ name }) => !name.startsWith(".") && !name.includes('"'));
  return entries
    .filter(({ name, isFolder }) => isFolder || DATA_FILE.test(name))
    .sort((a, b) => Number(a.isFolder) - Number(b.isFolder) || (a.name < b.name ? -1 : 1))
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      const text = (quoted ? "" : '"') + label + (closed || isFolder ? "" : '"');
      const kind = isFolder ? CompletionItemKind.Folder : CompletionItemKind.File;
      return { label, kind, text, range, reopens: isFolder };
    });
}

/** Clients filter by what is typed, which may begin with a quote. */
function named(name: string, kind: CompletionItemKind, detail: string, typed: string): Choice {
  return {
    label: name,
    kind,
    detail,
    text: writeName(name),
    filterText: opensQuote(typed, 0) ? `${typed[0]}${name}"` : name,
  };
}

async function plurals({ syntax, pause }: Context): Promise<PluralStatement[]> {
  const found: PluralStatement[] = [];
  for (const line of syntax.linesWith(LineFlag.Plural)) {
    await pause();
    found.push(syntax.statementAt(line) as PluralStatement);
  }
  return found;
}

/** Both, while the file has not said. */
function sidesChosenFrom({ syntax }: Context): Side[] {
  const sides = syntax.linesWith(LineFlag.Solve, MOST_NAMES).flatMap((line) => {
    const solve = syntax.statementAt(line);
    return solve?.type === "solve" && solve.problem ? [chosenSide(solve.problem.word)] : [];
  });
  return sides.length > 0 ? sides : ["points", "shapes"];
}
