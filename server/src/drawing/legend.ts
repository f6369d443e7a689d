import type { Side } from "../instance/instance";
import { counted, plural, sideNoun } from "../report/text/nouns";
import type { LegendEntry } from "./annotations/annotation";
import { isWeighed, type Layer, layerKey, type Picture, type Role } from "./layers";
import type { Palette } from "./palette";
import type { Pen } from "./pen";
import { glyphAt, pointMark, shapeStyle, siteMark } from "./styles";

export type { LegendEntry };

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
export function legendOf({ scene, layers, annotations = [] }: Picture, isReplay = false): LegendEntry[] {
  const labelOf = (layer: Layer): string => {
    const { side, role, ids } = layer;
    if (role === "heat") return isReplay ? `heavy ${plural(sideNoun(scene, side))}` : "share of the bound";
    const word = roleWord(side, role)?.replace("chosen", isReplay ? "picked" : "chosen");
    const items = counted(ids.length, sideNoun(scene, side));
    return [items, word, role === "met" && isWeighed(scene, layer) && "(sized by weight)"].filter(Boolean).join(" ");
  };
  const ofLayers = [...new Map(layers.map((layer) => [layerKey(layer), layer])).values()]
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role))
    .map((layer): LegendEntry => ({
      key: layerKey(layer),
      label: labelOf(layer),
      paintSwatch: (pen, palette, x, y) => paintSwatch(pen, layer, scene.distances !== undefined, palette, x, y),
    }));
  return [...ofLayers, ...annotations.toReversed()];
}

/** Nothing for an item of which the answer says nothing. */
export function roleWord(side: Side, role: Role): string | undefined {
  if (role === "met") return side === "points" ? "covered" : "hit";
  return role === "plain" ? undefined : role === "unchosen" ? "not chosen" : role;
}

function paintSwatch(pen: Pen, { side, role }: Layer, hasSites: boolean, palette: Palette, x: number, y: number): void {
  const kind = { role, level: 0.4 };
  const style = side === "shapes" && !hasSites ? shapeStyle(kind, palette) : undefined;
  if (style) pen.draw([{ x, y, radius: SWATCH_SIZE / 2 - 2 }], style.ink);
  const mark = style
    ? style.mark && { ...style.mark, size: 2.5 }
    : (side === "shapes" ? siteMark : pointMark)(kind, palette);
  if (mark) pen.draw([glyphAt(mark, x, y)], mark.ink);
}
