import type { Picture } from "../../server/src/drawing/layers";
import type { Palette } from "../../server/src/drawing/palette";
import type { Pen, Position, Steps } from "../../server/src/drawing/pen";
import type { Side } from "../../server/src/instance/instance";
import type { Action, Item, ItemRun, Pair } from "../../server/src/preview-protocol";
import type { Card } from "./ui/tooltip";

export interface ItemSet {
  readonly side: Side;
  readonly ids: Int32Array;
}

/** What is pointed at or selected, and what that meets. */
export interface Highlight {
  readonly subject: ItemSet;
  readonly met?: ItemSet;
}

/** A region or a gap. */
export interface Zone {
  /** As the parameters of a multipolygon. */
  readonly outline: Float64Array;
  /** Where its mark is. */
  readonly at?: Position;
  card(): Card;
}

/** A place in the file's terms, with a radius that looks well there. */
export interface Spot {
  readonly at: Pair;
  readonly radius: number;
}

/** `far`: the view is too wide for streets. */
export type TileState = "far" | "loading" | "failed" | "shown";

/** Where a view looks, as plain data. Each view knows its own kind and ignores the others. */
export interface Viewpoint {
  readonly kind: string;
  readonly numbers: readonly number[];
  /** Whether the user put it there. If not, it follows the instance and the window. */
  readonly moved: boolean;
}

export interface ViewListener {
  /** Whether there is a text that a drag could change. */
  readonly edits: boolean;
  moved(): void;
  tiled(state: TileState | undefined): void;
  /** The picture on screen is up to date. `simplified`: there were too many items to draw each. */
  painted(simplified: boolean): void;
  /** Whether a press here starts an edit, and so must not move the view. */
  grabs(event: MouseEvent): boolean;
}

/** A hold on an item or on a region's corner, by which it can be dragged. */
export interface Grip {
  readonly item?: Item;
  readonly cursor: string;
  /** Shows it as if let go here, and gives the edit that this would be. */
  dragTo(x: number, y: number): Action;
  cancel(): void;
}

/** One way of drawing scenes on the stage. Positions are pixels from the stage's corner. */
export interface View {
  readonly viewpoint: Viewpoint | undefined;
  show(picture: Picture, palette: Palette): void;
  /** `byWindow`: the panel changed size, rather than the bars around the stage. */
  resize(width: number, height: number, byWindow: boolean): void;
  highlight(highlight: Highlight | Zone | undefined): void;
  pick(x: number, y: number, side?: Side): Item | undefined;
  /** The one of `zones` that is meant here, unless an item is meant. */
  pickZone?(zones: readonly Zone[], x: number, y: number): Zone | undefined;
  locate(item: Item): Position | undefined;
  spotAt?(x: number, y: number): Spot | undefined;
  /** Lays the tiles of this address under a map. */
  setTiles?(template: string | undefined): void;
  grip?(x: number, y: number, selected: Item | undefined): Grip | undefined;
  /** Moves only if the items are out of sight. With `closeUp`, also until one can be told from its neighbours. */
  bringIntoSight(run: ItemRun, closeUp: boolean): void;
  fit(): void;
  zoomBy(factor: number): void;
  /** An arrow key: each of x and y is -1, 0 or 1. */
  nudge(x: number, y: number): void;
  /** Draws all of the present picture, for saving. */
  drawWith(pen: Pen): Steps;
  dispose(): void;
}

export type ViewClass = new (surface: HTMLElement, listener: ViewListener, viewpoint?: Viewpoint) => View;
