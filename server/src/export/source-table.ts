// The cells that imported items had in their data files, under one set of names.
import { type DataFiles, memoryFiles } from "../data/data-files";
import type { DataOrigin } from "../data/origin";
import { readSourceColumns, type SourceColumns } from "../data/source-columns";
import type { Cell } from "../data/table";
import type { Batch, DataRun, Instance, Side } from "../instance/instance";
import { firstWhere } from "../numeric/sorted";
import { ExportError } from "./subject";

interface Source {
  readonly cells: SourceColumns["cells"];
  /** For each of the file's columns, its place among the table's. */
  readonly places: readonly number[];
}

function dataRunsOf({ first, data, dataRuns }: Batch): readonly DataRun[] {
  return data ? [{ first, origin: data }] : (dataRuns ?? []);
}

/** Files that have a header in common share its column. */
export class SourceTable {
  /** No two differ only in case, and none is one of the export's own. */
  readonly names: readonly string[];
  private readonly sources = new Map<DataOrigin, Source>();
  private readonly runs: Record<Side, DataRun[]> = { points: [], shapes: [] };

  /** Reads the files again, and refuses one that has changed. */
  constructor(instance: Instance, ownNames: readonly string[], files: DataFiles = memoryFiles()) {
    const headers: string[] = [];
    const placeByKey = new Map<string, number>();
    for (const batch of instance.batches) {
      for (const run of dataRunsOf(batch)) {
        this.runs[batch.side].push(run);
        if (this.sources.has(run.origin)) continue;
        const read = readSourceColumns(run.origin, onlyThoseOf(run.origin, files));
        if (typeof read === "string") throw new ExportError(read);
        const places = placeColumns(read.columns, headers, placeByKey);
        this.sources.set(run.origin, { cells: read.cells, places });
      }
    }
    this.names = distinctNames(headers, ownNames);
  }

  /** Beside `names`. Empty for an item that was not imported. */
  cellsOf(side: Side, index: number): Cell[] {
    const run = lastRunFrom(this.runs[side], index);
    if (!run) return [];
    const { cells, places } = this.sources.get(run.origin)!;
    const row: Cell[] = [];
    cells.get(index - run.first)?.forEach((cell, column) => (row[places[column]] = cell));
    return row;
  }

  someText(test: (text: string) => boolean): boolean {
    for (const { cells } of this.sources.values()) {
      for (const row of cells.values()) if (row.some((cell) => typeof cell === "string" && test(cell))) return true;
    }
    return this.names.some(test);
  }
}

/** No file is read that the load did not read, so an export needs no rules of its own on where files may lie. */
function onlyThoseOf({ reading }: DataOrigin, files: DataFiles): DataFiles {
  return {
    ...files,
    read: (path) => (Object.hasOwn(reading.fingerprints, path) ? files : memoryFiles()).read(path),
  };
}

function lastRunFrom(runs: readonly DataRun[], index: number): DataRun | undefined {
  return runs[firstWhere(runs.length, (at) => runs[at].first > index) - 1];
}

/** Adds to `headers` those that are new. A header that one file has twice is two columns. */
function placeColumns(columns: readonly string[], headers: string[], placeByKey: Map<string, number>): number[] {
  const seen = new Map<string, number>();
  return columns.map((column, at) => {
    const header = [String(at + 1), ""].includes(column.trim()) ? `column_${at + 1}` : column;
    const repeats = seen.get(header.toLowerCase()) ?? 0;
    seen.set(header.toLowerCase(), repeats + 1);
    const key = `${repeats} ${header.toLowerCase()}`;
    if (!placeByKey.has(key)) placeByKey.set(key, headers.push(header) - 1);
    return placeByKey.get(key)!;
  });
}

/** Every header that can keep its name does, before the others take new ones. */
function distinctNames(headers: readonly string[], ownNames: readonly string[]): string[] {
  const taken = new Set(ownNames);
  const claim = (name: string): boolean => taken.size < taken.add(name.toLowerCase()).size;
  const kept = headers.map(claim);
  const lastNumber = new Map<string, number>();
  return headers.map((header, at) => {
    if (kept[at]) return header;
    const base = ownNames.includes(header.toLowerCase()) ? `source_${header}` : header;
    let name = base;
    while (!claim(name)) {
      const number = (lastNumber.get(base) ?? 1) + 1;
      lastNumber.set(base, number);
      name = `${base}_${number}`;
    }
    return name;
  });
}
