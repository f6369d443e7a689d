import type { Side } from "../../instance/instance";
import type { Item } from "../../preview-protocol";
import type { Camera } from "../2d/camera";
import type { Projection } from "../2d/projection";
import type { Palette } from "../palette";
import type { Pen, Position, Size, Steps } from "../pen";

export interface LegendEntry {
  /** By which it is switched on and off. */
  readonly key: string;
  readonly label: string;
  /** Its sign, around (x, y). */
  paintSwatch(pen: Pen, palette: Palette, x: number, y: number): void;
}

/** A part of the picture that is no layer of items, such as the regions or who is served where. */
export interface Annotation extends LegendEntry {
  readonly lies: "under" | "over";
  readonly notes?: Notes;
  paint(sheet: Sheet): Steps;
}

/** Words that follow the names of one side's chosen items. */
export interface Notes {
  readonly side: Side;
  /** How far from an item they must keep. */
  readonly reach: number;
  of(index: number): string;
}

/** What an annotation is painted on, in any space. */
export interface Sheet {
  readonly pen: Pen;
  readonly palette: Palette;
  readonly size: Size;
  /** The most marks that one annotation should make. */
  readonly most: number;
  /** Absent in 3D. */
  readonly plane?: { readonly projection: Projection; readonly camera: Camera };
  locate(item: Item): Position | undefined;
}

const OVERHANG = 16;
const LOT = 5000;

export function isOnStage([x, y]: Position, { width, height }: Size): boolean {
  return x > -OVERHANG && y > -OVERHANG && x < width + OVERHANG && y < height + OVERHANG;
}

/** The things that `find` gives for the numbers below `count`, or an even sample of them that the sheet has room for. */
export function* gather<Found>(sheet: Sheet, count: number, find: (at: number) => Found | undefined): Steps<Found[]> {
  let found: Found[] = [];
  for (let at = 0, stride = 1, seen = 0; at < count; at++) {
    const each = find(at);
    if (each !== undefined && seen++ % stride === 0) found.push(each);
    if (found.length > sheet.most) [found, stride] = [found.filter((_, i) => i % 2 === 0), 2 * stride];
    if (at % LOT === LOT - 1) yield;
  }
  return found;
}

/** Where those of these items are that are in sight. */
export function placesInSight(sheet: Sheet, side: Side, ids: Int32Array): Steps<{ at: Position; nth: number }[]> {
  return gather(sheet, ids.length, (nth) => {
    const at = sheet.locate({ side, index: ids[nth] });
    return at && isOnStage(at, sheet.size) ? { at, nth } : undefined;
  });
}

export function* paintAnnotations(sheet: Sheet, all: readonly Annotation[] = [], lies?: Annotation["lies"]): Steps {
  for (const annotation of all) if (!lies || annotation.lies === lies) yield* annotation.paint(sheet);
}
