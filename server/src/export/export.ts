import { csv } from "./csv";
import { FORMAT_INFO, type Format } from "./formats";
import { geojson } from "./geojson";
import { geoset } from "./geoset";
import { hgr } from "./hgr";
import { lp } from "./lp";
import { ExportError, type SubjectWithFiles } from "./subject";
import { svg } from "./svg";

/** In characters. */
export const MAX_EXPORT_SIZE = 4e9;
const CHUNK_SIZE = 1 << 16;

/** The file's text, a chunk at a time. What a format cannot say is refused before the first chunk. */
export function* exportChunks(format: Format, subject: SubjectWithFiles, limit = MAX_EXPORT_SIZE): Generator<string> {
  let chunk = "";
  let size = 0;
  for (const piece of pieces(format, subject)) {
    chunk += piece;
    size += piece.length;
    if (size > limit) throw new ExportError(`The export is larger than the limit of ${limit / 1e9} GB.`);
    if (chunk.length < CHUNK_SIZE) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function pieces(format: Format, { instance, request, result, files }: SubjectWithFiles): Iterable<string> {
  if (format === "lp") return lp(instance, request);
  if (format === "hgr") return hgr(instance, request);
  if (format === "geoset") return geoset(instance);
  if (!result) throw new ExportError(`${FORMAT_INFO[format].title} shows an answer, so the file must be solved first.`);
  return format === "svg" ? svg(instance, result) : { csv, geojson }[format](instance, result, files);
}
