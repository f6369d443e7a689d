// Reductions that keep the optimum, and also the optimum of the LP.
import { keep, upTo } from "../../numeric/lists";
import type { Goal } from "../goals/goal";
import { FEW_ENTRIES, Pass } from "./pass";
import { Cutter, nest } from "./program";
import type { Part } from "./program";

export interface Reduced extends Part {
  /** Columns that some optimal answer takes, by the ids of the part that was reduced. */
  readonly forced: number[];
  /** Pairs of a row's id and the dual weight that pays for forced columns. */
  readonly prices: [number, number][];
}

/** The passes end when they shrink a large matrix by less than this. */
const LEAST_SHRINKAGE = 0.01;

/** Shrinks a part. `isOver` can cut this short at any moment, which leaves the result right but larger. */
export function reduce(goal: Goal, part: Part, isOver: () => boolean): Reduced {
  const forced: number[] = [];
  const prices: [number, number][] = [];
  const apply = (rule: (pass: Pass) => void): void => {
    if (isOver()) return;
    const pass = new Pass(part.program, isOver);
    rule(pass);
    for (const column of pass.forced) forced.push(part.columnIds[column]);
    for (const [row, price] of pass.prices) prices.push([part.rowIds[row], price]);
    const left = (isGone: Uint8Array): Int32Array => keep(upTo(isGone.length), (id) => isGone[id] === 0);
    const [columns, rows] = [left(pass.columnIsGone), left(pass.rowIsGone)];
    if (columns.length === part.columnIds.length && rows.length === part.rowIds.length) return;
    part = nest(part, new Cutter({ ...part.program, demand: pass.demand }).cut(columns, rows));
  };
  const size = (): number => part.program.rows.entries.length + part.rowIds.length + part.columnIds.length;
  for (let before = Infinity; size() < before * (before > FEW_ENTRIES ? 1 - LEAST_SHRINKAGE : 1);) {
    before = size();
    goal.reductions.forEach(apply);
  }
  return { ...part, forced, prices };
}
