/** How the loader reaches the files that `from` names. Neither method throws. */
export interface DataFiles {
  /** The full path that a path in the text stands for, whether or not anything is there. */
  resolve(path: string): string;
  /** The bytes at a resolved path. A file above `LIMITS.fileBytes` is refused before it is read. */
  read(resolvedPath: string): Uint8Array | ReadFailure;
  /** Why a file of this many bytes, unpacked from another, cannot be held in memory, if it cannot. */
  refuseSize?(bytes: number): ReadFailure | undefined;
}

export interface ReadFailure {
  /** The diagnostic's code. */
  readonly code: "file-not-found" | "not-a-file" | "file-too-large" | "file-not-allowed" | "file-unreadable";
  /** The whole message: the cause, and what to do. */
  readonly message: string;
  /** For a missing file, the names of the files in its folder, from which a fix is offered. */
  readonly siblings?: readonly string[];
}

/** Data files held in memory, under the paths that the text uses. */
export function memoryFiles(files: Readonly<Record<string, string | Uint8Array>> = {}): DataFiles {
  const contents = new Map(Object.entries(files));
  return {
    resolve: (path) => path,
    read(path) {
      const content = contents.get(path);
      if (content !== undefined) return typeof content === "string" ? new TextEncoder().encode(content) : content;
      return { code: "file-not-found", message: "There is no such file.", siblings: [...contents.keys()] };
    },
  };
}
