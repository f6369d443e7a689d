// Which rows pass the conditions of `where`.
import { warning, replacement } from "../../language/findings";
import { writeName } from "../../language/characters";
import { closest, quote, quoteSome } from "../../language/quoting";
import type { Condition, Finding } from "../../language/syntax";
import type { Cell, DataProblem, Table } from "../table";
import { cellText, readCellNumber } from "./cell-number";
import { columnLabel, NumberColumn } from "./number-column";

const PASSES = {
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
} satisfies Record<string, (order: number) => boolean>;

const MOST_REMEMBERED = 1000;
const MOST_LISTED = 12;
/** As text these sort by day or by month, and which is which cannot be told. */
const DAY_OR_MONTH_FIRST = /^\d\d?[./-]\d\d?[./-]\d\d/;
/** Two codes this long may differ beyond the digits of a double. */
const LONG_CODE = /^\d{16,}$/;

function folded(text: string): string {
  return text.trim().normalize("NFKC").toLowerCase();
}

/** Without accents, spaces and punctuation. */
function bare(text: string): string {
  return folded(text)
    .normalize("NFD")
    .replace(/[\p{M}\p{P}\s]/gu, "");
}

function compare<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** One condition, on the rows of one table. */
export class RowTest {
  /** What it had to assume of cells such as `1,234`. */
  readonly problems: DataProblem[] = [];
  private readonly text: string;
  private readonly number?: number;
  private readonly isOrder: boolean;
  private readonly seen = new Set<string>();
  private matched = false;
  private settled?: Float64Array;

  /** `witnesses` are the other columns of numbers, whose decimal marks may tell what this one's are. */
  constructor(
    private readonly table: Table,
    private readonly condition: Condition,
    readonly cell: number,
    private readonly witnesses: readonly number[],
  ) {
    const { value, operator } = condition;
    this.text = folded(value.text);
    this.isOrder = operator.word !== "=" && operator.word !== "!=";
    // Quotes around leading zeros mark a code.
    const isCode = (value.quoted && /^0\d/.test(this.text)) || (LONG_CODE.test(this.text) && !this.isOrder);
    if (!isCode && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(this.text)) this.number = Number(this.text);
  }

  /** Whether the row passes, or else why that cannot be told. `row` counts the table's rows from 0. */
  test(cells: readonly Cell[], row: number): boolean | string {
    const text = cellText(cells[this.cell]);
    if (!this.isOrder && this.seen.size < MOST_REMEMBERED) this.seen.add(text);
    const order = this.number === undefined ? this.orderAsText(text) : this.orderAsNumber(cells[this.cell], row);
    if (order === 0) this.matched = true;
    const { operator, value } = this.condition;
    if (!Number.isNaN(order) || !this.isOrder) return PASSES[operator.word](order);
    const wanted = this.number !== undefined ? "a number" : text === "" ? "a value" : "dates as 2024-12-31";
    const cause = `${columnLabel(this.table, this.cell)} is ${text === "" ? "empty" : quote(text)}`;
    return `${cause}, so it cannot be compared with ${quote(value.text)}. Write ${wanted}, or remove the row.`;
  }

  /** A warning for a value that is in no row, or is in some with another spelling, where that looks like a slip. */
  doubt(): Finding | undefined {
    if (this.seen.size === 0) return undefined;
    if (this.matched) return this.otherSpellings();
    const { value, operator } = this.condition;
    const values = [...this.seen].filter((text) => text !== "" && !/[\r\n]/.test(text));
    const meant = /\d/.test(value.text) ? undefined : closest(value.text, values);
    if (operator.word === "!=" && meant === undefined) return undefined;
    const listing = values.length > 0 ? `It has ${quoteSome(values, MOST_LISTED)}.` : "It is empty.";
    const message = `${columnLabel(this.table, this.cell)} is ${quote(value.text)} in no row. ${listing}`;
    return warning("unknown-value", value, message, meant === undefined ? [] : [replacement(value, writeName(meant))]);
  }

  private otherSpellings(): Finding | undefined {
    const wanted = bare(this.text);
    if (wanted === "" || /\d/.test(wanted)) return undefined;
    const others = [...this.seen].filter((text) => folded(text) !== this.text && bare(text) === wanted);
    if (others.length === 0) return undefined;
    const { value } = this.condition;
    const cause = `${columnLabel(this.table, this.cell)} also has ${quoteSome(others, MOST_LISTED)}`;
    const message = `${cause}, which does not count as ${quote(value.text)}. If it means the same, spell it the same.`;
    return warning("similar-value", value, message);
  }

  private orderAsText(text: string): number {
    const isUnclear = text === "" || DAY_OR_MONTH_FIRST.test(text) || DAY_OR_MONTH_FIRST.test(this.text);
    return this.isOrder && isUnclear ? NaN : compare(folded(text), this.text);
  }

  private orderAsNumber(cell: Cell, row: number): number {
    const number = readCellNumber(cell);
    if (!number || number.hemisphere) return NaN;
    const order = compare(number.value, this.number!);
    if (!number.ambiguous || order === compare(Math.round(number.value * 1000), this.number!)) return order;
    this.settled ??= this.readColumn();
    return compare(this.settled[row], this.number!);
  }

  /** It takes all the cells to tell what `1,234` means. */
  private readColumn(): Float64Array {
    const columns = [this.cell, ...this.witnesses].map((cell) => new NumberColumn(cell, columnLabel(this.table, cell)));
    this.table.read({
      cells: columns.map(({ cell }) => cell),
      needsGeometry: false,
      row(cells, place) {
        for (const column of columns) column.read(cells[column.cell], place);
        return true;
      },
      problem() {},
    });
    const marks = new Set(columns.flatMap((column) => [...column.marks]));
    this.problems.push(...columns[0].settle(marks, this.table.delimiter));
    return columns[0].values.finish();
  }
}

/** A row that fails one test is left out, even if another cannot be told. */
export function testRow(tests: readonly RowTest[], cells: readonly Cell[], row: number): boolean | string {
  let verdict: boolean | string = true;
  for (const test of tests) {
    const passes = test.test(cells, row);
    if (verdict === true || passes === false) verdict = passes;
  }
  return verdict;
}
