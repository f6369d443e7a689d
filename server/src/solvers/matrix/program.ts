import type { ItemIndex } from "../../geometry/tree/item-index";
import { flagsOf, nonZero, pickFloats, pickInts, upTo } from "../../numeric/lists";
import type { Model, Numbers, Terms } from "../model";

/** List i is `entries` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** A model, or a piece of one, as an explicit matrix: elements are columns and ranges are rows. Plain data. */
export interface Program extends Numbers {
  /** The columns of each row, and the rows of each column, both sorted. */
  readonly rows: Lists;
  readonly columns: Lists;
}

/** A program with the ids that its columns and rows have in what it was cut from. */
export interface Part {
  readonly program: Program;
  readonly columnIds: Int32Array;
  readonly rowIds: Int32Array;
}

/** How the LP solver and HiGHS read a program. Each column is taken from 0 to 1. */
export interface Form {
  /** 1 where rows need at least their demand and cost is to be least. -1 where both are the other way. */
  readonly direction: 1 | -1;
  /** Whether rows may be left unmet. The most worth is then to be won, and cost is only kept within the budget. */
  readonly hasPrizes: boolean;
}

export function wholePart(program: Program): Part {
  return { program, columnIds: upTo(program.cost.length), rowIds: upTo(program.demand.length) };
}

/** The part's columns that are among these of what it was cut from, which has `count` columns. */
export function columnsAmong({ columnIds }: Part, ids: Int32Array, count: number): Int32Array {
  return nonZero(pickInts(flagsOf(ids, count), columnIds));
}

export function sizeAt({ starts }: Lists, list: number): number {
  return starts[list + 1] - starts[list];
}

export function listAt({ starts, entries }: Lists, list: number): Int32Array {
  return entries.subarray(starts[list], starts[list + 1]);
}

export function entriesOf({ program }: Pick<Part, "program">): number {
  return program.rows.entries.length;
}

export function hasHigherDemands({ demand }: Program): boolean {
  return demand.some((wanted) => wanted > 1);
}

export function termsOfProgram(program: Program): Terms {
  return { ...program, elementIds: upTo(program.cost.length), rangeIds: upTo(program.demand.length) };
}

/** The result's lists are sorted, whatever the order of the given ones. */
export function transpose({ starts, entries }: Lists, count: number): Lists {
  const next = new Int32Array(count + 1);
  for (let i = 0; i < entries.length; i++) next[entries[i] + 1]++;
  for (let i = 0; i < count; i++) next[i + 1] += next[i];
  const transposed = { starts: next.slice(), entries: new Int32Array(entries.length) };
  for (let list = 0; list < starts.length - 1; list++) {
    for (let i = starts[list]; i < starts[list + 1]; i++) transposed.entries[next[entries[i]]++] = list;
  }
  return transposed;
}

export function numbersOf(from: Numbers, columnIds: Int32Array, rowIds: Int32Array): Numbers {
  return {
    cost: pickFloats(from.cost, columnIds),
    demand: pickInts(from.demand, rowIds),
    worth: from.worth.length > 0 ? pickFloats(from.worth, rowIds) : from.worth,
    budget: from.budget,
    wholeValues: from.wholeValues,
  };
}

/** Lists the matrix of these rows and of the columns in `elements`. Gives up if `isOver` says so. */
export function listPart(
  model: Model,
  elements: ItemIndex,
  rowIds: Int32Array,
  isOver: () => boolean,
): Part | undefined {
  const columnIds = elements.ids;
  const columnOf = new Int32Array(elements.side.count);
  for (let column = 0; column < columnIds.length; column++) columnOf[columnIds[column]] = column;
  const starts = new Int32Array(rowIds.length + 1);
  const found = new Int32Array(columnIds.length);
  let entries = new Int32Array(1024);
  for (let row = 0, end = 0; row < rowIds.length; row++) {
    if (row % 1024 === 0 && isOver()) return undefined;
    const count = elements.report(rowIds[row], found);
    if (end + count > entries.length) {
      const foreseen = Math.min(((end + count) * rowIds.length) / (row + 1), 8 * (end + count));
      const larger = new Int32Array(Math.ceil(1.2 * foreseen));
      larger.set(entries);
      entries = larger;
    }
    for (let i = 0; i < count; i++) entries[end++] = columnOf[found[i]];
    starts[row + 1] = end;
  }
  entries = entries.subarray(0, starts[rowIds.length]);
  const columns = transpose({ starts, entries }, columnIds.length);
  return {
    program: { ...numbersOf(model, columnIds, rowIds), rows: transpose(columns, rowIds.length), columns },
    columnIds,
    rowIds,
  };
}

/** Cuts pieces out of a program, each in time proportional to its rows. */
export class Cutter {
  private readonly columnOf: Int32Array;

  constructor(private readonly program: Program) {
    this.columnOf = new Int32Array(program.cost.length).fill(-1);
  }

  /** `columnIds` must be sorted. */
  cut(columnIds: Int32Array, rowIds: Int32Array): Part {
    const { columnOf } = this;
    const from = this.program.rows;
    for (let column = 0; column < columnIds.length; column++) columnOf[columnIds[column]] = column;
    let most = 1;
    for (let row = 0; row < rowIds.length; row++) most += from.starts[rowIds[row] + 1] - from.starts[rowIds[row]];
    const starts = new Int32Array(rowIds.length + 1);
    const entries = new Int32Array(most);
    let end = 0;
    for (let row = 0; row < rowIds.length; row++) {
      for (let i = from.starts[rowIds[row]], last = from.starts[rowIds[row] + 1]; i < last; i++) {
        const column = (entries[end] = columnOf[from.entries[i]]);
        end += ~column >>> 31;
      }
      starts[row + 1] = end;
    }
    for (let column = 0; column < columnIds.length; column++) columnOf[columnIds[column]] = -1;
    const rows = { starts, entries: entries.slice(0, end) };
    const program = { ...numbersOf(this.program, columnIds, rowIds), rows, columns: transpose(rows, columnIds.length) };
    return { program, columnIds, rowIds };
  }
}

/** The inner part, with the ids of what the outer one was cut from. */
export function nest(outer: Part, inner: Part): Part {
  return {
    program: inner.program,
    columnIds: pickInts(outer.columnIds, inner.columnIds),
    rowIds: pickInts(outer.rowIds, inner.rowIds),
  };
}

/** How many of the chosen columns each row has. */
export function supplyOf({ columns, demand }: Program, chosen: Int32Array): Int32Array {
  const supply = new Int32Array(demand.length);
  for (const column of chosen) {
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) supply[columns.entries[i]]++;
  }
  return supply;
}

/** For each list, the sum of the values at its entries. */
export function sumsOver(
  { starts, entries }: Lists,
  values: Float64Array,
  sums: Float64Array = new Float64Array(starts.length - 1),
): Float64Array {
  for (let list = 0, i = 0; list < sums.length; list++) {
    let sum = 0;
    for (const end = starts[list + 1]; i < end; i++) sum += values[entries[i]];
    sums[list] = sum;
  }
  return sums;
}
