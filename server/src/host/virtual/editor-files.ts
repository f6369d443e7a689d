/** The editor reads and writes a file whole, and sends it as one string. */
export const MOST_VIRTUAL_BYTES = 250_000_000;

export interface FileFacts {
  readonly size: number;
  /** When it was last written, in milliseconds since the epoch. */
  readonly changedAt: number;
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

/** The editor's file systems, by URI. Each method may reject, with the reason. */
export interface EditorFiles {
  /** Not every editor offers them. */
  isOffered(): boolean;
  /** Nothing where there is no file. */
  stat(uri: string): Promise<FileFacts | undefined>;
  list(uri: string): Promise<{ name: string; isFolder: boolean }[]>;
  read(uri: string): Promise<Uint8Array>;
  write(uri: string, bytes: Uint8Array): Promise<void>;
}
