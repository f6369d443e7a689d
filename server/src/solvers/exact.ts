// Proof by HiGHS, on what our reductions leave and from our best answer.
import type { Highs } from "highs";
import { keep, pickFloats, pickInts, upTo } from "../numeric/lists";
import { answerAtOnce, fitsMatrix } from "./auto";
import { searchWorkingSets } from "./dense/working-set";
import { runHighs } from "./matrix/highs";
import type { Kernel, Piece } from "./matrix/kernel";
import { entriesOf } from "./matrix/program";
import { buildKernel, defaultWork, searchKernel } from "./matrix/search";
import { hopelessColumns, settle } from "./matrix/settle";
import type { Run } from "./run";
import { Allowance } from "./search/allowance";

/** HiGHS has 2 GB as WebAssembly, and takes some hundred bytes an entry. */
const LARGEST_FOR_HIGHS = 4e6;
const LARGEST_TO_REDUCE = 1e8;
/** Our search before HiGHS grows as the square of the entries, since HiGHS is quick only on small matrices. */
const WORK_BEFORE_HIGHS = 1;
/** The most of the time under `within` that goes to our own search. */
const SEARCH_SHARE = 0.6;

function prove(run: Run, kernel: Kernel, piece: Piece, highs: Highs): void {
  const hopeless = hopelessColumns(run.goal, piece.program, pickFloats(kernel.prices, piece.rowIds), piece.value);
  const part = settle(run.goal, piece.program, new Int32Array(0), hopeless);
  if (!part) throw new Error("The best answer was ruled out by its own bound. This is a fault in Geoset.");
  const isBest = new Set(piece.best);
  const isProved = runHighs(highs, run.goal, part.program, {
    start: keep(upTo(part.columnIds.length), (column) => isBest.has(part.columnIds[column])),
    seconds: (run.settings.deadline - run.environment.now()) / 1000,
    isOver: () => run.isOver(),
    onAnswer: (chosen) => {
      kernel.offer(piece, pickInts(part.columnIds, chosen));
      kernel.report();
    },
    onBound: (bound) => {
      kernel.prove(piece, bound);
      kernel.report();
    },
  });
  if (isProved) kernel.close(piece);
  kernel.report();
}

export async function solveExactly(run: Run): Promise<void> {
  answerAtOnce(run);
  if (run.isOver()) return;
  if (!fitsMatrix(run.model) && run.model.space.incidences > LARGEST_TO_REDUCE) {
    run.details.tooLargeToProve = true;
    return searchWorkingSets(run);
  }
  const kernel = await buildKernel(run);
  if (!kernel) return;
  const entries = entriesOf(kernel.reduced);
  const work = Math.min(defaultWork(entries), WORK_BEFORE_HIGHS * entries * entries);
  const allowance = Allowance.of(run, work);
  if (kernel.open.some((piece) => entriesOf(piece) > LARGEST_FOR_HIGHS)) {
    run.details.tooLargeToProve = true;
    return searchKernel(run, kernel, allowance);
  }
  await searchKernel(
    run,
    kernel,
    run.isTimed ? allowance.take(Math.min(work, SEARCH_SHARE * allowance.total)) : allowance,
  );
  for (const piece of kernel.open.sort((a, b) => entriesOf(a) - entriesOf(b))) {
    if (run.isOver()) return;
    run.publish();
    run.details.usedHighs = true;
    prove(run, kernel, piece, await run.environment.loadHighs());
  }
}
