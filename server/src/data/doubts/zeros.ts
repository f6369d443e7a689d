// Rows at (0, 0), which is what many programs write for a position that they do not know.
import { insertion } from "../../language/findings";
import { counted, safeText } from "../../language/quoting";
import type { DataReport } from "../data-report";
import type { RowPlan } from "../rows/plan";
import { doubtfulData } from "../table";

export function itemsAt(coordinates: Float64Array, [x, y]: Float64Array): number[] {
  const items: number[] = [];
  for (let at = 0; at < coordinates.length; at += 2)
    if (coordinates[at] === x && coordinates[at + 1] === y) items.push(at / 2);
  return items;
}

export function warnOfZeros(items: readonly number[], places: Uint32Array, plan: RowPlan, report: DataReport): void {
  const others = items.length > 1 ? `, like ${counted(items.length - 1, "other")},` : "";
  const { position, source, chooser } = plan;
  // Hardly a real place has a latitude or a northing of exactly 0, while the meridian runs through London.
  const last = source.where?.at(-1);
  const clause = position.kind === "columns" && `${last ? "and" : "where"} ${chooser.write(position.cells[1])} != 0`;
  const remedy = clause ? `add "${safeText(clause)}"` : "remove the row";
  const message = `This row${others} is at (0, 0), far from the rest. That usually stands for a missing position. Fill it in, or ${remedy}.`;
  const fixes = clause ? [insertion((last ?? source.path).end, ` ${clause}`, `Leave such rows out: ${remedy}`)] : [];
  report.add(doubtfulData("stray-row", places[items[0]], message), fixes);
}
