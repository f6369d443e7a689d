// The picture as a file that stands on its own: the result above it, and the legend below.
import type { Curve } from "../preview-protocol";
import { SEPARATOR } from "../report/text/summary";
import { CurvePlot } from "./curve";
import { type LegendEntry, SWATCH_SIZE } from "./legend";
import type { Palette } from "./palette";
import { type Lettering, type Pen, rectangle, type Size, type Steps } from "./pen";
import { estimateWidth, SvgPen } from "./svg/svg-pen";

/** The size is the picture's. */
export interface Figure extends Size {
  readonly palette: Palette;
  readonly summary: readonly string[];
  readonly caption?: string;
  readonly legend: readonly LegendEntry[];
  /** Plotted under the legend, with the budget that the picture shows. */
  readonly curve?: Curve;
  readonly budget?: number;
  paintPicture(pen: Pen): Steps;
}

const MARGIN = 14;
const LINE = 20;
const CURVE_HEIGHT = 200;

/** The file's text, a piece at a time. */
export function* figureAsSvg(figure: Figure): Generator<string> {
  const { height, paint } = layOutFigure(figure, estimateWidth);
  const pen = new SvgPen(figure.width, height, figure.summary.join(SEPARATOR));
  for (const steps = paint(pen); !steps.next().done;) yield pen.take();
  pen.leave();
  yield pen.take();
}

export function layOutFigure(figure: Figure, measure: Pen["measure"]): { height: number; paint(pen: Pen): Steps } {
  const { width, height, palette, summary, caption, legend, curve, budget } = figure;
  const plain: Lettering = { color: palette.foreground, font: palette.font, size: 12 };
  const texts: ((pen: Pen) => void)[] = [];
  let y = MARGIN / 2;
  const paragraph = (text: string, lettering: Lettering): void => {
    for (const words of intoRows(text.split(" ").filter(Boolean), (word) => measure(`${word} `, lettering), width)) {
      const middle = (y += LINE) - LINE / 2;
      texts.push((pen) => pen.write(words.join(" "), MARGIN, middle, lettering));
    }
  };
  paragraph(summary[0], { ...plain, size: 14, bold: true });
  paragraph(summary.slice(1).join(SEPARATOR), { ...plain, color: palette.muted });
  const top = y + 6;
  y = top + height + 6;
  const entryWidth = ({ label }: LegendEntry): number => SWATCH_SIZE + measure(label, plain) + 20;
  for (const row of intoRows(legend, entryWidth, width)) {
    const middle = (y += LINE) - LINE / 2;
    texts.push((pen) => {
      let x = MARGIN;
      for (const entry of row) {
        entry.paintSwatch(pen, palette, x + SWATCH_SIZE / 2, middle);
        pen.write(entry.label, x + SWATCH_SIZE + 4, middle, plain);
        x += entryWidth(entry);
      }
    });
  }
  paragraph(caption ?? "", { ...plain, color: palette.muted });
  if (curve) {
    const curveTop = (y += 6 + CURVE_HEIGHT) - CURVE_HEIGHT;
    texts.push((pen) => {
      pen.enter(0, curveTop, width, CURVE_HEIGHT);
      new CurvePlot(curve, { width, height: CURVE_HEIGHT }).paint(pen, palette, budget);
      pen.leave();
    });
  }
  const total = y + MARGIN / 2;
  function* paint(pen: Pen): Steps {
    pen.draw([rectangle(0, 0, width, total)], { fill: palette.background });
    pen.enter(0, top, width, height);
    yield* figure.paintPicture(pen);
    pen.leave();
    for (const write of texts) write(pen);
  }
  return { height: total, paint };
}

function intoRows<Piece>(pieces: readonly Piece[], widthOf: (piece: Piece) => number, width: number): Piece[][] {
  const rows: Piece[][] = [];
  let used = Infinity;
  for (const piece of pieces) {
    used += widthOf(piece);
    if (used > width - 2 * MARGIN) {
      rows.push([]);
      used = widthOf(piece);
    }
    rows[rows.length - 1].push(piece);
  }
  return rows;
}
