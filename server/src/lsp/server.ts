import { type Connection, type ConnectionOptions, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver";
import { SourceText } from "../features/document/source-text";
import type { Machine } from "../host/host";
import type { JobEnd } from "../host/job-types";
import { createHost } from "../host/virtual/create-host";
import { ServerCommand } from "../protocol";
import { formatDuration } from "../report/text/numbers";
import { clientFiles } from "./client-files";
import { LANGUAGE_CAPABILITIES, registerLanguageRequests } from "./language-requests";
import { LifecycleGuard } from "./lifecycle-guard";
import { APPLY_FIX, needsFixCommand, providersFor } from "./plain-clients";
import { registerPreviewService } from "./preview-service";
import { Publisher } from "./publisher";
import type { Session } from "./session";
import { Sessions } from "./sessions";
import { readSettings } from "./settings";
import { registerSolveRequests } from "./solve-requests";
import { Workspace } from "./workspace";

export function serve(connect: (options: ConnectionOptions) => Connection, machine: Machine): void {
  const guard = new LifecycleGuard();
  const connection = connect({ messageStrategy: guard });
  guard.register(connection);
  const host = createHost(
    machine,
    clientFiles(connection, () => workspace.offersFiles),
  );
  const workspace: Workspace = new Workspace(host);
  const sessions = new Sessions(
    workspace,
    (session, end) => {
      logEnd(connection, session, end);
      host.threads.warm();
    },
    (message) => connection.console.error(message),
  );
  const documents = new TextDocuments<SourceText>({
    create: (uri, languageId, version, text) => new SourceText(uri, languageId, version, text),
    update: (source, changes, version) => source.update(changes, version),
  });
  documents.onDidOpen(({ document }) => sessions.open(document));
  documents.onDidChangeContent(({ document }) => sessions.find(document.uri)?.edited());
  documents.onDidSave(({ document }) => sessions.find(document.uri)?.refresh());
  documents.onDidClose(({ document }) => sessions.close(document.uri));

  registerLifecycle(connection, sessions);
  registerLanguageRequests(connection, sessions);
  registerSolveRequests(connection, sessions);
  registerPreviewService(connection, documents, sessions);
  new Publisher(connection, sessions);
  documents.listen(connection);
  connection.listen();
}

function registerLifecycle(connection: Connection, sessions: Sessions): void {
  const { workspace } = sessions;
  const rereadAll = (): void => sessions.all().forEach((session) => session.dataChanged());

  connection.onInitialize((params) => {
    workspace.initialize(params);
    workspace.host.threads.warm();
    return {
      serverInfo: { name: "Geoset" },
      capabilities: {
        ...LANGUAGE_CAPABILITIES,
        ...providersFor(workspace.capabilities),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
        executeCommandProvider: {
          commands: [...Object.values(ServerCommand), ...(needsFixCommand(workspace.capabilities) ? [APPLY_FIX] : [])],
        },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => {
    if (!workspace.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders((event) => {
      workspace.changeFolders(event);
      if (workspace.restricted) rereadAll();
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (!settings?.geoset) return;
    const before = workspace.settings.solve;
    workspace.settings = readSettings(settings.geoset);
    if (workspace.settings.solve.effort !== before.effort) return rereadAll();
    for (const session of sessions.all()) {
      if (workspace.settings.solve.when !== before.when) session.refresh();
      sessions.changed(session);
    }
  });
  connection.onNotification("geoset/trustGranted", () => {
    workspace.restricted = false;
    rereadAll();
  });
  connection.onShutdown(() => sessions.all().forEach((session) => session.close()));
}

function logEnd({ console }: Connection, { source, elapsedMs }: Session, end: JobEnd): void {
  const line = `${source.uri}: ${end.kind} after ${formatDuration(elapsedMs)}`;
  if (end.kind === "failed") console.error(`${line}: ${end.message}`);
  else console.info(line);
}
