// The items of a local search, and what it would lose without each.
import { IndexSet } from "../../numeric/index-set";
import { NumberList } from "../../numeric/number-list";
import type { Column } from "./offers";
import type { Siting } from "./siting";

export interface Piece {
  readonly column: Column;
  /** The weight of its targets that have no item to spare. */
  loss: number;
  /** The step that brought it. */
  readonly since: number;
  /** Its place in `pieces`, and a number that it keeps while it is there. */
  index: number;
  readonly id: number;
  /** For the search's own sums. */
  tally: number;
}

export class Layout {
  readonly pieces: Piece[] = [];
  readonly supply: Int32Array;
  readonly unmet: IndexSet;
  readonly givenTaken = new Set<number>();
  spent = 0;
  won = 0;
  private readonly byId: Piece[] = [];
  private readonly spareIds: number[] = [];
  /** Each target's holders are a chain of links, which are pairs of a piece's id and the next link. 0 ends it. */
  private readonly firstLink: Uint32Array;
  private readonly links = new NumberList(Uint32Array);
  private spareLink = 0;

  /** `weights` is what each item that a target needs is worth to it. */
  constructor(
    private readonly siting: Siting,
    readonly weights: Float64Array,
  ) {
    this.supply = new Int32Array(siting.count);
    this.firstLink = new Uint32Array(siting.count);
    this.unmet = new IndexSet(siting.count);
    for (const target of siting.open) this.unmet.add(target);
    this.links.append([0, 0]);
  }

  add(column: Column, since: number): Piece {
    const { supply, weights, firstLink, links } = this;
    const { left, worth, cost, offers } = this.siting;
    const id = this.spareIds.pop() ?? this.byId.length;
    const piece = { column, loss: 0, since, index: this.pieces.length, id, tally: 0 };
    for (const target of column.members) {
      const spare = ++supply[target] - left[target];
      if (spare <= 0) piece.loss += weights[target];
      if (spare === 1) this.charge(target, -weights[target]);
      if (spare === 0) {
        this.unmet.remove(target);
        this.won += worth[target];
      }
      const link = this.spareLink || links.length;
      links.fillTo(link + 2, 0);
      this.spareLink = links.values[link + 1];
      links.values[link] = id;
      links.values[link + 1] = firstLink[target];
      firstLink[target] = link;
    }
    this.pieces.push((this.byId[id] = piece));
    this.spent += cost[column.offer];
    if (column.offer < offers.givenCount) this.givenTaken.add(column.offer);
    return piece;
  }

  remove({ column, index, id }: Piece): void {
    const { supply, firstLink, pieces } = this;
    const { left, worth, cost } = this.siting;
    const links = this.links.values;
    for (const target of column.members) {
      let [before, link] = [0, firstLink[target]];
      for (; links[link] !== id; link = links[link + 1]) before = link;
      if (before === 0) firstLink[target] = links[link + 1];
      else links[before + 1] = links[link + 1];
      links[link + 1] = this.spareLink;
      this.spareLink = link;
      const spare = --supply[target] - left[target];
      if (spare === 0) this.charge(target, this.weights[target]);
      if (spare === -1) {
        this.unmet.add(target);
        this.won -= worth[target];
      }
    }
    (pieces[index] = pieces[pieces.length - 1]).index = index;
    pieces.pop();
    this.spareIds.push(id);
    this.spent -= cost[column.offer];
    this.givenTaken.delete(column.offer);
  }

  /** Makes an unmet target count more. */
  raise(target: number, more: number): void {
    this.weights[target] += more;
    this.charge(target, more);
  }

  /** Adds the target's weight to the tally of each piece that holds it, and lists those that had none. */
  tallyHolders(target: number, met: Piece[]): void {
    const links = this.links.values;
    for (let link = this.firstLink[target]; link > 0; link = links[link + 1]) {
      const piece = this.byId[links[link]];
      if (piece.tally === 0) met.push(piece);
      piece.tally += this.weights[target];
    }
  }

  private charge(target: number, amount: number): void {
    const links = this.links.values;
    for (let link = this.firstLink[target]; link > 0; link = links[link + 1]) this.byId[links[link]].loss += amount;
  }
}
