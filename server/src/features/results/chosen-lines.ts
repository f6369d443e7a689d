import { chosenSide } from "../../instance/instance";
import type { Marks } from "../../protocol";
import { linesOf } from "../document/items";
import type { Solution } from "../document/solution";
import type { SourceText } from "../document/source-text";

const MOST_MARKS = 3000;
const NEARBY_LINES = 500;
/** Finer than any overview ruler can show. */
const RULER_STEPS = 2000;

/** The present lines of the chosen items. Of very many, those far from `nearLine` are thinned to what a ruler shows. */
export function chosenMarks(source: SourceText, solution: Solution | undefined, nearLine: number): Marks | null {
  const result = solution?.results[solution.marked];
  if (!result) return null;
  const { instance, snapshot, stale, provisional } = solution;
  const placing = [...new Set(result.placed?.kinds)].map((kind) => instance.anywhere![kind].span.line);
  const former = [...linesOf(instance[chosenSide(result.problem)].lines, result.chosen), ...placing].sort(
    (a, b) => a - b,
  );
  const all = former.map((line) => snapshot.currentLine(line)).filter((line) => line !== undefined);
  const thinned = all.length > MOST_MARKS;
  const stepOf = (line: number): number => Math.floor((line * RULER_STEPS) / source.lineCount);
  const shows = (line: number, i: number): boolean =>
    i === 0 || Math.abs(line - nearLine) <= NEARBY_LINES || stepOf(line) !== stepOf(all[i - 1]);
  const marks = { version: source.version, lines: thinned ? all.filter(shows) : all, stale, thinned };
  if (!provisional || stale || !result.changes) return marks;

  // A line of many items says in its hint what became of them.
  const plurals = new Set(instance.batches.map(({ span }) => span.line));
  const ownLines = (items: Int32Array): number[] =>
    linesOf(instance[chosenSide(result.problem)].lines, items.subarray(0, MOST_MARKS)).filter(
      (line) => !plurals.has(line),
    );
  return { ...marks, added: ownLines(result.changes.addedItems), removed: ownLines(result.changes.removedItems) };
}
