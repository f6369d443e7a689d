import { stat } from "node:fs/promises";
import { dirname } from "node:path";
import { URI } from "vscode-uri";
import type { Host } from "../host";
import { dataAccess, uriOf } from "./data-access";
import { exportToFile } from "./export-job";
import { isWithin } from "./files";
import { workers } from "./workers";

export const nodeHost: Host = {
  files: {
    pathOf(uri) {
      const { scheme, fsPath } = URI.parse(uri);
      return scheme === "file" ? fsPath : undefined;
    },
    uriOf,
    folderOf: dirname,
    isWithin,
    stamp: (path) =>
      stat(path).then(
        ({ ino, size, mtimeMs, ctimeMs }) => ({ version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs }),
        () => undefined,
      ),
    dataAccess,
    export: exportToFile,
  },
  threads: workers,
  clock: {
    soon(callback) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    },
    later: (callback, ms) => void setTimeout(callback, ms).unref(),
  },
};
