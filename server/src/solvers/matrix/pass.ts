import { sizeAt } from "./program";
import type { Lists, Program } from "./program";
import { Supersets } from "./supersets";

/** A matrix of this many entries takes no time to speak of. */
export const FEW_ENTRIES = 20_000;
/** How many entries one pass may look at for each entry of the matrix. */
const PASS_WORK = 60;

type Judge = (list: number, supersets: Supersets) => void;

/** One sweep of one reduction over a program, whose matrix stays as it is meanwhile. */
export class Pass {
  readonly rowIsGone: Uint8Array;
  readonly columnIsGone: Uint8Array;
  readonly demand: Int32Array;
  readonly forced: number[] = [];
  /** Pairs of a row and the dual weight that pays for forced columns. */
  readonly prices: [number, number][] = [];

  constructor(
    readonly program: Program,
    private readonly isOver: () => boolean,
  ) {
    this.rowIsGone = new Uint8Array(program.demand.length);
    this.columnIsGone = new Uint8Array(program.cost.length);
    this.demand = program.demand.slice();
  }

  /** Empty rows go without being judged. */
  judgeRows(judge: Judge): void {
    const { rows, columns } = this.program;
    this.sweep(rows, columns, this.rowIsGone, (row, supersets) => {
      if (sizeAt(rows, row) > 0) judge(row, supersets);
      else this.rowIsGone[row] = 1;
    });
  }

  judgeColumns(judge: Judge): void {
    this.sweep(this.program.columns, this.program.rows, this.columnIsGone, judge);
  }

  private sweep(lists: Lists, transposed: Lists, isGone: Uint8Array, judge: Judge): void {
    const supersets = new Supersets(lists, transposed, isGone);
    const workLimit = PASS_WORK * (lists.entries.length + FEW_ENTRIES);
    for (let list = 0; list < isGone.length && supersets.work < workLimit; list++) {
      if (list % 1024 === 0 && this.isOver()) return;
      if (!isGone[list]) judge(list, supersets);
    }
  }
}
