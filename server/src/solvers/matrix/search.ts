// `auto` where the matrix fits in memory.
import { pickFloats, pickInts, sumOf } from "../../numeric/lists";
import { isBetter } from "../goals/goal";
import type { Run } from "../run";
import { Allowance } from "../search/allowance";
import { improve } from "../search/improve";
import type { Improvement } from "../search/task";
import { bestSubset, branchAndBound, LISTED_COLUMNS } from "./branch";
import { coreOf } from "./core";
import { LEAST_SHARED_ENTRIES, searchAhead } from "./head-start";
import { Kernel } from "./kernel";
import type { Remembered } from "./memory";
import { entriesOf, listPart, sizeAt, sumsOver } from "./program";
import type { Part } from "./program";
import { reduce } from "./reduce";

/** The work of one LP step, for each entry of the matrix. */
const LP_WORK = 1.5;
const FIRST_LP_STEPS = 100;
const MOST_LP_STEPS = 3000;
/** Branching is tried on pieces of up to this many entries. */
const BRANCHED_ENTRIES = 4000;
/** For each stage of the search, the share of all work for branching before it. */
const BRANCHING_SHARES = [0.03, 0.05, 0.2];
/** An early stage is left out if it would get less work than this for each entry, which setting it up would eat. */
const LEAST_STAGE_WORK = 600;
/** The share of all work for trying several starts, if the first is within this factor of the best answer. */
const TRIAL_SHARE = 0.5;
const TRIAL_SLACK = 1.02;
const LP_SHARE = 0.02;

/** The default effort: enough to settle a small matrix at once, a few seconds for most, and linear beyond. */
export function defaultWork(entries: number): number {
  return Math.max(Math.min(7.5e8, 25_000 * entries), 400 * entries, 1e7);
}

/** Keeps only the half of the matrix that it needs. */
function loadCounter(
  { program: { columns }, columnIds, rowIds }: Part,
  elementCount: number,
): (y: Float64Array) => Float64Array {
  return (y) => {
    const loads = new Float64Array(elementCount);
    sumsOver(columns, pickFloats(y, rowIds)).forEach((load, column) => (loads[columnIds[column]] = load));
    return loads;
  };
}

/** On a field they prove nearly as much as the LP, and at once. */
function certifyEqualWeights(run: Run, { program, columnIds }: Part): void {
  const sizes = new Float64Array(run.model.cost.length);
  for (let column = 0; column < columnIds.length; column++) sizes[columnIds[column]] = sizeAt(program.columns, column);
  run.certifyEqualWeights(sizes);
}

async function listAndReduce(run: Run): Promise<Remembered | undefined> {
  const { goal, model, environment } = run;
  // An empty batch starts a second thread, which then loads while the matrix is listed.
  const isShared = environment.threads > 1 && model.space.incidences > LEAST_SHARED_ENTRIES;
  const started = isShared && environment.delegate(0, []);
  const whole = listPart(model, model.space.elements, model.space.ranges.ids, () => run.isOver());
  if (!whole) return void (await started);
  if (goal.bestScale) certifyEqualWeights(run, whole);
  const reduced = reduce(goal, whole, run.sliceOfTime(0.25));
  await started;
  return { reduced, loadsFor: loadCounter(whole, model.cost.length) };
}

/** Lists, reduces and splits the matrix, and gives each piece a first answer and bound. Nothing if time runs out. */
export async function buildKernel(run: Run): Promise<Kernel | undefined> {
  const { goal, model } = run;
  const matrix = run.settings.memory?.find(model) ?? (await listAndReduce(run));
  if (!matrix || (run.chosen && run.isOver())) return undefined;
  const { reduced } = matrix;
  const { program } = reduced;
  const kernel = new Kernel(run, matrix);
  const take = (chosen: Int32Array): void => (kernel.share(chosen, kernel.pieces), kernel.report());
  const start = run.start && kernel.constructFrom(run.start);
  if (start) take(start);
  const ahead = searchAhead(run, program, take, start);
  if (!ahead && run.chosen && run.isOver()) return undefined;
  const warmSteps = matrix.relaxation && run.settings.memory?.lpSteps;
  kernel.tighten(warmSteps ?? FIRST_LP_STEPS, run.sliceOfTime(0.2));
  kernel.share(ahead ? await ahead : goal.construct(program, kernel.relaxation.x, kernel.prices), kernel.pieces);
  if (run.chosen && isBetter(goal, run.value, kernel.total("value"))) {
    kernel.share(kernel.constructFrom(run.chosen), kernel.pieces);
  }
  for (const piece of kernel.open) {
    if (piece.columnIds.length > LISTED_COLUMNS || run.isOver()) continue;
    kernel.offer(piece, bestSubset(goal, piece.program));
    kernel.close(piece);
  }
  kernel.report();
  Object.assign(run.details, {
    forced: reduced.forced.length,
    reducedColumns: program.cost.length,
    reducedRows: program.demand.length,
    components: kernel.pieces.length,
  });
  return kernel;
}

