import type { InitializeParams, WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import type { Host } from "../host/host";
import type { Place } from "../host/job-types";
import type { InitializationOptions } from "../protocol";
import { readSettings } from "./settings";

/** What the client has said about itself, its folders and its settings. */
export class Workspace {
  settings = readSettings(undefined);
  capabilities: InitializeParams["capabilities"] = {};
  restricted = false;
  isExtension = false;
  offersFiles = false;
  private folders: string[] = [];

  constructor(readonly host: Host) {}

  initialize({ initializationOptions, capabilities, workspaceFolders, rootUri }: InitializeParams): void {
    const options: InitializationOptions = initializationOptions ?? {};
    this.settings = readSettings(options.settings);
    this.capabilities = capabilities;
    this.restricted = options.restricted === true;
    this.isExtension = options.extension === true;
    this.offersFiles = options.files === true;
    this.folders = this.pathsOf(workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : []));
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = this.pathsOf(removed.map((folder) => folder.uri));
    const kept = this.folders.filter((folder) => !gone.includes(folder));
    this.folders = [...kept, ...this.pathsOf(added.map((folder) => folder.uri))];
  }

  /** An untitled document has no folder of its own, and borrows the workspace's first. */
  placeOf(uri: string): Place {
    const [path] = this.pathsOf([uri]);
    const folder = path ? this.host.files.folderOf(path) : isUntitled(uri) ? this.folders[0] : undefined;
    return { folder, allowedFolders: this.restricted ? this.folders : undefined };
  }

  /** Judged without touching the disk: on Windows, even looking at a network path logs the user in there. */
  mayLookAt(path: string): boolean {
    return !this.restricted || this.folders.some((folder) => this.host.files.isWithin(path, folder));
  }

  pathsOf(uris: readonly string[]): string[] {
    return uris.flatMap((uri) => this.host.files.pathOf(uri) ?? []);
  }
}

export function isUntitled(uri: string): boolean {
  return uri.startsWith("untitled:");
}
