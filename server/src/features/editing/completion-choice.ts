import type { CompletionItemKind, Range } from "vscode-languageserver";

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
