import { counted, withCommas } from "../../language/quoting";
import { EARTH } from "../../spaces/earth";
import { forEachLine, lineCounter } from "../lines";
import { badData, type Cell, type DataProblem, type RowVisitor, type Table } from "../table";
import type { DataFile, Format, TableRequest } from "./format";

const KEYWORD = /^[ \t]{0,99}(?:(?:EDGE_WEIGHT_TYPE|DIMENSION)[ \t]*:|NODE_COORD_SECTION)/im;
const SECTION_END = /^(?:EOF|[A-Z_]+_SECTION)\b/i;

export const tsplib: Format = { recognises: ({ text }) => KEYWORD.test(text.slice(0, 1 << 14)), open };

function sectionStart(text: string, name: string): number | undefined {
  const match = new RegExp(`^[ \\t]{0,99}${name}[ \\t:]*$`, "im").exec(text);
  return match ? match.index + match[0].length : undefined;
}

function fieldsOf(line: string): string[] {
  return line.trim().split(/\s+/, 6);
}

/** A GEO coordinate is degrees, a point, and minutes. A GEOM one is plain degrees. */
function geoDegrees(field: string): Cell {
  const value = Number(field);
  const degrees = Math.trunc(value);
  return Number.isFinite(value) ? Number((degrees + ((value - degrees) * 5) / 3).toFixed(10)) : field;
}

/** Each node takes its number as its name. */
function open({ text }: DataFile, { space }: TableRequest): Table | DataProblem {
  const start = sectionStart(text, "NODE_COORD_SECTION") ?? sectionStart(text, "DISPLAY_DATA_SECTION");
  if (start === undefined) {
    return badData("bad-data", 0, "This TSPLIB file has no NODE_COORD_SECTION, and so no positions. Use one that has.");
  }
  const head = text.slice(0, start);
  const geoType = /^[ \t]{0,99}EDGE_WEIGHT_TYPE[ \t:]*(GEOM?)\b/im.exec(head)?.[1].toUpperCase();
  const geographic = geoType !== undefined;
  const declared = /^[ \t]{0,99}DIMENSION[ \t:]*(\d+)/im.exec(head)?.[1];
  const body = text.slice(start);
  const firstRow = fieldsOf(/\S.*/.exec(body.slice(0, 1 << 14))?.[0] ?? "");
  const columns = firstRow.length === 4 ? ["id", "x", "y", "z"] : ["id", "x", "y"];
  const inDegrees = geographic && space === EARTH;
  const firstLine = lineCounter(text)(start);

  const read = (visitor: RowVisitor): void => {
    let [nodes, going] = [0, true];
    forEachLine(body, (from, to, offset) => {
      const fields = fieldsOf(body.slice(from, to));
      if (fields[0] === "") return true;
      if (SECTION_END.test(fields[0])) return false;
      nodes++;
      if (fields.length === columns.length) {
        const cells = inDegrees && geoType === "GEO" ? [fields[0], ...fields.slice(1).map(geoDegrees)] : fields;
        return (going = visitor.row(cells, firstLine + offset));
      }
      const message = `Write a node's number and its ${columns.length - 1} coordinates on this line.`;
      visitor.problem(badData("bad-row", firstLine + offset, message));
      return true;
    });
    if (!going || declared === undefined || Number(declared) === nodes) return;
    const message = `DIMENSION says ${withCommas(Number(declared))}, but the file has ${counted(nodes, "node")}. Check that it is whole, and correct DIMENSION.`;
    visitor.problem(badData("bad-data", firstLine, message));
  };
  // GEO and GEOM put the latitude first.
  const position = inDegrees ? [2, 1] : columns.slice(1).map((_, axis) => axis + 1);
  return { columns, hasHeader: true, sample: [], position, geographic, read };
}
