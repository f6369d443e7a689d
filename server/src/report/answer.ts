import { chosenSide, type Instance } from "../instance/instance";
import { pickFloats } from "../numeric/lists";
import { asSolved } from "../solvers/as-solved";
import type { Result } from "../solvers/result";
import { type Excerpt, excerpt } from "./problems/excerpt";
import { curveTable } from "./text/curve-table";
import { summarize } from "./text/summary";

/** A result with all that is needed to show it without its instance. */
export interface Answer {
  readonly result: Result;
  readonly summary: string;
  /** The given items, and then the placed ones. */
  readonly chosen: Excerpt;
  /** Beside `result.chosen`. */
  readonly capacities?: Float64Array;
  readonly curveTable?: string;
  readonly anywhere?: Instance["anywhere"];
  /** The name of the region of each `cover` line. */
  readonly areas?: readonly string[];
}

export function answerOf(instance: Instance, result: Result): Answer {
  const side = chosenSide(result.problem);
  const solved = asSolved(instance, result);
  const { capacity } = instance[side];
  return {
    result,
    summary: summarize(instance, result),
    chosen: excerpt(solved.instance, side, solved.result.chosen),
    capacities: capacity && pickFloats(capacity, result.chosen),
    curveTable: curveTable(instance, result),
    anywhere: instance.anywhere,
    areas: instance.areas?.map(({ inside }) => instance.regions![inside].name),
  };
}
