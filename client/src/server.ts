import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  type LanguageClientOptions,
  LSPErrorCodes,
  ResponseError,
  State,
} from "vscode-languageclient";
import type { InitializationOptions, Notifications, Requests } from "../../server/src/protocol";
import { serveFiles } from "./file-service";

export type ClientMaker = (options: LanguageClientOptions) => BaseLanguageClient;

/** A text that is only shown, such as a file's old version in a diff, is not solved. */
export function isServed({ languageId, uri: { scheme } }: vscode.TextDocument): boolean {
  if (languageId !== "geoset") return false;
  const isOfWorkspace = vscode.workspace.workspaceFolders?.some((folder) => folder.uri.scheme === scheme);
  return (
    ["file", "untitled"].includes(scheme) || isOfWorkspace || vscode.workspace.fs.isWritableFileSystem(scheme) === true
  );
}

/** The language server, and typed access to Geoset's own messages. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("Geoset", { log: true });
  readonly client: BaseLanguageClient;
  private readonly subscriptions: vscode.Disposable[];

  constructor(makeClient: ClientMaker) {
    this.client = makeClient({
      documentSelector: [{ language: "geoset" }],
      middleware: {
        // The server ignores all about a text that it has not seen opened.
        didOpen: async (document, next) => (isServed(document) ? next(document) : undefined),
        executeCommand: (command, args) => this.execute(command, args),
      },
      outputChannel: this.log,
      initializationOptions: (): InitializationOptions => ({
        settings: settings(),
        restricted: !vscode.workspace.isTrusted,
        extension: true,
        files: true,
      }),
    });
    this.subscriptions = [
      serveFiles(this.client),
      vscode.workspace.onDidGrantWorkspaceTrust(() => void this.client.sendNotification("geoset/trustGranted")),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration("geoset")) return;
        const params = { settings: { geoset: settings() } };
        void this.client.sendNotification(DidChangeConfigurationNotification.type, params);
      }),
    ];
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Whoever ran the command shows a refusal. The library would show it a second time, as a failed request. */
  private async execute(command: string, args: unknown[]): Promise<unknown> {
    const { type } = ExecuteCommandRequest;
    try {
      return await this.client.sendRequest(type, { command, arguments: args });
    } catch (error) {
      const isRefusal = error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
      return this.client.handleFailedRequest(type, undefined, error, undefined, !isRefusal);
    }
  }

  /** Holds across restarts. A method has one handler. */
  on<Method extends keyof Notifications>(
    method: Method,
    handler: (params: Notifications[Method]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(method, handler);
  }

  onStopped(listener: () => void): vscode.Disposable {
    return this.client.onDidChangeState(({ newState }) => newState === State.Stopped && listener());
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.client.start();
  }

  /** A server that does not answer in time is killed by the client, which is all that is wanted here. */
  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop().catch((error: Error) => this.log.warn(error.message));
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, this.log).dispose();
  }
}

function settings(): unknown {
  const section = vscode.workspace.getConfiguration("geoset");
  // VS Code gives proxies, which cannot be posted to a web worker.
  return JSON.parse(JSON.stringify({ solve: section.get("solve"), inline: section.get("inline") }));
}
