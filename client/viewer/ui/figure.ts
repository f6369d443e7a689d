// The picture as a file that stands on its own: the result above it, and the legend below.
import type { ImageFormat } from "../../../server/src/preview-protocol";
import { SEPARATOR } from "../../../server/src/report/text/summary";
import { CanvasPen, textWidth } from "../paint/canvas-pen";
import { paintSwatch, SWATCH_SIZE } from "../paint/looks";
import type { Palette } from "../paint/palette";
import { type Lettering, type Pen, rectangle } from "../paint/pen";
import { SvgPen } from "../paint/svg-pen";
import type { View } from "../view";
import type { LegendEntry } from "./legend";

export interface Figure {
  readonly view: View;
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
  readonly summary: readonly string[];
  readonly caption?: string;
  readonly legend: readonly LegendEntry[];
}

const MARGIN = 14;
const LINE = 20;
const PNG_RESOLUTION = 3;

export async function encodeFigure(figure: Figure, format: ImageFormat): Promise<Uint8Array> {
  const { height, draw } = layOut(figure);
  if (format === "svg") {
    const pen = new SvgPen(figure.width, height, figure.summary.join(SEPARATOR));
    draw(pen);
    return new TextEncoder().encode(pen.toString());
  }
  const canvas = document.createElement("canvas");
  draw(new CanvasPen(canvas, figure.width, height, PNG_RESOLUTION));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large for a PNG. Make the panel smaller, or save it as SVG.");
  return new Uint8Array(await blob.arrayBuffer());
}

function layOut(figure: Figure): { height: number; draw: (pen: Pen) => void } {
  const { view, width, height, palette, summary, caption, legend } = figure;
  const plain: Lettering = { color: palette.foreground, font: palette.font, size: 12 };
  const strokes: ((pen: Pen) => void)[] = [];
  let y = MARGIN / 2;
  const paragraph = (text: string, lettering: Lettering): void => {
    for (const words of intoRows(text.split(" ").filter(Boolean), (word) => textWidth(`${word} `, lettering), width)) {
      const middle = (y += LINE) - LINE / 2;
      strokes.push((pen) => pen.write(words.join(" "), MARGIN, middle, lettering));
    }
  };
  paragraph(summary[0], { ...plain, size: 14, bold: true });
  paragraph(summary.slice(1).join(SEPARATOR), { ...plain, color: palette.muted });
  const top = y + 6;
  strokes.push((pen) => pen.within(0, top, width, height, () => view.drawWith(pen)));
  y = top + height + 6;
  const entryWidth = ({ label }: LegendEntry): number => SWATCH_SIZE + textWidth(label, plain) + 20;
  for (const row of intoRows(
    legend.filter(({ hidden }) => !hidden),
    entryWidth,
    width,
  )) {
    const middle = (y += LINE) - LINE / 2;
    strokes.push((pen) => {
      let x = MARGIN;
      for (const entry of row) {
        pen.within(x, middle - SWATCH_SIZE / 2, SWATCH_SIZE, SWATCH_SIZE, () => paintSwatch(pen, entry.layer, palette));
        pen.write(entry.label, x + SWATCH_SIZE + 4, middle, plain);
        x += entryWidth(entry);
      }
    });
  }
  paragraph(caption ?? "", { ...plain, color: palette.muted });
  const total = y + MARGIN / 2;
  strokes.unshift((pen) => pen.draw([rectangle(0, 0, width, total)], { fill: palette.background }));
  return { height: total, draw: (pen) => strokes.forEach((stroke) => stroke(pen)) };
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
