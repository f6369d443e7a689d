import { ExportError, type SubjectWithFiles } from "../export/subject";
import type { JobHost } from "./host";
import type { ExportOrder } from "./messages";
import { MOST_VIRTUAL_BYTES } from "./virtual/editor-files";

/** Exports inside a worker. Returns a measure of the order's size, in items. */
export async function exportOrder({ subject, format, path }: ExportOrder, host: JobHost): Promise<number> {
  const means = { files: host.dataFiles({}), asset: host.readAsset };
  const message = await (path !== undefined && host.writeExport
    ? host.writeExport(format, subject, path, means.files)
    : sendChunks(format, { ...subject, ...means }, host));
  if (message) host.send({ kind: "refused", message });
  return subject.instance.points.count + subject.instance.shapes.count;
}

/** Returns the reason, if the export could not be made. */
async function sendChunks(
  format: ExportOrder["format"],
  subject: SubjectWithFiles,
  host: JobHost,
): Promise<string | undefined> {
  const { exportChunks } = await import("../export/export");
  const encoder = new TextEncoder();
  let index = 0;
  try {
    for (const chunk of exportChunks(format, subject, MOST_VIRTUAL_BYTES)) {
      host.send({ kind: "chunk", index: index++, bytes: encoder.encode(chunk) });
    }
    return undefined;
  } catch (error) {
    if (error instanceof ExportError) return error.message;
    throw error;
  }
}
