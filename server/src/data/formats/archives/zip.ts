// A zip archive: a workbook, or else data files, each of which is a layer. A KMZ is the second kind.
import { quote, quoteSome } from "../../../language/quoting";
import type { DataFiles } from "../../data-files";
import { badData, WHOLE_FILE, type DataProblem, type Table } from "../../table";
import { orProblem } from "../fault";
import { baseName, extensionOf, GLANCE_BYTES, GLANCE_WHOLE_BYTES, withoutExtension } from "../format";
import type { DataFile, Format, TableOpener, TableRequest } from "../format";
import { askForLayer, layersCalled, likeliestLayer, namedLayer, namesOf, Rank, rankOf, type Layer } from "../layers";
import { isOpenDocument, openOpenDocument } from "../sheets/ods";
import { openWorkbook, workbookPart } from "../sheets/xlsx";
import { refusalOfArchive } from "../unknown";
import { ZipArchive, type ZipEntry } from "./zip-archive";

const TEXT_TABLES = /^\.(csv|tsv|tab|txt|dat|psv|json|jsonl|ndjson|tsp|dbf|gz)$/;
const WITH_GEOMETRY = /^\.(shp|kml|gpx|geojson[ls]?)$/;
const READ_WHOLE = /^\.(xlsx|xlsm|ods|gpkg|kmz|zip)$/;
/** What macOS and editors leave behind. */
const LITTER = /(^|\/)(__MACOSX\/|\.[^./]|~\$)/;

interface ArchivedFile extends Layer {
  open(innerLayer?: string): Table | DataProblem;
}

export const zip: Format = {
  recognises: (file) => file.has("PK\x03\x04") || file.has("PK\x05\x06"),
  open(file, request, openInner) {
    const archive = new ZipArchive(file);
    const workbook = workbookPart(archive);
    if (workbook) return openWorkbook(archive, workbook, file, request);
    if (isOpenDocument(archive)) return openOpenDocument(archive, file, request);
    const layers = layersOf(archive, file, request, openInner);
    if (layers.length > 0) return openArchived(layers, request.layer);
    const names = archive.entries.map(({ name }) => name);
    const holds =
      names.length > 0 ? `It holds ${quoteSome(names, 5)}. Unpack it, and name the data file.` : "It is empty.";
    return (
      refusalOfArchive(names) ??
      badData("unknown-format", WHOLE_FILE, `No file in this archive is known as data. ${holds}`)
    );
  },
};

function dataEntries(archive: ZipArchive): ZipEntry[] {
  return archive.entries.filter(({ name }) => {
    const extension = extensionOf(name);
    if (LITTER.test(name) || (extension === ".dbf" && archive.find(`${withoutExtension(name)}.shp`))) return false;
    return [TEXT_TABLES, WITH_GEOMETRY, READ_WHOLE].some((kind) => kind.test(extension));
  });
}

function layersOf(archive: ZipArchive, file: DataFile, request: TableRequest, openInner: TableOpener): ArchivedFile[] {
  const openEntry = (entry: ZipEntry, layer: string | undefined, isGlance: boolean): Table | DataProblem => {
    const bytesOf = (wanted: ZipEntry): Uint8Array => {
      if (!isGlance) return archive.bytesOf(wanted);
      return archive.bytesOf(wanted, READ_WHOLE.test(extensionOf(wanted.name)) ? GLANCE_WHOLE_BYTES : GLANCE_BYTES);
    };
    const siblings: DataFiles = {
      resolve: (path) => path,
      read(path) {
        const sibling = archive.find(path);
        return sibling ? bytesOf(sibling) : { code: "file-not-found", message: "It is not in the archive." };
      },
    };
    return openInner(file.inner(entry.name, bytesOf(entry), siblings, isGlance), { ...request, layer });
  };
  const rank = (entry: ZipEntry): Rank => {
    const extension = extensionOf(entry.name);
    // A small KML file may hold nothing but links to the others.
    const isSure = WITH_GEOMETRY.test(extension) && (extension !== ".kml" || entry.size > GLANCE_BYTES);
    if (isSure || (READ_WHOLE.test(extension) && entry.size > GLANCE_WHOLE_BYTES)) return Rank.positions;
    return rankOf(
      orProblem(() => openEntry(entry, undefined, true)),
      request,
    );
  };
  const entries = dataEntries(archive);
  const stemOf = ({ name }: ZipEntry): string => withoutExtension(baseName(name));
  const uses = new Map<string, number>();
  for (const stem of entries.map((entry) => stemOf(entry).toLowerCase())) uses.set(stem, (uses.get(stem) ?? 0) + 1);
  return entries.map((entry) => ({
    name: uses.get(stemOf(entry).toLowerCase()) === 1 ? stemOf(entry) : entry.name,
    aliases: [entry.name, withoutExtension(entry.name), baseName(entry.name), stemOf(entry)],
    rank: () => rank(entry),
    open: (innerLayer) => openEntry(entry, innerLayer, file.isGlance),
  }));
}

/** A file in the archive may have layers too. They are called "file/layer", or just "layer" where the file is clear. */
function openArchived(files: readonly ArchivedFile[], wanted: string | undefined): Table | DataProblem {
  if (wanted === undefined) return openWithin(files, likeliestLayer(files, "file"));
  const isFile = layersCalled(files, wanted).length > 0;
  if (isFile) {
    const chosen = namedLayer(files, wanted, "file");
    const table = openWithin(files, chosen);
    // A GeoPackage is often called after one of its tables.
    const inner =
      table.layers?.length && !("read" in table) && !("code" in chosen) && openWithin(files, chosen, wanted);
    return inner && "read" in inner ? inner : table;
  }
  for (let slash = wanted.indexOf("/"); slash >= 0; slash = wanted.indexOf("/", slash + 1)) {
    const found = layersCalled(files, wanted.slice(0, slash));
    if (found.length === 1) return openWithin(files, found[0], wanted.slice(slash + 1));
  }
  const likeliest = likeliestLayer(files, "file");
  const inner = "code" in likeliest ? undefined : openWithin(files, likeliest, wanted);
  const hasNoLayers = inner && !("read" in inner) && inner.layers?.length === 0;
  return inner && !hasNoLayers ? inner : openWithin(files, namedLayer(files, wanted, "file"));
}

function openWithin(
  files: readonly Layer[],
  chosen: ArchivedFile | DataProblem,
  innerLayer?: string,
): Table | DataProblem {
  return "code" in chosen ? chosen : withLayers(chosen.open(innerLayer), files, chosen);
}

function withLayers(table: Table | DataProblem, files: readonly Layer[], { name }: Layer): Table | DataProblem {
  if (files.length === 1 && table.layers) return table;
  const inner = (table.layers ?? []).map((layer) => `${name}/${layer}`);
  if (!("read" in table)) {
    if (table.code === "ambiguous-layer") return askForLayer("Several layers may be meant.", inner);
    return table.layers ? { ...table, layers: inner } : { ...table, message: `In ${quote(name)}: ${table.message}` };
  }
  if (inner.length <= 1) return { ...table, layers: namesOf(files), layer: name };
  const layers = namesOf(files).flatMap((other) => (other === name ? inner : other));
  return { ...table, layers, layer: `${name}/${table.layer}` };
}
