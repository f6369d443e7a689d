// The cells of an Excel sheet. A formula gives the value that was saved with it.
import { LIMITS } from "../../../language/limits";
import { withCommas } from "../../../language/quoting";
import type { Cell } from "../../table";
import { damaged, tooLarge } from "../fault";
import { numberOrText } from "../geometries";
import type { XmlReader, XmlVisitor } from "../xml/xml";
import { MOST_COLUMNS, type SheetVisitor } from "./sheet-table";
import type { NumberFormat } from "./xlsx-numbers";

export interface CellSources {
  readonly texts: string[];
  /** By the number of a cell's style. */
  readonly formats: (NumberFormat | undefined)[];
  /** The texts may then be only the first ones. */
  readonly isGlance: boolean;
}

/** Excel writes a character that XML forbids as `_x000D_`. */
function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-F]{4})_/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}

/** A text may come in runs, and with a guide to its pronunciation, which is no part of it. */
function isTextRun(name: string, { path }: XmlReader): boolean {
  return name === "t" && path.at(-1) !== "rPh";
}

export function readSharedTexts(reader: XmlReader, texts: string[]): XmlVisitor {
  let runs = "";
  return {
    open: () => undefined,
    close(name, text) {
      if (isTextRun(name, reader)) runs += text;
      if (name !== "si") return;
      if (texts.push(unescaped(runs)) > LIMITS.workbookTexts)
        throw tooLarge(
          `A workbook has at most ${withCommas(LIMITS.workbookTexts)} different texts. Save the sheet as CSV.`,
        );
      runs = "";
    },
  };
}

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

export function sheetVisitor(
  reader: XmlReader,
  { texts, formats, isGlance }: CellSources,
  visitor: SheetVisitor,
): XmlVisitor {
  let cells: Cell[] = [];
  let [row, column] = [-1, -1];
  let type: string | undefined;
  let style: string | undefined;
  let written = "";

  const cellValue = (): Cell => {
    if (type === "s") {
      const text = texts[Number(written)];
      if (text === undefined && !isGlance) throw damaged("The sheet", row);
      return text;
    }
    if (type === "b") return written === "0" || written === "false" ? "FALSE" : "TRUE";
    if (type !== undefined && type !== "n") return unescaped(written);
    const value = numberOrText(written.trim());
    const format = style === undefined ? undefined : formats[Number(style)];
    return format && typeof value === "number" ? format(value) : value;
  };

  return {
    open(name, attributes) {
      if (name === "c") {
        const reference = attributes.get("r");
        column = reference === undefined ? column + 1 : columnOf(reference);
        if (!(column >= 0 && column < MOST_COLUMNS)) throw damaged("The sheet", row);
        type = attributes.get("t");
        style = attributes.get("s");
        written = "";
      } else if (name === "row" && reader.path.at(-1) === "sheetData") {
        const next = Number(attributes.get("r") ?? row + 2) - 1;
        if (!(Number.isInteger(next) && next > row && next < 2 ** 31)) throw damaged("The sheet", row);
        [row, column, cells] = [next, -1, []];
      } else if (name === "mergeCell") {
        const [block, top, bottom] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(attributes.get("ref") ?? "") ?? [];
        if (block && top !== bottom) visitor.merged?.(columnOf(block), Number(top) - 1);
      }
    },
    close(name, text) {
      if (name === "v" || isTextRun(name, reader)) {
        written += text;
      } else if (name === "c" && written !== "") {
        const value = cellValue();
        if (typeof value === "number" || value?.trim()) cells[column] = value;
      } else if (name === "row" && reader.path.at(-1) === "sheetData" && cells.length > 0 && !visitor.row(cells, row)) {
        reader.stop();
      }
    },
  };
}
