import type { Files, Host, Machine } from "../host";
import type { EditorFiles } from "./editor-files";
import { fetching } from "./fetching";
import { isVirtual } from "./paths";
import { virtualFiles } from "./virtual-files";

/** A host that reaches the machine's disk itself, where there is one, and all other files through the editor. */
export function createHost(machine: Machine, editor: EditorFiles): Host {
  const { clock } = machine;
  const threads = fetching(machine.threads, editor);
  const virtual = virtualFiles(editor, threads, clock);
  const disk = machine.disk?.(threads);
  return { threads, clock, files: disk ? either(disk, virtual) : virtual };
}

function either(disk: Files, virtual: Files): Files {
  const owner = (path: string | undefined): Files => (isVirtual(path) ? virtual : disk);
  return {
    pathOf: (uri) => disk.pathOf(uri) ?? virtual.pathOf(uri),
    uriOf: (path) => owner(path).uriOf(path),
    folderOf: (path) => owner(path).folderOf(path),
    isWithin: (path, folder) => owner(path) === owner(folder) && owner(path).isWithin(path, folder),
    stamp: (path) => owner(path).stamp(path),
    dataAccess: (place) => owner(place.folder).dataAccess(place),
    export: (spec) => owner(spec.path).export(spec),
  };
}
