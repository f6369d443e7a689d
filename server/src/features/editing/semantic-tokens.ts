// The grammar colours every name alike. These tell groups, regions and columns from the names of items.
import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import type { Role } from "../../language/syntax";
import { type Context, tokensOn } from "../document/context";
import { COMPOUND, LineFlag } from "../document/syntax-index";
import { plurals } from "./completion-names";

export const TOKEN_LEGEND: SemanticTokensLegend = {
  tokenTypes: ["namespace", "struct", "property"],
  tokenModifiers: ["declaration"],
};

const [GROUP, REGION, COLUMN] = TOKEN_LEGEND.tokenTypes.keys();
const TYPE_OF: Partial<Record<Role, number>> = {
  group: GROUP,
  "group-reference": GROUP,
  region: REGION,
  "region-reference": REGION,
  column: COLUMN,
};
/** Clients ask after every edit, and a file may hold a million rules. */
const MOST_LINES = 2000;

export async function semanticTokens(context: Context, range?: Range): Promise<SemanticTokens> {
  const { source, syntax, pause } = context;
  const lines = syntax
    .linesWith(COMPOUND & ~LineFlag.Solve)
    .filter((line) => !range || (range.start.line <= line && line <= range.end.line));
  const groups = new Set((await plurals(context)).map(({ group }) => group?.text));
  const builder = new SemanticTokensBuilder();
  for (const line of lines.slice(0, MOST_LINES)) {
    await pause();
    for (const { role, text, start, end } of tokensOn(source, line)) {
      const type = role === "reference" && groups.has(text) ? GROUP : TYPE_OF[role];
      if (type !== undefined)
        builder.push(line, start, end - start, type, Number(role === "group" || role === "region"));
    }
  }
  return { data: builder.build().data };
}
