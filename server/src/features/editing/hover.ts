import type { Hover, Position } from "vscode-languageserver";
import { chosenSide, otherSide } from "../../instance/instance";
import { sumAt } from "../../numeric/decimal";
import { formatAmount } from "../../report/text/summary";
import { counted, sideNoun } from "../../report/text/nouns";
import { type Context, type PlacedToken, tokenAt } from "../document/context";
import { isRegion } from "../document/names";
import { describeArea, describePlaced } from "./area-hover";
import { describeImport } from "./data-hover";
import { explain, lookUp } from "./glossary";
import { describeItem, describeItems } from "../results/item-hover";
import { itemsOnLine } from "../document/items";
import { literal, paragraphs } from "../markdown";
import { describeResult } from "../results/result-hover";
import { requestAt } from "../results/result-line";
import type { Solution } from "../document/solution";
import { rangeOf } from "../document/spans";

const KEYWORD_ROLES = ["statement", "keyword", "problem", "algorithm", "unit"];
const STALE_NOTE = "**Out of date**: the file or its data has changed since this was found.";

/** What the answer says of the statement, or from its `from` on what it read, and what the word under the cursor means. */
export async function hover(context: Context, position: Position): Promise<Hover | null> {
  const token = tokenAt(context.source, position);
  if (!token || token.role === "comment") return null;
  const { solution } = context;
  const entry = KEYWORD_ROLES.includes(token.role)
    ? lookUp(token.text, context.syntax.statementAt(token.line)?.type)
    : undefined;
  const taken = describeImport(context.reading, token.line);
  const isHead = token.role === "statement" || token.role === "group";
  const area = solution && describeArea(solution, token);
  const answered =
    solution && !isRegion(token) && (isHead || !taken) ? await factsAbout(context, solution, token) : undefined;
  const facts = area ?? answered ?? (isRegion(token) ? undefined : taken);
  // Someone who has an answer to read needs no example.
  const meaning = entry && `**${token.text}**: ${facts ? entry.meaning : explain(entry)}`;
  const value = paragraphs(
    (area ?? answered) && solution?.stale && STALE_NOTE,
    facts,
    facts && meaning && "---",
    meaning,
  );
  return value ? { contents: { kind: "markdown", value }, range: rangeOf(token) } : null;
}

async function factsAbout({ pause }: Context, solution: Solution, token: PlacedToken): Promise<string | undefined> {
  const { instance, snapshot } = solution;
  const request = requestAt(solution, token.line);
  if (request !== undefined) return describeResult(solution, request);
  const line = snapshot.formerLine(token.line);
  if (line === undefined || snapshot.intactLine(line) === undefined) return undefined;
  if (token.role === "keyword" || token.role === "unit") return undefined;

  if (token.role === "reference") {
    const rule = instance.rules.find(({ span }) => span.line === line && span.start === token.start);
    if (!rule) return undefined;
    const preferred = chosenSide(solution.requests[solution.marked].problem);
    const side = rule[preferred].length > 0 ? preferred : otherSide(preferred);
    if (rule[side].length === 1) return describeItem(solution, { side, index: rule[side][0] }, pause);
    const { cost } = instance[side];
    const total =
      cost && rule.kind === "require" ? `, at a cost of ${formatAmount(sumAt(cost, rule[side]).value())}` : "";
    const verb = rule.kind === "require" ? "Requires" : "Forbids";
    return `${verb} the ${counted(rule[side].length, sideNoun(instance, side))} of ${literal(rule.name)}${total}.`;
  }
  const items = itemsOnLine(instance, line);
  if (!items) return describePlaced(solution, line);
  const isPlural = instance.batches.some(({ span }) => span.line === line);
  return isPlural ? describeItems(solution, items) : describeItem(solution, { ...items, index: items.first }, pause);
}
