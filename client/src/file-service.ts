import * as vscode from "vscode";
import { type BaseLanguageClient, LSPErrorCodes, ResponseError } from "vscode-languageclient";
import type { FileRequests } from "../../server/src/file-protocol";
import { fromBase64, toBase64 } from "../../server/src/drawing/transfer/base64";

const { fs } = vscode.workspace;
const is = (type: vscode.FileType, kind: vscode.FileType): boolean => (type & kind) !== 0;

/** Reads and writes for the server what only VS Code can reach: the files of a virtual workspace, or of a browser. */
export function serveFiles(client: BaseLanguageClient): vscode.Disposable {
  const on = <Method extends keyof FileRequests>(
    method: Method,
    handler: (uri: vscode.Uri, params: FileRequests[Method][0]) => Promise<FileRequests[Method][1]>,
  ): vscode.Disposable =>
    client.onRequest<unknown, void>(method, (params: FileRequests[Method][0]) =>
      handler(vscode.Uri.parse(params.uri), params).catch(
        (error: Error) => new ResponseError(LSPErrorCodes.RequestFailed, error.message),
      ),
    );

  return vscode.Disposable.from(
    on("geoset/files/stat", stat),
    on("geoset/files/list", async (uri) =>
      (await fs.readDirectory(uri)).map(([name, type]) => ({ name, isFolder: is(type, vscode.FileType.Directory) })),
    ),
    on("geoset/files/read", async (uri) => toBase64(await fs.readFile(uri))),
    on("geoset/files/write", async (uri, { content }) => {
      await fs.writeFile(uri, fromBase64(content));
      return null;
    }),
  );
}

async function stat(uri: vscode.Uri): Promise<FileRequests["geoset/files/stat"][1]> {
  try {
    const { size, mtime, type } = await fs.stat(uri);
    const [isFolder, isLink] = [is(type, vscode.FileType.Directory), is(type, vscode.FileType.SymbolicLink)];
    return { size, changedAt: mtime, isFolder, isLink };
  } catch (error) {
    if (["FileNotFound", "FileNotADirectory"].includes((error as vscode.FileSystemError).code)) return null;
    throw error;
  }
}
