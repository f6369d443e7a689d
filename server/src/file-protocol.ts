// What the server asks of the extension, for files that are not on its own disk. Bytes travel as base64.
import type { FileFacts } from "./host/virtual/editor-files";

/** Each request's parameters and response. */
export interface FileRequests {
  "geoset/files/stat": [{ uri: string }, FileFacts | null];
  "geoset/files/list": [{ uri: string }, { name: string; isFolder: boolean }[]];
  "geoset/files/read": [{ uri: string }, string];
  "geoset/files/write": [{ uri: string; content: string }, null];
}
