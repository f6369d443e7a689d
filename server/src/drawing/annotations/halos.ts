// Rings that single items out: those that an edit added or removed, and those that lack capacity.
import type { Side } from "../../instance/instance";
import { outlineOf } from "../2d/projection";
import type { Palette } from "../palette";
import { clamp, type Ink, type Outline } from "../pen";
import { glyphAt, type Glyph } from "../styles";
import { type Annotation, placesInSight } from "./annotation";

const STYLES = {
  added: { color: "focus", sign: "plus" },
  removed: { color: "heat", sign: "dash", dash: [4, 3] },
  shortfall: { color: "unreachable", dash: [2, 2] },
} satisfies Record<string, HaloStyle>;

interface HaloStyle {
  readonly color: "focus" | "heat" | "unreachable";
  /** Drawn on the ring's shoulder. With it, a few shapes also get their outline. */
  readonly sign?: Glyph;
  readonly dash?: readonly number[];
}

const MOST_OUTLINED = 60;

export function haloAnnotation(key: keyof typeof STYLES, label: string, side: Side, ids: Int32Array): Annotation {
  const { color, sign, dash }: HaloStyle = STYLES[key];
  const ink = (palette: Palette): Ink => ({ stroke: palette[color], width: sign ? 2.25 : 1.25, dash });
  return {
    key,
    label,
    lies: "over",
    paintSwatch: (pen, palette, x, y) => pen.draw([{ x, y, radius: 6.5 }], ink(palette)),
    *paint(sheet) {
      const { pen, palette, plane } = sheet;
      const places = yield* placesInSight(sheet, side, ids);
      const radius = clamp((sign ? 200 : 60) / Math.sqrt(places.length), 2.5, sign ? 11 : 7);
      const isOutlined = sign && plane && side === "shapes" && ids.length <= MOST_OUTLINED;
      const outlines = isOutlined ? [...ids].flatMap((id) => outlineOf(plane.projection, id, plane.camera) ?? []) : [];
      const rings = places.map(({ at: [x, y] }): Outline => ({ x, y, radius }));
      pen.draw([...outlines, ...rings], ink(palette), key);
      if (!sign || radius < 11) return;
      const mark = { glyph: sign, size: 3.5, ink: { stroke: palette[color], width: 2 } };
      pen.draw(
        places.map(({ at: [x, y] }) => glyphAt(mark, x - 14, y - 14)),
        mark.ink,
      );
    },
  };
}
