import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensRangeRequest,
  SemanticTokensRequest,
  type ServerCapabilities,
  type SymbolInformation,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import type { Pause } from "../features/document/pause";
import { codeLenses } from "../features/results/code-lenses";
import { completion } from "../features/editing/completion";
import type { Context } from "../features/document/context";
import { currentDiagnostics, toLsp } from "../features/editing/diagnostics";
import { formatting } from "../features/editing/formatting";
import { hover } from "../features/editing/hover";
import { inlayHints } from "../features/results/inlay-hints";
import { answerActions } from "../features/results/plan-edits";
import { dataLinks, definition, references } from "../features/editing/navigation";
import { foldingRanges, outline } from "../features/editing/outline";
import { quickFixes } from "../features/editing/quick-fixes";
import { prepareRename, rename } from "../features/editing/rename";
import { semanticTokens, TOKEN_LEGEND } from "../features/editing/semantic-tokens";
import { signatureHelp } from "../features/editing/signature";
import type { Clock } from "../host/host";
import { actionsFor, inFormat } from "./plain-clients";
import type { Session } from "./session";
import type { Sessions } from "./sessions";

export const LANGUAGE_CAPABILITIES: ServerCapabilities = {
  codeLensProvider: { resolveProvider: false },
  completionProvider: { triggerCharacters: ['"', "/"] },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentLinkProvider: { resolveProvider: false },
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true, range: true },
  signatureHelpProvider: {},
};

/** The longest that a feature works before other messages get their turn. */
const TURN_MS = 8;

/** Connects each standard request to its feature. */
export function registerLanguageRequests(connection: Connection, sessions: Sessions): void {
  const { workspace } = sessions;
  const { files, clock } = workspace.host;
  const using =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      feature: (context: Context, params: Params, session: Session) => Answer | Promise<Answer>,
    ) =>
    async (params: Params, token: CancellationToken): Promise<Answer | null> => {
      const session = sessions.find(params.textDocument.uri);
      if (!session) return null;
      const { source, syntax, reading, solution } = session;
      const pause = pauser(session, token, clock);
      while (!syntax.step()) await pause();
      const data = files.dataAccess(workspace.placeOf(source.uri));
      return feature({ source, syntax, reading, solution, data, pause }, params, session);
    };

  connection.onHover(
    using(async (context, { position }) => {
      const found = await hover(context, position);
      const formats = workspace.capabilities.textDocument?.hover?.contentFormat;
      return found && { ...found, contents: inFormat(found.contents, formats) };
    }),
  );
  connection.onDefinition(using((context, { position }) => definition(context, position)));
  connection.onReferences(
    using((context, at) => references(context, at.position, at.context?.includeDeclaration ?? true)),
  );
  connection.onPrepareRename(using((context, { position }) => prepareRename(context, position)));
  connection.onRenameRequest(using((context, { position, newName }) => rename(context, position, newName)));
  connection.onSignatureHelp(using((context, { position }) => signatureHelp(context, position)));
  connection.onRequest(
    SemanticTokensRequest.type,
    using((context) => semanticTokens(context)),
  );
  connection.onRequest(
    SemanticTokensRangeRequest.type,
    using((context, { range }) => semanticTokens(context, range)),
  );
  connection.onDocumentLinks(using(dataLinks));
  connection.onFoldingRanges(using(foldingRanges));
  connection.onDocumentFormatting(using((context) => formatting(context)));
  connection.onDocumentRangeFormatting(using((context, { range }) => formatting(context, range)));
  connection.onCompletion(
    using(async (context, { position }) => {
      const { snippetSupport, documentationFormat } =
        workspace.capabilities.textDocument?.completion?.completionItem ?? {};
      const client = { snippets: snippetSupport === true, isExtension: workspace.isExtension };
      const list = await completion(context, position, client);
      for (const item of list.items) item.documentation = inFormat(item.documentation, documentationFormat);
      return list;
    }),
  );
  connection.onDocumentSymbol(
    using(async (context) => {
      const symbols = await outline(context);
      if (workspace.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      const { uri } = context.source;
      return symbols.map(({ name, kind, range }): SymbolInformation => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onCodeAction(
    using(({ source, syntax }, { range, context }, session) => {
      const { uri } = source;
      const diagnostics = currentDiagnostics(syntax, session, false);
      const fixes = quickFixes(uri, diagnostics, range, (found) => toLsp(found, uri, files.uriOf));
      const others = workspace.capabilities.workspace?.applyEdit ? answerActions(uri, session.solution, range) : [];
      return actionsFor(workspace.capabilities, source, [...fixes, ...others], context?.only);
    }),
  );
  connection.onCodeLens(
    using(({ syntax }, _, session) =>
      workspace.settings.inline.codeLens ? codeLenses(syntax, session, workspace.isExtension) : [],
    ),
  );
  connection.languages.inlayHint.on(
    using(({ source }, { range }, { solution }) =>
      workspace.settings.inline.hints ? inlayHints(source, solution, range) : [],
    ),
  );
}

function pauser({ source }: Session, token: CancellationToken, clock: Clock): Pause {
  const { revision } = source;
  let due = performance.now() + TURN_MS;
  const rest = async (): Promise<void> => {
    await new Promise<void>((resolve) => clock.soon(resolve));
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
    if (source.revision !== revision) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    due = performance.now() + TURN_MS;
  };
  return () => (performance.now() < due ? undefined : rest());
}
