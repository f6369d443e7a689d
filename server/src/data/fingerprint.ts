import type { DataFiles } from "./data-files";

/** Tells whether a file has changed since it was read. Quick, and no defence against a forger. */
export function fingerprint(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let hash = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
  return `${bytes.length}:${hash >>> 0}`;
}

/** The same files, which note in `fingerprints` each one that is read. */
export function fingerprinting(files: DataFiles, fingerprints: Record<string, string>): DataFiles {
  return {
    ...files,
    resolve: (path) => files.resolve(path),
    read(path) {
      const bytes = files.read(path);
      if (!("code" in bytes)) fingerprints[path] = fingerprint(bytes);
      return bytes;
    },
  };
}
