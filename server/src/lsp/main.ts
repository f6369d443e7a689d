// The language server's entry. The transport comes from the arguments: --stdio, --node-ipc, --pipe or --socket.
import { createConnection } from "vscode-languageserver/node";
import { nodeMachine } from "../host/node/node-host";
import { serve } from "./server";

serve((options) => createConnection(options), nodeMachine);
// Busy workers would keep the process alive after an editor that died without saying goodbye.
process.on("disconnect", () => process.exit(1));
