import { accessSync, chmodSync, constants, realpathSync, rmSync, statSync, type Stats } from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { isSystemError, systemReason } from "./system-errors";

/** What Windows says of a rename while Excel or a virus scanner holds either file. */
const HELD = ["EPERM", "EBUSY", "EACCES"];
const PAUSES_MS = [20, 50, 100, 200, 400, 800];

/** A file that was left as it was. The message says why. */
export class WriteError extends Error {}

/**
 * Has `fill` write an empty file beside `path`, and then puts that in its place, so that a failure leaves the old file
 * whole. A link is followed, and permissions are kept. No file in `keep` is replaced.
 */
export async function replaceFile(
  path: string,
  fill: (draft: string) => Promise<void>,
  keep: readonly string[] = [],
): Promise<void> {
  let draft: string | undefined;
  const discard = (): void => {
    try {
      if (draft) rmSync(draft, { force: true });
    } catch {
      // A draft that is held too must not hide why the file was not written.
    }
  };
  process.once("exit", discard);
  try {
    const old = checkReplaceable(path, keep);
    const target = old ? realpathSync(path) : path;
    const name = join(dirname(target), `.geoset-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const handle = await open(name, "wx", old ? 0o600 : 0o666);
    draft = name;
    try {
      await fill(draft);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (old) chmodSync(draft, old.mode);
    if (!(await renameOnceFree(draft, target))) {
      throw cannotWrite(path, "it is open in another program, or protected. Close it there, and try again");
    }
  } catch (error) {
    throw isSystemError(error) ? cannotWrite(path, systemReason(error)) : error;
  } finally {
    process.off("exit", discard);
    discard();
  }
}

/** A scanner soon lets go, and so is waited for. False if the file stays held. */
async function renameOnceFree(from: string, to: string): Promise<boolean> {
  for (let tries = 0; ; tries++) {
    try {
      await rename(from, to);
      return true;
    } catch (error) {
      if (!isSystemError(error) || !HELD.includes(error.code ?? "")) throw error;
      if (tries === PAUSES_MS.length) return false;
      await pause(PAUSES_MS[tries]);
    }
  }
}

/** Throws a `WriteError` unless the file can be made or replaced. Returns what is there now. */
export function checkReplaceable(path: string, keep: readonly string[] = []): Stats | undefined {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    accessSync(old ? path : dirname(path), constants.W_OK);
    if (old && !old.isFile())
      throw cannotWrite(path, old.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (old && keep.some((kept) => isSameFile(kept, path))) throw cannotWrite(path, "the instance is read from it");
    return old;
  } catch (error) {
    throw isSystemError(error) ? cannotWrite(path, systemReason(error)) : error;
  }
}

function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync.native(a) === realpathSync.native(b);
  } catch {
    return false;
  }
}

function cannotWrite(path: string, reason: string): WriteError {
  return new WriteError(`"${path}" cannot be written: ${reason}.`);
}
