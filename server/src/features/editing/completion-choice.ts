import type { CompletionItemKind, Range } from "vscode-languageserver";
import { opensQuote, writeName } from "../../language/characters";

/** One entry, before it is put in a client's terms. It replaces the word at the cursor unless it has a `range`. */
export interface Choice {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly text?: string;
  readonly template?: string;
  readonly detail?: string;
  readonly documentation?: string;
  readonly filterText?: string;
  readonly range?: Range;
  readonly reopens?: boolean;
}

/** Clients filter by what is typed, which may begin with a quote. */
export function named(name: string, kind: CompletionItemKind, detail: string, typed: string): Choice {
  return {
    label: name,
    kind,
    detail,
    text: writeName(name),
    filterText: opensQuote(typed, 0) ? `${typed[0]}${name}"` : name,
  };
}
