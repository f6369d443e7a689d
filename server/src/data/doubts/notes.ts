// What was assumed in reading, and is said once.
import { counted, listOf, quotePath } from "../../language/quoting";
import type { Finding, FromSource } from "../../language/syntax";
import { columnLabel } from "../rows/number-column";
import type { RowPlan } from "../rows/plan";
import type { PointRows } from "../rows/point-reader";
import type { Table } from "../table";

function note(code: string, { path }: FromSource, message: string): Finding {
  return { severity: "information", code, start: path.start, end: path.end, message };
}

export function notesOn({ reduced, order }: PointRows, table: Table, { source, position }: RowPlan): Finding[] {
  const file = quotePath(source.path.text);
  const notes: Finding[] = [];
  const taken = [
    reduced.areas > 0 ? `the ${reduced.areas > 1 ? "centres" : "centre"} of ${counted(reduced.areas, "polygon")}` : [],
    reduced.lines > 0 ? `the ${reduced.lines > 1 ? "middles" : "middle"} of ${counted(reduced.lines, "line")}` : [],
    reduced.multipoints > 0 ? `each position of ${counted(reduced.multipoints, "MultiPoint")}` : [],
  ].flat();
  if (taken.length > 0) notes.push(note("centres-taken", source, `From ${file} this takes ${listOf(taken, "and")}.`));
  if (order?.isAssumed) {
    const [first, header] = order.latitudeFirst ? ["latitude", "lon_lat"] : ["longitude", "lat_lon"];
    const reading = `${columnLabel(table, position.cells[0])} of ${file} is read with the ${first} first.`;
    notes.push(note("assumed-order", source, `${reading} If it is the other way round, give it the header ${header}.`));
  }
  return notes;
}
