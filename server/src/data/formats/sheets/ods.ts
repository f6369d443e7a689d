// An OpenDocument spreadsheet, which has all its sheets in one part.
import type { Cell, DataProblem, Table } from "../../table";
import type { ZipArchive } from "../archives/zip-archive";
import { damaged, unreadable } from "../fault";
import type { DataFile, TableRequest } from "../format";
import { numberOrText } from "../geometries";
import { XmlReader, type Attributes, type XmlVisitor } from "../xml/xml";
import { MOST_COLUMNS, openSheets, textOfPart, type Sheet, type SheetVisitor } from "./sheet-table";

/** As many as a sheet can have. It bounds what a repeated row expands to. */
const MOST_ROWS = 1 << 20;
const CELLS = new Set(["table-cell", "covered-table-cell"]);
const SPACES = new Map([
  ["s", " "],
  ["tab", "\t"],
  ["line-break", "\n"],
]);

export function isOpenDocument(archive: ZipArchive): boolean {
  const type = archive.find("mimetype");
  return (
    type !== undefined && new TextDecoder().decode(archive.bytesOf(type, 100)).includes("opendocument.spreadsheet")
  );
}

export function openOpenDocument(
  archive: ZipArchive,
  { isGlance }: DataFile,
  request: TableRequest,
): Table | DataProblem {
  const [content, manifest] = [archive.find("content.xml"), archive.find("META-INF/manifest.xml")];
  if (manifest && new TextDecoder().decode(archive.bytesOf(manifest, 1 << 16)).includes("encryption-data"))
    throw unreadable("This workbook is encrypted. Save a copy without its password.");
  if (!content) throw damaged("The workbook");
  const readContent = (visitorFor: (reader: XmlReader) => XmlVisitor): void => {
    const reader = new XmlReader();
    reader.read(textOfPart(archive, content, isGlance), visitorFor(reader), isGlance);
  };
  const sheets: Sheet[] = [];
  readContent((reader) => ({
    open(name, attributes) {
      if (!isSheet(name, reader)) return;
      const index = sheets.length;
      const read: Sheet["read"] = (visitor) => readContent((again) => sheetVisitor(again, index, visitor));
      sheets.push({ name: attributes.get("name") ?? "", isHidden: false, read });
    },
    close: () => undefined,
  }));
  return openSheets(sheets, request);
}

function isSheet(name: string, { path }: XmlReader): boolean {
  return name === "table" && path.at(-1) === "spreadsheet";
}

/** Nothing for a cell whose value is its text. */
function typedValue(attributes: Attributes): Cell {
  const number = attributes.get("value");
  // LibreOffice gives an error the value 0, and the type of a text.
  if (attributes.get("value-type") === "string") return undefined;
  if (number !== undefined) return numberOrText(number);
  return attributes.get("date-value")?.replace("T", " ") ?? attributes.get("boolean-value")?.toUpperCase();
}

function sheetVisitor(reader: XmlReader, index: number, visitor: SheetVisitor): XmlVisitor {
  let [sheet, row, column, rowRepeats, cellRepeats] = [-1, 0, 0, 1, 1];
  let cells: Cell[] = [];
  let value: Cell;
  let paragraphs: string[] = [];
  const repeats = (written = "1"): number => {
    if (!/^[1-9]\d{0,8}$/.test(written)) throw damaged("The sheet", row);
    return Number(written);
  };
  /** A comment on a cell has paragraphs too. */
  const isInText = (): boolean =>
    paragraphs.length > 0 && reader.path.includes("p") && !reader.path.includes("annotation");
  const addText = (text: string): void => void (paragraphs[paragraphs.length - 1] += text);

  const closeCell = (): void => {
    const cell = value ?? paragraphs.join("\n");
    if (typeof cell === "number" || cell.trim() !== "") {
      if (column + cellRepeats > MOST_COLUMNS) throw damaged("The sheet", row);
      for (let i = 0; i < cellRepeats; i++) cells[column + i] = cell;
    }
    column += cellRepeats;
  };
  const closeRow = (): void => {
    if (cells.length > 0 && rowRepeats > 1 && row + rowRepeats > MOST_ROWS) throw damaged("The sheet");
    for (let i = 0; i < rowRepeats && cells.length > 0; i++) if (!visitor.row(cells, row + i)) return reader.stop();
    row += rowRepeats;
  };

  return {
    open(name, attributes, text) {
      if (isSheet(name, reader)) sheet++;
      if (sheet !== index) return;
      if (CELLS.has(name) && Number(attributes.get("number-rows-spanned")) > 1) visitor.merged?.(column, row);
      if (name === "table-row") [cells, column, rowRepeats] = [[], 0, repeats(attributes.get("number-rows-repeated"))];
      else if (CELLS.has(name))
        [value, paragraphs, cellRepeats] = [
          typedValue(attributes),
          [],
          repeats(attributes.get("number-columns-repeated")),
        ];
      else if (name === "p" && CELLS.has(reader.path.at(-1)!)) paragraphs.push("");
      else if (isInText()) addText(text + (SPACES.get(name) ?? ""));
    },
    close(name, text) {
      if (sheet !== index) return;
      if (CELLS.has(name)) closeCell();
      else if (name === "table-row") closeRow();
      else if (isSheet(name, reader)) reader.stop();
      else if ((name === "p" && CELLS.has(reader.path.at(-1)!)) || isInText()) addText(text);
    },
  };
}
