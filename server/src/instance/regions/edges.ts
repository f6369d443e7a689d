import { NumberList } from "../../numeric/number-list";
import { forEachRing } from "../rings";

/** The edges of a multipolygon, part after part. None has two equal ends. */
export interface Edges {
  readonly count: number;
  /** Four numbers an edge: the x and y of its lower end, then of its upper end. */
  readonly ends: Float64Array;
  readonly parts: Uint32Array;
  /** Four numbers a part: its least x and y, then its greatest. */
  readonly partBoxes: Float64Array;
}

export function edgesOf(outline: Float64Array): Edges {
  const ends = new NumberList(Float64Array);
  const parts = new NumberList(Uint32Array);
  const boxes = new NumberList(Float64Array);
  forEachRing(outline, 0, outline.length, (start, end, startsPart) => {
    if (startsPart) boxes.append([Infinity, Infinity, -Infinity, -Infinity]);
    const box = boxes.length - 4;
    for (let to = start, from = end - 2; to < end; from = to, to += 2) {
      for (let axis = 0; axis < 2; axis++) {
        boxes.values[box + axis] = Math.min(boxes.values[box + axis], outline[to + axis]);
        boxes.values[box + 2 + axis] = Math.max(boxes.values[box + 2 + axis], outline[to + axis]);
      }
      if (outline[from] === outline[to] && outline[from + 1] === outline[to + 1]) continue;
      const lower = outline[from + 1] < outline[to + 1] ? from : to;
      const upper = from + to - lower;
      ends.push(outline[lower]);
      ends.push(outline[lower + 1]);
      ends.push(outline[upper]);
      ends.push(outline[upper + 1]);
      parts.push(box / 4);
    }
  });
  return { count: parts.length, ends: ends.finish(), parts: parts.finish(), partBoxes: boxes.finish() };
}

/** The least x and y, then the greatest. */
export type Box = [left: number, low: number, right: number, high: number];

export function boxOf({ partBoxes }: Edges): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  partBoxes.forEach(
    (value, at) => (box[at % 4] = at % 4 < 2 ? Math.min(box[at % 4], value) : Math.max(box[at % 4], value)),
  );
  return box;
}
