import type { Bitmap, Ink, Lettering, Outline, Patch, Pen, Raster } from "../pen";
import { dataAddress } from "../transfer/base64";
import { pngAddress } from "./png";

type Attributes = Record<string, string | number | undefined>;

/** A picture is stretched to a square of this side, and mapped from there. */
const SIDE = 1024;

/** Writes markup, one mark a line. Styles are attributes, which more programs understand than a style sheet. */
export class SvgPen implements Pen {
  readonly resolution = 2;
  readonly measure = estimateWidth;
  private markup = "";
  /** What the open group was started for. Marks that follow in the same ink join it. */
  private group?: Ink;
  private readonly ids = new Set<string | undefined>();
  private pictures = 0;

  constructor(width: number, height: number, title: string) {
    const page = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
    this.add(`<svg${written({ ...page, "stroke-linejoin": "round", "fill-rule": "evenodd" })}>`);
    this.add(`<title>${escaped(title)}</title>`);
  }

  draw(outlines: readonly Outline[], ink: Ink, name?: string): void {
    if (outlines.length === 0) return;
    if (ink !== this.group) {
      const style = {
        fill: ink.fill ?? "none",
        "fill-opacity": ink.fillOpacity,
        stroke: ink.stroke,
        "stroke-opacity": ink.strokeOpacity,
        "stroke-width": ink.width,
        "stroke-dasharray": ink.dash?.join(" "),
      };
      this.add(`<g${written({ id: this.idFor(name), ...style })}>`);
      this.group = ink;
    }
    for (const outline of outlines) this.markup += `${elementOf(outline)}\n`;
  }

  write(text: string, x: number, y: number, { color, font, size, bold, align, halo }: Lettering): void {
    const type = { "font-family": font, "font-size": size, "font-weight": bold ? 600 : undefined };
    const common = written({ x, y: y + 0.35 * size, ...type, "text-anchor": align });
    // The halo is a text of its own, because not every program knows paint-order.
    const rim = { fill: "none", stroke: halo, "stroke-width": 3, "stroke-opacity": 0.85, "aria-hidden": "true" };
    if (halo) this.add(`<text${common}${written(rim)}>${escaped(text)}</text>`);
    this.add(`<text${common} fill="${color}">${escaped(text)}</text>`);
  }

  image(raster: Raster, width: number, height: number, name?: string): void {
    const place = written({ id: this.idFor(name), width, height, preserveAspectRatio: "none" });
    this.add(`<image${place} xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="${pngAddress(raster)}"/>`);
  }

  picture(bitmap: Bitmap, patches: readonly Patch[]): void {
    if (patches.length === 0) return;
    const id = `picture-${++this.pictures}`;
    const image = written({
      id,
      width: SIDE,
      height: SIDE,
      preserveAspectRatio: "none",
      "xlink:href": dataAddress(bitmap),
    });
    this.add(`<g xmlns:xlink="http://www.w3.org/1999/xlink"><defs><image${image}/></defs>`);
    for (const { part, matrix } of patches) {
      const box = [part.left, part.top, part.right - part.left, part.bottom - part.top].map((share) =>
        rounded(SIDE * share),
      );
      const window = written({ x: box[0], y: box[1], width: box[2], height: box[3], viewBox: box.join(" ") });
      const numbers = matrix.map((value, at) => Number((at < 4 ? value / SIDE : value).toPrecision(9)));
      this.add(`<g transform="matrix(${numbers.join(" ")})"><svg${window}><use xlink:href="#${id}"/></svg></g>`);
    }
    this.add("</g>");
  }

  enter(x: number, y: number, width: number, height: number): void {
    this.add(`<svg${written({ x, y, width, height })}>`);
  }

  /** The page itself is left last. */
  leave(): void {
    this.add("</svg>");
  }

  /** Hands over what was written since the last time, so that a large figure is never held whole. */
  take(): string {
    const { markup } = this;
    this.markup = "";
    return markup;
  }

  private add(line: string): void {
    this.markup += `${this.group ? "</g>\n" : ""}${line}\n`;
    this.group = undefined;
  }

  private idFor(name: string | undefined): string | undefined {
    if (this.ids.has(name)) return undefined;
    this.ids.add(name);
    return name;
  }
}

/** The reader's fonts are unknown, so this errs on the wide side. */
export function estimateWidth(text: string, { size, bold }: Lettering): number {
  const ems = (letter: string): number =>
    letter > "\u2e7f" ? 1 : /[\p{Lu}mw%]/u.test(letter) ? 0.8 : /[ .,()fijlrt]/.test(letter) ? 0.37 : 0.61;
  return [...text].reduce((width, letter) => width + ems(letter), 0) * size * (bold ? 1.14 : 1);
}

function elementOf(outline: Outline): string {
  if ("parts" in outline) return `<g>${outline.parts.map(elementOf).join("")}</g>`;
  if ("radius" in outline)
    return `<circle cx="${rounded(outline.x)}" cy="${rounded(outline.y)}" r="${rounded(outline.radius)}"/>`;
  const rings = outline.rings.map((ring) => `M${ring.map(rounded).join(" ")}${outline.open ? "" : "Z"}`);
  return `<path d="${rings.join("")}"/>`;
}

function written(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? rounded(value) : escaped(String(value))}"`)
    .join("");
}

/** Characters that XML does not allow become U+FFFD. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
