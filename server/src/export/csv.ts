import type { DataFiles } from "../data/data-files";
import type { Cell } from "../data/table";
import type { Instance } from "../instance/instance";
import type { Result } from "../solvers/result";
import { spaceOf } from "../spaces/space-of";
import { areaFeatures, itemFeatures } from "./features";
import { type Field, fieldNames } from "./records";
import { SourceTable } from "./source-table";

const NEGATIVE_NUMBER = /^-(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** These hold Geoset's own words, which need no quotes. */
const KEYWORD_FIELDS = ["kind", "status"];

/** One row an item, a region or a gap, as RFC 4180 has it. */
export function* csv(instance: Instance, result: Result, files?: DataFiles): Generator<string> {
  const own = fieldNames(instance, result);
  const sources = new SourceTable(instance, own, files);
  const { axes } = spaceOf(instance);
  yield byteOrderMark(instance, sources);
  yield `${[...own, ...sources.names.map(text)].join()}\r\n`;
  for (const features of [itemFeatures(instance, result), areaFeatures(instance, result)]) {
    for (const { fields, item, at } of features) {
      if (at) axes.forEach(({ name }, axis) => (fields[name] = at[axis]));
      yield own.map((name) => (KEYWORD_FIELDS.includes(name) ? fields[name] : cell(fields[name]))).join();
      const cells = item ? sources.cellsOf(item.side, item.index) : [];
      yield `${sources.names.map((_, column) => `,${sourceCell(cells[column])}`).join("")}\r\n`;
    }
  }
}

/** Excel takes a file for UTF-8 only with this mark, which other readers would rather not see. */
export function byteOrderMark({ points, shapes, batches, regions = [] }: Instance, sources?: SourceTable): string {
  const labels = [...batches.map(({ group }) => group), ...regions.map(({ name }) => name)];
  const texts = [points.names?.text, shapes.names?.text, ...labels];
  return texts.some(isBeyondAscii) || sources?.someText(isBeyondAscii) ? "\ufeff" : "";
}

export function cell(field: Field): string {
  if (typeof field === "object") return text(field.join("; "));
  return typeof field === "string" ? text(field) : String(field ?? "");
}

function isBeyondAscii(value: string | undefined): boolean {
  return value !== undefined && /[\u0080-\uffff]/.test(value);
}

/** A negative number is no formula, and an apostrophe would spoil it for every other reader. */
function sourceCell(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  return cell !== undefined && NEGATIVE_NUMBER.test(cell) ? `"${cell}"` : text(cell);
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
