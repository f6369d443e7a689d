// An Excel workbook: which parts of the archive hold its sheets, its texts and its number formats.
import { quotePath } from "../../../language/quoting";
import type { DataProblem, Table } from "../../table";
import type { ZipArchive, ZipEntry } from "../archives/zip-archive";
import { unreadable } from "../fault";
import { baseName, type DataFile, type TableRequest } from "../format";
import { XmlReader, type Attributes, type XmlVisitor } from "../xml/xml";
import { openSheets, textOfPart, type Sheet } from "./sheet-table";
import { readNumberFormats } from "./xlsx-numbers";
import { readSharedTexts, sheetVisitor, type CellSources } from "./xlsx-cells";

interface Relation {
  /** The last word of its type: "worksheet", "styles" and so on. */
  readonly kind: string;
  readonly target: string;
}

export function workbookPart(archive: ZipArchive): ZipEntry | undefined {
  if (!archive.find("[Content_Types].xml")) return undefined;
  return archive.entries.find(({ name }) => /^(xl\/)?workbook\d*\.xml$/i.test(name));
}

export function openWorkbook(
  archive: ZipArchive,
  workbook: ZipEntry,
  { isGlance }: DataFile,
  request: TableRequest,
): Table | DataProblem {
  const readPart = (name: string, visitorFor: (reader: XmlReader) => XmlVisitor): void => {
    const part = archive.find(name);
    if (!part) throw unreadable(`The workbook lacks its part ${quotePath(name)}. Open it, and save it again.`);
    const reader = new XmlReader();
    reader.read(textOfPart(archive, part, isGlance), visitorFor(reader), isGlance);
  };
  const forEachElement = (name: string, open: (element: string, attributes: Attributes) => void): void =>
    readPart(name, () => ({ open, close: () => undefined }));

  const folder = workbook.name.slice(0, -baseName(workbook.name).length);
  const relations = new Map<string | undefined, Relation>();
  forEachElement(`${folder}_rels/${baseName(workbook.name)}.rels`, (_, attributes) => {
    const target = attributes.get("Target") ?? "";
    relations.set(attributes.get("Id"), {
      kind: baseName(attributes.get("Type") ?? ""),
      target: target.startsWith("/") ? target.slice(1) : folder + target.replace(/^\.\//, ""),
    });
  });
  const partOf = (wanted: string): string | undefined =>
    [...relations.values()].find(({ kind, target }) => kind === wanted && archive.find(target))?.target;

  let countsFrom1904 = false;
  let sources: CellSources | undefined;
  const readSources = (): CellSources => {
    const [texts, styles] = [partOf("sharedStrings"), partOf("styles")];
    const read: CellSources = { texts: [], formats: [], isGlance };
    if (texts) readPart(texts, (reader) => readSharedTexts(reader, read.texts));
    if (styles) readPart(styles, (reader) => readNumberFormats(reader, countsFrom1904, read.formats));
    return read;
  };

  const sheets: Sheet[] = [];
  forEachElement(workbook.name, (element, attributes) => {
    if (element === "workbookPr") countsFrom1904 ||= /^(1|true)$/.test(attributes.get("date1904") ?? "");
    if (element !== "sheet") return;
    const { kind = "worksheet", target = "" } = relations.get(attributes.get("id")) ?? {};
    if (kind !== "worksheet") return;
    sheets.push({
      name: attributes.get("name") ?? "",
      isHidden: (attributes.get("state") ?? "visible") !== "visible",
      read: (visitor) => readPart(target, (reader) => sheetVisitor(reader, (sources ??= readSources()), visitor)),
    });
  });
  return openSheets(sheets, request);
}
