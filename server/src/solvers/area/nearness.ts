// Which circles may meet each other, an edge or a pin. The lists hold until a circle has moved too far.
import { upTo } from "../../numeric/lists";
import { BoxTree } from "../anywhere/box-tree";
import type { Sheet } from "./sheet";

/** How far a rim may move. */
const SKIN = 0.2;

/** List i is `items` from `offsets[i]` up to `offsets[i + 1]`. */
export interface Lists {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** From pairs of a list and an item. */
function listsOf(count: number, pairs: readonly number[]): Lists {
  const offsets = new Int32Array(count + 2);
  const items = new Int32Array(pairs.length / 2);
  for (let at = 0; at < pairs.length; at += 2) offsets[pairs[at] + 2]++;
  for (let i = 2; i < offsets.length; i++) offsets[i] += offsets[i - 1];
  for (let at = 0; at < pairs.length; at += 2) items[offsets[pairs[at] + 1]++] = pairs[at + 1];
  return { offsets, items };
}

export class Nearness {
  /** The circles near each circle, each run of edges of each layer, and each pin. */
  readonly ofCircles: Lists;
  readonly ofRuns: Lists[];
  readonly ofPins: Lists;
  /** By layer and circle: 1 or 0 where no edge is near and the figure has it or not, and otherwise -1. */
  readonly sides: Int8Array[];
  private readonly centres: Float64Array;
  private readonly radii: Float64Array;
  private readonly pinCount: number;

  constructor(
    private readonly sheet: Sheet,
    centres: Float64Array,
    radii: Float64Array,
  ) {
    [this.centres, this.radii, this.pinCount] = [centres.slice(), radii.slice(), sheet.pins.length];
    const count = radii.length;
    const boxes = new Float64Array(6 * count);
    for (let i = 0; i < 2 * count; i++) {
      const at = 3 * i - (i & 1);
      boxes[at] = centres[i] - radii[i >> 1] - SKIN;
      boxes[at + 1] = centres[i] + radii[i >> 1] + SKIN;
    }
    const tree = new BoxTree(boxes, upTo(count));
    const found = new Int32Array(count + 1);
    const isWithin = (i: number, x: number, y: number, more: number): boolean => {
      const across = centres[2 * i] - x;
      const up = centres[2 * i + 1] - y;
      return across * across + up * up < (radii[i] + SKIN + more) * (radii[i] + SKIN + more);
    };
    let pairs: number[] = [];
    for (let i = 0; i < count; i++) {
      for (let j = tree.meeting(boxes, 6 * i, found) - 1; j >= 0; j--)
        if (found[j] !== i && isWithin(found[j], centres[2 * i], centres[2 * i + 1], radii[i] + SKIN))
          pairs.push(i, found[j]);
    }
    this.ofCircles = listsOf(count, pairs);
    this.sides = sheet.layers.map(() => new Int8Array(count));
    this.ofRuns = sheet.layers.map(({ figure }, layer) => {
      const { rounds } = figure;
      pairs = [];
      for (let i = 0; i < count; i++) {
        const [x, y, before] = [centres[2 * i], centres[2 * i + 1], pairs.length];
        for (const run of figure.runsNear(x, y, radii[i] + SKIN))
          if (isWithin(i, rounds[3 * run], rounds[3 * run + 1], rounds[3 * run + 2])) pairs.push(run, i);
        this.sides[layer][i] = pairs.length > before ? -1 : +figure.holds(x, y);
      }
      return listsOf(rounds.length / 3, pairs);
    });
    pairs = [];
    sheet.pins.forEach(({ at: [x, y], demand }, pin) => {
      let near = 0;
      for (let reach = 0; near < Math.min(demand, count) && reach < 1e30; reach = 2 * reach + 0.5)
        near = tree.meeting(Float64Array.of(x - reach, x + reach, y - reach, y + reach, 0, 0), 0, found);
      for (let j = 0; j < near; j++) pairs.push(pin, found[j]);
    });
    this.ofPins = listsOf(sheet.pins.length, pairs);
  }

  holdsFor(centres: Float64Array, radii: Float64Array): boolean {
    if (radii.length !== this.radii.length || this.sheet.pins.length !== this.pinCount) return false;
    for (let i = 0; i < radii.length; i++) {
      const across = centres[2 * i] - this.centres[2 * i];
      const up = centres[2 * i + 1] - this.centres[2 * i + 1];
      if (!(Math.sqrt(across * across + up * up) + Math.abs(radii[i] - this.radii[i]) <= SKIN)) return false;
    }
    return true;
  }
}
