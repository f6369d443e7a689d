import { CodeLensRefreshRequest, type Connection, InlayHintRefreshRequest } from "vscode-languageserver";
import { currentDiagnostics, toLsp } from "../features/editing/diagnostics";
import { statusOf } from "../features/results/status";
import { isBusy, type Status } from "../protocol";
import type { Session } from "./session";
import type { Sessions } from "./sessions";

/** VS Code waits for a lull before it asks for CodeLenses again, so a faster stream of refreshes would show nothing. */
const STREAM_REFRESH_MS = 700;

/** Tells the client of each change: diagnostics, the status, and that lenses and hints are worth asking for again. */
export class Publisher {
  private readonly dirty = new Set<string>();
  /** What each document's lenses and hints were last refreshed for. */
  private readonly refreshed = new Map<string, readonly unknown[]>();
  private refreshTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly connection: Connection,
    private readonly sessions: Sessions,
  ) {
    sessions.onChange((uri) => {
      if (this.dirty.size === 0) sessions.workspace.host.clock.soon(() => this.flush());
      this.dirty.add(uri);
    });
  }

  private flush(): void {
    const uris = [...this.dirty];
    this.dirty.clear();
    for (const uri of uris) {
      const session = this.sessions.find(uri);
      if (session) this.publish(session);
      else this.withdraw(uri);
    }
  }

  private publish(session: Session): void {
    const { uri, version } = session.source;
    const { settings, host } = this.sessions.workspace;
    const found = currentDiagnostics(session.syntax, session, settings.inline.resultDiagnostics);
    const diagnostics = found.map((diagnostic) => toLsp(diagnostic, uri, host.files.uriOf));
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
    this.sendStatus(statusOf(uri, session, session.elapsedMs));

    const { phase, solution } = session;
    const shown = [phase, settings, solution?.stale, solution?.marked, solution?.results, solution?.unfinished.size];
    if (this.refreshed.get(uri)?.every((value, i) => value === shown[i])) return;
    this.refreshed.set(uri, shown);
    if (isBusy(phase)) this.refreshTimer ??= setTimeout(() => this.refresh(), STREAM_REFRESH_MS);
    else this.refresh();
  }

  private withdraw(uri: string): void {
    this.refreshed.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.sendStatus({ uri, phase: "closed", stale: false, elapsedMs: 0, requests: [] });
  }

  private sendStatus(status: Status): void {
    if (this.sessions.workspace.isExtension) void this.connection.sendNotification("geoset/status", status);
  }

  private refresh(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = undefined;
    const { codeLens, inlayHint } = this.sessions.workspace.capabilities.workspace ?? {};
    const note = (error: Error): void => this.connection.console.warn(`A refresh was refused: ${error.message}`);
    if (codeLens?.refreshSupport) this.connection.sendRequest(CodeLensRefreshRequest.type).catch(note);
    if (inlayHint?.refreshSupport) this.connection.sendRequest(InlayHintRefreshRequest.type).catch(note);
  }
}
