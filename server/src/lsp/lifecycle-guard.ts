import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";

type Stage = "new" | "running" | "shut down";

/** The library answers only requests that have a handler, so one that is out of turn is renamed to this. */
const OUT_OF_TURN = "geoset/outOfTurn";

/**
 * As LSP demands: before `initialize` and after `shutdown` a request fails, and a notification other than `exit` is
 * dropped. A second `initialize` fails too.
 */
export class LifecycleGuard implements MessageStrategy {
  private stage: Stage = "new";

  handleMessage(...[message, next]: Parameters<MessageStrategy["handleMessage"]>): void | Promise<void> {
    if (Message.isNotification(message) && this.stage !== "running" && message.method !== "exit") return;
    if (!Message.isRequest(message)) return next(message);
    const { method } = message;
    if (this.stage !== (method === "initialize" ? "new" : "running")) {
      return next({ ...message, method: OUT_OF_TURN, params: { stage: this.stage } } as Message);
    }
    if (method === "initialize") this.stage = "running";
    else if (method === "shutdown") this.stage = "shut down";
    return next(message);
  }

  register(connection: Connection): void {
    connection.onRequest(OUT_OF_TURN, ({ stage }: { stage: Stage }) =>
      stage === "new"
        ? new ResponseError(ErrorCodes.ServerNotInitialized, "Send initialize first.")
        : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${stage}.`),
    );
  }
}
