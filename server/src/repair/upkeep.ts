// All that differs between the goals in keeping an answer up. The rest of the repair never asks which goal it has.
import type { DecimalSum } from "../numeric/decimal";
import type { Terms } from "../solvers/model";
import type { Result } from "../solvers/result";
import type { Setting } from "./setting";
import type { Sums } from "./sums";
import type { Window } from "./window";

/** Gives the sums of these amounts, at the cost of what has changed since the last of the same name. */
export type Ledger = (name: string, side: "elements" | "ranges", amounts: Float64Array) => Sums;

/** What the rules leave to decide, in the file's own amounts. */
export interface OpenPart {
  readonly terms: Terms;
  /** The amounts that make up the value of an answer to `terms`, and whose they are. */
  readonly values: readonly [amounts: Float64Array, items: Int32Array];
  /** The part of every answer's value that is decided already. */
  readonly settled: DecimalSum;
}

export type Standing = Pick<Result, "value" | "metWeight" | "totalWeight" | "unmet" | "unreachable">;

/** `chosen` and `freed` are 1 or 0 for each element, and `supply` counts the chosen ones of each range. */
export interface Upkeep {
  /**
   * What is left to solve once the `freed` elements, and any others that must go, are open again. An answer to it in
   * their place makes the whole valid. Nothing where no small window can do that.
   */
  window(chosen: Float64Array, freed: Float64Array): Window | undefined;
  openPart(): OpenPart;
  /** Whether the dual weights of a window can be found by solving it. */
  readonly repricesWindows: boolean;
  /** Whether nearly any window can be improved by a little. Its search is then kept small and short. */
  readonly gainsGradually?: boolean;
  /** What an answer achieves, or nothing if it is not valid. */
  standing(chosen: Int32Array, supply: Float64Array): Standing | undefined;
}

export type UpkeepMaker = (setting: Setting, ledger: Ledger) => Upkeep;
