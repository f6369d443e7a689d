import type { Side } from "../instance/instance";
import { counted, plural, sideNoun } from "../report/text/nouns";
import { isWeighed, type Layer, layerKey, type Picture, type Role } from "./layers";
import type { Palette } from "./palette";
import type { Pen } from "./pen";
import { glyphAt, pointMark, shapeStyle } from "./styles";

export interface LegendEntry {
  readonly layer: Layer;
  readonly label: string;
}

export const SWATCH_SIZE = 18;
const ORDER = [
  "chosen",
  "required",
  "unchosen",
  "forbidden",
  "met",
  "plain",
  "optional",
  "unmet",
  "unreachable",
  "heat",
];

/** One entry for each kind of layer, the answer first. */
export function legendOf({ scene, layers }: Picture, isReplay = false): LegendEntry[] {
  const labelOf = (layer: Layer): string => {
    const { side, role, ids } = layer;
    if (role === "heat") return isReplay ? `heavy ${plural(sideNoun(scene, side))}` : "share of the bound";
    const word = roleWord(side, role)?.replace("chosen", isReplay ? "picked" : "chosen");
    const items = counted(ids.length, sideNoun(scene, side));
    return [items, word, role === "met" && isWeighed(scene, layer) && "(sized by weight)"].filter(Boolean).join(" ");
  };
  return [...new Map(layers.map((layer) => [layerKey(layer), layer])).values()]
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role))
    .map((layer) => ({ layer, label: labelOf(layer) }));
}

/** Nothing for an item of which the answer says nothing. */
export function roleWord(side: Side, role: Role): string | undefined {
  if (role === "met") return side === "points" ? "covered" : "hit";
  return role === "plain" ? undefined : role === "unchosen" ? "not chosen" : role;
}

/** A layer's sign, around (x, y). */
export function paintSwatch(pen: Pen, layer: Layer, palette: Palette, x = SWATCH_SIZE / 2, y = x): void {
  const kind = { role: layer.role, level: 0.4 };
  const style = layer.side === "shapes" ? shapeStyle(kind, palette) : undefined;
  if (style) pen.draw([{ x, y, radius: SWATCH_SIZE / 2 - 2 }], style.ink);
  const mark = style ? style.mark && { ...style.mark, size: 2.5 } : pointMark(kind, palette);
  if (mark) pen.draw([glyphAt(mark, x, y)], mark.ink);
}
