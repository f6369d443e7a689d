import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { URI } from "vscode-uri";
import { Glances } from "../glances";
import type { Files, Machine, Threads } from "../host";
import { clock } from "./clock";
import { dataAccess, uriOf } from "./data-access";
import { exportToFile } from "./export-job";
import { isWithin } from "./files";
import { Processes } from "./processes";

const stamp: Files["stamp"] = (path) =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => ({ version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs }),
    () => undefined,
  );

function disk(threads: Threads): Files {
  const glances = new Glances(threads, clock, stamp);
  return {
    pathOf(uri) {
      const { scheme, fsPath } = URI.parse(uri);
      return scheme === "file" ? fsPath : undefined;
    },
    uriOf,
    folderOf: dirname,
    isWithin,
    stamp,
    dataAccess: (place) => dataAccess(place, glances),
    export: (spec) => exportToFile(spec, threads),
  };
}

export const nodeMachine: Machine = { threads: new Processes(join(__dirname, "job-process.js")), clock, disk };
