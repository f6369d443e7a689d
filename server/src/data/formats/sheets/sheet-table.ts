// The sheets of a workbook as tables. The header is found as in a CSV file.
import { quote } from "../../../language/quoting";
import { cellText } from "../../rows/cell-number";
import {
  badData,
  doubtfulData,
  WHOLE_FILE,
  type Cell,
  type DataProblem,
  type RowVisitor,
  type Table,
} from "../../table";
import type { ZipArchive, ZipEntry } from "../archives/zip-archive";
import { skippedTitle } from "../csv";
import { layoutOf, SAMPLE_ROWS, type Row } from "../csv-layout";
import { distanceLayoutOf } from "../distance-layout";
import type { TableRequest } from "../format";
import { openLayer, Rank, rankOf, type Layer } from "../layers";

/** Column XFD, the last that a spreadsheet has. */
export const MOST_COLUMNS = 16_384;
/** Of a workbook's part, since XML is wordy. */
const GLANCE_PART_BYTES = 2 << 20;

export interface SheetVisitor {
  /** Gets the rows that hold anything, numbered from 0, until it returns false. */
  row(cells: Cell[], row: number): boolean;
  /** Gets the first cell of each block that is merged over several rows. */
  merged?(column: number, row: number): void;
}

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  read(visitor: SheetVisitor): void;
}

/** The text of an XML part, a piece at a time. */
export function* textOfPart(archive: ZipArchive, part: ZipEntry, isGlance: boolean): Generator<string> {
  if (!isGlance) archive.expect(part);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let length = 0;
  for (const piece of archive.piecesOf(part)) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : piece[0] === 0xfe ? "utf-16be" : "utf-8");
    yield decoder.decode(piece, { stream: true });
    if (isGlance && (length += piece.length) > GLANCE_PART_BYTES) return;
  }
}

export function openSheets(sheets: readonly Sheet[], request: TableRequest): Table | DataProblem {
  if (sheets.length === 0)
    return badData("empty-data", WHOLE_FILE, "This workbook has no sheet of cells. Use one that has.");
  const layers = sheets.map((sheet): Layer => {
    let table: Table | DataProblem | undefined;
    const open = (): Table | DataProblem => (table ??= sheetTable(sheet, request));
    const rank = (): Rank => {
      const ofCells = rankOf(open(), request);
      return sheet.isHidden && ofCells === Rank.positions ? Rank.sidePositions : ofCells;
    };
    return { name: sheet.name, rank, open };
  });
  return openLayer(layers, request.layer, "sheet");
}

function sheetTable(sheet: Sheet, { position, ofDistances }: TableRequest): Table | DataProblem {
  const first = new Map<number, Cell[]>();
  sheet.read({ row: (cells, row) => first.set(row, cells).size < SAMPLE_ROWS });
  if (first.size === 0)
    return badData("empty-data", WHOLE_FILE, "The sheet is empty. Add a header and rows, or use another.");
  const width = Math.max(...[...first.values()].map((cells) => cells.length));
  const rows = [...first].map(([line, cells]): Row => ({
    line,
    cells: Array.from({ length: width }, (_, i) => cellText(cells[i])),
  }));
  const layout = (ofDistances ? distanceLayoutOf : layoutOf)(rows, "\t", position);
  const { header, sample } = layout;
  const columns = header?.cells ?? Array.from({ length: width }, (_, index) => String(index + 1));
  const firstRow = header ? header.line + 1 : sample[0].line;
  const read = (visitor: RowVisitor): void => {
    const title = skippedTitle({ ...layout, delimiter: " " }, "row");
    if (title) visitor.problem(title);
    const unwarned = new Set(visitor.cells);
    sheet.read({
      row: (cells, row) => row < firstRow || visitor.row(cells, row),
      merged(column, row) {
        if (row < firstRow || !unwarned.delete(column)) return;
        const merged = `Column ${quote(columns[column])} has cells merged over several rows, and only the first of those has the value`;
        visitor.problem(doubtfulData("merged-cells", row, `${merged}. Unmerge them, and fill in each row.`));
      },
    });
  };
  return {
    columns,
    hasHeader: header !== undefined,
    headerPlace: header?.line,
    sample: sample.map(({ line }) => first.get(line)!),
    placeUnit: "row",
    read,
  };
}
