import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  opendirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import type { Stats } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { getHeapStatistics } from "node:v8";
import type { DataFiles, ReadFailure } from "../../data/data-files";
import { LIMITS } from "../../language/limits";
import { MOST_SIBLINGS, NO_FOLDER, notAFile, notFound, unreadable, UNTRUSTED } from "../read-failures";
import { isSystemError, systemReason } from "./system-errors";

/** The part of a heap's limit that long-lived data cannot use. */
const YOUNG_GENERATION_BYTES = 48 << 20;

const TOO_LARGE: ReadFailure = {
  code: "file-too-large",
  message: `This file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB. Split it, or leave out what is not needed.`,
};

/** The data files on disk. Without a `folder`, only absolute paths can be read. `outside` refuses what is not allowed. */
export function diskFiles(folder?: string, allowedFolders?: readonly string[], outside = UNTRUSTED): DataFiles {
  const inFull = (path: string): string =>
    folder !== undefined || isAbsolute(path) ? resolve(folder ?? "", path) : path;
  const isThere = (path: string): boolean => isAbsolute(path) && isAllowed(path, allowedFolders) && existsSync(path);
  return {
    // A backslash separates folders on every system, unless a file really has one in its name.
    resolve: (path) =>
      inFull(sep === "/" && path.includes("\\") && !isThere(inFull(path)) ? path.replaceAll("\\", "/") : path),
    read(path) {
      if (!isAbsolute(path)) return NO_FOLDER;
      if (!isAllowed(path, allowedFolders)) return { code: "file-not-allowed", message: outside };
      const bytes = readRegularFile(path);
      const missing = !(bytes instanceof Uint8Array) && bytes.code === "file-not-found";
      return missing && isAllowed(dirname(path), allowedFolders) ? { ...bytes, siblings: siblingsOf(path) } : bytes;
    },
    refuseSize: sizeRefusal,
  };
}

/** Whether a path lies within one of the folders once links are followed. With no list, every path does. */
export function isAllowed(path: string, allowedFolders: readonly string[] | undefined): boolean {
  if (!allowedFolders) return true;
  // Merely resolving a Windows network path would contact its server.
  const isRemote = process.platform === "win32" && resolve(path).startsWith("\\\\");
  if (isRemote && !allowedFolders.some((folder) => isWithin(path, folder))) return false;
  const real = realPath(resolve(path));
  return allowedFolders.some((folder) => isWithin(real, realPath(resolve(folder))));
}

/** Refuses anything else before opening it, since opening a pipe blocks and a device may never end. */
export function readRegularFile(path: string): Uint8Array | ReadFailure {
  try {
    const refused = refusalOf(statSync(path), path);
    if (refused) return refused;
    // It may have been replaced meanwhile.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      return refusalOf(fstatSync(descriptor), path) ?? readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return error.code === "ENOENT" ? notFound(path) : unreadable(systemReason(error));
  }
}

/** The first `most` bytes of a regular file, or nothing where it cannot or may not be read. */
export function readStart(path: string, most: number, allowedFolders?: readonly string[]): Uint8Array | undefined {
  try {
    if (!isAbsolute(path) || !isAllowed(path, allowedFolders) || !statSync(path).isFile()) return undefined;
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const bytes = new Uint8Array(Math.min(most, fstatSync(descriptor).size));
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}

/** A heap that fills up by degrees ends only its thread, but one string too large for it would end the process. */
export function sizeRefusal(bytes: number): ReadFailure | undefined {
  if (bytes > LIMITS.fileBytes) return TOO_LARGE;
  if (bytes < 1e6 || 2 * bytes < getHeapStatistics().heap_size_limit - YOUNG_GENERATION_BYTES) return undefined;
  return { code: "file-too-large", message: "This file is too large for the memory that Geoset may use. Split it." };
}

function refusalOf(stats: Stats, path: string): ReadFailure | undefined {
  if (stats.isFile()) return sizeRefusal(stats.size);
  const kind = stats.isDirectory() ? "folder" : stats.isFIFO() ? "pipe" : stats.isSocket() ? "socket" : "device";
  return notAFile(path, kind);
}

export function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** For a path that leads nowhere, the real path of as much of it as exists, and then the rest. */
function realPath(path: string): string {
  for (let head = path; ; head = dirname(head)) {
    try {
      return resolve(realpathSync.native(head), relative(head, path));
    } catch {
      if (head === dirname(head)) return path;
    }
  }
}

function siblingsOf(path: string): string[] {
  const names: string[] = [];
  try {
    const folder = opendirSync(dirname(path));
    for (let entry; names.length < MOST_SIBLINGS && (entry = folder.readSync());) {
      if (!entry.isDirectory()) names.push(entry.name);
    }
    folder.closeSync();
  } catch {
    // The folder is missing too, so there is nothing to suggest.
  }
  return names;
}
