import { joined, keep, pickFloats, pickInts, sumOf, upTo } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { isBetter, valueIn } from "../goals/goal";
import type { Goal } from "../goals/goal";
import type { Run } from "../run";
import type { Remembered } from "./memory";
import { dualOf } from "./prices";
import { columnsAmong, sumsOver, termsOfProgram } from "./program";
import type { Part } from "./program";
import type { Reduced } from "./reduce";
import { linearProgramOf, relax, startRelaxation } from "./relaxation";
import type { Relaxation } from "./relaxation";

/** A component of the reduced program, with what is known of it. */
export interface Piece extends Part {
  /** By the piece's own ids. */
  best: Int32Array;
  value: number;
  bound: number;
  /** Searched to the end. Where values are not whole, the bound still keeps its margin. */
  isSolved: boolean;
}

/** A whole model after reductions. It keeps the run up to date with the answers and bounds of its pieces. */
export class Kernel {
  readonly goal: Goal;
  readonly reduced: Reduced;
  readonly pieces: readonly Piece[];
  relaxation: Relaxation;
  /** The best prices of the reduced rows so far. */
  prices: Float64Array;
  private pricesBound: number;
  private readonly loadsFor: Remembered["loadsFor"];

  constructor(
    private readonly run: Run,
    matrix: Remembered,
  ) {
    const { program, rowIds } = (this.reduced = matrix.reduced);
    this.loadsFor = matrix.loadsFor;
    const goal = (this.goal = run.goal);
    const worst = goal.sense * Infinity;
    this.pieces = goal.split(program).map((part) => ({
      ...part,
      best: new Int32Array(0),
      value: worst,
      bound: -worst,
      isSolved: false,
    }));
    this.relaxation = matrix.relaxation ?? startRelaxation(linearProgramOf(goal.form, program));
    if (run.firstPrices && !matrix.relaxation) this.relaxation.y.set(pickFloats(run.firstPrices, rowIds));
    this.prices = new Float64Array(program.demand.length);
    this.pricesBound = -worst;
  }

  get open(): Piece[] {
    return this.pieces.filter((piece) => !piece.isSolved && isBetter(this.goal, piece.bound, piece.value));
  }

  /** Takes the LP further, and makes its prices the run's certificate if they prove more. */
  tighten(steps: number, isOver: () => boolean): void {
    const { program, rowIds, prices: forcedPrices } = this.reduced;
    this.relaxation = relax(linearProgramOf(this.goal.form, program), this.relaxation, steps, isOver);
    const { reduced, loadsFor, relaxation } = this;
    this.run.settings.memory?.keep(this.run.model, { reduced, loadsFor, relaxation });
    const { y, bound } = dualOf(this.goal, { ...program, wholeValues: false }, this.relaxation);
    if (!isBetter(this.goal, this.pricesBound, bound)) return;
    [this.prices, this.pricesBound] = [y, bound];
    // Each piece's bound is rounded on its own, which proves more than rounding their sum.
    for (const piece of this.pieces) {
      const own = pickFloats(y, piece.rowIds);
      this.prove(piece, this.goal.bound(termsOfProgram(piece.program), own, sumsOver(piece.program.columns, own)));
    }
    const certificate = new Float64Array(this.run.model.demand.length);
    rowIds.forEach((range, row) => (certificate[range] = y[row]));
    for (const [range, price] of forcedPrices) certificate[range] = price;
    this.run.certify(certificate, () => this.loadsFor(certificate));
  }

  /** An answer to the reduced program that keeps what it can of these elements. */
  constructFrom(elements: Int32Array): Int32Array {
    const kept = columnsAmong(this.reduced, elements, this.run.model.cost.length);
    return this.goal.construct(this.reduced.program, this.relaxation.x, this.prices, kept);
  }

  /** Gives each piece its share of an answer to the reduced program, or to some of its pieces. */
  share(chosen: Int32Array, pieces: readonly Piece[]): void {
    const isChosen = new Uint8Array(this.reduced.columnIds.length);
    for (const column of chosen) isChosen[column] = 1;
    for (const piece of pieces) {
      this.offer(
        piece,
        keep(upTo(piece.columnIds.length), (column) => isChosen[piece.columnIds[column]] === 1),
      );
    }
  }

  offer(piece: Piece, chosen: Int32Array): void {
    const value = valueIn(this.goal, piece.program, chosen);
    if (isBetter(this.goal, value, piece.value)) [piece.best, piece.value] = [chosen, value];
  }

  prove(piece: Piece, bound: number): void {
    if (isBetter(this.goal, piece.bound, bound)) piece.bound = bound;
  }

  /** Records that no answer beats the piece's best. */
  close(piece: Piece): void {
    piece.isSolved = true;
    const margin = piece.program.wholeValues ? 0 : ROUNDING_MARGIN;
    this.prove(piece, piece.value * (1 - this.goal.sense * margin));
  }

  /** The pieces' best answers, by the ids of the reduced program. */
  bestOf(pieces: readonly Piece[]): Int32Array {
    return Int32Array.from(pieces.flatMap((piece) => Array.from(piece.best, (column) => piece.columnIds[column])));
  }

  /** Of the whole model. */
  total(of: "value" | "bound"): number {
    const forced = sumOf(this.run.model.cost, Int32Array.from(this.reduced.forced));
    return this.pieces.reduce((sum, piece) => sum + piece[of], forced);
  }

  /** Passes the sum of the pieces on to the run. Each must have an answer. */
  report(): void {
    const { run, reduced, pieces } = this;
    run.offer(joined(reduced.forced, pickInts(reduced.columnIds, this.bestOf(pieces))), this.total("value"));
    run.prove(this.total("bound"));
  }
}
