import type { CancellationToken } from "vscode-languageserver";
import type { MovedItem } from "../drawing/moved-item";
import type { SourceText } from "../features/document/source-text";
import type { JobEnd } from "../host/job-types";
import type { Result } from "../solvers/result";
import { JobQueue } from "./job-queue";
import { Repairer } from "./repairer";
import { Session, type SessionOwner } from "./session";
import type { SolveState, SolveStates } from "./solve-state";
import type { Workspace } from "./workspace";

/** Every open document, and the workers that they share. */
export class Sessions implements SolveStates, SessionOwner {
  readonly solves: JobQueue;
  readonly checks: JobQueue;
  readonly repairer: Repairer;
  private readonly byUri = new Map<string, Session>();
  private readonly listeners = new Set<(uri: string) => void>();

  constructor(
    readonly workspace: Workspace,
    readonly ended: (session: Session, end: JobEnd) => void,
    log: (message: string) => void,
  ) {
    const { threads } = workspace.host;
    // At least two, so that one endless search does not hold up every other file.
    this.solves = new JobQueue(threads, Math.max(2, Math.min(4, threads.cores)));
    this.checks = new JobQueue(threads, 1);
    this.repairer = new Repairer(workspace.host, log);
  }

  open(source: SourceText): void {
    this.byUri.get(source.uri)?.close();
    const session = new Session(source, this);
    this.byUri.set(source.uri, session);
    session.refresh();
    this.changed(session);
  }

  close(uri: string): void {
    const session = this.byUri.get(uri);
    if (!session) return;
    session.close();
    this.byUri.delete(uri);
    this.changed(session);
  }

  find(uri: string): Session | undefined {
    return this.byUri.get(uri);
  }

  all(): Session[] {
    return [...this.byUri.values()];
  }

  changed({ source }: Session): void {
    for (const listener of this.listeners) listener(source.uri);
  }

  onChange(listener: (uri: string) => void): void {
    this.listeners.add(listener);
  }

  /** Resolves once a change has made the condition hold, or on cancellation. */
  until(token: CancellationToken, condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const test = (): void => {
        if (!token.isCancellationRequested && !condition()) return;
        this.listeners.delete(test);
        resolve();
      };
      this.listeners.add(test);
      token.onCancellationRequested(test);
      test();
    });
  }

  get(uri: string): SolveState | undefined {
    const session = this.byUri.get(uri);
    if (!session) return undefined;
    const { phase, message, solution } = session;
    const { loaded, results = [], stale = false, provisional } = solution ?? {};
    return { phase: phase === "waiting" ? "reading" : phase, message, loaded, results, stale, provisional };
  }

  solve(uri: string, options?: { readonly replay?: boolean; readonly mend?: boolean }): void {
    const session = this.byUri.get(uri);
    if (options?.mend) void session?.mend();
    else session?.solve(options?.replay);
  }

  async tryOut(uri: string, request: number, moved: MovedItem): Promise<Result | undefined> {
    return this.byUri.get(uri)?.repair.tryOut(request, moved);
  }

  currentLine(uri: string, line: number): number | undefined {
    return this.byUri.get(uri)?.solution?.snapshot.currentLine(line);
  }

  loadedLine(uri: string, line: number): number | undefined {
    return this.byUri.get(uri)?.solution?.snapshot.formerLine(line);
  }
}
