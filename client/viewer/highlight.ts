import { sample } from "../../server/src/drawing/layers";
import type { Palette } from "../../server/src/drawing/palette";
import { clamp, type Outline, type Pen, type Position } from "../../server/src/drawing/pen";
import type { Highlight, ItemSet } from "./view";

/** How a view puts items on the stage. */
export interface Tracer {
  point(index: number): Position | undefined;
  shape(index: number): Outline | undefined;
}

/** A highlight is drawn in every frame, so of a long list it shows a sample. */
const MOST = { points: 1200, shapes: 60 };

export function paintHighlight(pen: Pen, { subject, met }: Highlight, tracer: Tracer, palette: Palette): void {
  const { focus, background } = palette;
  const outlines = ({ side, ids }: ItemSet, radius: number): Outline[] =>
    Array.from(sample(ids, MOST[side])).flatMap((index) => {
      if (side === "shapes") return tracer.shape(index) ?? [];
      const at = tracer.point(index);
      return at ? { x: at[0], y: at[1], radius } : [];
    });
  const many = (set: ItemSet): void => {
    const { length } = set.ids;
    const fill = set.side === "points" || length <= 8 ? focus : undefined;
    const fillOpacity = set.side === "points" ? 0.35 : 0.06;
    pen.draw(outlines(set, clamp(50 / Math.sqrt(length), 1.75, 6)), {
      fill,
      fillOpacity,
      stroke: focus,
      width: length > 30 ? 1 : 1.5,
    });
  };
  if (met) many(met);
  if (subject.ids.length > 1) return many(subject);
  const own = outlines(subject, 8.5);
  pen.draw(own, { stroke: background, strokeOpacity: 0.8, width: 5 });
  pen.draw(own, { fill: focus, fillOpacity: 0.1, stroke: focus, width: 2.5 });
}
