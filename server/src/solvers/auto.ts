import { searchWorkingSets } from "./dense/working-set";
import { searchMatrix } from "./matrix/search";
import type { Model } from "./model";
import type { Run } from "./run";

/** A matrix is listed if it is small, or if its rows are short and it fits in memory. */
const SMALL_MATRIX = 5e6;
const SHORT_ROW = 80;
const LARGEST_MATRIX = 1.8e8;
const QUICKLY_LISTED = 1e6;

export function fitsMatrix({ space }: Pick<Model, "space">): boolean {
  const shortRows = SHORT_ROW * Math.max(space.ranges.ids.length, space.elements.ids.length);
  return space.incidences <= Math.max(SMALL_MATRIX, Math.min(shortRows, LARGEST_MATRIX));
}

/** A valid answer and a bound from a pass or two over the trees. */
export function answerAtOnce(run: Run): void {
  run.offer(run.goal.firstAnswer(run.model, run.random));
  if (!run.isOver()) run.certifyQuickly(false);
  run.publish();
}

export async function solveByAuto(run: Run): Promise<void> {
  const { goal, model } = run;
  // A small matrix is listed about as soon as the trees give an answer, and then gives a better one.
  const isSmall = model.space.incidences <= QUICKLY_LISTED;
  if (run.start) run.publish();
  else if (!isSmall) answerAtOnce(run);
  const starts = run.isOver() ? [] : (goal.orderlyStarts?.(model, run.random, run.sliceOfTime(0.3)) ?? []);
  // A pattern that was cut short can be poor and brings no bound, so it is never the only answer.
  if (starts.length > 0 && isSmall && !run.start) answerAtOnce(run);
  if (starts.length > 0) run.offer(starts[0]);
  if (!run.isOver()) await (fitsMatrix(model) ? searchMatrix(run, starts) : searchWorkingSets(run));
  if (!run.chosen) answerAtOnce(run);
}
