import { type Figure, figureAsSvg, layOutFigure } from "../../server/src/drawing/figure";
import { finish } from "../../server/src/drawing/pen";
import type { ImageFormat } from "../../server/src/preview-protocol";
import { CanvasPen, textWidth } from "./canvas-pen";

const PNG_RESOLUTION = 3;

export async function encodeFigure(figure: Figure, format: ImageFormat): Promise<Uint8Array> {
  if (format === "svg") return new TextEncoder().encode([...figureAsSvg(figure)].join(""));
  const { height, paint } = layOutFigure(figure, textWidth);
  const canvas = document.createElement("canvas");
  finish(paint(new CanvasPen(canvas, figure.width, height, PNG_RESOLUTION)));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large for a PNG. Make the panel smaller, or save it as SVG.");
  return new Uint8Array(await blob.arrayBuffer());
}
