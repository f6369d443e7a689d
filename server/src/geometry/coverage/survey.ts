// Finds what is short of cover. Boxes are split until doubles settle them, and exact arithmetic settles the rest.
import { Form, nudgedSide } from "./borders";
import type { Borders, Box } from "./borders";
import { chordOf, isFlatIn } from "./caps";
import { halvesOf, narrow, rootOf, sidesOf } from "./cell";
import type { Cell } from "./cell";
import { exactCrossings, roughCrossings } from "./crossings";
import { levelAt, sweep } from "./sweep";
import type { Piece } from "./sweep";

export interface Extent {
  /** One piece will do for each box of about this size. By default, every piece is wanted. */
  readonly spacing?: number;
  readonly most?: number;
}

/** A cell with more curves is split before it is swept. */
const SWEPT_CURVES = 8;
/** How many splits doubles get to prove a cell covered. Edges alone more often tie, and are cheaper to sweep. */
const SPLITS_WITH_RIMS = 1000;
const SPLITS_WITHOUT = 12;

class Survey {
  readonly pieces: Piece[] = [];
  private splitsLeft = 0;

  constructor(
    private readonly isEarth: boolean,
    private readonly spacing: number,
    private readonly most: number,
  ) {}

  /** `stalls` counts the splits in a row that left both halves with every curve, as curves that coincide do. */
  visit(cell: Cell | undefined, stalls: number, most: number): void {
    if (!cell || this.pieces.length >= most) return;
    const { box, curves } = cell;
    const isSmall = this.spacing > 0 && Math.max(...sidesOf(box, this.isEarth)) <= this.spacing;
    const boxes = halvesOf(cell, this.isEarth);
    if (curves.length === 0 && (isSmall || this.spacing === 0 || !boxes)) return this.addWhole(cell);
    if (isSmall) {
      most = Math.min(most, this.pieces.length + 1);
      const middle = this.cellAt(cell, box[0] / 2 + box[2] / 2, box[1] / 2 + box[3] / 2);
      if (middle) return this.addWhole(middle);
    }
    const isSimple = curves.length <= SWEPT_CURVES || 1 << Math.min(stalls, 30) > 4 * curves.length;
    if (isSimple || !boxes) {
      const before = this.pieces.length;
      const isSampled = this.spacing > 0 && !isSmall && boxes !== undefined;
      if (curves.length > 0 && this.settle(cell, boxes !== undefined, most)) {
        // A wide hole wants more than one piece, and a hair's breadth along a whole edge does not.
        const isWide = ({ size }: Piece): boolean => size > (this.spacing * this.spacing) / 4;
        if (!isSampled || !this.pieces.slice(before).some(isWide)) return;
        this.pieces.length = before;
      }
    }
    const halves = boxes!.map((half) => narrow(cell, half, this.isEarth));
    const kept = halves.map((half) => half?.curves.length === curves.length);
    halves.forEach((half, i) => this.visit(half, kept[i] ? stalls + +kept[1 - i] : 0, most));
  }

  private addWhole(cell: Cell): void {
    const { box, spare } = cell;
    const [floor, ceiling] = [box[1], box[3]].map((y) => ({ curve: levelAt(y), branch: 0 }));
    const at = [box[0] / 2 + box[2] / 2, box[1] / 2 + box[3] / 2] as const;
    const isWitnessed = box[0] < at[0] && at[0] < box[2] && box[1] < at[1] && at[1] < box[3];
    this.pieces.push({ box, floor, ceiling, at, size: (box[2] - box[0]) * (box[3] - box[1]), spare, isWitnessed });
  }

  /** A tiny cell around the position, if all of that is surely short of cover. */
  private cellAt(cell: Cell, x: number, y: number): Cell | undefined {
    const step = 4e-16 * Math.max(Math.abs(x), Math.abs(y)) + 1e-300;
    const tiny: Box = [x - step, y - step, x + step, y + step];
    const { box } = cell;
    if (!(tiny[0] >= box[0] && tiny[1] >= box[1] && tiny[2] <= box[2] && tiny[3] <= box[3])) return undefined;
    const found = narrow(cell, tiny, this.isEarth);
    return found?.curves.length === 0 ? found : undefined;
  }

  private provesCovered(cell: Cell | undefined): boolean {
    if (!cell) return true;
    const boxes = cell.curves.length > 0 && this.splitsLeft-- > 0 && halvesOf(cell, this.isEarth);
    return !!boxes && boxes.every((half) => this.provesCovered(narrow(cell, half, this.isEarth)));
  }

  /** False if the cell has rims on the earth that only splitting can settle. */
  private settle(cell: Cell, canSplit: boolean, most: number): boolean {
    const { box, curves } = cell;
    const caps = curves.filter(({ form }) => form === Form.Cap);
    if (canSplit && !caps.every((cap) => isFlatIn(cap, box))) return false;
    const hasRims = caps.length > 0 || curves.some(({ form }) => form === Form.Circle);
    this.splitsLeft = hasRims ? SPLITS_WITH_RIMS : SPLITS_WITHOUT;
    if (this.provesCovered(cell)) return true;
    const flat = curves.map((curve) => (curve.form === Form.Cap ? chordOf(curve, box) : curve));
    const holdsCorner = flat.map((curve, i) =>
      curve === curves[i] ? cell.holdsCorner[i] : nudgedSide(curve, box[0], box[1]) > 0,
    );
    const witnessed = (pieces: Piece[]): Piece[] => {
      for (const piece of pieces) piece.isWitnessed = this.cellAt(cell, ...piece.at) !== undefined;
      return pieces;
    };
    let pieces = witnessed(sweep({ ...cell, curves: flat, holdsCorner }, roughCrossings));
    if (!pieces.some((piece) => piece.isWitnessed)) {
      if (caps.length > 0) return !canSplit;
      pieces = witnessed(sweep(cell, exactCrossings));
    }
    pieces.sort((one, other) => +other.isWitnessed! - +one.isWitnessed! || other.size - one.size);
    for (const piece of pieces.slice(0, most - this.pieces.length)) this.pieces.push(piece);
    return true;
  }

  run(root: Cell | undefined): Piece[] {
    this.visit(root, 0, this.most);
    return this.pieces;
  }
}

/** Empty if, and only if, nothing is short of cover. */
export function survey(borders: Borders, demand: number, hasSpares: boolean, extent: Extent = {}): Piece[] {
  const { spacing = 0, most = Infinity } = extent;
  return new Survey(borders.isEarth, spacing, most).run(rootOf(borders, demand, hasSpares));
}
