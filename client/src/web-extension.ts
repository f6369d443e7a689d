// The extension's entry in a browser. The server is a web worker.
import * as vscode from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
  State,
} from "vscode-languageclient/browser";
import { scope, type WebWorker } from "../../server/src/host/browser/scope";
import { start } from "./activation";

export { deactivate } from "./activation";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const distUrl = `${vscode.Uri.joinPath(context.extensionUri, "dist").toString(true)}/`;
  let worker: WebWorker | undefined;
  const startServer = async (): Promise<MessageTransports> => {
    // VS Code's own `Worker` loads a script of any origin. What it makes, the client does not know for a worker.
    worker = new scope.Worker(`${distUrl}web/server.js`, { name: "Geoset server" });
    worker.postMessage(distUrl);
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  return start(context, (options) => {
    const client = new LanguageClient("geoset", "Geoset", startServer, options);
    // The client leaves the worker running, and with it the jobs' workers.
    client.onDidChangeState(({ newState }) => newState === State.Stopped && worker?.terminate());
    return client;
  });
}
