// What the readers of the data formats have in common.

/** A number is one that the format itself marks as such. */
export type Cell = string | number | undefined;

/** Something wrong in a data file, at a line counted from 0. */
export interface DataProblem {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly line: number;
  /** The cause and the fix, without the place. */
  readonly message: string;
}

export interface RowVisitor {
  /** The cells that `row` will look at. */
  readonly cells: readonly number[];
  /** Returns false to stop. */
  row(cells: readonly Cell[], line: number): boolean;
  problem(problem: DataProblem): void;
}

export interface Table {
  /** The headers, or "1", "2" and so on where there are none. */
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  /** The first few rows. */
  readonly sample: readonly (readonly Cell[])[];
  /** Where the format itself says which cells hold the position. They may lie beyond `columns`. */
  readonly position?: {
    readonly cells: readonly number[];
    readonly geographic: boolean;
    /** Otherwise a third cell is an altitude, which only a 3D file uses. */
    readonly exact?: boolean;
  };
  readonly delimiter?: string;
  read(visitor: RowVisitor): void;
}

export function badData(code: string, line: number, message: string): DataProblem {
  return { severity: "error", code, line, message };
}

export function doubtfulData(code: string, line: number, message: string): DataProblem {
  return { severity: "warning", code, line, message };
}

/** Gives the line of each position in a rising sequence. */
export function lineCounter(text: string): (position: number) => number {
  let line = 0;
  let next = text.indexOf("\n");
  return (position) => {
    for (; next >= 0 && next < position; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}
