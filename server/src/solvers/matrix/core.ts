import { flagsOf, keep, nonZero, upTo } from "../../numeric/lists";
import type { Kernel, Piece } from "./kernel";
import { Cutter, sumsOver, termsOfProgram } from "./program";
import type { Part } from "./program";

/** A column is in the core if its penalty is at most this many times a chosen column's mean share of the gap. */
const CORE_WIDTH = 6;
/** A small matrix is searched whole: it is quick anyway, and its optimum may need any column. */
const LEAST_ENTRIES = 20_000;

/**
 * The columns of these pieces that the LP does not speak against, with their best answer. The gap between an answer and
 * the bound includes the penalties of all its columns, so good answers seldom hold a column with a large one.
 */
export function coreOf(kernel: Kernel, pieces: readonly Piece[]): { part: Part; start: Int32Array } {
  const { program } = kernel.reduced;
  const best = kernel.bestOf(pieces);
  const isBest = flagsOf(best, program.cost.length);
  const union = (of: "columnIds" | "rowIds"): Int32Array => {
    const isOpen = new Uint8Array(kernel.reduced[of].length);
    for (const piece of pieces) for (const id of piece[of]) isOpen[id] = 1;
    return nonZero(isOpen);
  };
  const gap = pieces.reduce((sum, piece) => sum + Math.abs(piece.value - piece.bound) + +program.wholeValues, 0);
  const width = program.rows.entries.length < LEAST_ENTRIES ? Infinity : (CORE_WIDTH * gap) / best.length;
  const penalties = kernel.goal.penalties(termsOfProgram(program), sumsOver(program.columns, kernel.prices));
  const columns = keep(union("columnIds"), (column) => isBest[column] === 1 || penalties[column] <= width);
  const part = new Cutter(program).cut(columns, union("rowIds"));
  return { part, start: keep(upTo(columns.length), (column) => isBest[columns[column]] === 1) };
}
