// The choices that come from data files: paths, layers, columns and the values in a column.
import { CompletionItemKind, type Position } from "vscode-languageserver";
import { opensQuote } from "../../language/characters";
import { parseLine, tokensOf } from "../../language/parse/line";
import { dataSourceOf, type FromSource, type PluralStatement, type Range, sideOf } from "../../language/syntax";
import type { Context } from "../document/context";
import { rangeOf } from "../document/spans";
import { type Choice, named } from "./completion-choice";
import { plurals } from "./completion-names";
import { filesFor } from "./file-kinds";

export async function layerChoices(context: Context, line: number, typed: string): Promise<Choice[]> {
  const path = (await sourceFor(context, line))?.path.text;
  if (!path) return [];
  const { layers } = await context.data.glance(path, {});
  return layers.map((name) => named(name, CompletionItemKind.Module, `layer of ${path}`, typed));
}

export async function columnChoices(context: Context, line: number, typed: string): Promise<Choice[]> {
  const source = await sourceFor(context, line);
  if (!source?.path.text) return [];
  const { columns } = await context.data.glance(source.path.text, { layer: source.layer?.text });
  return columns.map((name) => named(name, CompletionItemKind.Field, `column of ${source.path.text}`, typed));
}

/** The values of the column that the condition at `start` tests. */
export async function cellChoices(context: Context, line: number, start: number, typed: string): Promise<Choice[]> {
  const source = await sourceFor(context, line);
  const column = tokensOf(context.source.lines[line].slice(0, start)).findLast(({ role }) => role === "column")?.text;
  if (!source?.path.text || column === undefined) return [];
  const { values } = await context.data.glance(source.path.text, { layer: source.layer?.text, column });
  // No statement can hold a line break.
  const typable = values.filter((value) => !/[\r\n]/.test(value));
  return typable.map((value) => named(value, CompletionItemKind.Value, `value of ${column}`, typed));
}

/** A statement that goes `around` imported points may use their columns. */
async function sourceFor(context: Context, line: number): Promise<FromSource | undefined> {
  const statement = context.syntax.statementAt(line);
  const own = statement?.type === "plural" ? statement.source : dataSourceOf(statement);
  if (own?.kind === "from") return { ...own, layer: own.layer ?? laterLayer(context.source.lines[line], own.path.end) };
  const lends = (plural: PluralStatement): boolean =>
    own?.kind === "around" && sideOf(plural) === "points" && (own.all || plural.group?.text === own.target.text);
  const sources = (await plurals(context)).filter(lends).map((plural) => plural.source);
  return sources.find((source) => source?.kind === "from");
}

/** The parser stops at the clause that is being typed, and `layer` may come after it. */
function laterLayer(text: string, from: number): FromSource["layer"] {
  const at = text.slice(from).search(/\slayer\s/i);
  const { statement } = parseLine(`points from "a"${at < 0 ? "" : text.slice(from + at)}`);
  return statement?.type === "plural" && statement.source?.kind === "from" ? statement.source.layer : undefined;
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

  const wanted = filesFor(parseLine(`${text.slice(0, replace.start)}"a"`).statement);
  const entries = (await data.list(folder)).filter(({ name }) => !name.startsWith(".") && !name.includes('"'));
  return entries
    .filter(({ name, isFolder }) => isFolder || wanted.test(name))
    .sort((a, b) => Number(a.isFolder) - Number(b.isFolder) || (a.name < b.name ? -1 : 1))
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      const text = (quoted ? "" : '"') + label + (closed || isFolder ? "" : '"');
      const kind = isFolder ? CompletionItemKind.Folder : CompletionItemKind.File;
      return { label, kind, text, range, reopens: isFolder };
    });
}
