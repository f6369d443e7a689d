import type { DataFiles } from "../data/data-files";
import type { Cell } from "../data/table";
import { type Instance, ShapeKind } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { notation } from "../report/text/notation";
import type { Result } from "../solvers/result";
import { fieldNames, type ItemRecord, records } from "./records";
import { SourceTable } from "./source-table";

const NEGATIVE_NUMBER = /^-(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** One row an item, as RFC 4180 has it. */
export function* csv(instance: Instance, result: Result, files?: DataFiles): Generator<string> {
  const own = fieldNames(instance);
  const sources = new SourceTable(instance, own, files);
  // Excel takes a file for UTF-8 only with a byte order mark, which other readers would rather not see.
  const texts = [instance.points.names?.text, instance.shapes.names?.text, ...instance.batches.map((b) => b.group)];
  if (texts.some(isBeyondAscii) || sources.someText(isBeyondAscii)) yield "\ufeff";
  yield `${[...own, ...sources.names.map(text)].join()}\r\n`;
  for (const record of records(instance, result)) {
    const { kind, index, name, group, chosen, status, cost, demand, weight, servedBy, servedByIndex } = record;
    const identity = [kind, index, text(name), text(group), chosen, status];
    const service = [servedBy?.length, text(servedBy?.join("; ")), text(servedByIndex?.join("; "))];
    yield `${identity.join()},${place(instance, record)},${[cost, demand, weight].join()},${service.join()}`;
    const cells = sources.cellsOf(record.side, index);
    yield `${sources.names.map((_, column) => `,${sourceCell(cells[column])}`).join("")}\r\n`;
  }
}

function isBeyondAscii(value: string | undefined): boolean {
  return value !== undefined && /[\u0080-\uffff]/.test(value);
}

/** A negative number is no formula, and an apostrophe would spoil it for every other reader. */
function sourceCell(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  return cell !== undefined && NEGATIVE_NUMBER.test(cell) ? `"${cell}"` : text(cell);
}

/** The cells for the coordinates, the radius and the shape. Only what has no centre and radius needs the last. */
function place(instance: Instance, { side, index }: ItemRecord): string {
  if (side === "points") return `${numbersOf(instance, side, index).join()},,`;
  if (instance.shapes.kinds[index] === ShapeKind.Ball) return `${numbersOf(instance, side, index).join()},`;
  return ",".repeat(instance.dimension + 1) + text(notation(instance, side, index));
}

/**
 * A spreadsheet runs a cell that starts like a formula, even a quoted one, unless an apostrophe comes first.
 * One set to split at semicolons or tabs ignores our quotes, so a cell may also start after those or a line end.
 */
function text(value: string | undefined): string {
  if (!value) return "";
  const defused = value.replace(/(^|[;\t\r\n])([ "]*)(?=[=+\-@＝＋－＠])/g, "$1$2'");
  return `"${defused.replaceAll('"', '""')}"`;
}
