import type { DataProblem } from "../../data/table";

/** What a saved answer says of one chosen item. Any part may be missing. */
export interface AnswerRow {
  readonly place: number;
  readonly name?: string;
  readonly group?: string;
  /** A position, or the corners of a shape that is not round. */
  readonly numbers?: readonly number[];
  readonly radius?: number;
  /** Its number when it was saved. */
  readonly index?: number;
  /** Whether Geoset placed it. Absent in a list that does not tell. */
  readonly isPlaced?: boolean;
}

export interface SavedAnswer {
  readonly rows: readonly AnswerRow[];
  /** Whether the instance had as many items as now, so that a number alone still names one. */
  readonly keepsNumbering?: boolean;
  readonly unit: "line" | "row";
  readonly problems: readonly DataProblem[];
}
