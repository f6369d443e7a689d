import { chosenSide, type Instance, type Side } from "../../instance/instance";
import type { Result } from "../../solvers/result";
import { between, firstWhere, lowerBound } from "../../numeric/sorted";

/** The items from `first` up to, but without, `end`. */
export interface ItemRun {
  readonly side: Side;
  readonly first: number;
  readonly end: number;
}

/** What the statement on a line made, by the line's number when it was read. */
export function itemsOnLine(instance: Instance, line: number): ItemRun | undefined {
  for (const side of ["points", "shapes"] as const) {
    const { lines } = instance[side];
    const first = lowerBound(lines, line);
    if (lines[first] === line) return { side, first, end: lowerBound(lines, line + 1) };
  }
  return undefined;
}

/** How an answer treats a run of items. The first two lists concern the side chosen from, the last two the other. */
export function standing(
  result: Result,
  { side, first, end }: ItemRun,
): Pick<Result, "chosen" | "required" | "unmet" | "unreachable"> {
  const chooses = side === chosenSide(result.problem);
  const part = (indices: Int32Array, applies: boolean): Int32Array => between(indices, first, applies ? end : first);
  return {
    chosen: part(result.chosen, chooses),
    required: part(result.required, chooses),
    unmet: part(result.unmet, !chooses),
    unreachable: part(result.unreachable, !chooses),
  };
}

/** The distinct lines that hold these sorted items. A plural statement's items are skipped in one step. */
export function linesOf(lines: Uint32Array, indices: Int32Array): number[] {
  const found: number[] = [];
  for (let at = 0; at < indices.length;) {
    const line = lines[indices[at++]];
    found.push(line);
    if (lines[indices[at]] === line) at = firstWhere(indices.length, (i) => lines[indices[i]] > line);
  }
  return found;
}
