// The moves of the local search: an item is put where it best meets an unmet target, in place of another.
import { keep, sumOf } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import { Layout } from "./layout";
import type { Piece } from "./layout";
import type { Column } from "./offers";
import type { Siting } from "./siting";
import { sketchThrough } from "./through";
import type { Sketch } from "./through";

/** How many of the items near a target are tried as the one that moves, and how many given ones as the new one. */
const MOST_RIVALS = 3;
const MOST_GIVEN = 4;
/** The weakest item is the weakest of so many drawn ones. */
const DRAWN = 24;

/** What is gained by the best new item among these targets. */
type Maker = (ids: Int32Array) => Sketch;

export class Walk extends Layout {
  /** The most that the items may cost. */
  limit = Infinity;
  steps = 2;
  /** If set, the only items that may give way to a new one far off. It gains each that moves, and has stale ones. */
  stirred?: Piece[];
  private weakest?: Piece;
  private best: { change: number; sketch?: Sketch; rival?: Piece } = { change: 0 };
  private readonly ids: Int32Array;

  constructor(
    private readonly problem: Siting,
    weights: Float64Array,
    private readonly random: Random,
  ) {
    super(problem, weights);
    this.ids = new Int32Array(problem.count);
  }

  /** Makes the best move that meets the unmet target, if it loses less than `tolerance`. Returns what it gained. */
  step(target: number, tolerance: number): number {
    const { problem, random, weights } = this;
    this.steps++;
    this.best = { change: -tolerance };
    this.weakest = this.drawWeakest();
    for (const kind of problem.kinds) {
      if (!kind.reaches[target]) continue;
      const near = kind.placer.targets.near(target).slice();
      this.weigh(target, kind.offer, near, (ids) => sketchThrough(kind, target, ids, weights, near));
    }
    const given = problem.givenAt.meeting(target);
    for (let i = 0, first = random.below(given.length || 1); i < Math.min(MOST_GIVEN, given.length); i++) {
      const site = problem.offers.given(given[(first + i) % given.length]);
      if (!this.givenTaken.has(site.offer)) this.weigh(target, site.offer, site.members, this.makerOf(site));
    }
    const { change, sketch, rival } = this.best;
    if (!sketch) return 0;
    const column = sketch.column();
    if (rival) this.remove(rival);
    const piece = this.add(column, this.steps);
    this.stirred?.push(piece);
    problem.charge(30 * column.members.length);
    this.shed();
    return change;
  }

  /** Makes these the items. */
  become(columns: readonly Column[]): void {
    const missing = new Set(columns);
    for (const piece of [...this.pieces]) if (!missing.delete(piece.column)) this.remove(piece);
    for (const column of missing) this.add(column, 0);
    this.problem.charge(100 * columns.length);
  }

  /** Removes weak items until the rest keep to the limit. */
  shed(): void {
    while (this.spent > this.limit && this.pieces.length > 0) this.remove(this.drawWeakest() ?? this.pieces[0]);
  }

  private makerOf(column: Column): Maker {
    const own = new Set(column.members);
    return (ids) => {
      const held = keep(ids, (id) => own.has(id));
      return { gain: sumOf(this.weights, held), column: () => column };
    };
  }

  /** Tries a new item in place of those that it could relieve the most, and of none that is near. */
  private weigh(target: number, offer: number, near: Int32Array, make: Maker): void {
    const { supply, weights, ids, problem } = this;
    const { left, cost } = problem;
    if (cost[offer] > this.limit) return;
    const rivals: Piece[] = [];
    let [count, hope] = [0, 0];
    for (let i = 0; i < near.length; i++) {
      const id = near[i];
      if (supply[id] > left[id] || left[id] === 0) continue;
      this.tallyHolders(id, rivals);
      if (supply[id] === left[id]) continue;
      ids[count++] = id;
      hope += weights[id];
    }
    problem.charge(600 + 8 * near.length);
    const consider = (end: number, rival?: Piece): void => {
      const toll = (rival?.loss ?? 0) + this.tollFor(cost[offer] - (rival ? cost[rival.column.offer] : 0));
      if (hope + (rival?.tally ?? 0) - toll <= this.best.change) return;
      const sketch = make(ids.subarray(0, end));
      if (sketch.gain - toll > this.best.change) this.best = { change: sketch.gain - toll, sketch, rival };
    };
    const isHelpful = (rival: Piece): boolean =>
      this.mayMove(rival) && (supply[target] === 0 || !rival.column.members.includes(target));
    const nearest = rivals.filter(isHelpful).sort((a, b) => a.loss - a.tally - (b.loss - b.tally));
    for (const rival of nearest.slice(0, MOST_RIVALS)) {
      let end = count;
      for (const id of rival.column.members) if (supply[id] === left[id]) ids[end++] = id;
      consider(end, rival);
    }
    consider(count);
    for (const rival of rivals) rival.tally = 0;
  }

  /** About what is lost elsewhere by spending so much more. */
  private tollFor(more: number): number {
    const { weakest } = this;
    const excess = this.spent + more - this.limit;
    if (!weakest) return excess > 0 ? Infinity : 0;
    const parts = (excess > 0 ? excess : Math.min(0, more)) / this.problem.cost[weakest.column.offer];
    return weakest.loss * (excess > 0 ? Math.max(1, parts) : parts);
  }

  /** An item that has moved stays put for the rest of that step, and at times for the next. */
  private mayMove({ since }: Piece): boolean {
    return since + (this.steps & 1) < this.steps;
  }

  /** The one that loses the least for its cost, of some drawn ones and the last such. */
  private drawWeakest(): Piece | undefined {
    const { pieces, random, weakest: last } = this;
    const { cost } = this.problem;
    const drawn = this.stirred?.length ? this.stirred : pieces;
    let weakest = last && pieces[last.index] === last && drawn === pieces ? last : undefined;
    for (let i = Math.min(DRAWN, drawn.length); i > 0; i--) {
      const at = drawn.length > DRAWN ? random.below(drawn.length) : i - 1;
      const piece = drawn[at];
      if (pieces[piece.index] !== piece) {
        drawn[at] = drawn[drawn.length - 1];
        drawn.pop();
      } else if (this.mayMove(piece)) {
        const isWeaker = !weakest || piece.loss * cost[weakest.column.offer] < weakest.loss * cost[piece.column.offer];
        if (isWeaker) weakest = piece;
      }
    }
    return weakest;
  }
}