/** Tries to settle the small pieces, smallest first. */
function branchOnSmallPieces(kernel: Kernel, allowance: Allowance): void {
  const small = kernel.open.filter((piece) => entriesOf(piece) <= BRANCHED_ENTRIES);
  for (const [i, piece] of small.sort((a, b) => entriesOf(a) - entriesOf(b)).entries()) {
    if (allowance.isOver()) break;
    const work = allowance.left / Math.min(3, small.length - i);
    const { best, isProved, workDone } = branchAndBound(kernel.goal, piece.program, piece.best, work, allowance.isOver);
    allowance.spend(workDone);
    kernel.offer(piece, best);
    if (isProved) kernel.close(piece);
  }
  kernel.report();
}

/** One search over the core of all the pieces that are still open. */
function improvementOf(kernel: Kernel): Improvement {
  const pieces = kernel.open;
  const { part, start } = coreOf(kernel, pieces);
  return {
    program: part.program,
    elementIds: pickInts(kernel.reduced.columnIds, part.columnIds),
    start,
    prices: pickFloats(kernel.prices, part.rowIds),
    drifts: true,
    onBetter: (chosen) => {
      kernel.share(pickInts(part.columnIds, chosen), pieces);
      kernel.report();
    },
  };
}

/** Spends the allowance in stages of local search. Between them the LP goes further and small pieces are branched on. */
export async function searchKernel(run: Run, kernel: Kernel, allowance: Allowance): Promise<void> {
  const isDone = (): boolean => kernel.open.length === 0 || allowance.isOver();
  const lpWork = LP_WORK * entriesOf(kernel.reduced);
  for (const [stage, share] of run.goal.search.stages.entries()) {
    const steps = Math.min(MOST_LP_STEPS, (LP_SHARE * allowance.total) / lpWork);
    if (stage > 0 && steps >= FIRST_LP_STEPS / 2 && !isDone()) {
      kernel.tighten(steps, allowance.isOver);
      allowance.spend(steps * lpWork);
    }
    if (isDone()) break;
    const branching = allowance.take(BRANCHING_SHARES[stage] * allowance.total);
    branchOnSmallPieces(kernel, branching);
    allowance.giveBack(branching);
    if (isDone()) break;
    if (share < 1 && share * allowance.left < LEAST_STAGE_WORK * entriesOf(kernel.reduced)) continue;
    await improve(run, improvementOf(kernel), allowance.take(share * allowance.left));
  }
  kernel.report();
}

/** Gives each start an equal trial. */
async function tryStarts(run: Run, kernel: Kernel, starts: readonly Int32Array[], allowance: Allowance): Promise<void> {
  const { reduced, prices, pieces } = kernel;
  const { program, columnIds: elementIds } = reduced;
  const onBetter = (chosen: Int32Array): void => (kernel.share(chosen, pieces), kernel.report());
  for (const [i, elements] of starts.entries()) {
    if (allowance.isOver()) return;
    const start = kernel.constructFrom(elements);
    const trial = allowance.take(allowance.left / (starts.length - i)).apart();
    await improve(run, { program, elementIds, start, prices, drifts: true, onBetter }, trial);
  }
}

export async function searchMatrix(run: Run, starts: readonly Int32Array[]): Promise<void> {
  const { model } = run;
  const kernel = await buildKernel(run);
  if (!kernel) return;
  const allowance = Allowance.of(run, defaultWork(entriesOf(kernel.reduced)));
  const isOrderOfUse = starts.length > 1 && sumOf(model.cost, starts[0]) <= TRIAL_SLACK * run.value;
  if (isOrderOfUse) await tryStarts(run, kernel, starts, allowance.take(TRIAL_SHARE * allowance.total));
  allowance.noteGain();
  await searchKernel(run, kernel, allowance);
}
