import assert from "node:assert/strict";
import { memoryFiles } from "../../server/src/data/data-files";
import { DataFile } from "../../server/src/data/formats/format";
import { glance } from "../../server/src/data/glance";
import { openTable } from "../../server/src/data/open-table";
import { EARTH } from "../../server/src/spaces/earth";

/** Opens the first of the files, and reads all of it. A failure to open is the only problem. */
export function readTable(contents, request = {}) {
  const files = memoryFiles(contents);
  const [path] = Object.keys(contents);
  const file = new DataFile(path, files.read(path) as Uint8Array, files);
  const table = openTable(file, { space: EARTH, position: [], others: [], ...request });
  const read = { rows: [], geometries: [], places: [], problems: [] };
  if (!("read" in table)) return { ...read, problems: [table] };
  table.read({
    cells: [...table.columns.keys()],
    needsGeometry: table.position === "geometry",
    row(cells, place, geometry) {
      read.rows.push(table.columns.map((_, cell) => cells[cell]));
      read.geometries.push(geometry);
      return read.places.push(place) > 0;
    },
    problem: (problem) => read.problems.push(problem),
  });
  return { ...table, ...read };
}

export function readClean(contents, request = {}) {
  const table = readTable(contents, request);
  assert.deepEqual(table.problems, []);
  return table;
}

/** Checks that there is one problem, and returns it. */
export function assertProblem(contents, code, says, request = {}) {
  const { problems } = readTable(contents, request);
  assert.deepEqual(
    problems.map((problem) => problem.code),
    [code],
  );
  assert.match(problems[0].message, says);
  return problems[0];
}

/** The columns that a glance finds in a start that may end anywhere. */
export const columnNames = (path, start) => glance(path, (wanted) => (wanted === path ? start : undefined)).columns;

export const point = (...coordinates) => ({ type: "Point", coordinates });

/** The corners of a square, clockwise and closed. */
export const square = (x, y, side) => [[x, y], [x, y + side], [x + side, y + side], [x + side, y], [x, y]]; // prettier-ignore
