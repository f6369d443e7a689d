import type { Connection } from "vscode-languageserver";
import type { FileRequests } from "../file-protocol";
import type { EditorFiles } from "../host/virtual/editor-files";
import { fromBase64, toBase64 } from "../drawing/transfer/base64";

export function clientFiles(connection: Connection, isOffered: () => boolean): EditorFiles {
  const ask = <Method extends keyof FileRequests>(
    method: Method,
    params: FileRequests[Method][0],
  ): Promise<FileRequests[Method][1]> => connection.sendRequest(method, params);
  return {
    isOffered,
    stat: async (uri) => (await ask("geoset/files/stat", { uri })) ?? undefined,
    list: (uri) => ask("geoset/files/list", { uri }),
    read: async (uri) => fromBase64(await ask("geoset/files/read", { uri })),
    write: async (uri, bytes) => void (await ask("geoset/files/write", { uri, content: toBase64(bytes) })),
  };
}
