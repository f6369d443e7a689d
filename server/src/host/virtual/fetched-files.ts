import type { ReadFailure } from "../../data/data-files";
import type { JobHost } from "../host";
import type { FetchedFiles } from "../messages";
import { isVirtual, resolve } from "./paths";

/**
 * Has `work` find virtual files among those that came with its order. A job cannot wait for a file, so at the first
 * that is lacking it is given up, and says which are `missing`. The server then gives the order again, with those.
 */
export async function withFetchedFiles(
  host: JobHost,
  fetched: FetchedFiles,
  work: (host: JobHost) => Promise<number>,
): Promise<number> {
  /** The loader resolves every path before it reads the first, so most files can be asked for together. */
  const named = new Set<string>();
  let isLacking = false;
  const giveUpIfLacking = (): void => {
    if (isLacking) throw new Error("A file has not been fetched yet.");
  };
  const read = (path: string): Uint8Array | ReadFailure => {
    named.add(path);
    isLacking ||= !fetched.has(path);
    giveUpIfLacking();
    return fetched.get(path)!;
  };
  const name = (path: string): string => (named.add(path), path);

  const size = await work({
    ...host,
    // A reader may have caught the error, and gone on without the file.
    send: (message) => (giveUpIfLacking(), host.send(message)),
    dataFiles({ folder, allowedFolders }) {
      const disk = host.dataFiles({ folder, allowedFolders });
      return {
        ...disk,
        resolve: (path) => (isVirtual(folder) ? name(resolve(folder!, path)) : disk.resolve(path)),
        read: (path) => (isVirtual(path) ? read(path) : disk.read(path)),
      };
    },
    readStart(path, most, place) {
      if (!isVirtual(path)) return host.readStart(path, most, place);
      const bytes = read(path);
      return "code" in bytes ? undefined : bytes.subarray(0, most);
    },
  }).catch((error: unknown) => {
    if (isLacking) return 0;
    throw error;
  });
  if (isLacking) host.send({ kind: "missing", paths: [...named].filter((path) => !fetched.has(path)) });
  return size;
}
