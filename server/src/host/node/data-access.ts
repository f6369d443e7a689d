import { constants } from "node:fs";
import { open, opendir, stat } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { URI } from "vscode-uri";
import { columnNames } from "../../data/open-table";
import type { DataAccess } from "../../features/document/context";
import type { Place } from "../job-types";
import { diskFiles, isAllowed } from "./files";

const HEAD_BYTES = 64 * 1024;
const MOST_ENTRIES = 2000;

export function uriOf(path: string): string {
  return URI.file(path).toString();
}

/** Glances at data files for completion and links, under the rules that a solve would read them by. */
export function dataAccess({ folder, allowedFolders }: Place): DataAccess {
  const { resolve } = diskFiles(folder);
  /** A path that is being typed often leads nowhere. Once it is finished, a diagnostic says why. */
  const glance = async <T>(written: string, look: (path: string) => Promise<T[]>): Promise<T[]> => {
    const path = resolve(written);
    return isAbsolute(path) && isAllowed(path, allowedFolders) ? look(path).catch(() => []) : [];
  };
  return {
    uriOf: (written) => (isAbsolute(resolve(written)) ? uriOf(resolve(written)) : undefined),
    list: (written) => glance(written, entriesOf),
    columns: (written) => glance(written, columnsOf),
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

async function columnsOf(path: string): Promise<string[]> {
  // Opening a pipe would block.
  if (!(await stat(path)).isFile()) return [];
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
    return columnNames(path, buffer.subarray(0, bytesRead));
  } finally {
    await file.close();
  }
}
