import { accessSync, chmodSync, constants, realpathSync, rmSync, statSync, type Stats } from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isSystemError, systemReason } from "./system-errors";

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
  const discard = (): void => (draft ? rmSync(draft, { force: true }) : undefined);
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
    await rename(draft, target);
  } catch (error) {
    throw isSystemError(error) ? cannotWrite(path, systemReason(error)) : error;
  } finally {
    process.off("exit", discard);
    discard();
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
