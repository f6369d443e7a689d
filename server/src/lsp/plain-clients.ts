// Answers in the forms that a client has said it understands.
import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type Connection,
  MarkupContent,
  type MarkupKind,
  type ServerCapabilities,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { refuse } from "../features/document/refusal";
import type { SourceText } from "../features/document/source-text";

/** Carries a quick fix for a client that takes commands but no code actions. */
export const APPLY_FIX = "geoset.server.applyFix";

/** The Markdown that features write: a fenced block, a code span, an escape, or else bold, a rule or a line break. */
const MARKUP = /^(`{3,})\w*\n([^]*?)\n\1$|(`+)(?!`)(.*?[^`])\3(?!`)|\\([!-/:-@[-`{-~])|\*\*|^---\n+| {2}$/gm;

function plainText(markdown: string): string {
  return markdown.replace(MARKUP, (_all, _fence, block?: string, ticks?: string, span?: string, escaped?: string) =>
    ticks ? (ticks.length > 1 ? span!.slice(1, -1) : span!) : (block ?? escaped ?? ""),
  );
}

/** `formats` come in the client's order of preference. One that names none gets plain text. */
export function inFormat<Content>(content: Content, formats: readonly MarkupKind[] = []): Content | MarkupContent {
  const keeps = !MarkupContent.is(content) || content.kind !== "markdown" || formats[0] === "markdown";
  return keeps ? content : { kind: "plaintext", value: plainText(content.value) };
}

/** These two may have options only where the client has the matching capability. */
export function providersFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: ["quickfix", "refactor.rewrite"] }
      : true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

export function needsFixCommand({ textDocument, workspace }: ClientCapabilities): boolean {
  return !textDocument?.codeAction?.codeActionLiteralSupport && workspace?.applyEdit === true;
}

/** The actions of the kinds asked for. A client that takes neither actions nor the server's edits can be offered none. */
export function actionsFor(
  client: ClientCapabilities,
  { uri, version }: SourceText,
  actions: CodeAction[],
  only?: readonly string[],
): (CodeAction | Command)[] {
  const isWanted = ({ kind }: CodeAction): boolean =>
    !only || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
  const wanted = actions.filter(isWanted);
  if (client.textDocument?.codeAction?.codeActionLiteralSupport) return wanted;
  if (!needsFixCommand(client)) return [];
  return wanted.map(
    ({ title, edit, command }) => command ?? { title, command: APPLY_FIX, arguments: [uri, version, edit] },
  );
}

export async function applyFix(
  connection: Connection,
  source: SourceText,
  version: unknown,
  edit: WorkspaceEdit,
): Promise<null> {
  if (version !== source.version) refuse("The text has changed. Ask for the fix again.");
  await connection.workspace.applyEdit(edit);
  return null;
}
