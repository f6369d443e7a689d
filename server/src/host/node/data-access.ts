import { opendir, stat } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { URI } from "vscode-uri";
import type { DataAccess } from "../../features/document/context";
import { type Glances, NOTHING } from "../glances";
import type { Place } from "../job-types";
import { diskFiles, isAllowed } from "./files";

const MOST_ENTRIES = 2000;

export function uriOf(path: string): string {
  return URI.file(path).toString();
}

/** Glances at data files for completion and links, under the rules that a solve would read them by. */
export function dataAccess({ folder, allowedFolders }: Place, glances: Glances): DataAccess {
  const { resolve } = diskFiles(folder, allowedFolders);
  /** A path that is being typed often leads nowhere. Once it is finished, a diagnostic says why. */
  const ifAllowed = async <T>(written: string, look: (path: string) => Promise<T>, nothing: T): Promise<T> => {
    const path = resolve(written);
    return isAbsolute(path) && isAllowed(path, allowedFolders) ? look(path).catch(() => nothing) : nothing;
  };
  return {
    uriOf: (written) => (isAbsolute(resolve(written)) ? uriOf(resolve(written)) : undefined),
    list: (written) => ifAllowed(written, entriesOf, []),
    glance: (written, at) =>
      ifAllowed(written, (path) => glances.at({ kind: "glance", path, allowedFolders, ...at }), NOTHING),
  };
}

async function entriesOf(folder: string): ReturnType<DataAccess["list"]> {
  const entries = [];
  for await (const entry of await opendir(folder)) {
    const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => entry) : entry;
    if (entries.push({ name: entry.name, isFolder: target.isDirectory() }) >= MOST_ENTRIES) break;
  }
  return entries;
}
