import { stat } from "node:fs/promises";
import { dirname } from "node:path";
import { URI } from "vscode-uri";
import { Glances } from "../glances";
import type { Clock, Files, Host } from "../host";
import { dataAccess, uriOf } from "./data-access";
import { exportToFile } from "./export-job";
import { isWithin } from "./files";
import { workers } from "./workers";

const clock: Clock = {
  soon(callback) {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  },
  later: (callback, ms) => void setTimeout(callback, ms).unref(),
};

const stamp: Files["stamp"] = (path) =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => ({ version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs }),
    () => undefined,
  );

const glances = new Glances(workers, clock, stamp);

export const nodeHost: Host = {
  files: {
    pathOf(uri) {
      const { scheme, fsPath } = URI.parse(uri);
      return scheme === "file" ? fsPath : undefined;
    },
    uriOf,
    folderOf: dirname,
    isWithin,
    stamp,
    dataAccess: (place) => dataAccess(place, glances),
    export: exportToFile,
  },
  threads: workers,
  clock,
};
