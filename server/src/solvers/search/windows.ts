// Cuts a program into neighbourhoods that can be searched at the same time: any valid answers to them, together with
// the columns left fixed, make a valid answer to the whole.
import { flagsOf, keep, upTo } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { Cutter, hasHigherDemands, supplyOf } from "../matrix/program";
import type { Part, Program } from "../matrix/program";
import type { Method } from "./task";

export interface Window extends Part {
  /** The chosen columns that the window may change, by its own ids. */
  readonly start: Int32Array;
}

export interface Region {
  readonly chosen: number[];
  readonly rows: number[];
}

/** Splits the rows into `count` compact regions with about as many chosen columns each, by breadth-first search. */
export function growRegions({ rows, columns }: Program, chosen: Int32Array, count: number, random: Random): Region[] {
  const isWaiting = flagsOf(chosen, columns.starts.length);
  const rowIsTaken = new Uint8Array(rows.starts.length);
  const queuedBy = new Int32Array(columns.starts.length);
  const queue = new Int32Array(columns.starts.length);
  const seeds = Array.from(random.shuffle(chosen.slice()));
  const regions: Region[] = [];
  for (let left = chosen.length; regions.length < count && left > 0;) {
    const region: Region = { chosen: [], rows: [] };
    const isLast = regions.push(region) === count;
    const size = Math.ceil(left / (count - regions.length + 1));
    let [next, end] = [0, 0];
    while (region.chosen.length < size || (isLast && next < end)) {
      if (next === end) {
        const seed = seeds.pop() ?? -1;
        if (!isWaiting[seed]) continue;
        queuedBy[(queue[end++] = seed)] = regions.length;
      }
      const column = queue[next++];
      if (isWaiting[column]) region.chosen.push(column);
      isWaiting[column] = 0;
      for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
        const row = columns.entries[i];
        if (rowIsTaken[row]) continue;
        rowIsTaken[row] = 1;
        region.rows.push(row);
        for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
          if (queuedBy[rows.entries[at]] !== regions.length)
            queuedBy[(queue[end++] = rows.entries[at])] = regions.length;
        }
      }
    }
    left -= region.chosen.length;
    // The next region starts at this one's edge, which leaves fewer scraps between them.
    for (; next < end; next++) if (isWaiting[queue[next]]) seeds.push(queue[next]);
  }
  return regions;
}

export class WindowCutter {
  private readonly cutter: Cutter;
  private readonly isChosen: Uint8Array;
  private readonly supply: Int32Array;
  /** The last window that listed each column. */
  private readonly listedBy: Int32Array;
  private readonly ownSupply: Int32Array;
  private readonly regionOfRow: Int32Array;
  private readonly hasHigherDemands: boolean;

  constructor(
    readonly program: Program,
    readonly chosen: Int32Array,
  ) {
    this.cutter = new Cutter(program);
    this.isChosen = flagsOf(chosen, program.cost.length);
    this.supply = supplyOf(program, chosen);
    this.listedBy = new Int32Array(program.cost.length);
    this.ownSupply = new Int32Array(program.demand.length);
    this.regionOfRow = new Int32Array(program.demand.length);
    this.hasHigherDemands = hasHigherDemands(program);
  }

  /** The region's chosen columns go free. A row's surplus excuses the first windows that touch it, while it lasts. */
  cutCover(region: Region, id: number): Window {
    const { supply, ownSupply, listedBy, isChosen } = this;
    const { columns, demand } = this.program;
    const touched: number[] = [];
    for (const column of region.chosen) {
      for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
        if (ownSupply[columns.entries[i]]++ === 0) touched.push(columns.entries[i]);
      }
    }
    for (const row of touched) {
      const excused = Math.min(ownSupply[row], supply[row] - demand[row]);
      supply[row] -= excused;
      ownSupply[row] -= excused;
    }
    const rowIds = keep(Int32Array.from(touched), (row) => ownSupply[row] > 0).sort();
    // A column that two windows both take counts once, which only a demand of 1 can afford.
    const others = this.columnsOf(
      rowIds,
      id,
      (column) => !isChosen[column] && !(this.hasHigherDemands && listedBy[column]),
    );
    const window = this.cut(others.concat(region.chosen), rowIds, new Set(region.chosen));
    rowIds.forEach((row, at) => {
      window.program.demand[at] = ownSupply[row];
      ownSupply[row] = 0;
    });
    return window;
  }

  /** Only columns with all their rows in the region go free. With `avoidsMet`, none that has a row met from outside. */
  cutEnclosed(region: Region, id: number, avoidsMet: boolean): Window {
    const { regionOfRow, isChosen, supply, ownSupply } = this;
    const { columns, demand } = this.program;
    const allRows = (column: number, holds: (row: number) => boolean): boolean => {
      for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++)
        if (!holds(columns.entries[i])) return false;
      return true;
    };
    for (const row of region.rows) regionOfRow[row] = id;
    const regionRows = Int32Array.from(region.rows).sort();
    const enclosed = this.columnsOf(regionRows, id, (column) => allRows(column, (row) => regionOfRow[row] === id));
    const freed = new Set(enclosed.filter((column) => isChosen[column]));
    for (const column of freed) allRows(column, (row) => ++ownSupply[row] > 0);
    const lack = (row: number): number => demand[row] - supply[row] + ownSupply[row];
    const isOpen = (row: number): boolean => lack(row) > 0;
    const usable = avoidsMet ? enclosed.filter((column) => allRows(column, isOpen)) : enclosed;
    const window = this.cut(usable, keep(regionRows, isOpen), freed);
    window.rowIds.forEach((row, at) => (window.program.demand[at] = lack(row)));
    return window;
  }

  private columnsOf(rowIds: Int32Array, id: number, wanted: (column: number) => boolean): number[] {
    const { listedBy } = this;
    const { starts, entries } = this.program.rows;
    const listed: number[] = [];
    for (const row of rowIds) {
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        if (listedBy[entries[i]] === id) continue;
        if (wanted(entries[i])) listed.push(entries[i]);
        listedBy[entries[i]] = id;
      }
    }
    return listed;
  }

  private cut(columns: number[], rowIds: Int32Array, freed: Set<number>): Window {
    const part = this.cutter.cut(Int32Array.from(columns).sort(), rowIds);
    return { ...part, start: keep(upTo(columns.length), (column) => freed.has(part.columnIds[column])) };
  }
}

/** How a goal's local search is run. */
export interface SearchPlan {
  readonly method: Method;
  /** The share of the work left that each of three searches gets. The LP goes further between them. */
  readonly stages: readonly [number, number, 1];
  /** How many chosen columns a window holds. */
  readonly windowSize: number;
  /** An answer of fewer columns is searched whole, twice side by side. */
  readonly leastToSplit: number;
  /** So is one whose windows hold less than this share of the columns, as happens where shapes reach far. */
  readonly leastFreedShare: number;
  /** The first and last temperature, relative to the mean value that a chosen column brings. */
  readonly heat: readonly [number, number];
  /** Whether the method can cross a pool of answers. */
  readonly breeds?: boolean;
  /** False for a window that is plainly at its best, whose work then goes to the others. */
  mayImprove?(window: Window): boolean;
  /** `id` counts from 1. */
  cutWindow(cutter: WindowCutter, region: Region, id: number): Window;
}
