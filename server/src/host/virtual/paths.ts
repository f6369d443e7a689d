// A virtual file is one that only the editor can reach. Its path is "scheme://authority/folder/name", with the names as
// they are and not escaped, so that formats can find a file's siblings and messages can show it.
import { URI, Utils } from "vscode-uri";

/** A scheme has two letters at least, which tells it from a drive. */
const ROOT = /^[a-z][\w+.-]+:\/\/[^/]*(?=\/)/i;

export function isVirtual(path: string | undefined): boolean {
  return path !== undefined && ROOT.test(path);
}

/** Nothing for a URI that lies in no folder. */
export function pathOf(uri: string): string | undefined {
  const { scheme, authority, query, path } = URI.parse(uri);
  if (scheme === "untitled" || !(path || "/").startsWith("/")) return undefined;
  const root = query ? `${encodeURIComponent(authority)}?${encodeURIComponent(query)}` : encodeURIComponent(authority);
  return `${scheme}://${root}${path || "/"}`;
}

export function uriOf(path: string): string {
  const [root, rest] = split(path);
  const [scheme, place] = root.split("://");
  const [authority, query] = place.split("?").map(decodeURIComponent);
  return URI.from({ scheme, authority, query, path: rest }).toString();
}

/** A full path starts at the root of the folder's own file system, so a text can name no file outside that. */
export function resolve(folder: string, written: string): string {
  if (isVirtual(written) && split(written)[0] === split(folder)[0]) return resolve(folder, split(written)[1]);
  const [root, rest] = split(folder);
  return root + Utils.resolvePath(URI.from({ scheme: "path", path: rest }), written.replaceAll("\\", "/")).path;
}

export function folderOf(path: string): string {
  return resolve(path, "..");
}

export function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

function split(path: string): [root: string, rest: string] {
  const [root] = ROOT.exec(path)!;
  return [root, path.slice(root.length).replace(/^\/+/, "/")];
}
