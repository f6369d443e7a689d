// Where the header of a table of distances stands. Its names may be numbers, so only the shape of the rows tells.
import { isNumeric } from "../rows/cell-number";
import { namedColumns } from "../rows/headers";
import type { Layout, Row } from "./csv-layout";

/** Takes the first full row as the header. Whether that is in fact a row of data shows only against the items' names. */
export function distanceLayoutOf(rows: Row[], delimiter: string, named: readonly string[]): Layout {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, fitting] = [...counts].reduce((most, entry) => (entry[1] >= most[1] ? entry : most), [1, 0]);
  const headers = named.filter((name) => !/^\d+$/.test(name));
  const tests: ((row: Row) => boolean)[] = [
    ({ cells }) => headers.length > 0 && headers.every((name) => namedColumns(cells, name).length > 0),
    ({ cells }) => cells.length >= width && cells.slice(1).some(Boolean),
  ];
  const at = tests.map((test) => rows.findIndex(test)).find((index) => index >= 0) ?? 0;
  const score = fitting / (delimiter === " " ? 3 : 1);
  const [above, first] = [rows[at - 1], rows[at]];
  // R leaves out the corner of a wide table, and so does a table that is lined up with spaces.
  if (above?.cells.length === width - 1 && width > 2 && first.cells[0] !== "" && first.cells.slice(1).some(isNumeric)) {
    const header = { ...above, cells: ["", ...above.cells] };
    return { delimiter, header, title: rows.slice(0, at - 1), sample: rows.slice(at), score };
  }
  return { delimiter, header: first, title: rows.slice(0, at), sample: rows.slice(at + 1), score };
}
