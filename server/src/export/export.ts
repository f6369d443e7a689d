import { asSolved } from "../solvers/as-solved";
import { csv } from "./csv";
import { curveCsv } from "./curve-csv";
import { FORMAT_INFO, type Format } from "./formats";
import { geojson } from "./geojson";
import { geoset } from "./geoset";
import { hgr } from "./hgr";
import { html } from "./html";
import { kml } from "./kml";
import { lp } from "./lp";
import { ExportError, type Subject, type SubjectWithFiles } from "./subject";
import { curveSvg, svg } from "./svg";

/** In characters. */
const MAX_EXPORT_SIZE = 4e9;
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

/** Throws where the format cannot hold the answer to this request, whatever it is, so that no search is wasted. */
export function checkExportable(format: Format, { instance, request }: Subject): void {
  if (format === "kml" && instance.space !== "earth") {
    throw new ExportError(
      'KML holds longitudes and latitudes, and this file has no "space earth". Export to geojson instead.',
    );
  }
  if (format.startsWith("curve-") && !request.budgets) {
    throw new ExportError('There is a curve only for a range of budgets, such as "budget 1..20".');
  }
}

function pieces(format: Format, subject: SubjectWithFiles): Iterable<string> {
  const { instance, request, result, files } = subject;
  checkExportable(format, subject);
  if (format === "lp") return lp(instance, request);
  if (format === "hgr") return hgr(instance, request);
  if (format === "geoset") return geoset(instance);
  if (!result) throw new ExportError(`${FORMAT_INFO[format].title} shows an answer, so the file must be solved first.`);
  if (format === "svg") return svg(instance, result);
  if (format === "html") return html(subject, result);
  if (format === "curve-svg") return curveSvg(instance, result);
  if (format === "curve-csv") return curveCsv(instance, result);
  const solved = asSolved(instance, result);
  return { csv, geojson, kml }[format](solved.instance, solved.result, files);
}
