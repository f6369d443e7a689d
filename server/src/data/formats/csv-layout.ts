// Works out from the start of a file its delimiter, its header, and where its rows begin.
import Papa from "papaparse";
import { LIMITS } from "../../language/limits";
import { cellText, isNumeric } from "../rows/cell-number";
import { findHeader } from "../rows/find-header";
import { coordinateHeaders } from "../rows/headers";
import { lineCounter } from "../lines";

/** A tie goes to the earlier, since `1,5;2,5` splits into numbers at its commas too. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
export const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 1 << 16;
const MOST_CELLS = LIMITS.dataColumns + 1;
const MISSING = /^(na|n\/a|nan|null|none|#n\/a)$/i;

export interface Row {
  readonly cells: string[];
  readonly line: number;
}

export interface Layout {
  readonly delimiter: string;
  readonly header?: Row;
  /** The rows above the header, or above the first data row where there is no header. */
  readonly title: readonly Row[];
  readonly sample: readonly Row[];
  /** How well the delimiter explains the text. */
  readonly score: number;
}

/** Visits the rows that hold anything, until `visit` returns false. Lines must end in LF. */
export function forEachRow(
  text: string,
  delimiter: string,
  visit: (cells: string[], line: number, badQuotes: boolean) => boolean,
): void {
  const tidied = withoutPadding(text, delimiter);
  if (!tidied.includes('"')) return forEachPlainRow(tidied, delimiter, visit);
  const lineAt = lineCounter(tidied);
  let start = 0;
  Papa.parse<string[]>(tidied, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text into lines at once.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const line = lineAt(start);
      start = meta.cursor;
      if ((errors.length > 0 || data.some((cell) => cell.trim() !== "")) && !visit(data, line, errors.length > 0))
        parser.abort();
    },
  });
}

/** Several times as quick, where there are no quotes to mind. */
function forEachPlainRow(text: string, delimiter: string, visit: Parameters<typeof forEachRow>[2]): void {
  const find = (character: string, from: number): number => (text.indexOf(character, from) + 1 || text.length + 1) - 1;
  for (let start = 0, line = 0, next = -1; start < text.length; line++) {
    const end = find("\n", start);
    const cells: string[] = [];
    while (start <= end) {
      if (next < start) next = find(delimiter, start);
      const stop = Math.min(next, end);
      cells.push(text.slice(start, stop));
      start = stop + 1;
    }
    if (cells.some((cell) => cell.trim() !== "") && !visit(cells, line, false)) return;
  }
}

/** Papa Parse sees a quote only at the very start of a cell, and people type a space after the delimiter. */
function withoutPadding(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
  if (!text.includes(`${delimiter} "`) && !text.includes('  "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) {0,200}("[^"]*(?:""[^"]*){0,1000}")`, "gm"), "$1$2");
}

/** `named` holds the coordinate columns that the statement asks for, if any. */
export function findLayout(text: string, named: readonly string[], layOut = layoutOf): Layout {
  const declared = /^"?sep=(\\t|[^\n"\ufeff])"?[,;\t]*(?:\n|$)/i.exec(text.slice(0, 1000))?.[1].replace("\\t", "\t");
  const start = text.slice(0, text.indexOf("\n", secondLineEnd(text) + SAMPLE_LENGTH) + 1 || text.length);
  const breakingQuotes = new Set<string>();
  const layouts = (declared && DELIMITERS.includes(declared) ? [declared] : DELIMITERS).map((delimiter) => {
    const rows: Row[] = [];
    forEachRow(start, delimiter, (cells, line, badQuotes) => {
      if (declared && line === 0) return true;
      if (badQuotes && rows.length === 0) breakingQuotes.add(delimiter);
      return rows.push({ cells: cells.slice(0, MOST_CELLS).map(cellText), line }) < SAMPLE_ROWS;
    });
    return layOut(rows, delimiter, named);
  });
  const isOneBrokenCell = ({ delimiter, header }: Layout): boolean =>
    breakingQuotes.has(delimiter) && header?.cells.length === 1;
  const sound = layouts.filter((layout) => !splitsProse(layout) && !isOneBrokenCell(layout));
  const credible = sound.some(isPlainTable) ? sound : layouts;
  return credible.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

/** Whether a header in the first line, and most rows, have several cells at a delimiter that is no space. */
function isPlainTable({ delimiter, header, title, sample }: Layout): boolean {
  const width = (title[0] ?? header)?.cells.length ?? 0;
  return (
    delimiter !== " " && width > 2 && 2 * sample.filter(({ cells }) => cells.length >= width).length > sample.length
  );
}

/** Spaces within cells give each row a width of its own, and now and then two numbers by chance. */
function splitsProse({ delimiter, header, sample, score }: Layout): boolean {
  const width = (header ?? sample[0])?.cells.length;
  const fitting = sample.filter(({ cells }) => cells.length === width).length;
  return delimiter === " " && score < SAMPLE_ROWS / 3 && 2 * fitting < sample.length;
}

function secondLineEnd(text: string): number {
  return text.indexOf("\n", text.indexOf("\n") + 1);
}

export function isData({ cells }: Row): boolean {
  const first = cells.findIndex(isNumeric);
  return first >= 0 && cells.some((cell, i) => i > first && isNumeric(cell));
}

function filled({ cells }: Row): number {
  return cells.filter((cell) => cell !== "").length;
}

export function layoutOf(rows: Row[], delimiter: string, named: readonly string[]): Layout {
  const split = (start: number, headed: boolean, bonus: number): Layout => {
    const sample = rows.slice(start);
    const header = headed ? rows[start - 1] : undefined;
    const width = (header ?? sample[0])?.cells.length ?? 0;
    const fitting = sample.filter((row) => isData(row) && row.cells.length === width).length;
    // Any text has spaces, so they count only where nothing else explains the file.
    const score = (bonus + fitting + (width > 1 ? 0.5 : 0)) / (delimiter === " " ? 3 : 1);
    return { delimiter, header, title: rows.slice(0, headed ? start - 1 : start), sample, score };
  };
  for (const [index, row] of rows.entries()) {
    const pair = coordinateHeaders(row.cells, named);
    if (!pair) continue;
    // A header below rows of data is itself a bad row.
    const fits = ({ cells }: Row): boolean =>
      cells.length === row.cells.length && pair.every((cell) => isNumeric(cells[cell]));
    if (rows.slice(0, index).some(fits)) break;
    // A title such as "x, y of the sites" stands above the real header.
    if (
      index + 1 < rows.length &&
      coordinateHeaders(rows[index + 1].cells, named) &&
      filled(rows[index + 1]) > filled(row)
    )
      continue;
    return split(index + 1, true, SAMPLE_ROWS);
  }
  const found = findHeader(
    rows.map(({ cells }) => cells),
    named,
  );
  if (found) {
    const layout = split(found.row + 1, true, 0);
    // A line of two numbers is two cells, if any delimiter makes it so.
    return { ...layout, score: Math.max(layout.score, (0.9 * found.positions) / (delimiter === " " ? 3 : 1)) };
  }
  let start = rows.findIndex(isData);
  if (start < 0) return split(Math.min(1, rows.length), rows.length > 0, 0);
  const width = rows[start].cells.length;
  const isBadRow = ({ cells }: Row): boolean =>
    cells.length === width && cells.some((cell) => isNumeric(cell) || MISSING.test(cell));
  while (start > 0 && isBadRow(rows[start - 1])) start--;
  return split(
    start,
    start > 0 && filled(rows[start - 1]) >= 2 && rows[start - 1].cells.length >= filled(rows[start]) - 1,
    0,
  );
}
