import type { Threads } from "../host";
import type { ExportSpec } from "../job-types";
import { replaceFile, WriteError } from "./replace-file";

/** Exports in a worker thread. */
export function exportToFile({ format, path, keep, ...subject }: ExportSpec, threads: Threads): Promise<void> {
  const fill = async (draft: string): Promise<void> => {
    let refusal: string | undefined;
    const end = await threads.run({ kind: "export", subject, format, path: draft }, (message) => {
      if (message.kind === "refused") refusal = message.message;
    }).ended;
    if (end.kind === "failed") refusal = end.message;
    if (refusal) throw new WriteError(refusal);
  };
  return replaceFile(path, fill, keep);
}
