import { type Disposable, EventEmitter } from "vscode";
import { type BaseLanguageClient, State } from "vscode-languageclient";
import { type PreviewRequests, STATUS_CHANGED } from "../../../server/src/preview-protocol";

/** The preview's requests to a server that may stop and start again at any time. */
export class ServerLink implements Disposable {
  private readonly changes = new EventEmitter<string | undefined>();
  private readonly subscriptions: Disposable[];
  /** Fires with a document's URI, or with nothing when the server itself stops or starts. */
  readonly onChange = this.changes.event;

  constructor(private readonly client: BaseLanguageClient) {
    this.subscriptions = [
      this.changes,
      this.listen(),
      client.onDidChangeState(({ newState }) => {
        // A client that was stopped on purpose has forgotten its handlers.
        if (newState === State.Running) this.subscriptions.push(this.listen());
        this.changes.fire(undefined);
      }),
    ];
  }

  /** Gives nothing while the server is down, and when it goes down before it replies. */
  async ask<Method extends keyof PreviewRequests>(
    method: Method,
    params: PreviewRequests[Method]["params"],
  ): Promise<PreviewRequests[Method]["result"] | undefined> {
    if (this.client.state !== State.Running) return undefined;
    try {
      return await this.client.sendRequest(method, params);
    } catch (error) {
      this.client.warn(`${method} failed.`, error, false);
      return undefined;
    }
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private listen(): Disposable {
    return this.client.onNotification(STATUS_CHANGED, ({ uri }: { uri: string }) => this.changes.fire(uri));
  }
}
