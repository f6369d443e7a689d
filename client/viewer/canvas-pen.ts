import type { Bitmap, Circle, Ink, Lettering, Outline, Patch, Path, Pen, Raster } from "../../server/src/drawing/pen";
import { imageOf } from "./pictures";

let ruler: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, lettering: Lettering): number {
  ruler ??= contextOf(document.createElement("canvas"));
  ruler.font = fontOf(lettering);
  return ruler.measureText(text).width;
}

function fontOf({ bold, size, font }: Lettering): string {
  return `${bold ? 600 : 400} ${size}px ${font}`;
}

/** A canvas in main memory draws when told to, so that the time a step takes can be measured. */
export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This window cannot draw on a canvas.");
  return context;
}

export function layImage(context: CanvasRenderingContext2D, image: HTMLImageElement, patches: readonly Patch[]): void {
  for (const { part, matrix } of patches) {
    context.save();
    context.transform(...matrix);
    context.beginPath();
    context.rect(part.left, part.top, part.right - part.left, part.bottom - part.top);
    if (patches.length > 1) context.clip();
    context.drawImage(image, 0, 0, 1, 1);
    context.restore();
  }
}

export class CanvasPen implements Pen {
  readonly measure = textWidth;
  private readonly context: CanvasRenderingContext2D;

  /** Sizes the canvas and wipes it. */
  constructor(
    canvas: HTMLCanvasElement,
    width: number,
    height: number,
    readonly resolution = window.devicePixelRatio,
  ) {
    const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * resolution)));
    if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    this.context = contextOf(canvas);
    this.context.reset();
    this.context.scale(resolution, resolution);
    this.context.lineJoin = "round";
  }

  draw(outlines: readonly Outline[], ink: Ink): void {
    const { context } = this;
    if (ink.fill) context.fillStyle = withOpacity(ink.fill, ink.fillOpacity);
    if (ink.stroke) context.strokeStyle = withOpacity(ink.stroke, ink.strokeOpacity);
    context.lineWidth = ink.width ?? 1;
    context.setLineDash(ink.dash ?? []);
    for (const outline of outlines.flatMap<Circle | Path>((each) => ("parts" in each ? each.parts : each))) {
      this.trace(outline);
      if (ink.fill) context.fill("evenodd");
      if (ink.stroke) context.stroke();
    }
  }

  write(text: string, x: number, y: number, lettering: Lettering): void {
    const { context } = this;
    context.font = fontOf(lettering);
    context.textAlign = lettering.align === "middle" ? "center" : (lettering.align ?? "start");
    context.textBaseline = "middle";
    if (lettering.halo) {
      context.setLineDash([]);
      context.lineWidth = 3;
      context.strokeStyle = withOpacity(lettering.halo, 0.85);
      context.strokeText(text, x, y);
    }
    context.fillStyle = lettering.color;
    context.fillText(text, x, y);
  }

  image(raster: Raster, width: number, height: number): void {
    const source = Object.assign(document.createElement("canvas"), { width: raster.width, height: raster.height });
    contextOf(source).putImageData(new ImageData(new Uint8ClampedArray(raster.pixels.buffer), raster.width), 0, 0);
    this.context.drawImage(source, 0, 0, width, height);
  }

  picture(bitmap: Bitmap, patches: readonly Patch[]): void {
    const image = imageOf(bitmap);
    this.context.imageSmoothingQuality = "high";
    if (image) layImage(this.context, image, patches);
    this.context.imageSmoothingQuality = "low";
  }

  enter(x: number, y: number, width: number, height: number): void {
    const { context } = this;
    context.save();
    context.translate(x, y);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
  }

  leave(): void {
    this.context.restore();
  }

  /** The browser only records drawing calls until their pixels are asked for. */
  flush(): void {
    this.context.getImageData(0, 0, 1, 1);
  }

  private trace(outline: Circle | Path): void {
    const { context } = this;
    context.beginPath();
    if ("radius" in outline) return context.arc(outline.x, outline.y, outline.radius, 0, 2 * Math.PI);
    for (const ring of outline.rings) {
      context.moveTo(ring[0], ring[1]);
      for (let i = 2; i < ring.length; i += 2) context.lineTo(ring[i], ring[i + 1]);
      if (!outline.open) context.closePath();
    }
  }
}

function withOpacity(color: string, opacity = 1): string {
  const byte = Math.round(255 * Math.min(1, opacity));
  return color + byte.toString(16).padStart(2, "0");
}
