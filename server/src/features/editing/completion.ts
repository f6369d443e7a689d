import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type Position,
  type Range,
} from "vscode-languageserver";
import { opensQuote } from "../../language/characters";
import { expectedAt } from "../../language/parse/line";
import type { KeywordRole } from "../../language/syntax";
import { PLANE } from "../../spaces/plane";
import { SOLID } from "../../spaces/solid";
import type { Choice } from "./completion-choice";
import { cellChoices, columnChoices, layerChoices, pathChoices } from "./completion-data";
import { keywordTest } from "./completion-fit";
import { groupChoices, MOST_NAMES, nameChoices, regionChoices } from "./completion-names";
import type { Context } from "../document/context";
import { explain, lookUp } from "./glossary";
import { clauseTemplate, expand, leadsToChoice, statementTemplates } from "./snippets";
import { rangeOf } from "../document/spans";
import { STARTERS } from "./starters";
import { LineFlag } from "../document/syntax-index";

export interface CompletionClient {
  readonly snippets: boolean;
  /** It has VS Code's command for opening the list again. */
  readonly isExtension: boolean;
}

const KINDS: Record<KeywordRole, CompletionItemKind> = {
  statement: CompletionItemKind.Keyword,
  keyword: CompletionItemKind.Keyword,
  problem: CompletionItemKind.EnumMember,
  algorithm: CompletionItemKind.Function,
  unit: CompletionItemKind.Unit,
  hemisphere: CompletionItemKind.Unit,
};

/** Whatever the parser would accept at the cursor. */
export async function completion(context: Context, at: Position, client: CompletionClient): Promise<CompletionList> {
  const text = context.source.lines[at.line] ?? "";
  const { keywords, slots, replace } = expectedAt(text, at.character);
  const typed = text.slice(replace.start, at.character);
  const endsLine = /^\s*(#|$)/.test(text.slice(replace.end));
  const names = slots.includes("reference") ? await nameChoices(context, at.line, typed) : [];
  const choices = [
    ...names,
    ...(slots.includes("group-reference") ? await groupChoices(context, typed) : []),
    ...(slots.includes("region-reference") ? await regionChoices(context, at.line, replace.start, typed) : []),
    ...(slots.includes("column") ? await columnChoices(context, at.line, typed) : []),
    ...(slots.includes("layer") ? await layerChoices(context, at.line, typed) : []),
    ...(slots.includes("cell") ? await cellChoices(context, at.line, replace.start, typed) : []),
    ...(slots.includes("path") ? await pathChoices(context, at, replace) : []),
    ...(slots.includes("path") && opensQuote(typed, 0) ? [] : keywordChoices(context, at.line, keywords, endsLine)),
  ];
  const range = rangeOf({ ...replace, line: at.line });
  const items = choices.map((choice, rank) => toItem(choice, rank, range, client));
  return { isIncomplete: names.length >= MOST_NAMES, items };
}

function keywordChoices(
  { syntax }: Context,
  line: number,
  keywords: readonly { word: string; role: KeywordRole }[],
  endsLine: boolean,
): Choice[] {
  const elsewhere = (flags: number): boolean => syntax.linesWith(flags, 2).some((other) => other !== line);
  const space = syntax.declared ?? (elsewhere(LineFlag.Solid) ? SOLID : PLANE);
  const undecided = !elsewhere(LineFlag.Point | LineFlag.Shape | LineFlag.Plural);
  const statements: Record<string, string | undefined> = statementTemplates(space, undecided);
  const own = syntax.statementAt(line);
  const fits = keywordTest(syntax, line, space);

  const choices = keywords.flatMap(({ word, role }): Choice[] => {
    if (role === "statement" && !statements[word]) return [];
    if (!fits(word, role)) return [];
    const entry = lookUp(word, own?.type);
    const template = endsLine ? (role === "statement" ? statements[word] : clauseTemplate(word, space)) : undefined;
    const documentation = entry?.example && explain(entry);
    return [{ label: word, kind: KINDS[role], template, detail: entry?.meaning.replaceAll("`", ""), documentation }];
  });
  const startsFile = endsLine && keywords[0]?.role === "statement" && !elsewhere(LineFlag.Statement);
  return startsFile ? [...STARTERS.map(starterChoice), ...choices] : choices;
}

function starterChoice({ label, detail, text }: (typeof STARTERS)[number]): Choice {
  const documentation = `\`\`\`geoset\n${text}\`\`\``;
  return { label: `example: ${label}`, kind: CompletionItemKind.Snippet, text, detail, documentation };
}

function toItem(choice: Choice, rank: number, range: Range, client: CompletionClient): CompletionItem {
  const { label, kind, detail, documentation, filterText, template } = choice;
  const newText = template ? expand(template, client.snippets) : (choice.text ?? label);
  const reopens = client.isExtension && (template ? leadsToChoice(template) : choice.reopens);
  return {
    label,
    kind,
    detail,
    filterText,
    documentation: documentation ? { kind: "markdown", value: documentation } : undefined,
    sortText: String(rank).padStart(5, "0"),
    textEdit: { range: choice.range ?? range, newText },
    insertTextFormat: template && client.snippets ? 2 : 1,
    command: reopens ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
  };
}
