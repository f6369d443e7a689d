import { writeFile } from "node:fs/promises";
import { exportChunks } from "../../export/export";
import type { Format } from "../../export/formats";
import { ExportError, type Subject } from "../../export/subject";
import { readAsset } from "./assets";
import { diskFiles } from "./files";
import { isSystemError, systemReason } from "./system-errors";

/** Fills an existing file with an export. Returns the reason, if that could not be done. */
export async function writeExport(
  format: Format,
  subject: Subject,
  path: string,
  files = diskFiles(),
): Promise<string | undefined> {
  const means = { files, asset: readAsset };
  try {
    await writeFile(path, exportChunks(format, { ...subject, ...means }), { flag: "r+" });
    return undefined;
  } catch (error) {
    if (error instanceof ExportError) return error.message;
    if (isSystemError(error)) return `The export cannot be written: ${systemReason(error)}.`;
    throw error;
  }
}
