import type { DataAccess } from "../../features/document/context";
import { Glances, NOTHING } from "../glances";
import type { Clock, Files, Threads } from "../host";
import type { ExportSpec, Place } from "../job-types";
import type { EditorFiles } from "./editor-files";
import { mayRead } from "./fetching";
import { folderOf, isVirtual, isWithin, pathOf, resolve, uriOf } from "./paths";

const MOST_ENTRIES = 2000;

/** The files that the editor reads and writes for the server. `threads` must be able to fetch them. */
export function virtualFiles(editor: EditorFiles, threads: Threads, clock: Clock): Files {
  const stamp: Files["stamp"] = async (path) => {
    const facts = await editor.stat(uriOf(path)).catch(() => undefined);
    return facts && { version: `${facts.size} ${facts.changedAt}`, changedAt: facts.changedAt };
  };
  const glances = new Glances(threads, clock, stamp);
  return {
    pathOf: (uri) => (editor.isOffered() ? pathOf(uri) : undefined),
    uriOf,
    folderOf,
    isWithin,
    stamp: async (path) => (isVirtual(path) ? stamp(path) : undefined),
    dataAccess: (place) => dataAccess(place, editor, glances),
    export: (spec) => exportThrough(editor, spec, threads),
  };
}

function dataAccess({ folder, allowedFolders }: Place, editor: EditorFiles, glances: Glances): DataAccess {
  const entriesOf = async (path: string): ReturnType<DataAccess["list"]> =>
    (await mayRead(editor, path, allowedFolders)) ? (await editor.list(uriOf(path))).slice(0, MOST_ENTRIES) : [];
  if (folder === undefined) return { uriOf: () => undefined, list: async () => [], glance: async () => NOTHING };
  return {
    uriOf: (written) => uriOf(resolve(folder, written)),
    list: (written) => entriesOf(resolve(folder, written)).catch(() => []),
    glance: (written, at) => glances.at({ kind: "glance", path: resolve(folder, written), allowedFolders, ...at }),
  };
}

/** Nothing is written until the export is whole. */
async function exportThrough(editor: EditorFiles, spec: ExportSpec, threads: Threads): Promise<void> {
  const { format, path, keep = [], ...subject } = spec;
  const cannotWrite = (reason: string): Error =>
    new Error(`"${path}" cannot be written: ${reason.replace(/\.$/, "")}.`);
  // There is no asking whether such a file system tells upper from lower case.
  const isTarget = (kept: string): boolean => kept.toLowerCase() === path.toLowerCase();
  if (keep.some(isTarget) && (await editor.stat(uriOf(path)))) throw cannotWrite("the instance is read from it");

  const chunks: Uint8Array[] = [];
  let refusal: string | undefined;
  const end = await threads.run({ kind: "export", subject, format }, (message) => {
    if (message.kind === "chunk") chunks[message.index] = message.bytes;
    else if (message.kind === "refused") refusal = message.message;
  }).ended;
  if (end.kind === "failed") refusal = end.message;
  if (refusal) throw new Error(refusal);

  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  await editor.write(uriOf(path), bytes).catch((error: Error) => Promise.reject(cannotWrite(error.message)));
}
