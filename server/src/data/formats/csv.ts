import { LIMITS } from "../../language/limits";
import { counted, quote, withCommas } from "../../language/quoting";
import { findLayout, forEachRow, isData, layoutOf, type Layout } from "./csv-layout";
import { distanceLayoutOf } from "./distance-layout";
import { forEachLine } from "../lines";
import { badData, doubtfulData, type DataProblem, type RowVisitor, type Table } from "../table";
import type { DataFile, Format, TableRequest } from "./format";

const UNCLOSED_QUOTE =
  'A quote in this row is not closed where its cell ends. Close it, and double any quote inside ("").';

export const csv: Format = { recognises: () => true, open };

function open({ text }: DataFile, { position, ofDistances }: TableRequest): Table | DataProblem {
  let tooLong = -1;
  if (text.length > LIMITS.lineLength) {
    forEachLine(text, (start, end, line) => (tooLong = end - start > LIMITS.lineLength ? line : -1) < 0);
  }
  if (tooLong >= 0) {
    const message = `A line has at most ${withCommas(LIMITS.lineLength)} characters. Write one row a line.`;
    return badData("line-too-long", tooLong, message);
  }
  const layout = findLayout(text, position, ofDistances ? distanceLayoutOf : layoutOf);
  const { header, sample, delimiter } = layout;
  const first = header ?? sample[0];
  if (!first) return badData("empty-data", 0, "The file is empty. Add a header and rows, or export it again.");
  if (first.cells.length > LIMITS.dataColumns) {
    const message = `A row has at most ${withCommas(LIMITS.dataColumns)} cells. Write one row a line.`;
    return badData("bad-data", first.line, message);
  }
  const columns = header?.cells ?? first.cells.map((_, index) => String(index + 1));
  return {
    columns,
    hasHeader: header !== undefined,
    headerPlace: header?.line,
    sample: sample.map(({ cells }) => cells),
    delimiter,
    read: (visitor) => readRows(text, layout, columns, visitor, ofDistances ? 3 : 0),
  };
}

/** Above a header a title is usual. Without one, or where it holds numbers, it may be a damaged row. */
export function skippedTitle(
  { header, title, sample, delimiter }: Layout,
  unit: "line" | "row",
): DataProblem | undefined {
  const doubtful = header ? title.find(isData) : title[0];
  if (!doubtful) return undefined;
  const advice = header
    ? "If it is a row, move it below the header."
    : "If it is one, add a header such as x,y below it.";
  const skipped = `Everything above ${unit} ${(header ?? sample[0]).line + 1} is skipped as a title`;
  const message = `${skipped}, including ${quote(doubtful.cells.join(delimiter).trim())}. ${advice}`;
  return doubtfulData("skipped-title", doubtful.line, message);
}

/** The first `least` columns count even with a blank header. */
function readRows(text: string, layout: Layout, columns: readonly string[], visitor: RowVisitor, least: number): void {
  const { header, sample, delimiter } = layout;
  const title = skippedTitle(layout, "line");
  if (title) visitor.problem(title);
  const firstLine = header ? header.line + 1 : sample[0].line;
  const width = columns.length;
  // Delimiters after the last header make no columns, unless the rows fill them throughout.
  const named = Math.max(Math.min(least, width), columns.findLastIndex((column) => column !== "") + 1);
  const used = sample.length > 0 && sample.every(({ cells }) => cells[width - 1]) ? width : named;
  const expected = `the ${header ? "header" : "first row"} has ${used}`;
  const refuse = (line: number, message: string): true => {
    visitor.problem({ ...badData("bad-row", line, message), hidesRows: message === UNCLOSED_QUOTE });
    return true;
  };
  forEachRow(text, delimiter, (cells, line, badQuotes) => {
    if (badQuotes && line >= (header?.line ?? firstLine)) return refuse(line, UNCLOSED_QUOTE);
    if (line < firstLine) return true;
    if (cells.length > used && cells.some((cell, i) => i >= used && cell.trim() !== "")) {
      const advice = `Put quotes around a cell that holds ${delimiter === "," ? "a comma, also a decimal comma" : "the delimiter"}.`;
      return refuse(line, `This row has ${cells.length} cells, but ${expected}. ${advice}`);
    }
    if (cells.length === 1 && used > 1) {
      const advice = "Make it a row like the others, or remove it.";
      return refuse(line, `This line is ${quote(cells[0])}, but ${expected} cells. ${advice}`);
    }
    const more = visitor.row(cells, line);
    if (cells.length < used) {
      const message = `This row has ${counted(cells.length, "cell")}, but ${expected}. Check that none is missing in the middle.`;
      visitor.problem(doubtfulData("short-row", line, message));
    }
    return more;
  });
}
