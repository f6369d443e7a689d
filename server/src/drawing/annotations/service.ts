// Who is served where, and how full each chosen item is.
import { otherSide, type Side } from "../../instance/instance";
import type { Answer, Links, Scene } from "../../preview-protocol";
import { loadsOf } from "../../report/sites";
import { formatNumber, toDigits } from "../../report/text/numbers";
import { cutLine } from "../outlines";
import type { Palette } from "../palette";
import { clamp, line, type Outline, type Pen, type Position } from "../pen";
import { type Annotation, gather, placesInSight } from "./annotation";

const GAUGE_RADIUS = 9;
/** Square pixels for each gauge, below which they would hide each other. */
const GAUGE_ROOM = 900;
const LOT = 500;

/** `side` is the chosen one. */
export function linkAnnotation({ served, chosen }: Links, side: Side, label: string): Annotation {
  return {
    key: "links",
    label,
    lies: "under",
    paintSwatch: (pen, palette, x, y) => pen.draw([line(x - 7, y + 5, x + 7, y - 5)], { stroke: palette.chosen }),
    *paint(sheet) {
      const { pen, palette, size } = sheet;
      let pixels = 0;
      const lines = yield* gather(sheet, served.length, (at) => {
        const from = sheet.locate({ side, index: chosen[at] });
        const to = sheet.locate({ side: otherSide(side), index: served[at] });
        return from && to && cutLine(from, to, size);
      });
      for (const [fromX, fromY, toX, toY] of lines) pixels += Math.hypot(toX - fromX, toY - fromY);
      const strokeOpacity = clamp(Math.sqrt((0.02 * size.width * size.height) / pixels), 0.12, 0.7);
      const ink = { stroke: palette.chosen, strokeOpacity, width: lines.length > 2000 ? 0.7 : 1 };
      for (let first = 0; first < lines.length; first += LOT) {
        pen.draw(
          lines.slice(first, first + LOT).map((ends) => line(...ends)),
          ink,
          "links",
        );
        yield;
      }
    },
  };
}

export function loadAnnotation(scene: Scene, answer: Answer, side: Side): Annotation {
  const { chosen } = answer;
  const loads = loadsOf(answer)!;
  const capacityOf = (index: number): number => scene[side].capacity?.[index] ?? Infinity;
  const short = (amount: number): string => formatNumber(amount < 1000 ? toDigits(amount, 4) : Math.round(amount));
  const note = (index: number): string => short(loads[chosen.indexOf(index)]);
  return {
    key: "loads",
    label: "load, as a share of capacity",
    lies: "over",
    notes: { side, reach: GAUGE_RADIUS + 1, of: note },
    paintSwatch: (pen, palette, x, y) => paintGauges(pen, palette, [{ at: [x, y], share: 0.7 }], 6),
    *paint(sheet) {
      const places = yield* placesInSight(sheet, side, chosen);
      if (places.length * GAUGE_ROOM > sheet.size.width * sheet.size.height) return;
      const gauges = places
        .filter(({ nth }) => capacityOf(chosen[nth]) < Infinity)
        .map(({ at, nth }) => ({ at, share: loads[nth] / capacityOf(chosen[nth]) || 0 }));
      paintGauges(sheet.pen, sheet.palette, gauges, GAUGE_RADIUS);
    },
  };
}

/** A dial that fills clockwise from the top. */
function paintGauges(
  pen: Pen,
  palette: Palette,
  gauges: readonly { at: Position; share: number }[],
  radius: number,
): void {
  const dials = gauges.map(({ at: [x, y] }): Outline => ({ x, y, radius }));
  const wedges = gauges.map(({ at: [x, y], share }): Outline => {
    const steps = Math.max(1, Math.ceil(32 * share));
    const ring = [x, y];
    for (let step = 0; step <= steps; step++) {
      const angle = (2 * Math.PI * share * step) / steps;
      ring.push(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    return { rings: [ring] };
  });
  pen.draw(dials, { fill: palette.background, stroke: palette.background, width: 3 });
  pen.draw(wedges, { fill: palette.chosen }, "loads");
  pen.draw(dials, { stroke: palette.chosen, width: 1.5 });
}
