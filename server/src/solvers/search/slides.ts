import { sizeAt } from "../matrix/program";
import type { Program } from "../matrix/program";

/** How many columns each column can slide to. */
export const SLIDE_COUNT = 16;
/** Of a longer column, only this many rows are asked which columns share them. */
const MOST_ASKED = 48;
/** The records are dropped and made anew once they hold this many numbers. */
const MOST_KEPT = 2e7;

/**
 * For each column, the columns that hold most of its rows, and the rows by which each differs. A move to one of them
 * costs that difference, and changes the value little. Records are made when first wanted.
 */
export class Slides {
  /**
   * A record has three numbers a slide: its target, where the rows that it gains start, and where those that it loses
   * start. The latter end where the next slide's gains start.
   */
  records = new Int32Array(1 << 16);
  private length = 1;
  private readonly recordAt: Int32Array;
  private readonly shared: Float64Array;
  private readonly touched: Int32Array;
  private readonly nearest = new Int32Array(SLIDE_COUNT + 1);

  constructor(private readonly program: Program) {
    this.recordAt = new Int32Array(program.cost.length);
    this.shared = new Float64Array(program.cost.length);
    this.touched = new Int32Array(program.cost.length + 1);
  }

  /** Where the column's record starts. This may replace `records`. */
  recordOf(column: number): number {
    return this.recordAt[column] || this.write(column);
  }

  private write(column: number): number {
    const { nearest } = this;
    const { columns } = this.program;
    const count = this.findNearest(column);
    if (this.length > MOST_KEPT) [this.length] = [1, this.recordAt.fill(0)];
    const start = (this.recordAt[column] = this.length);
    this.length += 3 * SLIDE_COUNT + 2;
    for (let slide = 0; slide < SLIDE_COUNT; slide++) {
      const target = count > 0 ? nearest[slide % count] : column;
      this.reserve(sizeAt(columns, column) + sizeAt(columns, target));
      this.records[start + 3 * slide] = target;
      this.records[start + 3 * slide + 1] = this.length;
      this.appendDifference(target, column);
      this.records[start + 3 * slide + 2] = this.length;
      this.appendDifference(column, target);
    }
    this.records[start + 3 * SLIDE_COUNT + 1] = this.length;
    return start;
  }

  /** Fills `nearest` with the columns that share the most worth with this one, and returns how many they are. */
  private findNearest(column: number): number {
    const { shared, touched, nearest } = this;
    const { rows, columns, worth } = this.program;
    const step = Math.ceil(sizeAt(columns, column) / MOST_ASKED);
    let touchedCount = 0;
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i += step) {
      const row = columns.entries[i];
      for (let at = rows.starts[row], end = rows.starts[row + 1]; at < end; at++) {
        const other = (touched[touchedCount] = rows.entries[at]);
        touchedCount += +(shared[other] === 0);
        shared[other] += worth[row];
      }
    }
    let count = 0;
    for (let i = 0; i < touchedCount; i++) {
      if (touched[i] === column) continue;
      let at = count;
      for (; at > 0 && shared[nearest[at - 1]] < shared[touched[i]]; at--) nearest[at] = nearest[at - 1];
      nearest[at] = touched[i];
      if (count < SLIDE_COUNT) count++;
    }
    for (let i = 0; i < touchedCount; i++) shared[touched[i]] = 0;
    return count;
  }

  private appendDifference(column: number, without: number): void {
    const { records } = this;
    const { starts, entries } = this.program.columns;
    const end = starts[without + 1];
    for (let i = starts[column], at = starts[without]; i < starts[column + 1]; i++) {
      while (at < end && entries[at] < entries[i]) at++;
      if (at === end || entries[at] !== entries[i]) records[this.length++] = entries[i];
    }
  }

  private reserve(more: number): void {
    if (this.length + more <= this.records.length) return;
    const larger = new Int32Array(2 * (this.length + more));
    larger.set(this.records);
    this.records = larger;
  }
}
