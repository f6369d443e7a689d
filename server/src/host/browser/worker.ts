// The entry point of the web workers that carry out orders.
import { assetsFrom } from "../assets";
import { carryOut } from "../carry-out";
import type { JobHost } from "../host";
import { NO_FOLDER } from "../read-failures";
import type { ToWorker } from "./browser-host";
import { scope } from "./scope";
import { readDist, requireFromDist } from "./scripts";
import { createEnvironment } from "./task-pool";

let isStopped = false;

/** Every data file is virtual here, and comes with the order. */
const host: JobHost = {
  send: (message) => scope.postMessage(message),
  shouldStop: () => isStopped,
  readSource(source) {
    if (typeof source !== "string") throw new Error("a browser is given texts, not files");
    return { text: source, diagnostics: [] };
  },
  dataFiles: () => ({
    resolve: (path) => path,
    read: () => ({ ...NO_FOLDER, message: "A path starts at the folder of the .geoset file. Save that file first." }),
  }),
  readAsset: assetsFrom(readDist),
  readStart: () => undefined,
  createEnvironment: () => createEnvironment(host.shouldStop),
};

scope.require = requireFromDist;
scope.onmessage = ({ data: order }: { data: ToWorker }) => {
  isStopped = order === "stop";
  if (order !== "stop") void carryOut(order, host);
};
