import { log2 } from "../../numeric/logarithm";
import { WORK_BETWEEN_LOOKS } from "./task";
import type { Progress, SearchTask } from "./task";

/** Exponentially distributed values. A move is taken if it loses less than one of them times the temperature. */
export const TOLERANCES = new Float64Array(4096).map((_, i) => -Math.LN2 * log2((i + 0.5) / 4096));

/** Calls `sweep`, which returns the work that it did, at falling temperatures until the task is over. */
export function cool(
  { heat: [first, last] = [0, 0] }: SearchTask,
  progress: Progress,
  sweep: (temperature: number) => number,
): void {
  for (let work = 0, share = progress(0); share < 1; share = progress(work)) {
    const temperature = first + (last - first) * share;
    for (const look = work + WORK_BETWEEN_LOOKS; work < look;) work += 50 + sweep(temperature);
  }
}
