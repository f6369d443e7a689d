// The language server's entry in a web worker. The first message is the address of dist/, and the rest are LSP.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { browserMachine } from "../host/browser/browser-host";
import { scope } from "../host/browser/scope";
import { serve } from "./server";

scope.onmessage = ({ data }: { data: string }) => {
  scope.distUrl = data;
  const [reader, writer] = [new BrowserMessageReader(scope), new BrowserMessageWriter(scope)];
  serve((options) => createConnection(reader, writer, options), browserMachine);
};
